"""A Greek corpus as a document. A key is a sentence's place in it, counted from 1."""

from collections.abc import Sequence
from functools import partial

from treeditor.plugin import (
    Command,
    Document,
    Edit,
    EditError,
    Entry,
    InputError,
    Record,
    Ref,
    Sheet,
    Step,
    put,
    remove,
)
from treeditor.plugin.bible import BY_CODE, UnknownReference, parse_reference
from treeditor.plugin.editing import Chapter, arcs_of, check_label, reattach

from . import overrides
from .corpus import Corpus
from .counterpart import chapters_near
from .names import PROJECTION, TARGET
from .overrides import ARC, LINK
from .parallel import Analysis, Parallel
from .sheets import tree_sheet

_OTHER = "Other"


class GreekDocument(Document):
    title, target = "Septuagint", TARGET

    def __init__(self, corpus: Corpus, parallel: Parallel) -> None:
        self.corpus, self.parallel, self.history = corpus, parallel, parallel.project
        self.method = PROJECTION
        self.places = {str(number): place for number, place in enumerate(corpus.places, 1)}
        self._chapters: dict[Chapter, list[str]] = {}
        for key, place in self.places.items():
            self._chapters.setdefault(place.refs[0][:2] if place.refs else (_OTHER, 0), []).append(key)
        self._counterparts: dict[str, Sequence[Ref]] = {}

    def analysis(self, key: str) -> Analysis:
        return self.parallel.analyse(self.places[key].read(), self.method)

    def counterpart(self, key: str) -> Sequence[Ref]:
        if key not in self._counterparts:
            try:
                greek = self.places[key].read()
            except InputError:  # it goes by its number, and says what is wrong when it is shown
                return self.places[key].refs
            self._counterparts[key] = self.parallel.counterpart(greek)
        return self._counterparts[key]

    def keys_for(self, refs: Sequence[Ref]) -> list[str]:
        """The Greek sentences that render these Hebrew verses, which are in one chapter."""
        own = refs[0][:2]
        others = [chapter for chapter in self._chapters if chapter != own and own in chapters_near(chapter)]
        for chapters in ([own], others):
            keys = [key for chapter in chapters for key in self._chapters.get(chapter, ())]
            if found := [key for key in keys if not set(refs).isdisjoint(self.counterpart(key))]:
                # One that only borrows a part of the verse comes after the one that opens with it.
                return sorted(found, key=lambda key: self.counterpart(key)[0] not in refs)
        return []

    def has_chapter(self, chapter: Chapter) -> bool:
        return chapter in self._chapters

    def first(self) -> str:
        return "1"

    def locate(self, text: str) -> str:
        if text in self.places:
            return text
        named = next((key for key, place in self.places.items() if place.id == text), None)
        ref = None if named else parse_reference(text)
        if key := named or next((key for key, place in self.places.items() if ref in place.refs), None):
            return key
        ends = [self.corpus.places[index].title for index in (0, -1)]
        raise UnknownReference(f"{text} is not in this Greek text, which has parts of {ends[0]} to {ends[1]}.")

    def step(self, key: str, direction: int) -> str | None:
        following = str(int(key) + direction)
        return following if following in self.places else None

    def outline(self, folder: str | None = None) -> list[Entry]:
        book, _, number = (folder or "").partition(" ")
        if number or book == _OTHER:
            return [Entry(key, self.places[key].title) for key in self._chapters[book, int(number or 0)]]
        if book:
            return [Entry(f"{book} {n}", f"Chapter {n}", True) for code, n in self._chapters if code == book]
        books = dict.fromkeys(code for code, _ in self._chapters)
        return [Entry(code, BY_CODE[code].name if code in BY_CODE else code, True) for code in books]

    def folders_of(self, key: str) -> list[str]:
        refs = self.places[key].refs
        return [refs[0].book, f"{refs[0].book} {refs[0].chapter}"] if refs else [_OTHER]

    def key_of_unit(self, unit: str, record_key: str = "") -> str | None:
        keys = [key for key, place in self.places.items() if overrides.unit_of(place) == unit]
        return min(
            keys, key=lambda key: not record_key.startswith(overrides.key_of(self.places[key], "")), default=None
        )

    @property
    def labels(self) -> tuple[str, ...]:
        return self.parallel.model.ensemble.labels

    def prepare(self, key: str) -> None:
        if refs := self.analysis(key).hebrew.refs:
            self.keys_for(refs[:1])

    def sheet(self, key: str) -> Sheet:
        return tree_sheet(key, self.analysis(key), self.labels)

    def attach(
        self, key: str, tree: str, dependent: str, head: str, label: str | None = None, swap: bool = False
    ) -> None:
        self._correct(self.analysis(key), "Attach Greek word", dependent, head, label, swap)

    def relabel(self, key: str, tree: str, dependent: str, label: str) -> None:
        analysis = self.analysis(key)
        self._correct(analysis, "Change Greek label", dependent, analysis.sentence.by_id[dependent].head, label)

    def link(self, key: str, word: str, hebrew: str | None) -> None:
        """Link a Greek word to the Hebrew word that has this id, or with None to none."""
        analysis = self.analysis(key)
        words = {each.word.id: each for each in analysis.hebrew.words}
        if word not in arcs_of(analysis.sentence) or (hebrew is not None and hebrew not in words):
            raise EditError("A link joins a Greek word to a word of its Hebrew verse.")
        target, was = words.get(hebrew or ""), words.get(analysis.linked.get(word, ""))
        if target != was:
            record = overrides.link_record(analysis.greek, word, target, was)
            self.parallel.project.apply(Edit("Link words" if target else "Unlink word", _storing(analysis, record)))

    def commands(self, key: str, selection: Sequence[str]) -> list[Command]:
        analysis, word = self.analysis(key), selection[0] if len(selection) == 1 else ""
        commands = [Command("Unlink from the Hebrew", partial(self.link, key, word, None))] * (word in analysis.linked)
        for kind, name in ((ARC, "arc"), (LINK, "link")):
            if record := analysis.correction(kind, word):
                edit = Edit("Remove correction", (remove(analysis.unit, record),))
                commands.append(Command(f"Remove the correction to its {name}", partial(self._apply, edit)))
        return commands

    def _apply(self, edit: Edit) -> None:
        self.parallel.project.apply(edit)

    def _correct(
        self, analysis: Analysis, description: str, word: str, head: str, label: str | None, swap: bool = False
    ) -> None:
        if label is not None:
            check_label(label)
        if label == "punct":
            raise EditError("Only punctuation has the label punct.")
        changes = reattach(arcs_of(analysis.sentence), word, head, label, swap).items()
        records = [overrides.arc_record(analysis.greek, analysis.sentence, each, *arc) for each, arc in changes]
        self._apply(Edit(description, tuple(step for record in records for step in _storing(analysis, record))))


def _storing(analysis: Analysis, record: Record) -> tuple[Step, ...]:
    """A correction keeps the note and the "before" of the one that it replaces. A stale one moves aside."""
    unit, stale = analysis.unit, {each.key: each for each in analysis.stale if each.kind == record.kind}
    if earlier := analysis.correction(record.kind, overrides.word_of(record)):
        before = {name: value for name, value in earlier.data.items() if name.startswith("was_")}
        record = record._replace(data={**record.data, **before}, note=earlier.note)
    key = record.key
    while key in stale:
        key += "~"
    aside = [put(unit, stale[record.key]._replace(key=key))] if key != record.key else []
    return (*aside, put(unit, record))
