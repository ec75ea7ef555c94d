import pytest
from PySide6.QtCore import Qt

from support.review import BEGINNING, CLAUSE, GOD, LIGHT, SAID, V1, V3, Annotator, back_to, shown
from support.window import press
from treeditor.gui.features.corrections.dialog import CorrectionDialog, NoteDialog
from treeditor.gui.features.corrections.panel import CorrectionsPanel
from treeditor.model.records import Edit, Record, put


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "project")


def cards(panel):
    model = panel.cards.model()
    return [model.index(row).data(Qt.ItemDataRole.AccessibleTextRole) for row in range(model.rowCount())]


def test_a_correction_is_added_edited_and_removed(qtbot, window, ann):
    window.board.select([GOD])
    press(window, "F6", "Ins")
    panel, dialog = shown(qtbot, window, CorrectionsPanel), shown(qtbot, window, CorrectionDialog)
    dialog.head.setCurrentIndex(dialog.head.findData(BEGINNING))
    dialog.label.setCurrentText("nonsense")
    qtbot.keyClicks(dialog.note, "why\r")
    assert dialog.isVisible() and "not a UD relation" in dialog.complaint.text()
    dialog.label.setCurrentText("nmod")
    qtbot.keyClicks(dialog.note, "\r")
    back_to(qtbot, window)
    qtbot.waitUntil(lambda: len(cards(panel)) == 1)
    [record] = ann.project.records(V1)
    assert cards(panel) == [f"אלהים. arc. nsubj of ברא. → nmod of ראשית. why. {record.author}, {record.date[:10]}"]
    press(window, "Down", "Return")
    note = shown(qtbot, window, CorrectionDialog).note
    note.end(False)
    qtbot.keyClicks(note, " not\r")
    back_to(qtbot, window)
    assert window.document.project.records(V1) == (record._replace(note="why not"),)
    qtbot.waitUntil(lambda: "why not" in cards(panel)[0])
    press(window, "Del")
    assert (cards(panel), ann.project.units()) == ([], [])


def test_a_phrases_head_is_chosen_in_the_dialog(qtbot, window):
    window.board.select([CLAUSE])
    press(window, "Shift+N")
    dialog = shown(qtbot, window, CorrectionDialog)
    assert (dialog.head.count(), dialog.head.currentIndex(), dialog.label.isVisible()) == (4, 1, False)
    dialog.head.setCurrentIndex(2)
    qtbot.keyClicks(dialog.note, "\r")
    assert window.document.sentence(V1).by_id[GOD].label == "root"


def test_the_whole_project_is_filtered_and_jumped_to(qtbot, ann, open_window):
    ann.attach(GOD, label="obj").attach(LIGHT, label="obl", note="dark")
    window = open_window()
    press(window, "Shift+F6")
    panel = shown(qtbot, window, CorrectionsPanel)
    qtbot.waitUntil(lambda: len(cards(panel)) == 2)
    panel.filter.setText("dark")
    qtbot.waitUntil(lambda: len(cards(panel)) == 1)
    press(window, "Down")
    assert (window.key, window.board.selection.ids) == (V3, (LIGHT,))
    press(window, "Esc")
    assert window.board.hasFocus()


def test_a_stale_correction_is_marked_and_takes_only_a_note(qtbot, ann, open_window):
    ann.attach(LIGHT, label="obj").shift(V3, {LIGHT: SAID})
    window = open_window("Gen 1:3")
    press(window, "F6", "Down", "Return")
    assert "stale arc" in cards(shown(qtbot, window, CorrectionsPanel))[0]
    qtbot.keyClicks(shown(qtbot, window, NoteDialog).note, "moved\r")
    assert [(record.key, record.note) for record in window.document.project.records(V3)] == [(SAID, "moved")]


def test_many_corrections_are_removed_as_one_step(qtbot, ann, open_window):
    units = [f"EXO/{chapter:03}/{verse:03}" for chapter in range(1, 17) for verse in range(1, 11)]
    ann.project.apply(Edit("", tuple(put(unit, Record("arc", "w", {"label": "obj"})) for unit in units)))
    window = open_window()
    press(window, "Shift+F6")
    panel = shown(qtbot, window, CorrectionsPanel)
    qtbot.waitUntil(lambda: len(panel.cards.items) == 160)
    press(window, "Ctrl+A", "Del")
    qtbot.waitUntil(lambda: not panel.cards.items, timeout=30_000)
    assert ann.project.units() == []
    window.edit(window.document.history.undo)
    assert ann.project.units() == units
