"""An annotator's readings of the accents, each as an `Edit`. The dependencies stay, and so does an approval."""

from typing import NamedTuple

from treeditor.documents.verse.edits import storing
from treeditor.model.accent_edits import accent_choices, accent_record, accentuation_record
from treeditor.model.errors import EditError
from treeditor.model.prosody import Prosody
from treeditor.model.records import Edit, Record, Step, remove
from treeditor.model.verse import Verse
from treeditor.pipeline.analysis import Analysis


class Accented(NamedTuple):
    """A written word as it is now read."""

    verse: Verse
    place: int  # in `verse.words`
    prosody: Prosody

    @property
    def accent(self) -> str:
        return self.prosody.words[self.place].accent

    @property
    def choices(self) -> tuple[str, ...]:
        return accent_choices(self.verse, self.place, self.prosody)


def accented_word(analysis: Analysis, word: str) -> Accented:
    """The written word that has this word or morpheme."""
    name = word.partition("+")[0]
    for verse, prosody in zip(analysis.verses, analysis.prosodies, strict=True):
        for place, written in enumerate(verse.words):
            if any(morpheme.id == name for morpheme in verse.morphemes[written.first : written.last + 1]):
                if prosody is None:
                    raise EditError(f"{analysis.title} has no accents.")
                return Accented(verse, place, prosody)
    raise EditError(f"{word} is not a written word of {analysis.title}.")


def set_accent(analysis: Analysis, word: str, name: str, note: str | None = None) -> Edit:
    found = accented_word(analysis, word)
    if not found.choices:
        raise EditError("The last word closes the verse, so it is always read with silluq.")
    chosen = next((each for each in found.choices if _plain(each) == _plain(name)), None)
    if chosen is None:
        known = ", ".join(found.choices)
        raise EditError(f"“{name[:40]}” is not a {found.prosody.system} accent for this word. They are {known}.")
    record = accent_record(found.verse, found.place, chosen, found.accent)
    return Edit("Change accent", tuple(_reading(analysis, record, note)))


def set_accentuation(analysis: Analysis, name: str, note: str | None = None) -> Edit:
    """For those verses of the sentence that have two."""
    steps: list[Step] = []
    double = [(v, p) for v, p in zip(analysis.verses, analysis.prosodies, strict=True) if p and p.accentuations]
    if not double:
        raise EditError(f"{analysis.title} has one accentuation. The Decalogue and Gen 35:22 have two.")
    for verse, prosody in double:
        if name not in prosody.accentuations:
            raise EditError(f"The accentuations are {' and '.join(prosody.accentuations)}, not “{name[:40]}”.")
        steps += _reading(analysis, accentuation_record(verse, name, prosody.accentuation), note)
    return Edit("Choose accentuation", tuple(steps))


def _reading(analysis: Analysis, record: Record, note: str | None) -> list[Step]:
    """To go back to the first reading is to remove the correction."""
    earlier, was = analysis.applied(record.kind, record.key), f"was_{record.kind}"
    if earlier:
        record = record._replace(data={**record.data, was: earlier.data.get(was, "")}, note=earlier.note)
    if record.data[record.kind] == record.data[was] and not note:
        return [remove(analysis.unit_of(record.key), earlier)] if earlier else []
    return storing(analysis, record if note is None else record._replace(note=note))


def _plain(name: str) -> str:
    return "".join(filter(str.isalpha, name.casefold()))
