import pytest

from treeditor.documents.workspace import Workspace
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree


@pytest.fixture
def sheets(tmp_path):
    document = Workspace(tmp_path / "none", tmp_path / "project", "rules").open("sample")
    document.wanted_trees = frozenset(["hybrid"])
    keys = [document.first()]
    while key := document.step(keys[-1], 1):
        keys.append(key)
    return {sheet.title: sheet for sheet in map(document.sheet, keys)}


def test_a_prepositional_phrase_is_a_bar_that_carries_its_arc(sheets):
    sheet = sheets["Gen 1:1"]
    tree = sheet.tree("hybrid")
    bar = next(bar for bar in tree.bars if bar.label == "PP")
    assert (bar.first, bar.last) == (0, 1)
    assert [(arc.head, arc.label) for arc in tree.arcs if arc.dependent == bar.id] == [(sheet.rows[2].id, "obl")]


def test_only_a_verb_without_a_subject_gets_an_elided_one(sheets):
    dropped = {title: [row for row in sheet.rows if row.id.endswith("subject")] for title, sheet in sheets.items()}
    assert dropped["Gen 1:1"] == []
    assert [(row.text, row.implied) for row in dropped["Gen 1:5"]] == [("הוּא", True)]


def test_every_view_has_the_trees_arcs_between_nodes_that_exist(sheets):
    for sheet in sheets.values():
        tree = sheet.tree("hybrid")
        assert isinstance(tree, ArcTree)
        nodes = {ROOT, *(row.id for row in sheet.rows), *(bar.id for bar in tree.bars)}
        assert all({arc.dependent, arc.head} <= nodes for arc in tree.arcs)
        assert len({arc.dependent for arc in tree.arcs}) == len(tree.arcs) == len(sheet.rows)
