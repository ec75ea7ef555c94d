"""The list of verses whose words do not align with the BHSA's. The converter has less to go on there."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.reference import Ref

_NAME = "unaligned"
_KEY = Qt.ItemDataRole.UserRole


def install(window: MainWindow) -> None:
    def bible() -> bool:
        return isinstance(window.document, VerseDocument) and window.document.source.canonical

    window.menus.add("Review", "Verses not aligned with the BHSA", partial(_check, window), enabled=bible)


def _check(window: MainWindow) -> None:
    from treeditor.workbench.evaluation.converter import unaligned

    document = window.document
    assert isinstance(document, VerseDocument)
    work = partial(unaligned, document.treebank, None)
    run_task(window, "Aligning with the BHSA…", work, lambda found: _show(window, document, *found))


def _show(window: MainWindow, document: VerseDocument, count: int, problems: dict[Ref, list[str]]) -> None:
    window.say(f"{count - len(problems):,} of {count:,} verses align with the BHSA.")
    if not problems or window.document is not document:
        return
    listed = window.findChild(QListWidget, _NAME) or _new_list(window)
    listed.clear()
    for ref, found in problems.items():
        QListWidgetItem(f"{ref.label}: {'; '.join(found)}", listed).setData(_KEY, document.source.unit(ref))
    if dock := listed.parentWidget():
        dock.show()
        dock.raise_()


def _new_list(window: MainWindow) -> QListWidget:
    listed = QListWidget()
    listed.setSpacing(2)
    listed.setObjectName(_NAME)
    listed.setAccessibleName("Verses not aligned with the BHSA")
    listed.setFrameShape(QFrame.Shape.NoFrame)
    listed.currentItemChanged.connect(lambda item: item and window.go(item.data(_KEY)))
    window.document_changed.connect(listed.clear)
    window.add_dock("Not aligned", listed)
    return listed
