"""What a project stores, and the edits that change it.

A project maps units (a verse, as `GEN/001/003`) to records. Overrides, review states and plugins' own data are all
records, so they share saving, undo and merging.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Record(NamedTuple):
    kind: str  # such as arc, head or review
    key: str  # what it is about, such as a word's id; unique for its kind in its unit
    data: Mapping[str, Any]  # JSON values
    note: str = ""
    author: str = ""  # left empty, the project fills in author and date
    date: str = ""


class Step(NamedTuple):
    """Store a record under `kind` and `key`, or with None remove what is there."""

    unit: str
    kind: str
    key: str
    record: Record | None


class Edit(NamedTuple):
    """Steps that are saved, and undone, together."""

    description: str
    steps: tuple[Step, ...]


def put(unit: str, record: Record) -> Step:
    return Step(unit, record.kind, record.key, record)


def remove(unit: str, record: Record) -> Step:
    return Step(unit, record.kind, record.key, None)
