"""A query's text as tokens, and errors that point into it."""

import re
from typing import Literal, NamedTuple, NoReturn

from treeditor.workbench.search.expressions import in_python
from treeditor.workbench.search.query import QueryError, Value

MAX_LENGTH = 4000

_QUOTES = '"“”„'
# Editors slip marks of direction in around Hebrew.
_BLANK = r"(?:[^\S\n]|[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff])+|%[^\n]*"
_SIGN = r"\]->|-\[|->>|->|<<|>>|<>|><|<=|>=|!=|[][{}(),;:.|!=<>^*\n]"
_PLAIN = r"[^][{}(),;|!=<>^%\s\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff" + _QUOTES + "]"
_NAME = re.compile(r"[^\W\d]\w*\$?")
_VALUE = re.compile(rf"(?:(?!-\[|->){_PLAIN})+")
_STRING = re.compile(rf"(re)?[{_QUOTES}]((?:\\.|[^\\\n{_QUOTES}])*)[{_QUOTES}]")
_STRAIGHT_STRING = re.compile(r'(re)?"((?:\\.|[^\\\n"])*)"(?![^\W\d])')  # it may hold curly quotation marks
_FEATURE = re.compile(r"[^\W\d]\w*(?::[^\W\d]\w*)?(?:\[[A-Za-z0-9]+\])?")
_COMMENT_NAME = re.compile(r"[^\W\d](?:[\w:.]|-(?=\w))*(?:\[[A-Za-z0-9]+\])?(?: id\b)?")
_SLASHED = re.compile(r"/((?:\\.|[^\\\n/])*)/(i?)")
_SKIP, _SKIP_LINES, _SIGNS = re.compile(f"(?:{_BLANK})*+"), re.compile(rf"(?:{_BLANK}|\n)*+"), re.compile(_SIGN)


class Name(NamedTuple):
    text: str
    position: int


class Scanner:
    """What a character means depends on what the parser expects there, so tokens are cut when they are asked for."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise QueryError(f"A query has at most {MAX_LENGTH:,} characters.")
        self.text, self.position = text, 0
        self.remarks: list[str] = []

    def skip(self, lines: bool = False) -> int:
        found = (_SKIP_LINES if lines else _SKIP).match(self.text, self.position)
        self.position = found.end() if found else self.position
        return self.position

    def at_end(self) -> bool:
        return self.skip() == len(self.text)

    def sees(self, *signs: str) -> bool:
        found = _SIGNS.match(self.text, self.skip())
        return found is not None and found[0] in signs

    def sign(self, *signs: str) -> str | None:
        found = self._take(_SIGNS) if self.sees(*signs) else None
        return found[0] if found else None

    def expect(self, sign: str, purpose: str) -> None:
        if not self.sign(sign):
            self.missing(f"{sign} {purpose}")

    def name(self) -> Name | None:
        found = self._take(_NAME)
        return Name(found[0], found.start()) if found else None

    def need_name(self, what: str) -> Name:
        return self.name() or self.missing(what)

    def feature(self, of_sentence: bool = False) -> Name:
        """`Number[psor]` comes back as Grew writes it, `Number__psor`. Any name can be given in quotation marks."""
        position = self.skip()
        if found := self._take(_STRAIGHT_STRING):
            text = found[2]
        else:
            found = self._take(_COMMENT_NAME if of_sentence else _FEATURE)
            text = found[0] if found else self.missing("a feature, such as lemma or upos")
        return Name(re.sub(r"\[(\w+)\]$", r"__\1", text), position)

    def ahead(self, pattern: str) -> bool:
        return re.compile(pattern).match(self.text, self.skip()) is not None

    def take(self, pattern: str) -> str | None:
        found = self._take(re.compile(pattern))
        return found[0] if found else None

    def value(self) -> Value:
        if found := self._take(_STRAIGHT_STRING) or self._take(_STRING):
            if found[1]:
                typed = found[2].replace('\\"', '"')
                if (expression := in_python(typed)) != typed and "\\|" not in typed:
                    self.remarks.append("As in Grew, \\( and \\) were read as a group. Write [(] for a parenthesis.")
                return Value(expression, "expression")
            return Value(re.sub(r"\\(.)", r"\1", found[2]))
        if found := self._take(_SLASHED):
            return Value("(?i)" * len(found[2]) + found[1], "expression")
        if self.ahead(f"(?:re)?[{_QUOTES}]"):
            self.fail("This quotation mark is not closed.")
        found = self._take(_VALUE) or self.missing("a value")
        kind: Literal["exact", "wildcards"] = "wildcards" if set(found[0]) & set("*?") else "exact"
        return Value(found[0], kind)

    def missing(self, what: str) -> NoReturn:
        rest = self.text[self.skip() :].partition("\n")[0].split()
        self.fail(f"Expected {what}, but " + (f"found “{rest[0][:20]}”." if rest else "the line ends."))

    def fail(self, message: str, position: int | None = None) -> NoReturn:
        position = self.skip() if position is None else position
        line, column = self.text.count("\n", 0, position) + 1, position - self.text.rfind("\n", 0, position)
        place = f"Line {line}, column {column}" if "\n" in self.text.strip() else f"Column {column}"
        raise QueryError(f"{place}: {message}", position)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.skip())
        self.position = found.end() if found else self.position
        return found


def quoted(text: str) -> str:
    """A value as a query has to write it."""
    if re.fullmatch(r"[A-Za-z0-9_]+(?:[:-][A-Za-z0-9_]+)*", text):
        return text
    return '"' + re.sub(rf"[\\{_QUOTES}]", r"\\\g<0>", " ".join(text.splitlines())) + '"'
