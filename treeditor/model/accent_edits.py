"""Corrections to the reading of the accents, as records: a word's accent, and which of two accentuations is read."""

from collections.abc import Iterable

from treeditor.model.accents import with_accents, with_accentuation
from treeditor.model.hebrew import PASEQ, consonants
from treeditor.model.kinds import ACCENT, ACCENTUATION
from treeditor.model.prosody import Prosody
from treeditor.model.records import Record
from treeditor.model.verse import Verse

_OF_THE_STROKE = ("legarmeh", "paseq")


def word_key(verse: Verse, index: int) -> str:
    """An accent belongs to a written word, which is named by its first morpheme."""
    return verse.morphemes[verse.words[index].first].id


def accent_choices(verse: Verse, index: int, prosody: Prosody) -> tuple[str, ...]:
    """The last word has none: it closes the verse whatever its sign."""
    if index == len(verse.words) - 1:
        return ()
    stroke = _OF_THE_STROKE if PASEQ in verse.words[index].after else ()
    return tuple(dict.fromkeys([*stroke, *(name for name in prosody.accent_names if name != "silluq")]))


def accent_record(verse: Verse, index: int, name: str, was: str, note: str = "") -> Record:
    data = {"letters": consonants(verse.words[index].text), "accent": name, "was_accent": was}
    return Record(ACCENT, word_key(verse, index), data, note)


def accentuation_record(verse: Verse, name: str, was: str, note: str = "") -> Record:
    data = {"letters": consonants(verse.words[0].text), "accentuation": name, "was_accentuation": was}
    return Record(ACCENTUATION, word_key(verse, 0), data, note)


def apply_accents(verse: Verse, given: Prosody | None, records: Iterable[Record]) -> tuple[Verse, list[Record]]:
    """The verse as it is to be read, and the records that no longer fit. `given` is its uncorrected tree."""
    places = {word_key(verse, index): index for index in range(len(verse.words))}
    names, stale = {}, []
    for record in records:
        if record.kind not in (ACCENT, ACCENTUATION):
            continue
        index, name = places.get(record.key), record.data.get(record.kind)
        if given is None or index is None or record.data.get("letters") != consonants(verse.words[index].text):
            stale.append(record)
        elif record.kind == ACCENT and name in accent_choices(verse, index, given):
            names[index] = str(name)
        elif record.kind == ACCENTUATION and name in given.accentuations:
            verse = with_accentuation(verse, str(name))
        else:
            stale.append(record)
    return with_accents(verse, names), stale
