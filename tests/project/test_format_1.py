"""`format-1` is a project as the first release wrote it. It must open in every later one: never regenerate it."""

import shutil
from pathlib import Path

import pytest

from support.project import edit, erase, files, note
from support.review import CLAUSE, CREATED, EARTH, GOD, HEAVENS, IN, LIGHT, SAID, V3, Annotator
from treeditor.project.store import Project
from treeditor.workbench.merging.adjudication import keeping_mine
from treeditor.workbench.merging.agreement import Difference
from treeditor.workbench.merging.merge import merge_projects
from treeditor.workbench.review.corrections import describe, is_correction

FIXTURE = Path(__file__).with_name("format-1")


@pytest.fixture
def old(tmp_path):
    return Annotator(shutil.copytree(FIXTURE, tmp_path / "old"))


def everything(project):
    return [(unit, record) for unit in project.units() for record in project.records(unit)]


def test_each_of_its_corrections_can_be_told(old):
    assert all(describe(record).after for _, record in everything(old.project) if is_correction(record))


def test_its_corrections_and_reviews_apply(old):
    first = old.analysis(1)
    words = first.sentence.by_id
    assert (first.stale, first.heads[CLAUSE], old.arc(EARTH)) == ((), 2, (CREATED, "obl"))
    assert (words[GOD].upos, words[GOD].gloss, len(words[IN].morphemes)) == ("PROPN", "Elohim", 2)
    assert f"{HEAVENS}+2" in words
    assert [old.analysis(verse).status for verse in (1, 2, 3)] == ["flagged", "skipped", "approved"]
    assert (old.arc(LIGHT)[1], old.analysis(5).title) == ("vocative", "Gen 1:4-5")
    assert old.project.apply(keeping_mine(old.document, [(V3, Difference(LIGHT, old.arc(LIGHT), (SAID, "obj")))])) == []


def test_editing_beside_its_records_and_merging_them_changes_no_byte(old, tmp_path):
    units = old.project.units()
    old.project.apply(edit(*[note(unit, 1) for unit in units]))
    old.project.apply(edit(*map(erase, units)))
    new = Project(tmp_path / "new")
    new.apply(merge_projects(new, FIXTURE).edit())
    assert files(old.folder) == files(new.folder) == files(FIXTURE)
