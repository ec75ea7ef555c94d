"""The cache of derived trees saves work, and never changes a result."""

import pickle
import shutil
from importlib import metadata

import pytest

from treeditor.documents.workspace import Workspace
from treeditor.model.reference import Ref
from treeditor.pipeline import cache
from treeditor.pipeline.entry_points import entry_points
from treeditor_plugins.macula_ud.rules_engine import RulesEngine

VERSE, CHAPTER = Ref("PSA", 117, 1), "19-Psa-117-lowfat.xml"


@pytest.fixture
def derive(corpora, tmp_path, monkeypatch):
    """`derive()` starts afresh, and gives the tree and whether the converter was needed for it."""
    (tmp_path / "data/macula").mkdir(parents=True)
    (tmp_path / "project").mkdir()
    shutil.copy(next((corpora("macula") / "macula").rglob(CHAPTER)), tmp_path / "data/macula")
    monkeypatch.setenv("TREEDITOR_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "_wanted", True)
    loads, load = [], RulesEngine.__init__
    monkeypatch.setattr(RulesEngine, "__init__", lambda *given: loads.append(1) or load(*given))

    def run(engine="rules", meanwhile=lambda: None):
        loads.clear()
        bible = Workspace(tmp_path / "data", tmp_path / "project", engine).bible()
        assert bible.labels
        meanwhile()
        return bible.analyse(VERSE).sentence, bool(loads)

    return run


def entries(tmp_path):
    return sorted((tmp_path / "cache/trees").iterdir())


def test_a_tree_that_was_seen_before_needs_no_converter(derive):
    trees = []
    for engine in ("rules", "learned"):
        (first, loaded), again = derive(engine), derive(engine)
        assert loaded and again == (first, False)
        trees.append(first)
    assert trees[0] != trees[1]


@pytest.mark.parametrize(
    "changed", ["project/rules/new.txt", "project/models/x", "data/other/book.txt", "source", "code"]
)
def test_whatever_a_converter_may_read_makes_it_run_again(derive, tmp_path, monkeypatch, changed):
    for content in ("one", "two"):  # a file is added, then altered without a change of size
        derive()
        if changed == "code":
            monkeypatch.setattr(cache, "_code_stamp", content.encode)
        elif changed == "source":
            path = tmp_path / "data/macula" / CHAPTER
            path.write_bytes(path.read_bytes().replace(b' lemma="', b' lemma="x', 1))
        else:
            (tmp_path / changed).parent.mkdir(exist_ok=True)
            (tmp_path / changed).write_text(content)
        assert derive()[1]


def test_nothing_is_kept_under_files_that_changed_before_the_converter_read_them(derive, tmp_path):
    Workspace(tmp_path / "data", tmp_path / "project", "rules").bible().labels  # noqa: B018
    before, added = entries(tmp_path), tmp_path / "project/notes.txt"
    derive(meanwhile=added.touch)
    added.unlink()
    assert entries(tmp_path) == before and derive()[1]


@pytest.mark.parametrize("harm", ["empty", "cut", "flipped", "swapped", "foreign", "deleted", "unwritable"])
def test_a_harmed_cache_gives_the_same_tree(derive, tmp_path, harm):
    tree, _ = derive()
    paths = entries(tmp_path)
    contents = [path.read_bytes() for path in paths]
    for path, content, other in zip(paths, contents, contents[1:] + contents[:1], strict=True):
        foreign = pickle.dumps(tmp_path)
        harmed = {
            "cut": content[:-9],
            "flipped": content[:-9] + bytes([content[-9] ^ 1]) + content[-8:],
            "swapped": other,
        }
        path.write_bytes(cache._checksum(path.name, foreign) + foreign if harm == "foreign" else harmed.get(harm, b""))
    if harm in ("deleted", "unwritable"):
        shutil.rmtree(tmp_path / "cache")
    if harm == "unwritable":
        (tmp_path / "cache").touch()
    assert derive() == (tree, True)


def test_entry_points_are_those_that_the_standard_library_finds(tmp_path, monkeypatch):
    (tmp_path / "odd-1.0.dist-info").mkdir()
    (tmp_path / "odd-1.0.dist-info/METADATA").write_text("Name: odd\n")
    (tmp_path / "odd-1.0.dist-info/entry_points.txt").write_text(
        "[treeditor.plugins]\n# a = b\nodd=os:sep [x]\n[b]\nc = d"
    )
    monkeypatch.syspath_prepend(tmp_path)
    ours = {entry.name: entry.load() for entry in entry_points("treeditor.plugins")}
    assert "odd" in ours and ours == {e.name: e.load() for e in metadata.entry_points(group="treeditor.plugins")}
