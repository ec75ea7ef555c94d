"""Whose verse numbers the reference box has, the other number beside it, and the order of the books."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QActionGroup, QPalette
from PySide6.QtWidgets import QHBoxLayout

from treeditor.documents.base import Entry
from treeditor.gui.dialogs import plain_label
from treeditor.gui.reading import bible_of, verses_on_show
from treeditor.gui.tasks import run_quietly
from treeditor.gui.window import MainWindow
from treeditor.library import numbering
from treeditor.library.folder import corpus_folder
from treeditor.library.versification import CORPUS, ENGLISH, HEBREW, NUMBERINGS
from treeditor.library.versification import numbering as load_numbering
from treeditor.model.books import TANAKH_ORDER
from treeditor.model.errors import TreeditorError

_NUMBERING, _TANAKH = "references/numbering", "references/tanakh"


class References(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._loaded = window, False
        self.preferred = str(window.settings.value(_NUMBERING, HEBREW))
        self.other = plain_label()
        self.other.setWordWrap(False)
        self.other.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.other.setAccessibleName("The same verse in the other numbering")
        inside = QHBoxLayout(window.toolbar.reference)
        inside.setContentsMargins(0, 0, 6, 0)
        inside.addWidget(self.other, alignment=Qt.AlignmentFlag.AlignRight)
        self.other.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        window.toolbar.reference.textEdited.connect(self.other.clear)
        window.toolbar.interpret = self.interpret
        window.sheet_changed.connect(self._show)
        window.workspace_changed.connect(self._load)
        self._load()

    @property
    def name(self) -> str:
        """The preference, as far as it can be obeyed."""
        installed = corpus_folder(self._window.workspace.data, CORPUS) is not None
        return self.preferred if installed and self.preferred in NUMBERINGS else HEBREW

    def prefer(self, name: str, on: bool = True) -> None:
        self.preferred = name
        self._window.settings.setValue(_NUMBERING, name)
        if self.name != name:
            from treeditor.gui.features.corpora import offer_download

            offer_download(self._window, CORPUS)
        self._load()

    def interpret(self, text: str) -> str:
        window, data = self._window, self._window.workspace.data
        document = bible_of(window)
        if document is None or document.source.ref_of_unit(text):
            return text
        text = numbering.completed(text, numbering.shown_as(document.ref(window.key), self.name, data))
        try:
            return str(numbering.in_hebrew(text, self.name, data).first)
        except numbering.OtherNumbering as refusal:
            self.other.clear()
            window.toolbar.reference.setText(refusal.offer)
            window.toolbar.reference.selectAll()
            raise TreeditorError(f"{refusal} Press Enter to go there.") from None

    def _load(self) -> None:
        data, other = self._window.workspace.data, ENGLISH if self.name == HEBREW else self.name

        def loaded(_: object) -> None:
            self._loaded = True
            self._show()

        self._loaded = False
        self._show()
        if corpus_folder(data, CORPUS):
            run_quietly(self, lambda _: load_numbering(data, other), loaded)

    def _show(self) -> None:
        window, name, text = self._window, self.name, ""
        verses = verses_on_show(window) if bible_of(window) and (self._loaded or name != HEBREW) else ()
        with suppress(TreeditorError):
            if verses:
                other = ENGLISH if name == HEBREW else HEBREW
                label = partial(numbering.label_in, verses[0].ref, data=window.workspace.data, last=verses[-1].ref)
                own, theirs = label(name), label(other)
                if own != theirs and theirs:
                    text = f"{other.title()} {theirs.partition(' ')[2]}" + (
                        "" if own else f", not in the {name.title()}"
                    )
                if not window.toolbar.reference.hasFocus():
                    window.toolbar.reference.setText(own)
        self.other.setText(text)


def install(window: MainWindow) -> None:
    references, group = References(window), QActionGroup(window)
    for name in NUMBERINGS:
        chosen = name == references.preferred
        group.addAction(
            window.menus.add("Go/Verse numbers", name.title(), partial(references.prefer, name), checked=chosen)
        )
    arrange = window.navigator.arrange

    def in_order(folder: str | None, entries: list[Entry]) -> list[Entry]:
        if folder is None and tanakh.isChecked() and all(entry.key in TANAKH_ORDER for entry in entries):
            entries = sorted(entries, key=lambda entry: TANAKH_ORDER.index(entry.key))
        return arrange(folder, entries)

    def reorder(on: bool) -> None:
        window.settings.setValue(_TANAKH, on)
        window.navigator.reload()

    tanakh = window.menus.add(
        "Go", "Books in Tanakh order", reorder, checked=bool(window.settings.value(_TANAKH, False, bool))
    )
    window.navigator.arrange = in_order
    if tanakh.isChecked():
        window.navigator.reload()
