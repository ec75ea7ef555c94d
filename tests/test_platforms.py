"""What Windows and macOS do otherwise, by simulation."""

import concurrent.futures.process
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from treeditor.documents.batch import cores
from treeditor.formats import text
from treeditor.gui.finder import FinderFiles
from treeditor.model.errors import TreeditorError

ROOT = Path(__file__).parents[1]
SENTENCE = "1\tYes\tyes\tINTJ\t_\t_\t0\troot\t_\t_\n\n"


def test_a_file_that_launches_the_application_is_opened(qapp, qtbot, open_window, tmp_path):
    first, second = tmp_path / "first.conllu", tmp_path / "second.conllu"
    for path in (first, second):
        path.write_text(SENTENCE)
    finder = FinderFiles(qapp)
    try:
        QApplication.sendEvent(qapp, QFileOpenEvent(str(first)))
        window = open_window()
        qtbot.waitUntil(lambda: window.document.title == first.name, timeout=20_000)
        QApplication.sendEvent(qapp, QFileOpenEvent(str(second)))
        assert window.document.title == second.name
    finally:
        qapp.removeEventFilter(finder)
        finder.setParent(None)


def test_a_draft_is_made_in_its_targets_own_folder_whose_rights_it_inherits(tmp_path):
    with text.replacing(tmp_path / "saved") as file:
        assert Path(file.name).parent == tmp_path.resolve()
    assert [path.name for path in tmp_path.iterdir()] == ["saved"]


def test_nothing_is_drafted_in_a_temporary_folder():
    sources = [*ROOT.glob("treeditor/**/*.py"), *ROOT.glob("plugins/**/*.py")]
    assert [path.name for path in sources if "TemporaryDirectory(dir=" in path.read_text(encoding="utf-8")] == []


@pytest.mark.parametrize("refusals, saved", [(3, "new"), (99, "old")])
def test_saving_waits_for_a_virus_scanner(tmp_path, monkeypatch, refusals, saved):
    target, replace, left = tmp_path / "saved", Path.replace, list(range(refusals))
    target.write_text("old")

    def scanned(source, destination):
        if left:
            left.pop()
            raise PermissionError(13, "Access is denied")
        return replace(source, destination)

    monkeypatch.setattr(Path, "replace", scanned)
    monkeypatch.setattr(text.time, "sleep", lambda seconds: None)
    try:
        text.write_text(target, "new")
    except TreeditorError as error:
        assert saved == "old" and "Access is denied" in str(error)
    assert target.read_text() == saved and list(tmp_path.iterdir()) == [target]


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    monkeypatch.setenv("TREEDITOR_JOBS", "128")
    monkeypatch.setattr(sys, "platform", "linux")
    assert cores() == 128
    monkeypatch.setattr(sys, "platform", "win32")
    assert cores() == concurrent.futures.process._MAX_WINDOWS_WORKERS
