"""A second process leaves in the cache just the trees that the window would have made."""

import os
import subprocess
import sys

import pytest

from treeditor.documents import scout
from treeditor.documents.workspace import Workspace
from treeditor.pipeline import cache
from treeditor.pipeline.engine import Engine

AT_LAUNCH = """
import sys
from pathlib import Path
from treeditor.documents import scout
from treeditor.pipeline.cache import keep_trees

keep_trees()
scout._has_spare_core = lambda: True
reference, *folders = sys.argv[1:]
scout.scout_first(reference, *map(Path, folders), "rules")
scout.await_first(scout.Workspace(*folders, "rules"))
print("went on")
"""


@pytest.fixture
def folders(corpora, tmp_path, monkeypatch):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/macula.path").write_text(str(corpora("macula") / "macula"), encoding="utf-8")
    monkeypatch.setenv("TREEDITOR_CACHE", str(tmp_path / "cache"))
    return tmp_path / "data", tmp_path / "project"


def assert_cached(folders, monkeypatch, reference):
    def sentence():
        document = Workspace(*folders, "rules").open()
        return document.sentence(document.locate(reference))

    monkeypatch.setattr(cache, "_wanted", False)
    made = sentence()
    monkeypatch.setattr(cache, "_wanted", True)
    monkeypatch.setattr(Engine, "ask", lambda *_: pytest.fail("the converter was needed"))
    assert sentence() == made


@pytest.mark.parametrize(("direction", "reference"), [(1, "Ruth 3:2"), (-1, "Ruth 1:2")])
def test_a_scout_converts_what_lies_ahead_and_ends_with_its_input(folders, monkeypatch, direction, reference):
    document = Workspace(*folders, "rules").open()
    ahead = scout.Scout(document)
    ahead.go_on_from("not-a-verse", direction)
    ahead.go_on_from(document.locate("Ruth 2:5"), direction)
    ahead._process.communicate(timeout=120)
    assert ahead._process.returncode == 0
    ahead.stop()
    assert_cached(folders, monkeypatch, reference)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
@pytest.mark.parametrize("reference", ["Dan 2:5", "Dan 2:99", "notes.conllu"])
def test_the_first_sentence_is_converted_apart_and_a_fault_there_is_silent(folders, monkeypatch, reference):
    run = subprocess.run([sys.executable, "-c", AT_LAUNCH, reference, *map(os.fspath, folders)], capture_output=True)
    assert (run.returncode, run.stdout, run.stderr) == (0, b"went on\n", b"")
    if reference == "Dan 2:5":
        assert_cached(folders, monkeypatch, reference)
