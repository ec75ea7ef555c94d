"""The window as a desktop program: opening things, moving about, remembering, and saying what went wrong."""

import ctypes
import sys
import time
from collections import Counter

import conllu
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QPalette
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QTextBrowser,
    QWidget,
)

from support.window import action, drag, press, warnings
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui import application, crash, dialogs, start
from treeditor.gui.banner import Banner
from treeditor.gui.canvas import Canvas
from treeditor.gui.features.exporting.sentences import ExportDialog
from treeditor.gui.features.help.palette import Palette
from treeditor.gui.features.inspector import Inspector
from treeditor.gui.features.search.running import RangeBox
from treeditor.layout.theme import DARK
from treeditor.model.errors import TreeditorError
from treeditor.model.sheet import NoTree


def type_reference(window, text):
    press(window, "Ctrl+L")
    QTest.keyClicks(window.toolbar.reference, text)
    press(window, "Return")


def correct(window):
    drag(window.board, "dependencies", *(("word", window.sheet.rows[index].id) for index in (3, 1)))


def banners(window):
    return " ".join(banner.label.text() for banner in window.findChildren(Banner) if banner.isVisible())


def test_without_a_corpus_the_sample_opens_and_says_so(window):
    assert "model-labelled" in window.toolbar.origin.text().lower()
    assert "This is a sample" in banners(window)


@pytest.mark.parametrize("slow", [False, True])
def test_the_first_tree_that_is_drawn_is_the_models(qtbot, tmp_path, monkeypatch, slow):
    drawn, paint, prepare = [], Canvas.paintEvent, VerseDocument.prepare
    monkeypatch.setattr(Canvas, "paintEvent", lambda canvas, event: drawn.append(canvas.tree) or paint(canvas, event))
    monkeypatch.setattr(VerseDocument, "prepare", lambda *what: time.sleep(0.05) or prepare(*what))
    monkeypatch.setattr(application, "_FIRST_TREE", 0 if slow else 60)
    window = application.open_window("Gen 1:2", project=tmp_path, engine="learned")
    application.finish_opening(window)
    window.close()
    assert {tree for tree in drawn if not isinstance(tree, NoTree)} == set(window.sheet.trees)
    assert any(isinstance(tree, NoTree) for tree in drawn) == slow
    assert window.sheet.trees[0].editable and all(arc.probability for arc in window.sheet.trees[0].arcs)


def test_the_hint_on_dragging_goes_for_good_after_the_first_drag(open_window):
    window = open_window()
    assert "drag a word" in banners(window)
    correct(window)
    window.close()
    assert "drag a word" not in banners(open_window())


def test_references_next_back_and_forward(window):
    titles = []
    window.sheet_changed.connect(lambda: titles.append(window.sheet.title))
    type_reference(window, "psalm 117")
    press(window, "N", "Alt+Left", "Alt+Left", "Alt+Right", "P")
    assert titles == ["Ps 117:1", "Ps 117:2", "Ps 117:1", "Gen 1:1", "Ps 117:1", "Gen 1:5"]
    type_reference(window, "Gen 1:40")
    assert "verses 1-31" in window.statusBar().currentMessage() and window.sheet.title == "Gen 1:5"


def test_the_inspector_tells_of_the_word_and_the_rule_behind_its_arc(window):
    inspector = window.findChild(Inspector)
    window.show_panel(inspector)
    window.board.select([window.sheet.rows[3].id])
    for fact in ("God", "noun", "atnah", "nsubj", window.board.selected_arc().rule):
        assert fact and fact in inspector.toPlainText()


def test_the_layout_is_restored(open_window):
    window = open_window()
    press(window, "T", "Alt+3", "Ctrl+2")
    window.close()
    again = open_window()
    assert (again.appearance.options.stacked, again.appearance.options.glosses) == (True, False)
    assert list(again.board.panes) == ["dependencies", "cantillation"]


def test_the_palette_runs_a_command_and_the_theme_reaches_every_widget(window):
    press(window, "Ctrl+K")
    palette = window.findChild(Palette)
    QTest.keyClicks(palette.query, "theme dark")
    QTest.keyClick(palette.query, Qt.Key.Key_Return)
    QApplication.processEvents()
    shown = [widget for widget in window.findChildren(QWidget) if widget.isVisible()]
    assert {each.palette().color(QPalette.ColorRole.Base).lightness() < 128 for each in shown} == {True}
    assert window.appearance.theme == DARK


def test_no_two_actions_share_a_key_and_the_sheet_lists_them(window):
    keys = Counter(keys.toString() for _, each in window.menus.actions() for keys in each.shortcuts())
    assert [name for name, count in keys.items() if count > 1] == []
    action(window, "Keyboard and mouse").trigger()
    text = window.findChild(QDialog).findChild(QTextBrowser).toPlainText()
    assert all(name in text for name in keys)


def test_about_credits_the_data(window):
    action(window, "About").trigger()
    assert "MACULA Hebrew Linguistic Datasets" in window.findChild(QDialog).findChild(QTextBrowser).toPlainText()


def test_fields_lists_and_trees_have_accessible_names(window):
    widgets = [*window.findChildren(QLineEdit), *window.findChildren(QAbstractItemView)]
    widgets += [pane.canvas for pane in window.board.panes.values()]
    assert [each for each in widgets if each.isVisible() and not each.accessibleName()] == []


def test_only_the_corrected_sentences_are_exported(window, qtbot, tmp_path, monkeypatch):
    path = tmp_path / "out.conllu"
    monkeypatch.setattr(dialogs, "ask_save_path", lambda *_: path)
    correct(window)
    press(window, "Ctrl+E")
    dialog = window.findChild(ExportDialog)
    dialog.range.setCurrentText("Gen 99")
    dialog._export()
    assert "chapters 1-50" in dialog.complaint.text()
    dialog.range.setCurrentText("all")
    dialog.only.setCurrentIndex(1)
    dialog._export()
    qtbot.waitUntil(lambda: "Wrote 1 sentence" in window.statusBar().currentMessage(), timeout=30_000)
    (sentence,) = conllu.parse(path.read_text(encoding="utf-8"))
    assert sentence.filter(id=4)[0]["head"] == 2


def test_a_typed_range_is_not_completed_to_an_offered_one(window):
    press(window, "Ctrl+E")
    searched = RangeBox(window)
    searched.showPopup()
    searched.hidePopup()
    for box in (window.findChild(ExportDialog).range, searched):
        for typed in ("Gen", "Gen 1", "a"):
            box.lineEdit().selectAll()
            QTest.keyClicks(box.lineEdit(), typed)
            assert box.currentText() == typed


@pytest.mark.parametrize("keys", ["Ctrl+E", "Ctrl+Shift+E", "Ctrl+N", "Shift+N", "W", "Shift+W", "F"])
def test_enter_in_a_dialog_never_cancels_it(qtbot, window, keys):
    defaults = []

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            return
        watch.stop()
        for box in dialog.findChildren(QDialogButtonBox):
            defaults.extend(box.buttonRole(button) for button in box.buttons() if button.isDefault())
        dialog.reject()

    window.board.select([window.sheet.rows[3].id])
    watch = QTimer(window, interval=20)
    watch.timeout.connect(look)
    watch.start()
    press(window, keys)
    qtbot.waitUntil(lambda: not watch.isActive(), timeout=20_000)
    assert defaults == [QDialogButtonBox.ButtonRole.AcceptRole]


def drop(window, path):
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(path)])
    how = (Qt.DropAction.CopyAction, content, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(9, 9), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(9, 9), *how))


def test_a_dropped_project_opens_and_the_last_one_is_recent(open_window, tmp_path):
    other = open_window(project=tmp_path / "other")
    correct(other)
    other.close()
    window = open_window()
    drop(window, tmp_path / "other")
    assert any(arc.corrected for arc in window.sheet.trees[0].arcs)
    recent = window.menus.menu("File/Open recent")
    recent.aboutToShow.emit()
    assert str((tmp_path / "other").resolve()) in [each.text() for each in recent.actions()]


@pytest.mark.parametrize("content", ["<chapter><sentence>", "<html><b>bold</b></html>", None])
def test_a_bad_file_is_named_and_what_was_open_stays(window, tmp_path, content):
    path = tmp_path / "bad.xml"
    path.mkdir() if content is None else path.write_text(content)
    drop(window, path)
    (warning,) = warnings(window)
    assert "bad.xml" in warning and window.sheet.title == "Gen 1:1"


def test_a_fault_gets_one_dialog_and_a_log(window):
    for _ in range(2):
        crash.report_crash(ValueError, ValueError("<b>odd</b>"), None)
    (text,) = warnings(window)
    assert "ValueError: <b>odd</b>" in text and str(crash.log_path()) in text
    assert crash.log_path().read_text(encoding="utf-8").count("ValueError") == 2


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only Linux leaves these libraries to the system")
def test_a_missing_library_names_its_package(monkeypatch):
    def load(name):
        if name == "libEGL.so.1":
            raise OSError(name)

    monkeypatch.setattr(ctypes, "CDLL", load)
    monkeypatch.setitem(sys.modules, "PySide6.QtWidgets", None)
    with pytest.raises(TreeditorError, match="apt install libegl1\n"):
        start.start_qt()


@pytest.mark.parametrize("height", [60, 90, 120])
def test_the_navigator_keeps_the_verse_in_sight_when_it_shrinks(window, qtbot, height):
    navigator = window.navigator
    window.go(window.document.locate("Gen 1:5"))
    navigator.setFixedHeight(height)
    qtbot.waitUntil(lambda: navigator.height() == height)
    assert navigator.viewport().rect().contains(navigator.visualItemRect(navigator.currentItem()).center())
