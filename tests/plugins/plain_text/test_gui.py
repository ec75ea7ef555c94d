import subprocess
import sys

import pytest
from PySide6.QtWidgets import QApplication

from support.texts import GOOD, LIGHT, OSIS, editor_of, pasted, reopened, row, spans
from support.window import action, press
from treeditor.model.hebrew import consonants


def dialog(window, name):
    QApplication.processEvents()
    return next(each for each in window.children() if type(each).__name__ == name and each.isVisible())


def letters(window):
    return [consonants(each.text) for each in window.sheet.rows]


@pytest.fixture
def text_window(open_window, tmp_path):
    return open_window(pasted(tmp_path / "project").target)


def test_new_from_text(window, qtbot):
    assert not action(window, "Next parse").isEnabled()
    press(window, "Ctrl+N")
    new = dialog(window, "NewTextDialog")
    new.text.setPlainText("In the beginning")
    new.button.click()
    assert new.verdict.text() == "This is not Hebrew: “In the beginning”."
    assert window.workspace.project.units() == []
    new.text.setPlainText(f"4 {GOOD} {{פ}}")
    qtbot.waitUntil(lambda: new.verdict.text() == "1 verse, 12 words, prose accents.")
    new.name.setText("Q & A")
    with qtbot.waitSignal(window.document_changed, timeout=60_000):
        new.button.click()
    assert (window.document.title, window.sheet.title) == ("Q & A", "Verse 4")
    assert len(window.board.panes) == 3
    window.open("sample")
    menu = window.menus.menu("File/Open text")
    menu.aboutToShow.emit()
    assert [each.text() for each in menu.actions()] == ["Q && A"]
    menu.actions()[0].trigger()
    assert window.document.title == "Q & A"


def test_moving_a_boundary_and_changing_a_tag(text_window):
    window = text_window
    window.board.select([row(window.document, "אור")])
    press(window, "B")
    word = dialog(window, "WordDialog")
    assert [gap.isChecked() for gap in word.gaps] == [True, False, False]
    word.gaps[0].click()
    [tag] = word.tags
    tag.setEditText("nonsense")
    word.submit()
    assert "morphology code" in word.verdict.text()
    tag.setEditText("Np")
    word.submit()
    assert window.document.sentence(window.key).by_id[row(window.document, "האור")].upos == "PROPN"
    assert "האור" in letters(window)
    action(window, "Undo").trigger()
    assert "האור" not in letters(window)


def test_an_unchanged_word_stores_nothing(text_window):
    text_window.board.select([row(text_window.document, "אור")])
    press(text_window, "B")
    dialog(text_window, "WordDialog").submit()
    assert text_window.workspace.project.undo_text() is None


def test_pinning_and_stepping_by_keyboard(text_window):
    window, document = text_window, text_window.document
    best = window.sheet
    press(window, "]")
    assert window.sheet.tree("constituents").roots != best.tree("constituents").roots
    assert window.statusBar().currentMessage().startswith("Parse 2 of")
    assert window.board.selection.ids
    press(window, "[")
    assert window.sheet == best
    window.board.select([row(document, "אלהים"), row(document, "את")])
    press(window, "K")
    assert (2, 3) in spans(editor_of(document).verse.tree)


def test_emending_the_wording(text_window):
    press(text_window, "Ctrl+M")
    wording = dialog(text_window, "WordingDialog")
    wording.text.setPlainText(wording.text.toPlainText().replace("ט֑וֹב", "רָ֑ב"))
    wording.button.click()
    assert "רב" in letters(text_window)


def test_osis_opens_in_either_reading(open_window, tmp_path):
    (tmp_path / "Ruth.xml").write_text(OSIS, encoding="utf-8")
    window = open_window(tmp_path / "Ruth.xml")
    for has_ketiv in (True, False):
        action(window, "Switch between qere").trigger()
        assert ("לא" in letters(window)) == has_ketiv


def test_the_menus_load_no_model():
    code = "import sys, treeditor_plugins.plain_text.gui; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_parse_that_is_only_looked_at_is_not_stored(open_window, tmp_path):
    window = open_window(pasted(tmp_path / "project", f"{GOOD}\n{LIGHT}").target)
    project, key, best = window.workspace.project, window.key, window.sheet
    units = project.units()
    press(window, "]")
    assert window.sheet.tree("constituents").title.endswith("parse 2 (not kept)")
    assert project.units() == units
    window.go(window.document.step(key, 1))
    window.go(key)
    assert window.sheet == best


@pytest.mark.parametrize("keep", ["Keep this parse", "Approve"])
def test_a_parse_is_kept_when_asked_or_with_what_is_said_of_it(text_window, keep):
    window, best = text_window, editor_of(text_window.document).verse.tree
    press(window, "]")
    second = editor_of(window.document).verse.tree
    action(window, keep).trigger()
    assert editor_of(reopened(window.document)).verse.tree == second != best
    assert window.sheet.tree("constituents").title.endswith("parse 2")
    action(window, "Undo").trigger()
    assert editor_of(window.document).verse.tree == best
