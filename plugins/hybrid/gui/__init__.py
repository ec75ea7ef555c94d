"""The window's entries for hybrid graphs. What they need is imported when they are first used."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QTimer

from treeditor.plugin import Progress, TreeditorError
from treeditor.plugin.gui import Banner, MainWindow, dialogs, run_task

from .. import CORPUS

if TYPE_CHECKING:
    from ..editing.document import GraphDocument
    from .steps import Stepper

_KINDS = {".conllx": "Extended CoNLL-X", ".txt": "The treebank's format"}


def install(window: MainWindow) -> None:
    feature = _Feature(window)
    add = window.menus.add
    add("File", "Open the Quranic Treebank", feature.open_treebank)
    add("File", "Export hybrid graphs…", feature.export, enabled=feature.document)
    add("Tools", "Train the hybrid parser…", feature.train, enabled=lambda: not feature.training)
    add("Tools", "Step through the hybrid parse", feature.show_steps, ["Ctrl+F7", "Ctrl+Alt+P"], feature.document)
    window.sheet_changed.connect(lambda: feature.advise())
    window.workspace_changed.connect(lambda: feature.corpora_changed())


class _Feature:
    def __init__(self, window: MainWindow) -> None:
        self.window, self.training = window, False
        self._banner: Banner | None = None
        self._stepper: Stepper | None = None
        self._awaited = False  # whether the treebank is to be opened once it has been downloaded

    def document(self) -> GraphDocument | None:
        """The window's document, if it is of hybrid graphs. It cannot be until their module has been imported."""
        module = sys.modules.get("treeditor_plugins.hybrid.editing.document")
        ours = module is not None and isinstance(self.window.document, module.GraphDocument)
        return cast("GraphDocument", self.window.document) if ours else None

    def open_treebank(self) -> None:
        self._awaited = not self._require_corpus()
        if not self._awaited:
            self.window.open(CORPUS)

    def corpora_changed(self) -> None:
        if self._awaited and self._has_corpus():
            QTimer.singleShot(0, self.window, self.open_treebank)  # after the window has reopened its document

    def _has_corpus(self) -> bool:
        from treeditor.plugin.files import corpus_folder

        return corpus_folder(self.window.workspace.data, CORPUS) is not None

    def _require_corpus(self) -> bool:
        from treeditor.plugin.gui import offer_download

        present = self._has_corpus()
        if not present:
            offer_download(self.window, CORPUS)
        return present

    def advise(self) -> None:
        document = self.document()
        wanted = document is not None and document.awaits_parser(self.window.key) and not self.training
        if wanted and self._banner is None:
            text = "The treebank has no graph of this verse. The parser can propose one, once it is trained."
            self._banner = Banner(text, {"Train the parser…": self.train})
            self.window.add_banner(self._banner)
        if self._banner:
            self._banner.setVisible(wanted)

    def train(self) -> None:
        from ..formats.quran import Quran
        from ..trained import model_path, train_and_save

        question = "Train the parser on the Quranic Treebank? It takes a few minutes, and you can work meanwhile."
        if not self._require_corpus() or not dialogs.confirm(self.window, question, "Train"):
            return
        data = self.window.workspace.data

        def work(progress: Progress) -> None:
            graphs = Quran.installed(data).graphs(lambda malformed: None)  # each is reported where it is shown
            train_and_save([graph for _, graph in graphs], model_path(), progress)

        def done(_: None) -> None:
            self.window.refresh()
            self.window.say("The hybrid parser is trained. It proposes graphs for the verses that the treebank lacks.")

        self._set_training(True)
        run_task(self.window, "Training the hybrid parser…", work, done).ended.connect(
            lambda: self._set_training(False)
        )

    def _set_training(self, training: bool) -> None:
        self.training = training
        self.window.menus.update()
        self.advise()

    def export(self) -> None:
        document = self.document()
        assert document
        if path := dialogs.ask_save_path(self.window, "Export hybrid graphs", Path(document.target).stem, _KINDS):
            run_task(self.window, "Exporting…", lambda progress: _export(document, path, progress), self._exported)

    def _exported(self, result: tuple[str, list[TreeditorError]]) -> None:
        message, problems = result
        self.window.say(message)
        if problems:
            dialogs.warn(
                self.window, "\n".join([f"{message} Not written: {len(problems):,}.", *map(str, problems[:10])])
            )

    def show_steps(self) -> None:
        from .steps import Stepper

        self._stepper = self._stepper or Stepper(self.window)
        self._stepper.start()


def _export(document: GraphDocument, path: Path, progress: Progress) -> tuple[str, list[TreeditorError]]:
    from treeditor.plugin.files import write_text

    from ..formats.writing import format_graphs, format_of

    document.source.protect(path)
    problems: list[TreeditorError] = []
    graphs = list(document.saved(problems.append, progress))
    write_text(path, format_graphs(graphs, format_of(path)))
    return f"Wrote {len(graphs):,} graphs to {path.name}.", problems
