"""Pasting and exporting Greek."""

import zlib
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QApplication, QInputDialog, QWidget

from treeditor.plugin import Progress, TreeditorError
from treeditor.plugin.files import replacing, user_folder, write_text
from treeditor.plugin.gui import MainWindow, dialogs, run_task

from ..document import GreekDocument
from ..ranges import write_keys
from ..text.spelling import plain

_NOTES_SHOWN = 12


def ask_pasted(parent: QWidget) -> Path | None:
    """The text is kept as a file, which can be opened again with its corrections."""
    offered = QApplication.clipboard().text()
    prompt = "A verse or a paragraph to a line. Begin a line with its verse, as in Isa 7:14, to have its Hebrew."
    text, accepted = QInputDialog.getMultiLineText(parent, "Paste Greek", prompt, offered if plain(offered) else "")
    if not accepted:
        return None
    if not plain(text):
        raise TreeditorError("The text has no Greek letters.")
    path = user_folder() / "greek" / f"pasted-{zlib.crc32(text.encode(errors='replace')):08x}.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    write_text(path, text)
    return path


def export(window: MainWindow, document: GreekDocument, keys: Sequence[str], name: str) -> None:
    if (path := dialogs.ask_save_path(window, "Export the Greek", name, {".conllu": "CoNLL-U"})) is None:
        return
    document.corpus.refuse_as_output(path)

    def work(progress: Progress) -> tuple[int, list[str]]:
        with replacing(path) as file:
            return write_keys(document, keys, file, progress)

    def done(result: tuple[int, list[str]]) -> None:
        count, notes = result
        window.say(f"Wrote {count:,} sentence{'s' * (count != 1)} to {path}")
        if count < len(keys) or document.corpus.unread:
            dialogs.warn(window, "\n".join([note for note in notes if " left out: " in note][:_NOTES_SHOWN]))

    run_task(window, "Exporting the Greek…", work, done)
