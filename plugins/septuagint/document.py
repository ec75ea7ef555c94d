"""A Greek corpus as a document. A key is a sentence's place in it, counted from 1."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from typing import BinaryIO

from treeditor.plugin import (
    Command,
    Document,
    Edit,
    EditError,
    Entry,
    InputError,
    Progress,
    Record,
    Ref,
    Sentence,
    Sheet,
    Step,
    TreeditorError,
    put,
    remove,
)
from treeditor.plugin.bible import BOOKS, BY_CODE, UnknownReference, VerseRange, numbering, parse_range
from treeditor.plugin.editing import Chapter, arcs_of, check_label, reattach

from . import overrides, ranges
from .chapters import inputs_of
from .corpus import Corpus
from .counterpart import chapters_near
from .names import BRENTON, CHECKED, TARGET
from .overrides import ARC, LINK, TAG
from .parallel import Analysis, Parallel
from .sheets import tree_sheet
from .tagging.choices import tag_choices
from .tagging.lexicon import Reading
from .text.books import name_of, parse_stretch, position

_OTHER = "Other"


class GreekDocument(Document):
    title = "Septuagint"
    numbering = "greek"  # how references are read; or hebrew, or english

    def __init__(self, corpus: Corpus, parallel: Parallel, edition: str = "") -> None:
        """`edition` is the target that opens the corpus, if it is a downloaded one."""
        self.corpus, self.parallel, self.history = corpus, parallel, parallel.project
        self.target, self.edition, self.method = edition or TARGET, bool(edition), CHECKED
        self.places = {str(number): place for number, place in enumerate(corpus.places, 1)}
        self._chapters: dict[Chapter, list[str]] = {}
        for key in self.places:
            self._chapters.setdefault(self.chapter_of(key), []).append(key)
        self._sources: dict[Chapter, list[Chapter]] = {}  # the Greek chapters that may render each Hebrew one
        for chapter in self._chapters:
            for hebrew in dict.fromkeys(chapters_near(chapter)):
                self._sources.setdefault(hebrew, []).append(chapter)
        self._counterparts: dict[str, Sequence[Ref]] = {}

    def chapter_of(self, key: str) -> Chapter:
        refs = self.places[key].refs
        return refs[0][:2] if refs else (_OTHER, 0)

    def analysis(self, key: str) -> Analysis:
        return self.parallel.analyse(self.places[key].read(), self.method)

    def counterpart(self, key: str) -> Sequence[Ref]:
        if key not in self._counterparts:
            try:
                self._counterparts[key] = self.parallel.counterpart(self.places[key])
            except InputError:  # it goes by its number, and says what is wrong when it is shown
                return self.places[key].refs
        return self._counterparts[key]

    def keys_for(self, refs: Sequence[Ref]) -> list[str]:
        """The Greek sentences that render these Hebrew verses, which are in one chapter."""
        own, expected = refs[0][:2], self.parallel.matcher.expected

        def doubt(chapter: Chapter) -> tuple[bool, bool]:
            numbered = (ref for key in self._chapters[chapter] for ref in expected(self.places[key].refs[0]))
            return refs[0] not in numbered, chapter != own

        for chapter in sorted(self._sources.get(own, ()), key=doubt):
            if found := [key for key in self._chapters[chapter] if not set(refs).isdisjoint(self.counterpart(key))]:
                # One that only borrows a part of the verse comes after the one that opens with it.
                return sorted(found, key=lambda key: (self.counterpart(key)[0] not in refs, self._unlike(key)))
        return []

    def _unlike(self, key: str) -> float:
        match = self.parallel.match(self.places[key])
        return -match.likeness if match and self.places[key].letter else -1

    def has_chapter(self, chapter: Chapter) -> bool:
        """Whether the text has what would be the Greek of a Hebrew chapter."""
        return chapter in self._chapters or (self.corpus.path.name == BRENTON and chapter in self._sources)

    def keys_in(self, text: str) -> list[str]:
        """The sentences of a range that the user typed. Raises an error that says what does exist."""
        if self.numbering != "greek" and text.strip().lower() != "all":
            if keys := self._keys_rendering(self._hebrew_verses(text)):
                return keys
            raise UnknownReference(f"{text} has no counterpart in this Greek text.")
        stretch = parse_stretch(text)
        places = self.places.items()
        if text.strip().lower() == "all":
            return list(self.places)
        if keys := [key for key, place in places if any(stretch.covers(ref, place.letter) for ref in place.refs)]:
            return keys
        for size in (2, 1):  # its chapter, or else its book
            near = [p for _, p in places if p.refs and position(p.refs[0])[:size] == stretch.first[:size]]
            if near:
                has = f"{near[0].title} to {near[-1].title}"
                raise UnknownReference(
                    f"{text} is not in this Greek text, which has parts of {has}, in its own numbering."
                )
        advice = f" Get the whole Septuagint with `treeditor data download {BRENTON}`." * self.edition
        ends = [self.corpus.places[index].title for index in (0, -1)]
        raise UnknownReference(f"{text} is not in this Greek text, which has parts of {ends[0]} to {ends[1]}.{advice}")

    def _hebrew_verses(self, text: str) -> list[Ref]:
        if self.numbering == "english" and (data := self.parallel.treebank.data):
            english, stretch = numbering(data, "english"), parse_stretch(text)
            verses = (Ref(*c, v) for c, last in english.last_verses.items() if c[0] in BY_CODE for v in range(last + 1))
            return [hebrew for ref in verses if stretch.covers(ref) for hebrew in english.to_hebrew(ref)]
        return _verses_in(parse_range(text))

    def _keys_rendering(self, refs: Sequence[Ref]) -> list[str]:
        chapters, wanted = {own for ref in refs for own in self._sources.get(ref[:2], ())}, set(refs)
        keys = [key for chapter, keys in self._chapters.items() if chapter in chapters for key in keys]
        return [key for key in keys if not wanted.isdisjoint(self.counterpart(key))]

    def write_range(
        self, text: str, file: BinaryIO, progress: Progress, only: str | None = None
    ) -> tuple[int, list[str]]:
        if only == "approved":
            raise TreeditorError("Greek sentences are not approved, only corrected. Use --corrected.")
        keys, project = self.keys_in(text), self.parallel.project
        if only:
            units = set(project.units())
            touched = [(key, unit) for key in keys if (unit := overrides.unit_of(self.places[key])) in units]
            keys = [key for key, unit in touched if overrides.belonging(self.places[key], project.records(unit))]
        count, notes = ranges.write_keys(self, keys, file, progress)
        if keys and self.numbering == "greek" and any(map(str.isdecimal, text[1:])):
            place, hebrew = self.places[keys[0]], self.counterpart(keys[0])
            if hebrew and hebrew[0].chapter != place.refs[0].chapter:
                notes.append(f"The numbers are the Greek's own: {place.title} is {hebrew[0].label} in the Hebrew.")
        return count, notes

    def searchable(
        self, within: VerseRange | None
    ) -> Iterator[tuple[Hashable, Callable[[], Iterable[tuple[str, str, str, Sentence]]]]]:
        project = self.parallel.project
        hebrew_units = [
            (ref, unit) for unit in project.units() if (ref := self.parallel.treebank.source.ref_of_unit(unit))
        ]
        wanted = None if within is None else set(self._keys_rendering(_verses_in(within)))
        for chapter, every in self._chapters.items():
            if keys := [key for key in every if wanted is None or key in wanted]:
                near = chapters_near(chapter)
                hebrew = [project.records(unit) for ref, unit in hebrew_units if ref[:2] in near]
                greek = inputs_of(self.parallel, [self.places[key] for key in keys])
                yield (chapter, hash(repr((greek, hebrew, self.method)))), partial(ranges.searched, self, keys)

    def first(self) -> str:
        return "1"

    def locate(self, text: str) -> str:
        if text in self.places:
            return text
        named = next((key for key, place in self.places.items() if place.id == text), None)
        return named or self.keys_in(text)[0]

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
        return [Entry(code, name_of(code), True) for code in books]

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
        self.analysis(key)

    def sentence(self, key: str) -> Sentence:
        return self.analysis(key).sentence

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

    def retag(self, key: str, word: str, reading: Reading) -> None:
        """Correct a word's lemma, part of speech and features. A machine-made tree is then made again."""
        analysis = self.analysis(key)
        if word not in arcs_of(analysis.sentence):
            raise EditError("Only a word has tags to correct.")
        if reading != analysis.reading(word):
            record = overrides.tag_record(analysis.greek, word, reading, analysis.reading(word))
            self._apply(Edit("Correct Greek tags", _storing(analysis, record)))

    def commands(self, key: str, selection: Sequence[str]) -> list[Command]:
        analysis, word = self.analysis(key), selection[0] if len(selection) == 1 else ""
        commands = [Command("Unlink from the Hebrew", partial(self.link, key, word, None))] * (word in analysis.linked)
        if word in arcs_of(analysis.sentence):
            for group, label, reading in tag_choices(analysis.reading(word)):
                commands.append(Command(label, partial(self.retag, key, word, reading), group))
        for kind, name in ((ARC, "arc"), (LINK, "link"), (TAG, "tags")):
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


def _verses_in(within: VerseRange) -> list[Ref]:
    chapters = [(book.code, number, last) for book in BOOKS for number, last in enumerate(book.verses, 1)]
    verses = (Ref(code, number, verse) for code, number, last in chapters for verse in range(1, last + 1))
    return [ref for ref in verses if within.covers(ref)]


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
