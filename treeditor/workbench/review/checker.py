"""The official UD checks, from udtools, for one sentence or a whole file."""

import re
import threading
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from treeditor.formats.conllu.block import MAX_LINES, split_comment
from treeditor.model.errors import TreeditorError

ANY_LANGUAGE = "ud"
_UNIVERSAL_LEVEL = 3  # levels 4 and 5 check against one language's lists
_OF_SENTENCE = re.compile("sent-id|missing-text|multiple-text")  # checks that udtools reports at the first word
_lock = threading.RLock()  # udtools keeps the check in hand in class attributes


class Finding(NamedTuple):
    line: int
    sentence: str  # its sent_id
    word: str  # the id on that line, if it is not a comment
    level: int
    test: str
    message: str
    error: bool  # or else a warning


class Checker:
    """Some checks, such as that no id is used twice, span all the sentences that one checker sees."""

    def __init__(self, language: str, level: int = 5, coreference: bool = False) -> None:
        from udtools.state import State

        if not is_language(language):
            raise TreeditorError(f"UD has no language “{language}”. Give a code such as hbo, grc or en.")
        self.language, self.coreference = language, coreference
        self.level = min(level, _UNIVERSAL_LEVEL) if language == ANY_LANGUAGE else level
        self._state = State()

    def check(self, lines: list[str], start: int = 1) -> list[Finding]:
        """`lines` is one sentence, with its closing blank line, and `start` the number of the first."""
        name = next((split_comment(line)[1] for line in lines if re.match(r"#\s*sent_id\s*=", line)), "")
        comments = sum(line.startswith("#") for line in lines)
        if max(comments, len(lines) - comments - 1) > MAX_LINES:
            return [Finding(start, name, "", 1, "too-long", f"Over {MAX_LINES:,} lines: it was not checked.", True)]
        failures = []
        with _lock:
            validator, state = _validator(), self._state
            validator.lang, validator.level, state.current_line = self.language, self.level, start + len(lines) - 1
            validator.check_coref = self.coreference
            try:
                validator.validate_sentence(lines, state)
            except Exception as error:  # udtools trusts a sentence that has passed its first checks
                message = f"The UD validator stopped at this sentence: {type(error).__name__}: {error}"
                failures.append(Finding(start, name, "", 1, "validator-failed", message, True))
            return [*self._findings(lines, start, name), *failures]

    def check_lines(self, lines: Iterable[str]) -> Iterator[Finding]:
        """A whole file's lines. The end of the file closes a sentence as a blank line does."""
        sentence, start = [], 1
        for line in lines:
            sentence.append(line)
            if not line.strip():
                yield from self.check(sentence, start)
                sentence, start = [], start + len(sentence)
        if sentence:
            yield from self.check([*sentence, ""], start)
        with _lock:
            _validator().level = self.level
            _validator().validate_end(self._state)
        yield from self._findings([], start, "")

    def _findings(self, lines: list[str], start: int, name: str) -> list[Finding]:
        incidents, self._state.error_tracker = self._state.error_tracker, []
        findings = []
        for incident in sorted(incidents):
            inside = 0 <= incident.lineno - start < len(lines)
            of_word = inside and not _OF_SENTENCE.search(incident.testid)
            found = re.match(r"([0-9.-]+)\t", lines[incident.lineno - start]) if of_word else None
            sentence = name if inside else incident.sentid or ""
            place = (incident.lineno, sentence, found[1] if found else "")
            findings.append(Finding(*place, incident.level, incident.testid, incident.message, incident.is_error()))
        return findings


@cache
def _validator() -> Any:
    from udtools import Validator

    return Validator(output=None)


def is_language(code: str) -> bool:
    with _lock:
        return bool(_validator().data.is_known_language(code))


def language_of(file_name: str, identifier: str) -> str:
    """By a name such as `en_ewt-ud-dev.conllu`, or an id such as `Masoretic-Ruth-1:1-hbo`."""
    named = (re.match(r"([a-z]{2,3})_\w+-ud-", file_name), re.search(r"[0-9][a-z]*-(hbo|grc)$", identifier))
    return next((found[1] for found in named if found and is_language(found[1])), ANY_LANGUAGE)
