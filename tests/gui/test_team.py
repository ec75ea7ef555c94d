"""Comparing, merging, and what other programs do to the project while the window is open."""

import errno
import os

import pytest
from PySide6.QtWidgets import QFileDialog

from support.project import files, pull, two_clones
from support.review import CREATED, EARTH, GOD, LIGHT, V1, V3, Annotator, back_to, said, shown
from support.window import action, press, warnings
from treeditor.documents.export import export_conllu
from treeditor.gui.banner import Banner
from treeditor.gui.features.compare.merging import MergeDialog
from treeditor.gui.features.compare.panel import ComparePanel
from treeditor.gui.features.review.marking import FlagDialog
from treeditor.gui.features.watch import Watcher


@pytest.fixture(autouse=True)
def no_progress_dialogs(monkeypatch):
    """On a busy machine one would appear, and offscreen never give the keyboard back."""
    monkeypatch.setattr("treeditor.gui.tasks._DIALOG_DELAY", 10**6)


@pytest.fixture
def ben(tmp_path, monkeypatch):
    """A colleague, whose project or export is what any file dialog answers."""
    ben = Annotator(tmp_path / "ben", "Ben")
    ben.attach(GOD, label="obj").attach(EARTH, CREATED, "obl").attach(LIGHT, label="obj")
    export_conllu(ben.treebank, None, tmp_path / "ben.conllu")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(ben.folder))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_, **__: (str(tmp_path / "ben.conllu"), ""))
    return ben


def labels(window, overlay=False):
    return {arc.dependent: arc.label for arc in window.sheet.trees[0].arcs if arc.overlay == overlay}


def relabel(window, word, label):
    window.board.relabel_requested.emit("dependencies", word, label)


def banners(window):
    return " ".join(banner.label.text() for banner in window.findChildren(Banner) if banner.isVisible())


def notice(qtbot, window, condition):
    window.findChild(Watcher).look(whole=True)
    qtbot.waitUntil(condition, timeout=15_000)


@pytest.mark.parametrize("keys", ["Ctrl+D", "Ctrl+Shift+D"])
def test_differences_are_overlaid_and_decided_by_keyboard(qtbot, window, ben, keys):
    press(window, keys)
    panel = shown(qtbot, window, ComparePanel)
    assert (labels(window, overlay=True), len(panel.cards.items)) == ({GOD: "obj", EARTH: "obl"}, 3)
    before = panel.summary.text()
    press(window, "C", "Y")
    assert (labels(window)[GOD], window.board.selection.ids) == ("obj", (EARTH,))
    assert panel.summary.text() != before
    press(window, "M")
    assert (window.key, window.board.selection.ids, len(panel.cards.items)) == (V3, (LIGHT,), 1)
    press(window, "Ctrl+Z")
    qtbot.waitUntil(lambda: len(panel.cards.items) == 2)
    press(window, "Shift+C")
    assert labels(window, overlay=True) == {} and not action(window, "Take theirs").isEnabled()


def test_two_files_are_compared(qtbot, open_window, ben, tmp_path):
    export_conllu(Annotator(tmp_path / "ann").treebank, None, mine := tmp_path / "ann.conllu")
    window = open_window(mine)
    press(window, "Ctrl+D")
    panel = shown(qtbot, window, ComparePanel)
    panel.cards.setFocus()
    press(window, "Ctrl+A", "Y")
    assert not panel.cards.items and "LAS 100.0%" in panel.summary.text()
    window.open("sample")
    assert not panel.isVisible() and not warnings(window)


def test_a_merge_shows_its_conflicts_and_is_one_step(qtbot, window, ben):
    relabel(window, GOD, "vocative")
    before = files(window.workspace.project.folder)
    action(window, "Merge a project").trigger()
    dialog = shown(qtbot, window, MergeDialog)
    assert (
        "2 records can simply be taken. 1 conflict" in dialog.summary.text() and "Ben" in dialog.table.item(0, 2).text()
    )
    back_to(qtbot, dialog)
    press(dialog, "Right", "Space", "Return")
    assert files(window.workspace.project.folder) == files(ben.folder) and labels(window)[GOD] == "obj"
    window.edit(window.document.history.undo)
    assert files(window.workspace.project.folder) == before


def test_a_merge_does_not_overwrite_what_changed_since_it_was_planned(qtbot, window, ben):
    action(window, "Merge a project").trigger()
    dialog = shown(qtbot, window, MergeDialog)
    relabel(window, GOD, "vocative")
    dialog.accept()
    assert labels(window)[GOD] == "vocative" and "nothing was merged" in warnings(window)[0]


def test_a_second_window_sees_the_first_and_cannot_overwrite_it_unseen(qtbot, open_window):
    one, two = open_window(), open_window()
    relabel(one, GOD, "obj")
    relabel(two, GOD, "obl")
    assert labels(two)[GOD] == "obj" and "Someone else" in warnings(two)[0]
    relabel(two, EARTH, "appos")
    qtbot.waitUntil(lambda: labels(one)[EARTH] == "appos", timeout=15_000)  # by itself
    assert labels(one)[GOD] == "obj" and "Gen 1:1" in said(one)


def test_a_pull_is_shown_and_its_conflicts_are_settled(qtbot, open_window, tmp_path):
    mine, theirs = two_clones(tmp_path)
    window, ben = open_window(project=mine), Annotator(theirs, "Ben")
    ben.attach(GOD, label="obj")
    assert pull(mine, theirs)
    notice(qtbot, window, lambda: labels(window)[GOD] == "obj")
    relabel(window, GOD, "obl")
    ben.attach(GOD, label="vocative").attach(EARTH, label="appos")
    assert not pull(mine, theirs)
    marked = files(mine)
    notice(qtbot, window, lambda: "conflict markers in Gen 1:1" in banners(window))
    press(window, "A")
    assert files(mine) == marked and "conflict markers" in warnings(window)[0]
    elsewhere = open_window("Ps 117:1", project=mine)
    qtbot.waitUntil(lambda: "conflict markers in Gen 1:1" in banners(elsewhere))
    action(window, "Settle git").trigger()
    shown(qtbot, window, MergeDialog).accept()
    assert (labels(window)[GOD], labels(window)[EARTH]) == ("obl", "appos") and "markers" not in banners(window)
    notice(qtbot, elsewhere, lambda: "markers" not in banners(elsewhere))


def test_a_project_that_becomes_newer_is_announced_and_left_alone(qtbot, window):
    relabel(window, GOD, "vocative")  # a valid tree, or approving it would ask first
    folder = window.workspace.project.folder
    (folder / "treeditor-project.json").write_text('{"version": 99}')
    before = files(folder)
    notice(qtbot, window, lambda: "newer treeditor" in banners(window))
    press(window, "A")
    assert (files(folder), window.key) == (before, V1) and "newer treeditor" in warnings(window)[0]


def test_a_full_disk_is_said_and_a_typed_note_waits(qtbot, window, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    press(window, "F")
    dialog = shown(qtbot, window, FlagDialog)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        qtbot.keyClicks(dialog.note, "a long thought\r")
    assert window.key == V1 and "No space left" in warnings(window)[0]
    qtbot.keyClicks(dialog.note, "\r")
    assert window.workspace.project.records(V1)[0].note == "a long thought"


def test_changed_rules_are_taken_up(qtbot, window):
    rules = window.workspace.project.folder / "converter"
    rules.mkdir(parents=True)
    (rules / "labels.txt").write_text("this is no rule\n")
    notice(qtbot, window, lambda: any("labels.txt" in problem.message for problem in window.problems()))
    (rules / "labels.txt").unlink()
    notice(qtbot, window, lambda: not any("labels.txt" in problem.message for problem in window.problems()))
