"""The pane that follows the Hebrew on show with its Greek. Reading and parsing are done off the UI thread."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QDockWidget, QFileDialog, QMenu, QVBoxLayout, QWidget

from treeditor.plugin import NoTree, Progress, Sheet
from treeditor.plugin.editing import Treebank, VerseDocument
from treeditor.plugin.gui import (
    Banner,
    MainWindow,
    Task,
    TranslationBoard,
    literal,
    offer_download,
    run_quietly,
)

from ..document import GreekDocument
from ..names import BRENTON, PREFIX, PROSODY
from ..overrides import LINK, word_of
from ..parallel import Analysis
from ..sheets import TREE, stage_sheet, tree_sheet
from . import files
from .controls import Controls
from .finding import Found, Wanted, find, opened
from .renderings import RenderingsDialog
from .selection import LinkedSelection

_CORPUS, _METHOD, _PROBLEMS = "septuagint/corpus", "septuagint/method", "septuagint"
_IDLE = 30  # milliseconds before the next verse is parsed ahead
_KEPT_AHEAD = 8


class SeptuagintPane(QWidget):
    dock: QDockWidget

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self.document: GreekDocument | None = None
        self.analysis: Analysis | None = None
        self.key = ""
        self._hebrew_key = ""  # the Hebrew sheet that `key` was chosen for
        self._found = Found(None)
        self._ahead: dict[Wanted, Found] = {}  # the verses beside this one, until anything changes
        self._preparing: Task | None = None
        self._renderings: RenderingsDialog | None = None
        self._stage: int | None = None
        self._on_arrival: list[Callable[[], object]] = []
        self._changed: list[str] = []
        self._task: Task | None = None
        self._idle = QTimer(self, singleShot=True, interval=_IDLE)
        self._idle.timeout.connect(self._prepare_next)
        self._unsubscribe: Callable[[], None] = lambda: None
        self.board = TranslationBoard(window.appearance, TREE)
        self.board.setAccessibleName("Septuagint tree")
        self.controls = Controls(window.menus.menu("Tools/Septuagint"))
        self._selection = LinkedSelection(window.board, self.board)
        self.banner = Banner(
            "The whole Septuagint is a download of 7 MB.",
            {"Download…": lambda: offer_download(window, BRENTON), "Open a file…": self.ask_corpus},
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (self.controls, self.banner, self.board):
            column.addWidget(widget, widget is self.board)
        self.banner.hide()
        self.controls.method.setCurrentIndex(max(0, self.controls.method.findData(window.settings.value(_METHOD))))
        self._connect()
        self._start_again()

    def _connect(self) -> None:
        window, controls = self._window, self.controls
        window.route_edits(self.board, lambda: (self.document or window.document, self.key))
        window.sheet_changed.connect(self.follow)
        window.workspace_changed.connect(self._start_again)
        window.edited.connect(self._show_change)
        window.closing.connect(lambda: self._unsubscribe())
        controls.sentence.activated.connect(lambda index: self.choose(str(index + 1)))
        controls.reference_typed.connect(self.go_to)
        controls.method.currentIndexChanged.connect(self._change_method)
        controls.compare.toggled.connect(lambda: self._show_stage(None))
        controls.merges.valueChanged.connect(self._show_stage)
        self.board.strip.link_requested.connect(self.link)
        self.board.strip.hebrew_chosen.connect(self._selection.choose_hebrew)

    def showEvent(self, event: QShowEvent) -> None:
        self.follow()

    def hideEvent(self, event: QHideEvent) -> None:
        self._selection.links = {}
        self._window.set_problems(_PROBLEMS, ())

    def _start_again(self) -> None:
        if self._task:
            self._task.cancel()
        self._ahead = {}
        self._show(Found(None, message="Reading the Greek…"))
        self._unsubscribe()
        # Any thread may edit the project, so this only takes note.
        self._unsubscribe = self._window.workspace.project.subscribe(self._note_change)

    def _note_change(self, units: Sequence[str]) -> None:
        self._changed, self._ahead = list(units), {}

    def follow(self) -> None:
        """Show the Greek of the Hebrew on show, as the project now has it."""
        window, hebrew = self._window, self._window.document
        if self._task:
            self._task.cancel()
        if not self.isVisible():
            return
        if not isinstance(hebrew, VerseDocument) or hebrew.source.prefix:
            self._show(Found(self.document, message="The Greek is shown beside the Hebrew Bible."))
            return
        key = self.key if window.key == self._hebrew_key else ""
        wanted = Wanted(hebrew.treebank, hebrew.ref(window.key), key, self.controls.method.currentData())
        ready = self._ahead.get(wanted)
        if ready and ready.document and ready.document is self.document and not ready.document.corpus.changed_on_disk:
            self._task = None
            self._arrive(window.key, ready)  # so that both languages are painted together
            return
        work = partial(find, self.document, self._reopen(), wanted)
        self._task = task = Task(self, work, partial(self._arrive, window.key), window.report)
        task.ended.connect(lambda: setattr(self, "_task", None) if self._task is task else None)

    def _reopen(self) -> Callable[[Treebank], GreekDocument]:
        return partial(opened, self.text_in_use, self._window.workspace.data)

    @property
    def text_in_use(self) -> str:
        return str(self._window.settings.value(_CORPUS, ""))

    @property
    def busy(self) -> bool:
        return self._task is not None

    @property
    def preparing(self) -> bool:
        return self._preparing is not None or self._idle.isActive()

    def choose(self, key: str) -> None:
        """Show a Greek sentence, and move the window to its Hebrew if it has any."""
        hebrew = self._window.document
        if self.document and isinstance(hebrew, VerseDocument):
            here = set(hebrew.source.chapters())
            for ref in [ref for ref in self.document.counterpart(key) if ref[:2] in here][:1]:
                self._window.go(hebrew.source.unit(ref))
            self.key, self._hebrew_key = key, self._window.key
            self.follow()

    def go_to(self, reference: str) -> None:
        """In the Greek's own numbering."""
        if document := self.document:
            self._window.attempt(lambda: self.choose(document.locate(reference)))
            self.controls.sentence.setCurrentIndex(int(self.key or 0) - 1)
            self.board.setFocus()

    def step_sentence(self, direction: int) -> None:
        if self.document and self.key and (key := self.document.step(self.key, direction)):
            self.choose(key)

    def _show_change(self) -> None:
        """Undo may have changed a Greek sentence that is not on show."""
        units, self._changed = [unit for unit in self._changed if unit.startswith(PREFIX)], []
        elsewhere = units and not (self.analysis and self.analysis.unit in units)
        if elsewhere and self.document and (key := self.document.key_of_unit(units[0])):
            self.choose(key)

    def _arrive(self, hebrew_key: str, found: Found) -> None:
        self._hebrew_key, moved = hebrew_key, found.key != self.key
        self._show(found)
        if moved and found.analysis:
            self._idle.start()
        while self._on_arrival and not self.busy:
            self._on_arrival.pop(0)()

    def _prepare_next(self) -> None:
        hebrew, ahead, document, reopen = self._window.document, self._ahead, self.document, self._reopen()
        if self._preparing or not isinstance(hebrew, VerseDocument):
            return
        here = self._window.key
        keys = filter(None, (hebrew.step(here, direction) for direction in (1, -1)))
        wanted = [Wanted(hebrew.treebank, hebrew.ref(key), "", self.controls.method.currentData()) for key in keys]

        def work(progress: Progress) -> None:
            for each in wanted:  # an edit meanwhile replaces the table, and so discards these
                ahead[each] = ahead.get(each) or find(document, reopen, each, progress)
            for each in list(ahead)[:-_KEPT_AHEAD]:
                del ahead[each]

        self._preparing = run_quietly(self, work, lambda _: self._draw_ahead(ahead.get(wanted[0]) if wanted else None))
        self._preparing.ended.connect(lambda: self._end_preparing(here))

    def _end_preparing(self, here: str) -> None:
        self._preparing = None
        if here != self._window.key and self.isVisible():  # the reader moved on meanwhile
            self._idle.start()

    def _draw_ahead(self, found: Found | None) -> None:
        if found and found.analysis and found.key != self.key and self.isVisible():
            for _ in self.board.draw_ahead(self._tree_sheet(found)):
                pass

    def _tree_sheet(self, found: Found) -> Sheet:
        assert found.document and found.analysis
        others = [found.document.places[key].title for key in found.others]
        return tree_sheet(found.key, found.analysis, found.document.labels, self.controls.compare.isChecked(), others)

    def show_word(self, key: str, word: str) -> None:
        self._on_arrival.append(lambda: self.board.select([word] if word else [], centre=True))
        self.choose(key)

    def show_record(self, unit: str, key: str) -> None:
        """Go to the word that a correction is about."""

        def go() -> None:
            if self.document and (found := self.document.key_of_unit(unit, key)):
                self.show_word(found, key.rpartition("#")[2])

        self._on_arrival.append(go)
        self.follow()

    def _show(self, found: Found) -> None:
        if found.document is not self.document or found.document is None:
            self.controls.list_sentences([p.title for p in found.document.corpus.places] if found.document else [])
        earlier = self.analysis if self.key == found.key else None
        self.document, self.key, self.analysis = found[:3]
        self._found = found
        if self.document:
            self.document.method = self.controls.method.currentData()
        self.banner.setVisible(found.no_greek)
        self.controls.sentence.setCurrentIndex(int(found.key or 0) - 1)
        self._selection.links = found.analysis.linked if found.analysis else {}
        if found.analysis:
            relinked = [word_of(record) for record in found.analysis.applied if record.kind == LINK]
            self.board.strip.show_links(found.hebrew_rows, found.analysis.linked, relinked, *found.analysis.differences)
            self._show_stage(None)
        else:
            self.board.strip.show_links((), {}, ())
            self.controls.show_merges(0, 0)
            self._show_sheet(Sheet("", "", (), (NoTree(TREE, "", found.message),), right_to_left=False))
        self._window.set_problems(_PROBLEMS, self.board.sheet.problems)
        if earlier and self.analysis and earlier.linked != self.analysis.linked and self.board.hasFocus():
            self._selection.follow_greek()  # the word whose link was corrected stays selected
        self._selection.follow_hebrew()

    def _show_stage(self, stage: int | None) -> None:
        """One stage of the merging; with None, or past the last, the corrected tree."""
        if not (self.analysis and self.document):
            return
        stages = self.analysis.derivation.stages if self.document.method == PROSODY else ()
        self._stage = stage if stage is not None and stage < len(stages) else None
        self.controls.show_merges(len(stages), len(stages) if self._stage is None else self._stage)
        if self._stage is None:
            self._show_sheet(self._tree_sheet(self._found))
        else:
            self._show_sheet(stage_sheet(self.key, self.analysis, self._stage), glosses=True)
            self.board.select([self.analysis.greek.tokens[index].id for index in stages[self._stage].joined])

    def _show_sheet(self, sheet: Sheet, **options: bool) -> None:
        self.board.fixed_options = {"stacked": True, **options}
        self._selection.quietly(lambda: self.board.show_sheet(sheet))
        self.board.fit_panes()
        self._window.menus.update()

    def step(self, direction: int) -> None:
        """Go through the merges, which only the accents' method has. After the finished tree they start again."""
        if self.controls.method.currentData() != PROSODY:
            self._on_arrival.append(partial(self.step, direction))
            self.controls.method.setCurrentIndex(self.controls.method.findData(PROSODY))
        else:
            merges = self.controls.merges
            merges.setValue((merges.value() + direction) % (merges.maximum() + 1))

    def _change_method(self) -> None:
        self._window.settings.setValue(_METHOD, self.controls.method.currentData())
        self.follow()

    def linkable_word(self) -> str:
        ids = self.board.selection.ids
        return ids[0] if len(ids) == 1 and self.analysis and self.analysis.hebrew.words else ""

    def link(self, greek: str, hebrew: str) -> None:
        if document := self.document:
            self._window.edit(lambda: document.link(self.key, greek, hebrew or None))

    def offer_links(self) -> None:
        """Linking by keyboard: a menu of the Hebrew words."""
        word, menu = self.linkable_word(), QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for row in self._found.hebrew_rows:
            text = f"\u200e{self.board.frame.options.word(row._replace(after=''))}\u200e   {row.gloss}"
            action = menu.addAction(literal(text), partial(self.link, word, row.id))
            if self.analysis and self.analysis.linked.get(word) == row.id:
                menu.setActiveAction(action)
        self.board.reveal([word])
        menu.popup(self.board.strip.mapToGlobal(self.board.strip.point_of(word).toPoint()))

    def ask_corpus(self) -> None:
        kinds = "Greek (*.conllu *.txt);;Any file (*)"
        if name := QFileDialog.getOpenFileName(self, "Open Greek", "", kinds)[0]:
            self.use_corpus(name, at_start=True)

    def paste(self) -> None:
        if path := files.ask_pasted(self):
            self.use_corpus(str(path), at_start=True)

    def use_corpus(self, name: str, at_start: bool = False) -> None:
        """A file's name, `brenton`, or none for the downloaded texts together."""
        self._window.settings.setValue(_CORPUS, name)
        self._start_again()
        if at_start:
            self._on_arrival.append(lambda: None if self.analysis else self.choose("1"))
        self.follow()

    def count_renderings(self) -> None:
        """Of the selected word's Hebrew lemma, or of its Greek lemma if it has no Hebrew or the Greek has the focus."""
        if self.document is None:
            if self.busy:
                self._on_arrival.append(self.count_renderings)
            return
        if self._renderings is None or self._renderings.document is not self.document:
            self._renderings = RenderingsDialog(self._window, self.document, self.show_word)
        dialog = self._renderings
        if self.analysis:
            hebrew = {each.word.id: each.word._replace(lemma=each.lemma) for each in self.analysis.hebrew.words}
            sides = [(hebrew, self._window.board), (self.analysis.sentence.by_id, self.board)]
            sides = sides[:: -1 if self._window.active_board is self.board else 1]
            lemmas = [words[own].lemma for words, board in sides for own in board.selection.ids if own in words]
            dialog.lemma.setText(lemmas[0] if lemmas else dialog.lemma.text())
        dialog.show()
        dialog.raise_()

    def export(self, whole: bool) -> None:
        if document := self.document:
            name = "Septuagint" if whole else f"Septuagint {document.places[self.key].title}"
            files.export(self._window, document, list(document.places) if whole else [self.key], name)
