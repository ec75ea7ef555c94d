import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu

from support import greek
from support.window import action, click, drag, place, press
from treeditor.gui import dialogs
from treeditor_plugins.septuagint.gui.pane import SeptuagintPane
from treeditor_plugins.septuagint.gui.renderings import RenderingsDialog
from treeditor_plugins.septuagint.gui.tag_dialog import TagDialog
from treeditor_plugins.septuagint.sheets import TREE

GOD, SAID = "o010010030021", "o010010030012"


@pytest.fixture
def settle(qtbot):
    def wait(pane):
        qtbot.waitUntil(lambda: not pane.busy, timeout=60_000)
        QApplication.processEvents()
        return pane

    return wait


@pytest.fixture
def window(open_window, data):
    return open_window("Gen 1:3", data=data)


@pytest.fixture
def pane(window, settle):
    press(window, "Ctrl+G")
    return settle(window.findChild(SeptuagintPane))


def tree(pane):
    return pane.board.sheet.trees[0]


def drag_link(pane, start, end, escape=False):
    strip = pane.board.strip
    start, end = (strip.point_of(word).toPoint() for word in (start, end))
    QTest.mousePress(strip, Qt.MouseButton.LeftButton, pos=start)
    QTest.mouseMove(strip, end)
    if escape:
        press(pane.window(), "Esc")
    QTest.mouseRelease(strip, Qt.MouseButton.LeftButton, pos=end)


def test_the_greek_runs_left_to_right_over_its_hebrew(pane):
    places = [place(pane.board, TREE, "word", word) for word in "123456789"]
    assert [point.x() for point in places] == sorted(point.x() for point in places)
    assert len({point.y() for point in places}) == 1
    assert pane.board.strip.point_of(GOD).x() == pytest.approx(places[3].x(), abs=2)


def test_it_follows_the_hebrew(window, pane, settle):
    window.go(window.document.locate("Ps 117:1"))
    assert settle(pane).board.sheet.title == "Ps 116:1"
    window.go(window.document.locate("Gen 1:4"))
    assert "Gen 1:4 has no counterpart" in tree(settle(pane)).message
    pane.controls.sentence.activated.emit(0)
    assert (window.sheet.title, settle(pane).board.sheet.title) == ("Gen 1:1", "Gen 1:1")
    pane.controls.sentence.activated.emit(4)
    assert "Ps 151:1 has no counterpart" in tree(settle(pane)).title
    assert (window.sheet.title, len(tree(pane).arcs)) == ("Gen 1:1", 6)


def test_selection_is_linked_both_ways(window, pane):
    click(pane.board, TREE, "word", "4")
    assert window.board.selection.ids == (GOD,)
    click(pane.board, TREE, "word", "3")
    assert (window.board.selection.ids, pane.board.selection.ids) == ((), ("3",))
    window.board.select([SAID, GOD])
    assert pane.board.selection.ids == ("2", "4")
    window.board.selection.hover([SAID])
    assert pane.board.selection.hovered == ("2",)


def test_dragging_an_arc_and_undoing_it_from_another_verse(window, pane, settle):
    drag(pane.board, TREE, ("word", "8"), ("word", "5"))
    assert tree(settle(pane)).arcs[7][1:4] == ("5", "conj", True)
    assert pane.board.selection.ids == ("8",)
    window.go(window.document.locate("Gen 1:1"))
    settle(pane)
    press(window, "Ctrl+Z")
    assert tree(settle(pane)).arcs[7][1:4] == ("2", "conj", False)
    assert window.sheet.title == "Gen 1:3"


def test_dragging_links_from_either_end(pane, settle):
    drag_link(pane, "3", GOD, escape=True)
    assert "3" not in settle(pane).analysis.linked
    drag_link(pane, "3", GOD)
    assert settle(pane).analysis.linked["3"] == GOD
    drag_link(pane, SAID, "3")
    assert settle(pane).analysis.linked["3"] == SAID


def test_linking_by_keyboard(window, pane, settle):
    click(pane.board, TREE, "word", "4")
    press(window, "Shift+V")
    assert "4" not in settle(pane).analysis.linked
    press(window, "V")
    menu = QApplication.activePopupWidget()
    assert isinstance(menu, QMenu)
    menu.actions()[1].trigger()
    menu.close()
    assert settle(pane).analysis.linked["4"] == SAID


def test_stepping_through_the_merges(window, pane, settle):
    press(window, ".")
    assert tree(settle(pane)).title == "Step 1 of 7: each chunk is parsed."
    assert (len(tree(pane).arcs), tree(pane).editable) == (3, False)
    assert [row.gloss for row in pane.board.sheet.rows[:4]] == ["", "merkha", "", "tifha"]
    press(window, ".")
    assert (len(tree(pane).arcs), pane.board.selection.ids) == (4, ("7", "8", "9"))
    press(window, ",", ",")
    assert (len(tree(pane).arcs), tree(pane).editable) == (9, True)


def test_the_files_own_arcs_are_shown_where_they_differ(window, pane, settle, data):
    greek.install(data, greek.BEGINNING.replace("\t7\tconj", "\t3\tconj"))
    pane.controls.compare.setChecked(True)
    pane.controls.method.setCurrentIndex(pane.controls.method.findData("projection"))
    window.go(window.document.locate("Gen 1:1"))
    assert [arc[:3] for arc in tree(settle(pane)).arcs if arc.overlay] == [("10", "3", "conj")]


def test_going_to_a_correction_opens_the_pane_at_its_word(window, settle):
    window.record_requested.emit("septuagint/PSA/116/001", "Psalms-116:1#3")
    pane = settle(window.findChild(SeptuagintPane))
    assert (window.sheet.title, pane.board.sheet.title, pane.board.selection.ids) == ("Ps 117:1", "Ps 116:1", ("3",))


def test_export(window, pane, qtbot, monkeypatch, tmp_path):
    monkeypatch.setattr(dialogs, "ask_save_path", lambda *_: tmp_path / "out.conllu")
    action(window, "Export all the Greek").trigger()
    qtbot.waitUntil(lambda: "Wrote 5 sentences" in window.statusBar().currentMessage(), timeout=60_000)
    assert (tmp_path / "out.conllu").read_text(encoding="utf-8").count("# hebrew") == 5


def test_untagged_greek_is_tagged_and_missing_greek_is_explained(window, pane, settle, data):
    greek.install(data, greek.conllu("Genesis-1:3", "καὶ _ _; εἶπεν _ _"))
    window.refresh()
    assert settle(pane).analysis.reading("2")[:2] == ("εἶπον", "VERB")
    greek.install(data).unlink()
    pane.use_corpus("")
    assert settle(pane).banner.isVisible()


def test_the_pane_is_shown_again_in_the_next_window(window, pane, open_window, data):
    window.close()
    assert open_window(data=data).findChild(SeptuagintPane).isVisible()


def test_correcting_tags_in_the_dialog(window, pane, settle):
    click(pane.board, TREE, "word", "6")
    action(window, "Correct the Greek word's tags").trigger()
    dialog = window.findChild(TagDialog)
    dialog.lemma.setText("two words")
    dialog.accept()
    assert dialog.isVisible()
    dialog.lemma.setText("φάος")
    dialog.features["Case"].setCurrentIndex(dialog.features["Case"].findData("Voc"))
    dialog.accept()
    assert settle(pane).analysis.reading("6") == ("φάος", "NOUN", "Case=Voc|Gender=Neut|Number=Sing")


def test_pasted_greek_is_shown(window, pane, settle, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getMultiLineText", lambda *_: ("πᾶσα σοφία παρὰ Κυρίου.", True))
    pane.paste()
    assert [row.text for row in settle(settle(pane)).board.sheet.rows] == ["πᾶσα", "σοφία", "παρὰ", "Κυρίου"]


def test_the_next_verse_is_ready_unless_an_edit_has_changed_it(window, pane, settle, qtbot):
    def arrive_at_the_third():
        window.go(window.document.locate("Gen 1:2"))
        settle(pane)
        qtbot.waitUntil(lambda: any(found.key == "3" for found in list(pane._ahead.values())), timeout=60_000)

    arrive_at_the_third()
    window.go(window.document.locate("Gen 1:3"))
    assert (pane.busy, pane.board.sheet.title) == (False, "Gen 1:3")
    arrive_at_the_third()
    pane.document.attach("3", TREE, "8", "5")
    window.go(window.document.locate("Gen 1:3"))
    assert tree(settle(pane)).arcs[7].head == "5"


def test_renderings_lead_to_their_verses(window, pane, settle, qtbot):
    window.board.select([GOD])
    pane.count_renderings()
    dialog = window.findChild(RenderingsDialog)
    dialog.count()
    qtbot.waitUntil(lambda: dialog.table.topLevelItemCount() > 0, timeout=60_000)
    first = dialog.table.topLevelItem(0)
    assert "θεός" in first.text(0)
    first.setExpanded(True)
    dialog.table.setCurrentItem(first.child(0))
    assert (settle(pane).board.sheet.title, pane.board.selection.ids) == ("Gen 1:1", ("5",))
