"""Text-Fabric node features: a header, an empty line, then a value a line for consecutive nodes.

A line may start with the nodes that it is for: `7<TAB>value`, `7-9<TAB>value` or `7,9-11<TAB>value`.
"""

import re
import sys
from pathlib import Path

from treeditor.formats.text import read_text
from treeditor.model.errors import InputError

_RANGE = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_ESCAPE = re.compile(r"\\([\\tn])")
_ESCAPED = {"\\": "\\", "t": "\t", "n": "\n"}


def read_feature(path: Path, count: int) -> list[str | None]:
    """The values of nodes 1 to `count`; None for a node that has none, which an empty value is not."""
    lines, start = _body(path)
    values: list[str | None] = [None] * count
    node = 0  # the last one given a value
    for number, line in enumerate(lines, start):
        if "\t" not in line:
            if node < count:
                values[node] = sys.intern(_unescaped(line) if "\\" in line else line)
            node += 1
            continue
        nodes, _, value = line.partition("\t")
        value = sys.intern(_unescaped(value))
        ranges = _ranges(nodes, path, number)
        for first, last in ranges:
            size = max(0, min(last, count) - first + 1)
            values[first - 1 : first - 1 + size] = [value] * size
        node = max(last for _, last in ranges)
    return values


def read_slot_count(path: Path) -> int:
    """How many words a corpus has, from its otype.tf, which opens with their range."""
    lines, start = _body(path)
    first, last = _ranges(lines[0].partition("\t")[0] if lines else "", path, start)[0]
    if first != 1:
        raise InputError(path, "the first line after the header should give the words, as 1-426590", start)
    return last


def _body(path: Path) -> tuple[list[str], int]:
    """The lines after the header, and the number of the first."""
    header, blank, body = read_text(path).partition("\n\n")
    if header.partition("\n")[0].strip() != "@node" or not blank:
        raise InputError(path, "this is not a Text-Fabric node feature, which has @node and then an empty line", 1)
    return body.removesuffix("\n").split("\n") if body else [], header.count("\n") + 3


def _ranges(text: str, path: Path, line: int) -> list[tuple[int, int]]:
    ranges = []
    for item in text.split(","):
        found = _RANGE.fullmatch(item)
        ends = sorted((int(found[1]), int(found[2] or found[1]))) if found else [0, 0]
        if not ends[0]:
            raise InputError(path, f"“{text[:40]}” is not a node or a range of nodes, such as 7 or 7-9", line)
        ranges.append((ends[0], ends[1]))
    return ranges


def _unescaped(value: str) -> str:
    return _ESCAPE.sub(lambda found: _ESCAPED[found[1]], value)
