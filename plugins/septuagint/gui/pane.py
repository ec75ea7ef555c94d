"""The pane that follows the Hebrew on show with its Greek. Reading and parsing are done off the UI thread."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QDockWidget, QFileDialog, QMenu, QVBoxLayout, QWidget

from treeditor.plugin import NoTree, Progress, Row, Sheet
from treeditor.plugin.editing import VerseDocument, rows_of
from treeditor.plugin.files import replacing
from treeditor.plugin.gui import (
    Banner,
    MainWindow,
    Task,
    TranslationBoard,
    dialogs,
    literal,
    offer_download,
    run_quietly,
    run_task,
)

from ..corpus import DEFAULT, Corpus, default_corpus
from ..document import GreekDocument
from ..export import write_greek
from ..names import PREFIX, PROSODY
from ..overrides import LINK, word_of
from ..parallel import Analysis
from ..sheets import TREE, stage_sheet, tree_sheet
from .controls import Controls
from .finding import Found, Wanted, find
from .selection import LinkedSelection

_CORPUS, _METHOD, _PROBLEMS = "septuagint/corpus", "septuagint/method", "septuagint"
_IDLE = 90  # milliseconds before the next verse is parsed ahead


class SeptuagintPane(QWidget):
    dock: QDockWidget

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self.document: GreekDocument | None = None
        self.analysis: Analysis | None = None
        self.key = ""
        self._hebrew_key = ""  # the Hebrew sheet that `key` was chosen for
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
            "The Septuagint needs tagged Greek in CoNLL-U.",
            {"Download Genesis and Ruth…": lambda: offer_download(window, DEFAULT), "Open a file…": self.ask_corpus},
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
        self._show(Found(None, message="Reading the Greek…"))
        self._unsubscribe()
        # Any thread may edit the project, so this only takes note.
        self._unsubscribe = self._window.workspace.project.subscribe(partial(setattr, self, "_changed"))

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
        named, method = str(window.settings.value(_CORPUS, "")), self.controls.method.currentData()
        corpus = partial(Corpus, Path(named)) if named else partial(default_corpus, window.workspace.data)
        work = partial(find, self.document, corpus, Wanted(hebrew.treebank, hebrew.ref(window.key), key, method))
        self._task = task = Task(self, work, partial(self._arrive, window.key), window.report)
        task.ended.connect(lambda: setattr(self, "_task", None) if self._task is task else None)

    @property
    def busy(self) -> bool:
        return self._task is not None

    def choose(self, key: str) -> None:
        """Show a Greek sentence, and move the window to its Hebrew if it has any."""
        hebrew = self._window.document
        if self.document and isinstance(hebrew, VerseDocument):
            here = set(hebrew.source.chapters())
            for ref in [ref for ref in self.document.counterpart(key) if ref[:2] in here][:1]:
                self._window.go(hebrew.source.unit(ref))
            self.key, self._hebrew_key = key, self._window.key
            self.follow()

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
        if (document := self.document) and self.key and (following := document.step(self.key, 1)):
            run_quietly(self, lambda progress: document.prepare(following), lambda _: None)

    def show_record(self, unit: str, key: str) -> None:
        """Go to the word that a correction is about."""

        def go() -> None:
            if self.document and (found := self.document.key_of_unit(unit, key)):
                self.choose(found)
                self._on_arrival.append(lambda: self.board.select([key.rpartition("#")[2]], centre=True))

        self._on_arrival.append(go)
        self.follow()

    def _show(self, found: Found) -> None:
        if found.document is not self.document or found.document is None:
            self.controls.list_sentences([p.title for p in found.document.corpus.places] if found.document else [])
        earlier = self.analysis if self.key == found.key else None
        self.document, self.key, self.analysis = found[:3]
        if self.document:
            self.document.method = self.controls.method.currentData()
        self.banner.setVisible(found.no_greek)
        self.controls.sentence.setCurrentIndex(int(found.key or 0) - 1)
        self._selection.links = found.analysis.linked if found.analysis else {}
        if found.analysis:
            relinked = [word_of(record) for record in found.analysis.applied if record.kind == LINK]
            self.board.strip.show_links(self._hebrew_rows(), found.analysis.linked, relinked)
            self._show_stage(None)
        else:
            self.board.strip.show_links((), {}, ())
            self.controls.show_merges(0, 0)
            self._show_sheet(Sheet("", "", (), (NoTree(TREE, "", found.message),), right_to_left=False))
        self._window.set_problems(_PROBLEMS, self.board.sheet.problems)
        if earlier and self.analysis and earlier.linked != self.analysis.linked and self.board.hasFocus():
            self._selection.follow_greek()  # the word whose link was corrected stays selected
        self._selection.follow_hebrew()

    def _hebrew_rows(self) -> tuple[Row, ...]:
        if not (self.analysis and self.document):
            return ()
        rows: dict[str, Row] = {}
        for ref in self.analysis.hebrew.refs:
            hebrew = self.document.parallel.treebank.analyse(ref)
            rows |= {row.id: row for row in rows_of(hebrew.sentence, hebrew.verses, [None] * len(hebrew.verses))[0]}
        return tuple(rows[each.word.id] for each in self.analysis.hebrew.words if each.word.id in rows)

    def _show_stage(self, stage: int | None) -> None:
        """One stage of the merging; with None, or past the last, the corrected tree."""
        if not (self.analysis and self.document):
            return
        stages = self.analysis.derivation.stages if self.document.method == PROSODY else ()
        self._stage = stage if stage is not None and stage < len(stages) else None
        self.controls.show_merges(len(stages), len(stages) if self._stage is None else self._stage)
        if self._stage is None:
            self._show_sheet(
                tree_sheet(self.key, self.analysis, self.document.labels, self.controls.compare.isChecked())
            )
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
        for row in self._hebrew_rows():
            text = f"\u200e{self.board.frame.options.word(row._replace(after=''))}\u200e   {row.gloss}"
            action = menu.addAction(literal(text), partial(self.link, word, row.id))
            if self.analysis and self.analysis.linked.get(word) == row.id:
                menu.setActiveAction(action)
        self.board.reveal([word])
        menu.popup(self.board.strip.mapToGlobal(self.board.strip.point_of(word).toPoint()))

    def ask_corpus(self) -> None:
        if name := QFileDialog.getOpenFileName(self, "Open tagged Greek", "", "CoNLL-U (*.conllu);;Any file (*)")[0]:
            self.use_corpus(name)

    def use_corpus(self, name: str) -> None:
        """A file's name, or none for the downloaded Greek."""
        self._window.settings.setValue(_CORPUS, name)
        self._start_again()
        self.follow()

    def export(self, whole: bool) -> None:
        if (document := self.document) is None:
            return
        places, method = document.corpus.places if whole else [document.places[self.key]], document.method
        name = "Septuagint" if whole else f"Septuagint {places[0].title}"
        if (path := dialogs.ask_save_path(self, "Export the Greek", name, {".conllu": "CoNLL-U"})) is None:
            return
        document.corpus.refuse_as_output(path)

        def work(progress: Progress) -> int:
            with replacing(path) as file:
                return write_greek(document.parallel, places, file, method, progress=progress).sentences

        run_task(
            self,
            "Exporting the Greek…",
            work,
            lambda n: self._window.say(f"Wrote {n:,} sentence{'s' * (n != 1)} to {path}"),
        )
