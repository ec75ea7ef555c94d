"""The tables of head and label rules: reading them, and finding the first row that fits.

Each test of a row is on one property. For each value of a property we remember the rows that it passes, as the bits
of an integer, so the rows that fit a word are a few look-ups joined by `&`, and the first is the lowest bit.
"""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError
from treeditor.plugin.files import read_text
from treeditor.plugin.hebrew import consonants

PROJECT_FOLDER = "converter"
PROJECT_RULE = "project rule: "  # put before the reason
MAX_BYTES = 2**20
MAX_ROWS = 2000

# fmt: off
LABELS = (
    "acl", "acl:relcl", "advcl", "advmod", "amod", "appos", "case", "cc", "ccomp", "compound:smixut", "conj", "cop",
    "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "flat:name", "iobj", "mark", "nmod",
    "nmod:poss", "nsubj", "nsubj:outer", "nummod", "obj", "obl", "obl:npmod", "orphan", "parataxis", "punct", "root",
    "vocative", "xcomp",
)
# fmt: on
GROUP_PROPERTIES = ("rule", "class", "role", "shape", "verb", "last")
CHILD_PROPERTIES = ("role", "class", "rule", "upos", "morph", "lemma", "marker", "joiner", "kind", "place")

_HEBREW = ("verb", "lemma", "marker", "joiner")
_TEST = re.compile(r"(\w+)(!?=)(\S+)")
# Any relation of UD will do in a project's rules, with a subtype or without.
_RELATIONS = {label.partition(":")[0] for label in LABELS} - {"root", "punct"} | {"aux", "clf", "list", "reparandum"}
_LABEL = re.compile("([a-z]+)(:[a-z]+)?")


class Test(NamedTuple):
    property: str
    wanted: bool
    patterns: tuple[str, ...]

    def passes(self, value: str) -> bool:
        """An Aramaic word has two names: its lemma, and its Hebrew counterpart."""
        names = value.split() or ["-"]
        return any(fnmatchcase(name, pattern) for name in names for pattern in self.patterns) == self.wanted


class Row(NamedTuple):
    columns: tuple[tuple[Test, ...], ...]
    label: str  # empty in the table of heads
    reason: str


class Passes(dict[str, int]):
    """For one property in one column: the rows that each value passes."""

    def __init__(self, rows: Sequence[Row], column: int, name: str) -> None:
        self._all = (1 << len(rows)) - 1
        self._fold = name in ("rule", "class", "role", "last")  # some releases have these in lower case
        self._tests = [
            (1 << bit, test) for bit, row in enumerate(rows) for test in row.columns[column] if test.property == name
        ]

    def __missing__(self, value: str) -> int:
        rows = self._all
        for bit, test in self._tests:
            if not test.passes(value.lower() if self._fold else value):
                rows &= ~bit
        self[value] = rows
        return rows


class Table:
    """A project's rows, then the built-in ones, whose last row fits anything."""

    def __init__(self, name: str, project: Path | None) -> None:
        own = project / PROJECT_FOLDER / name if project else None
        labelled = name == "labels.txt"
        self.rows = read_rows(own, labelled, PROJECT_RULE) if own and own.exists() else []
        self.amended = bool(self.rows)
        self.rows += read_rows(Path(__file__).with_name(name), labelled)
        self.group = tuple(Passes(self.rows, 0, each) for each in GROUP_PROPERTIES)
        self.children = tuple(
            tuple(Passes(self.rows, column, each) for each in CHILD_PROPERTIES) for column in range(1, 2 + labelled)
        )

    def first(self, rows: int) -> Row:
        return self.rows[(rows & -rows).bit_length() - 1]


def read_rows(path: Path, labelled: bool, prefix: str = "") -> list[Row]:
    names = ("group", "dependent", "head", "label", "reason") if labelled else ("group", "head", "reason")
    rows: list[Row] = []
    for number, line in enumerate(read_text(path, MAX_BYTES).split("\n"), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        cells = [" ".join(cell.split()) for cell in line.split("|")]
        try:
            if len(rows) == MAX_ROWS:
                raise ValueError(f"there are more than {MAX_ROWS} rules, the limit")
            if len(cells) != len(names):
                raise ValueError(f"a rule has {len(names)} columns, {' | '.join(names)}, and this has {len(cells)}")
            columns = [_tests(cell, CHILD_PROPERTIES) for cell in cells[1 : 2 + labelled]]
            label = _label(cells[3]) if labelled else ""
            reason = prefix + (cells[-1] or f"{path.name}, line {number}")
            rows.append(Row((_tests(cells[0], GROUP_PROPERTIES), *columns), label, reason))
        except ValueError as error:
            raise InputError(path, str(error), number) from None
    return rows


def _tests(cell: str, properties: Sequence[str]) -> tuple[Test, ...]:
    tests = []
    for text in cell.split():
        found = _TEST.fullmatch(text)
        if not found or "" in found[3].split(","):
            raise ValueError(f"“{text[:40]}” is not a test such as {properties[0]}=a,b or {properties[0]}!=a")
        name, patterns = found[1], found[3].split(",")
        if name not in properties:
            raise ValueError(f"this column has no property “{name[:40]}”; it has {', '.join(properties)}")
        if name in _HEBREW:
            patterns = ["*".join(consonants(part) or part for part in each.split("*")) for each in patterns]
        elif name == "upos":
            patterns = [each.upper() for each in patterns]
        elif name != "morph":
            patterns = [each.lower() for each in patterns]
        tests.append(Test(name, found[2] == "=", tuple(patterns)))
    return tuple(tests)


def _label(cell: str) -> str:
    found = _LABEL.fullmatch(cell)
    if not found or found[1] not in _RELATIONS:
        close = get_close_matches(cell[:40], sorted(_RELATIONS), 1)
        hint = f"; did you mean {close[0]}?" if close else ""
        raise ValueError(f"“{cell[:40]}” is not a relation that a rule can give{hint}")
    return cell
