"""Marking boundaries in lines of text, with all else in them left as it was."""

import re
from collections.abc import Iterator, Sequence

from treeditor.plugin.hebrew import MAQQEF, SOF_PASUQ, split_at

from .boundaries.model import Language, segmenter

BOUNDARY = "|"

_MARKS = "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u034f\u200c\u200d\ufb1e"
_LETTERS = "א-ת\ufb1d\ufb1f-\ufb28\ufb2a-\ufb4f"
_JOINED = re.compile(f"(?<=[{_LETTERS}{_MARKS}][{MAQQEF}-])")  # to the word before it
_WORDS = {
    "biblical": re.compile(f"[{_LETTERS}][{_LETTERS}{_MARKS}]*"),
    # Here quotation marks and digits belong to the word: צה"ל, ב1948. A hyphen is a word, as it is in SPMRL.
    "modern": re.compile(r"[-־]|[^-־\s\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]+"),
}


def segment_lines(lines: Sequence[str], language: Language = "biblical") -> Iterator[str]:
    """The lines with | at each boundary. An empty line or a sof pasuq ends a sentence."""
    pattern, words = _WORDS[language], []
    for line in lines:
        words += pattern.findall(line)
        if _ends_sentence(line):
            words.append("")
    found = (cuts for word, cuts in zip(words, segmenter(language).cuts(words), strict=True) if word)

    def marked(match: re.Match[str]) -> str:
        cuts = next(found)
        joined = _JOINED.match(match.string, match.start()) if language == "biblical" else _follows_word(match)
        return (BOUNDARY if joined else "") + (BOUNDARY.join(split_at(match[0], cuts)) if cuts else match[0])

    return (pattern.sub(marked, line) for line in lines)


def _follows_word(match: re.Match[str]) -> bool:
    return match.start() > 0 and bool(match.re.match(match.string, match.start() - 1))


def _ends_sentence(line: str) -> bool:
    return not line.strip() or SOF_PASUQ in line
