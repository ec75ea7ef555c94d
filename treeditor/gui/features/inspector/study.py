"""The Word panel's part for a reader: dictionary, frequency, referents and ketiv. It is looked up in the background."""

from collections.abc import Iterator
from functools import partial
from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.features.inspector.markup import Markup
from treeditor.gui.reading import verses_on_show
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.library.folder import corpus_folder
from treeditor.library.macula import MaculaSource
from treeditor.library.source import Chapter
from treeditor.model.glosses import plain_gloss
from treeditor.model.verse import Morpheme, Verse

if TYPE_CHECKING:
    from treeditor.workbench.reading.word import Referent, WordFacts

OCCURRENCES, DICTIONARY, GO = "occurrences", "lexicon", "go:"  # what its links lead to

_REST = 150  # milliseconds that the selection must rest on a word


class Study(QObject):
    arrived = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._markup = window, Markup(window)
        self.word: Morpheme | None = None
        self._verse: Verse | None = None
        self._facts: WordFacts | str | None = None  # or what went wrong
        self._frequency: int | None = None
        self._counting = False
        self._timer = QTimer(self, singleShot=True, interval=_REST)
        self._timer.timeout.connect(self._look_up)
        window.workspace_changed.connect(lambda: self.turn_to(""))

    def turn_to(self, row: str) -> None:
        words = ((verse, each) for verse in verses_on_show(self._window) for each in verse.morphemes if each.id == row)
        verse, word = next(words, (None, None))
        if word != self.word:
            self._verse, self.word, self._facts, self._frequency = verse, word, None, None
            self._timer.start()

    def _look_up(self) -> None:
        from treeditor.library.frequencies import chapters_with
        from treeditor.workbench.reading.word import facts_of

        word, verse, document, data = self.word, self._verse, self._window.document, self._window.workspace.data
        if word is None or verse is None or not isinstance(document, VerseDocument):
            return

        def found(facts: "WordFacts | str") -> None:
            if word is self.word:
                self._facts = facts
                self.arrived.emit()

        def counted(counts: dict[Chapter, int] | None) -> None:
            self._counting = False
            if word is not self.word:
                self._timer.start()  # the selection moved on while the Bible was being counted
            elif counts:
                self._frequency = sum(counts.values())
                self.arrived.emit()

        source = document.source
        Task(self, lambda _: facts_of(source, verse, word, data), found, lambda error: found(str(error)))
        if isinstance(source, MaculaSource) and word.strong and not self._counting:
            self._counting = True
            Task(self, partial(chapters_with, source, word.strong), counted, lambda _: counted(None))

    def context(self) -> Iterator[str]:
        """What is true of this occurrence alone."""
        facts, markup = self._facts, self._markup
        if facts is None or isinstance(facts, str):
            return
        if variant := facts.variant:
            ketiv = f"written {markup.word(variant.ketiv, 19)}&lrm;" if variant.ketiv else "not written"
            qere = f"read {markup.word(variant.qere, 19)}&lrm;" if variant.qere else "not read, after this word"
            yield markup.field("Ketiv and qere", f"{ketiv}, {'' if variant.ketiv and variant.qere else 'but '}{qere}")
        for title, referents in (("Stands for", facts.referents), ("Its subject", facts.subjects)):
            if referents:
                yield markup.field(title, "<br>".join(map(self._referent, referents)))

    def lexeme(self) -> Iterator[str]:
        facts, markup = self._facts, self._markup
        if self.word is None or self.word.morph[:1] == "S":
            return
        count = self._frequency
        link = "All occurrences" if count is None else "Only here" if count == 1 else f"{count:,} times"
        yield markup.field("Occurs", f'<a href="{OCCURRENCES}">{link}</a>')
        if isinstance(facts, str):
            yield markup.field("Dictionary", escape(facts))
        elif facts and (entry := facts.entry):
            yield markup.field(
                "Dictionary", f"{markup.word(entry.headword, 18)}&lrm; <b>{escape(entry.definition)}</b>"
            )
            if entry.senses:
                yield markup.field("Brown-Driver-Briggs", "<br>".join(map(escape, entry.senses)))
            if entry.strong:
                yield markup.field("Strong’s dictionary", markup.mixed(entry.strong))
        elif facts and not corpus_folder(self._window.workspace.data, DICTIONARY):
            yield markup.field("Dictionary", f'<a href="{DICTIONARY}">Download it…</a>')

    def _referent(self, referent: "Referent") -> str:
        word, target = referent.morpheme, escape(f"{GO}{referent.ref}/{referent.morpheme.id}")
        name = f"{self._markup.word(word.lemma or word.text, 18)}&lrm; {escape(plain_gloss(word.gloss))}"
        return f'{name}, <a href="{target}">{escape(referent.ref.label)}</a>'
