"""Transcriptions of scrolls, whose editors mark what is restored, doubtful or corrected, even inside a word.

A bracket often opens on one line and closes on another: `וי]הי ריב [ומדון`. The signs go, and every letter stays.
"""

import re

from treeditor.plugin.hebrew import ACCENT_SIGN

from .cleaning import MARKS

NOTE = "The editor's brackets and signs of doubt were removed. Restored and corrected letters are read with the rest."

_LETTER = f"[א-ת{MARKS}]"
# Dots and circles over a doubtful letter, circles for an unreadable one, and the ETCBC's flags for the same.
_DOUBT = "\u0300-\u036f°○◦∘◌#^"
_BRACKETS = r"\[\]{}<>⟦⟧⟨⟩〈〉〚〛‹›⸢⸣⌈⌉⌊⌋"
_SIGNS = re.compile(rf"[{_DOUBT}{_BRACKETS}?!«»()\u05af]")
_INSIDE_A_WORD = re.compile(rf"(?<={_LETTER})[{_DOUBT}{_BRACKETS}?!«»]+(?=[א-ת])")
_DOUBTFUL = re.compile(rf"[א-ת][{_DOUBT}]|[א-ת][?!][א-ת]")
_PAIR = re.compile(r"\[[^\[\]]*\]")
_CUTS_A_WORD = re.compile(r"(?<=[א-ת])[\[\]]+(?=[א-ת])")
_DOTS = re.compile(r"[.·•…]+")
_SAMPLE = 20_000


def is_scroll(text: str) -> bool:
    """Whether brackets in this text restore letters. In other texts they hold a ketiv, a qere or a number."""
    lines = [line for line in text[:_SAMPLE].split("\n") if not _is_vocalised(line)]
    unmatched = (_PAIR.sub("", line) for line in lines)
    return any(_DOUBTFUL.search(line) or _CUTS_A_WORD.search(line) for line in lines) or any(
        re.search(r"[\[\]]", line) and re.search("[א-ת]", line) for line in unmatched
    )


def without_signs(line: str) -> str:
    """A scroll's line. Dots stand for lost letters, and end no verse."""
    return _DOTS.sub(" ", _SIGNS.sub("", line))


def with_words_whole(line: str) -> str:
    """Any other text's line, less the signs that stand between two letters and have no partner."""
    return _INSIDE_A_WORD.sub(lambda signs: signs[0] if _is_paired(line, signs) else "", line)


def _is_paired(line: str, signs: re.Match[str]) -> bool:
    before, after = line[max(0, signs.start() - 200) : signs.start()], line[signs.end() : signs.end() + 200]
    return any(
        (opening in signs[0] and closing in after.partition(opening)[0])
        or (closing in signs[0] and opening in before.rpartition(closing)[2])
        for opening, closing in ("[]", "{}")
    )


def _is_vocalised(line: str) -> bool:
    return bool(ACCENT_SIGN.search(line)) or len(re.findall("[\u05b0-\u05bb]", line)) * 4 > len(
        re.findall("[א-ת]", line)
    )
