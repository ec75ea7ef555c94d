"""A unit's records as JSON: sorted, each on one line.

Git merges lines. Given a line to each field, it would splice two people's records into one that neither wrote.
"""

import json
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from sys import intern
from typing import Any, NamedTuple

from treeditor.model.errors import InputError
from treeditor.model.kinds import SINCE_VERSION_2
from treeditor.model.records import Record
from treeditor.model.review import REVIEW

VERSION = 2
MAX_BYTES = 16 * 2**20
MAX_DEPTH = 32

CONFLICT = re.compile(r"^(?:<{7}|\|{7}|={7}|>{7})(?: |$)", re.MULTILINE)

_REVIEW_OPENS = f'\n{{"kind": "{REVIEW}", '
_TREE_ROWS = re.compile(r'("tokens"|"words"): \[\[.*?\]\]')
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")

_inline = json.JSONEncoder(ensure_ascii=False, allow_nan=False, sort_keys=True).encode


class ConflictMarkers(InputError):
    """Git could not merge the file, and left both sides in it."""


class Sides(NamedTuple):
    mine: tuple[Record, ...]
    theirs: tuple[Record, ...]
    base: tuple[Record, ...]  # what both started from; empty unless git's conflict style is diff3


def version_for(records: Iterable[Record]) -> int:
    """The oldest format whose readers understand these. A project is raised no higher than its records need."""
    return 2 if any(record.kind in SINCE_VERSION_2 for record in records) else 1


def format_records(records: Iterable[Record]) -> bytes:
    text = ",\n".join([_format_record(record) for record in sorted(records, key=lambda record: record[:2])])
    return f"[\n{text}\n]\n".encode(errors="backslashreplace")


def _format_record(record: Record) -> str:
    names = ("kind", "key", "author", "date", *["note"] * bool(record.note))
    fields = [f'"{name}": {_inline(getattr(record, name))}' for name in names]
    return f'{{{", ".join(fields)}, "data": {_inline(dict(record.data))}}}'


def parse_records(text: str, path: Path | str) -> tuple[Record, ...]:
    items = parse_json(text, path)
    if not isinstance(items, list):
        raise InputError(path, "it should hold a list of records")
    records: dict[tuple[str, str], Record] = {}
    surrogates = _SURROGATE.search(text)
    for number, item in enumerate(items, 1):
        if fault := _fault(item):
            raise InputError(path, f"record {number} {fault}")
        # JSON can spell half a character, which no export could encode. It becomes a question mark.
        record = Record(**(json.loads(_inline(item).encode(errors="replace")) if surrogates else item))
        if records.setdefault(record[:2], record) != record:
            raise InputError(path, f"it has two different {record.kind} records for “{record.key}”; remove one")
    return tuple([records[key] for key in sorted(records)])


def skim_records(text: str, path: Path | str) -> tuple[Record, ...]:
    """The records, with an approved tree's rows passed over where the file is laid out as we write it."""
    before, opening, rest = text.partition(_REVIEW_OPENS)
    review, closing, after = rest.partition("\n")
    try:
        return parse_records(before + opening + _TREE_ROWS.sub(r"\1: []", review) + closing + after, path)
    except InputError:
        return parse_records(text, path)


def parse_sides(text: str, path: Path | str) -> Sides:
    """What git wrote into one file between conflict markers."""
    sides: dict[str, list[str]] = {"<": [], "=": [], "|": []}
    markers, marker = Counter[str](), ">"
    for line in text.split("\n"):
        if CONFLICT.match(line):
            markers[marker := line[0]] += 1
        else:
            for name, lines in sides.items():
                lines += [line] * (marker in (name, ">"))
    mine, theirs = (parse_records("\n".join(sides[name]), path) for name in "<=")
    if markers["|"] == markers["<"] > 0:
        with suppress(InputError):  # zdiff3 moves lines out of the base
            return Sides(mine, theirs, parse_records("\n".join(sides["|"]), path))
    return Sides(mine, theirs, ())


def _fault(item: Any) -> str | None:
    if not isinstance(item, dict) or not item.keys() >= {"kind", "key", "data"}:
        return "should be an object with a kind, a key and data"
    for name, value in item.items():
        if name not in Record._fields:
            return f"has the unknown field “{name}”"
        if not isinstance(value, dict if name == "data" else str):
            return f"should have {'an object' if name == 'data' else 'text'} as its {name}"
    return f"nests deeper than {MAX_DEPTH}, the limit" if _too_deep(item["data"]) else None


def _too_deep(data: Any) -> bool:
    level = [data]
    for _ in range(MAX_DEPTH):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if type(outer) is dict else outer)
            if type(inner) in (dict, list)
        ]
        if not level:
            return False
    return True


def _finite(text: str) -> float:
    number = float(text)
    if number - number != 0:
        raise ValueError(f"{text} is not a finite number")
    return number


def _shared(value: Any) -> Any:
    """Ids, tags and lemmas recur in every verse. One copy of each saves two fifths of an approved tree's memory."""
    if type(value) is str:
        return intern(value)
    if type(value) is list:
        for row in value:
            if type(row) is list:
                row[:] = [intern(cell) if type(cell) is str else cell for cell in row]
    return value


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = {intern(name): _shared(value) for name, value in pairs}
    if len(fields) < len(pairs):  # what is left when both sides of a conflict are kept
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise ValueError(f"“{name}” is given twice in one record")
    return fields


_decode = json.JSONDecoder(parse_float=_finite, parse_constant=_finite, object_pairs_hook=_object).decode


def parse_json(text: str, path: Path | str) -> Any:
    try:
        return _decode(text)
    except json.JSONDecodeError as error:
        if marker := CONFLICT.search(text):
            cause = "it has git's conflict markers; settle them with `treeditor merge`, or in a text editor"
            raise ConflictMarkers(path, cause, text.count("\n", 0, marker.start()) + 1) from error
        cause = f"the JSON is damaged or cut short, or has a comment or a comma too many ({error.msg})"
        raise InputError(path, cause if text.strip() else "it is empty", error.lineno) from error
    except RecursionError as error:
        raise InputError(path, f"it nests deeper than {MAX_DEPTH}, the limit") from error
    except ValueError as error:
        raise InputError(path, str(error)) from error
