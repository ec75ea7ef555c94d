"""Keeping overrides on their words when a verse is cut or worded anew, and its morphemes' ids shift.

An override follows its letters. One whose letters are no longer a morpheme is set aside: it is kept and shown as
stale, and can never fall on the word that inherits its id.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from treeditor.plugin import Record, Step, Verse, put, remove
from treeditor.plugin.editing import HEAD

from .corrections import MORPHEMES, PIN, SET_ASIDE, letters_of, pin_record, read_pin, word_key

_MORPHEME_ID = re.compile(f"o[0-9]{{12}}(?:ה|(?!ה))(?!{SET_ASIDE})")


def follow_words(record: Record, moved: Mapping[int, int]) -> Record:
    """A correction of boundaries, tags or a pin, once the written words have `moved` to new indexes."""
    try:
        if record.kind == MORPHEMES and not record.key.endswith(SET_ASIDE):
            return record._replace(key=word_key(moved[int(record.key) - 1]))
        if record.kind == PIN and not record.key.endswith(SET_ASIDE):
            pin = read_pin(record)
            first, last = (end._replace(word=moved[end.word]) for end in (pin.first, pin.last))
            shifted = pin_record(pin._replace(first=first, last=last))
            return record._replace(key=shifted.key, data=shifted.data)
    except (LookupError, TypeError, ValueError):
        return record._replace(key=record.key + SET_ASIDE)
    return record


def new_ids(old: Verse, new: Verse, moved: Mapping[int, int]) -> dict[str, str]:
    """For each old morpheme whose id changes, the id of the new one with the same letters."""
    at = {place: morpheme.id for morpheme, place in zip(new.morphemes, letters_of(new.morphemes), strict=True)}
    ids = {
        morpheme.id: at.get(place._replace(word=moved.get(place.word, -1)), morpheme.id + SET_ASIDE)
        for morpheme, place in zip(old.morphemes, letters_of(old.morphemes), strict=True)
    }
    return {before: after for before, after in ids.items() if before != after}


def follow_ids(record: Record, ids: Mapping[str, str]) -> Record:
    """Any record that names morphemes, in its key or its data."""

    def renamed(value: Any) -> Any:
        if isinstance(value, str):
            return _MORPHEME_ID.sub(lambda found: ids.get(found[0], found[0]), value)
        if isinstance(value, Mapping):
            return {name: renamed(each) for name, each in value.items()}
        return [renamed(each) for each in value] if isinstance(value, list) else value

    if record.kind == HEAD and not record.key.endswith(SET_ASIDE):  # a node id starts with its first morpheme's
        first = renamed(f"o{record.key[:12]}")
        key = record.key + SET_ASIDE if first.endswith(SET_ASIDE) else first[1:] + record.key[12:]
        return record._replace(key=key)
    return record._replace(key=renamed(record.key), data=renamed(record.data))


def carry(unit: str, records: Iterable[Record], follow: Callable[[Record], Record]) -> list[Step]:
    """The steps that move a unit's records. None is lost: of two that come to share a key, one is set aside."""
    pairs = [(record, follow(record)) for record in records]
    steps = [remove(unit, old) for old, new in pairs if old.key != new.key]
    taken: set[tuple[str, str]] = set()
    for old, new in sorted(pairs, key=lambda pair: pair[0].key == pair[1].key):
        while (new.kind, new.key) in taken:
            new = new._replace(key=new.key + SET_ASIDE)
        taken.add((new.kind, new.key))
        if new != old:
            steps.append(put(unit, new))
    return steps


def after(unit: str, records: Iterable[Record], steps: Iterable[Step]) -> list[Record]:
    """A unit's records as they will be once these steps are taken."""
    slots: dict[tuple[str, str], Record | None] = {(record.kind, record.key): record for record in records}
    slots |= {(step.kind, step.key): step.record for step in steps if step.unit == unit}
    return [record for record in slots.values() if record]
