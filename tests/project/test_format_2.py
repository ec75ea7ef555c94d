"""`format-2` is a project with each kind of record that came after the first release. Never regenerate it."""

import json
import re
import shutil
from pathlib import Path

import pytest

from support.project import edit, files, note
from support.review import CREATED, GOD, V1, Annotator
from treeditor.documents.verse import accents, brackets, edits
from treeditor.documents.verse.conllu import conllu_of
from treeditor.documents.workspace import Workspace
from treeditor.model.kinds import SINCE_VERSION_2
from treeditor.model.records import Edit, Record, put
from treeditor.model.reference import Ref
from treeditor.project.store import Project
from treeditor.workbench.merging.merge import merge_projects
from treeditor.workbench.review.corrections import describe

FIXTURE = Path(__file__).with_name("format-2")


def version(folder):
    return json.loads((folder / "treeditor-project.json").read_text())["version"]


def records(folder):
    project = Project(folder, read_only=True)
    return [record for unit in project.units() for record in project.records(unit)]


def test_the_fixtures_have_every_kind_that_the_manual_lists():
    manual = (FIXTURE.parents[2] / "docs/project-format.md").read_text(encoding="utf-8").partition("## Records")[2]
    kinds = set(re.findall(r"^\| `([a-z-]+)` \|", manual, re.MULTILINE))
    assert {record.kind for folder in FIXTURE.parent.glob("format-*") for record in records(folder)} == kinds
    assert {record.kind for record in records(FIXTURE)} >= SINCE_VERSION_2
    assert all(describe(record).after for record in records(FIXTURE))


def test_its_corrections_apply(tmp_path):
    ann = Annotator(shutil.copytree(FIXTURE, tmp_path / "copy"))
    first, second, third, fourth, fifth = map(ann.analysis, range(1, 6))
    assert not any(each.stale for each in (first, second, third, fourth, fifth))
    assert first.prosodies[0].words[1].accent == "tifha"
    assert re.search(r"^[0-9]+\.1\t.*CopyOf=", conllu_of(second), re.MULTILINE)
    assert "cjpCLx" in [node.rule for node in third.verses[0].tree.walk()]
    assert (fourth.status, len(fourth.parts)) == ("approved", 2)
    assert "V-S-O" in [node.rule for node in fifth.verses[0].tree.walk()]


@pytest.mark.parametrize("kind", sorted(SINCE_VERSION_2))
def test_a_project_stays_at_version_1_until_it_holds_what_the_first_release_would_miss(tmp_path, kind):
    ann = Annotator(shutil.copytree(FIXTURE.with_name("format-1"), tmp_path / "old"))
    ann.attach(CREATED, label="conj").review(1).project.apply(edit(note(V1, 1)))
    assert version(ann.folder) == 1
    before = records(ann.folder)
    ann.project.apply(Edit("", (put(V1, Record(kind, "x", {})),)))
    assert version(ann.folder) == 2
    assert [record for record in records(ann.folder) if record.kind != kind] == before


def test_merging_newer_work_raises_the_version_and_changes_no_byte(tmp_path):
    mine = Project(tmp_path / "mine")
    mine.apply(merge_projects(mine, FIXTURE).edit())
    assert files(mine.folder) == {name: data for name, data in files(FIXTURE).items() if name != "corpora.txt"}


@pytest.mark.parametrize("value", [None, 3, "x", [], ["x"], {"a": []}, True])
def test_a_damaged_field_is_never_a_crash(tmp_path, value):
    ann = Annotator(tmp_path)
    fixture = Project(FIXTURE, read_only=True)
    for unit in fixture.units("GEN"):
        for record in (record for record in fixture.records(unit) if record.kind in SINCE_VERSION_2):
            for name in record.data:
                damaged = record._replace(data={**record.data, name: value})
                ann.project._cache[unit] = tuple(damaged if each == record else each for each in fixture.records(unit))
                assert conllu_of(ann.document.analysis(unit))
                assert describe(damaged)


def test_a_colleague_who_lacks_a_corpus_is_told(tmp_path, cli):
    for name in ("bhsa", "ctt"):
        (tmp_path / "full" / name).mkdir(parents=True)
        (tmp_path / "full" / name / "file").touch()
    begun = Workspace(tmp_path / "full", tmp_path / "work").bible()
    begun.project.apply(edit(note(V1, 1)))
    assert begun.lacking_corpora() == []
    (tmp_path / "full/ctt/file").unlink()
    status, _, errors = cli("review", "list", "--data", tmp_path / "full", "--project", tmp_path / "work")
    assert status == 0
    assert "begun with ctt, which is not installed" in errors
    assert Workspace(tmp_path / "full", tmp_path / "work", "rules").bible().lacking_corpora() == []


def test_undo_and_redo_outlast_the_window(tmp_path):
    def sitting():
        ann = Annotator(tmp_path)
        ann.project.keep_history()
        return ann

    sitting().attach(GOD, label="vocative").do(accents.set_accent, 1, CREATED, "tifha")
    assert Project(tmp_path).undo_text() is None  # a script undoes only what it did
    assert sitting().project.undo_text() == "Change accent"
    sitting().project.undo()
    sitting().project.undo()
    assert (sitting().analysis().records, sitting().project.undo_text()) == ((), None)
    sitting().project.redo()
    assert (sitting().arc(GOD)[1], sitting().project.redo_text()) == ("vocative", "Change accent")
    sitting().do(brackets.rename, 1, GOD, role="adv")
    assert sitting().project.redo_text() is None


@pytest.mark.parametrize("damage", [b"", b"[", b'["x", [[1]]]', b"\xff\xfe", b'["x", 3]', b'["x", []]'])
def test_a_damaged_step_of_history_is_passed_over(tmp_path, damage):
    ann = Annotator(tmp_path)
    ann.project.keep_history()
    ann.attach(GOD, label="vocative").review(1)
    max(tmp_path.glob(".treeditor/history/*/done/*.json")).write_bytes(damage)
    later = Project(tmp_path)
    later.keep_history()
    assert later.undo_text() == "Change label"


def test_head_corrections_under_the_first_releases_node_ids_stay_on_their_groups(tmp_path, corpora):
    """That release counted each word of Bethlehem, so one group's old id is now the id of the group around it."""
    treebank = Workspace(corpora("macula"), tmp_path, "rules").bible()
    ref, unit = Ref("RUT", 1, 1), "RUT/001/001"
    analysis = treebank.analyse(ref)
    groups = [node for node in analysis.verses[0].tree.walk() if node.children[1:]]
    old_ids = {node.id: f"{node.id[:12]}{len(node.leaves()):03}0" for node in groups}
    renamed = {new: old for new, old in old_ids.items() if new != old}
    taken = next(old for old in renamed.values() if old in old_ids)
    for node in (node for node in renamed if node != taken):
        [step] = edits.set_head(analysis, node, 1).steps
        treebank.project.apply(Edit("", (put(unit, step.record._replace(key=renamed[node])),)))
    analysis = treebank.analyse(ref)
    assert (set(analysis.head_records), analysis.stale) == (renamed.keys() - {taken}, ())
    treebank.project.apply(edits.set_head(analysis, taken, 0))
    analysis = treebank.analyse(ref)
    assert {node: analysis.heads[node] for node in analysis.head_records} == dict.fromkeys(renamed, 1) | {taken: 0}
    assert (analysis.stale, version(tmp_path)) == ((), 1)
