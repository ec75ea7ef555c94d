import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu

from support.window import action, drag, press
from treeditor.gui import dialogs
from treeditor.gui.banner import Banner
from treeditor.gui.features.inspector import Inspector
from treeditor_plugins.hybrid.gui.steps import Stepper


@pytest.fixture
def quran(open_window, data):
    return open_window("1:1", data=data)


def heads(window):
    return {arc.dependent: arc.head for arc in window.sheet.trees[0].arcs}


def texts(nodes):
    return [nodes.item(row).text().split()[0] for row in range(nodes.count())]


def test_a_phrase_is_dragged_to_a_new_head_and_back_by_undo(quran):
    drag(quran.board, "hybrid", ("bar", "p1"), ("word", "w2"))
    assert heads(quran)["p1"] == "w2"
    press(quran, "Ctrl+Z")
    assert heads(quran)["p1"] == "w1"


def test_the_legend_explains_this_graphs_labels_and_nothing_of_hebrew(quran):
    action(quran, "Word panel").trigger()
    legend = quran.findChild(Inspector).toPlainText()
    assert all(meaning in legend for meaning in ("object of a preposition", "prepositional phrase", "verb"))
    assert "accents" not in legend and "vocative" not in legend


def test_the_context_menu_makes_a_phrase(quran):
    quran.board.select(["w1", "w4"])
    quran.board.menu_requested.emit(QPoint())
    menu = next(menu for menu in quran.findChildren(QMenu) if menu.title() == "Make a phrase")
    next(entry for entry in menu.actions() if entry.text().startswith("VS")).trigger()
    assert quran.sheet.trees[0].bars[-1][1:] == ("VS", 0, 3)


def test_stepping_shows_stack_queue_and_the_graph_so_far(quran):
    whole = quran.sheet
    action(quran, "Step through").trigger()
    stepper = quran.findChild(Stepper)
    assert (texts(stepper.stack), texts(stepper.queue), heads(quran)) == (["V"], ["N", "P", "N"], {})
    stepper.forward.click()
    stepper.forward.click()
    assert "RIGHT subj" in stepper.actions_list.currentItem().text()
    assert (texts(stepper.stack), len(heads(quran)), quran.sheet.trees[0].editable) == (["N", "V"], 1, False)
    stepper.dock.close()
    assert quran.sheet == whole


def test_moving_on_while_stepping_shows_the_next_graph_whole(quran):
    action(quran, "Step through").trigger()
    quran.go("1:3:1")
    assert quran.sheet == quran.document.sheet("1:3:1")
    quran.open("sample")
    assert quran.sheet.tree("dependencies")
    assert not action(quran, "Step through").isEnabled()


def test_the_banner_trains_the_parser_which_then_proposes(quran, qtbot, monkeypatch):
    monkeypatch.setattr(dialogs, "confirm", lambda *question: True)
    quran.go("2:1:1")
    [banner] = [each for each in quran.findChildren(Banner) if each.isVisible() and "parser" in each.label.text()]
    banner.buttons[0].click()
    qtbot.waitUntil(lambda: "proposed" in quran.sheet.origin, timeout=120_000)
    assert heads(quran)["w4"] == "w3"
    assert not banner.isVisible()
    action(quran, "Step through").trigger()
    assert quran.findChild(Stepper).actions_list.item(0).text().endswith("%")


def test_graphs_are_exported_from_the_window(quran, qtbot, monkeypatch, data, tmp_path):
    monkeypatch.setattr(dialogs, "ask_save_path", lambda *question: tmp_path / "out.txt")
    action(quran, "Export hybrid graphs").trigger()
    qtbot.waitUntil(lambda: "Wrote 16" in quran.statusBar().currentMessage(), timeout=60_000)
    assert (tmp_path / "out.txt").read_bytes() == (data / "quran" / "syntax.txt").read_bytes()


def test_a_missing_corpus_is_offered_and_opened_when_it_arrives(open_window, data, tmp_path, qtbot, monkeypatch):
    offered = []
    monkeypatch.setattr("treeditor.plugin.gui.offer_download", lambda window, name: offered.append(name))
    window = open_window(data=tmp_path / "later")
    action(window, "Open the Quranic").trigger()
    assert offered == ["quran"]
    data.rename(tmp_path / "later")
    window.use_workspace(window.workspace)
    qtbot.waitUntil(lambda: window.document.target == "quran", timeout=60_000)


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf", "tex"])
def test_a_graph_is_drawn_as_a_figure(qapp, cli, data, tmp_path, suffix):
    path = tmp_path / f"figure.{suffix}"
    assert cli("render", "1:3", "--open", "quran", "-o", path, "--data", data) == (0, "", "")
    assert b"link" in path.read_bytes() if suffix in ("svg", "tex") else path.stat().st_size > 1000
