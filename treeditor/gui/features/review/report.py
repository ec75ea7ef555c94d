"""The project's report: first-pass accuracy, size and overrides of each book that has been begun."""

from collections.abc import Callable
from datetime import date

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from treeditor.gui.dialogs import warn
from treeditor.gui.panels import verses_of
from treeditor.gui.tables import TablesDialog
from treeditor.gui.tasks import run_task, stop_tasks
from treeditor.gui.window import MainWindow
from treeditor.workbench.review.report import paper_tables, started_books
from treeditor.workbench.tables import Table


def show_report(window: MainWindow) -> None:
    treebank = verses_of(window).treebank
    chapters = started_books(treebank)

    def count(owner: QWidget, since: str, done: Callable[[list[Table]], object]) -> None:
        run_task(owner, "Counting…", lambda tell: [*paper_tables(treebank, chapters, None, since, tell).values()], done)

    def show(tables: list[Table]) -> None:
        dialog, since, form = TablesDialog(window, "Report", tables), QLineEdit(), QFormLayout()
        since.setPlaceholderText("YYYY-MM-DD, then Enter")
        form.addRow("&Prior work is what was approved before", since)
        dialog.column.insertLayout(1, form)

        def recount() -> None:
            try:
                day = str(date.fromisoformat(since.text().strip())) if since.text().strip() else ""
            except ValueError:
                warn(dialog, f"“{since.text()}” is not a date. Write it as {date.today()}.")
            else:
                count(dialog, day, dialog.show_tables)

        since.returnPressed.connect(recount)
        dialog.finished.connect(lambda: stop_tasks(dialog))
        dialog.open()

    if chapters:
        count(window, "", show)
    else:
        window.say("There is nothing to report: no verse has been corrected or reviewed.")
