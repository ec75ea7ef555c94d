"""What the window asks before an edit of a file, reviewing in it, rewriting, and the search form and chart."""

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QMessageBox

from support.conllu import GAPPED, HEBREW, SPANISH, conllu, saved
from support.window import action, press
from treeditor.gui.features.conllu import scripts
from treeditor.gui.features.conllu.status import FileStatus
from treeditor.gui.features.everywhere.rewriting import RewriteDialog
from treeditor.gui.features.search.form import QueryForm
from treeditor.gui.features.search.panel import SearchPanel
from treeditor.gui.features.word_edits.form import EditForm


@pytest.fixture
def opened(open_window, tmp_path):
    return lambda content: open_window(saved(tmp_path, content))


def text_of(window):
    return window.document.file.path.read_text(encoding="utf-8")


def answer(reply):
    """Hands the next modal dialog that is not yet open to `reply`."""
    present = QApplication.activeModalWidget()

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is not present and (isinstance(dialog, QMessageBox) or (dialog and dialog.findChild(QComboBox))):
            timer.stop()
            reply(dialog)

    timer = QTimer(QApplication.instance(), interval=10, timeout=look)
    timer.start()


def test_what_cannot_follow_is_said_before_the_edit(opened):
    window, said = opened(GAPPED), []
    window.board.select(["4"])
    answer(lambda box: (said.append(box.text()), box.reject()))
    action(window, "Split sentence here").trigger()
    assert "CopyOf=2 is removed" in said[0] and text_of(window) == GAPPED
    answer(lambda box: box.defaultButton().click())
    action(window, "Split sentence here").trigger()
    assert len(window.document.file) == 2


def test_joining_asks_which_comment_to_keep(opened):
    window = opened(SPANISH.replace("# newdoc", "# who = Ann") + "# who = Bo\n" + HEBREW)
    answer(lambda dialog: (dialog.findChild(QComboBox).setCurrentIndex(1), dialog.accept()))
    press(window, "Ctrl+J")
    assert text_of(window).startswith("# who = Bo\n") and len(window.document.file) == 1


def test_a_word_with_no_head_is_made_the_root(opened):
    window = opened(conllu("1 Rain _ _ _ _ _ _ _ _\n2 fell _ _ _ _ _ _ _ _"))
    window.board.select(["2"])
    press(window, "R")
    assert window.document.block("#1").words[1][6:8] == ("0", "root")


def test_a_file_is_reviewed_with_the_same_keys(opened, qtbot):
    window = opened(SPANISH + HEBREW + SPANISH.replace("z9", "z10"))
    press(window, "A", "F")
    form = window.findChild(EditForm)
    form.fields["note"].setText("<b>Why?</b>")
    form.accept()
    assert window.key == "#3" and "# review_note = <b>Why?</b>" in text_of(window)
    qtbot.waitUntil(lambda: window.findChild(FileStatus).tally.text().strip() == "1 of 3 approved, 1 flagged")
    window.go("#1")
    window.edit(lambda: window.document.relabel("#1", "dependencies", "9", "obj"))
    assert window.statusBar().currentMessage() == "z9 is no longer approved."
    action(window, "Next flagged").trigger()
    assert window.findChild(FileStatus).text() == "⚑ flagged: <b>Why?</b>"


def test_a_sentence_is_inserted_and_deleted(opened):
    window = opened(HEBREW)
    action(window, "Insert a sentence after").trigger()
    form = window.findChild(EditForm)
    form.fields["text"].setText("שב פה")
    form.accept()
    assert (window.sheet.title, len(window.sheet.rows)) == ("m5-2", 2)
    action(window, "Delete this sentence").trigger()
    assert (window.key, text_of(window)) == ("#1", HEBREW)


def test_a_rule_is_previewed_warned_of_applied_and_undone(opened, qtbot):
    window, said = opened(SPANISH + HEBREW), []
    action(window, "Rewrite with a rule").trigger()
    dialog = window.findChild(RewriteDialog)
    dialog.editor.set_query("pattern { e: V -[obl]-> X } commands { e.label = advmod }")
    dialog.search()
    qtbot.waitUntil(dialog.warning.isVisible, timeout=30_000)
    assert [tree.title for tree in dialog.board.sheet.trees] == ["Before", "After"]
    assert text_of(window) == SPANISH + HEBREW
    answer(lambda box: (said.append(box.text()), box.defaultButton().click()))
    dialog.apply_all.click()
    qtbot.waitUntil(lambda: action(window, "Undo").text() == "Undo rewrite 2 places", timeout=30_000)
    assert "not valid UD in 2 of 2" in said[0] and text_of(window).count("advmod") == 2
    action(window, "Undo").trigger()
    assert text_of(window) == SPANISH + HEBREW


def test_a_script_with_no_font_is_warned_of(opened, qtbot, monkeypatch):
    window = opened(conllu("1 ሰላም _ X _ _ 0 root _ _"))
    assert scripts.is_covered("α", ("Cardo",)) and not scripts.is_covered("\U0003fffd", ("Cardo",))
    monkeypatch.setattr(scripts, "is_covered", lambda character, families: False)
    window.refresh()
    qtbot.waitUntil(lambda: any("No installed font has Ethiopic" in each.message for each in window.problems()))


def test_the_form_builds_a_query_and_the_chart_leads_to_a_book(window, qtbot):
    action(window, "Build a query").trigger()
    panel, form = window.findChild(SearchPanel), window.findChild(QueryForm)
    form.word.menus["Conjugation"].setCurrentText("wayyiqtol")
    form.word.menus["Stem"].setCurrentText("hiphil")
    form.accept()
    qtbot.waitUntil(lambda: panel.matches.results is not None, timeout=30_000)
    action(window, "Chart the matches").trigger()
    assert panel.chart.isVisible() and panel.chart.books[0][:2] == ("GEN", 1) and not panel.chart.grab().isNull()
    QTest.mouseClick(panel.chart, Qt.MouseButton.LeftButton, pos=panel.chart.column(0).center().toPoint())
    qtbot.waitUntil(panel.table.isVisible)
    assert panel.range.currentText() == "Genesis"
