import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.hybrid import CONLLX, TOKENS, check, graphs
from treeditor.documents.workspace import Workspace
from treeditor.model.errors import CycleError, EditError, TreeditorError
from treeditor.model.records import Edit, put
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Bar, NoTree
from treeditor_plugins.hybrid.editing import edits, records
from treeditor_plugins.hybrid.editing.offers import offers
from treeditor_plugins.hybrid.formats.conllx import format_conllx, read_conllx
from treeditor_plugins.hybrid.graph import Graph, GraphError
from treeditor_plugins.hybrid.parsing.elas import identical
from treeditor_plugins.hybrid.trained import model_path


def arcs(document, key):
    return {arc.dependent: (arc.head, arc.label) for arc in document.sheet(key).trees[0].arcs}


def command(document, key, selection, label, group=""):
    next(c for c in document.commands(key, selection) if c.label.startswith(label) and group in c.group).run()


def test_a_sheet_has_joined_segments_bars_and_elided_words(document):
    rows = document.sheet("1:2:3").rows
    # Wāw never joins the next letter; bā' does.
    assert [(row.text.startswith("\u200d"), row.text.endswith("\u200d"), row.after) for row in rows[:3]] == [
        (False, False, ""),
        (False, True, ""),
        (True, False, " "),
    ]
    assert [row.gloss for row in rows[2:4]] == ["[PRON]", "P"]
    sheet = document.sheet("1:3")
    assert [row.text for row in sheet.rows if row.implied] == ["هُوَ", "*"]
    assert sheet.trees[0].bars == (Bar("p1", "PP", 4, 5), Bar("p2", "NS", 2, 5))
    assert arcs(document, "1:3")["p1"] == ("e2", "link")


@pytest.mark.parametrize(
    ("typed", "key"), [("1:2", "1:2:1"), ("1:2:4", "1:2:3"), ("Q 1.3", "1:3:1"), ("2", "2:1:1"), ("٢:٣", "2:3:1")]
)
def test_a_reference_finds_its_graph(document, typed, key):
    assert document.locate(typed) == key


@pytest.mark.parametrize(
    ("typed", "message"), [("3:1", "chapters 1-2"), ("1:13", "verses 1-12"), ("1:1:0", "words 1-3"), ("Gen 1", "2:255")]
)
def test_a_wrong_reference_says_what_exists(document, typed, message):
    with pytest.raises(TreeditorError, match=message):
        document.locate(typed)


def test_stepping_visits_the_outline_in_order(document):
    keys = [document.first()]
    while key := document.step(keys[-1], 1):
        keys.append(key)
    assert keys == [entry.key for folder in document.outline() for entry in document.outline(folder.key)]
    assert (len(keys), document.step(keys[0], -1)) == (19, None)


def test_edits_are_saved_undone_and_marked(document, data, tmp_path):
    before = arcs(document, "1:1")
    document.attach("1:1", "hybrid", "p1", "w2")
    document.relabel("1:1", "hybrid", "p1", "adj")
    again = Workspace(data, tmp_path / "project").open("quran")
    assert [arc[:3] for arc in again.sheet("1:1").trees[0].arcs if arc.corrected] == [("p1", "w2", "adj")]
    assert (again.outline()[0].status, again.outline("1")[0].status) == ("1", "corrected")
    assert [document.key_of_unit(unit) for unit in document.history.undo()] == ["1:1:1"]
    document.history.undo()
    assert arcs(document, "1:1") == before


def test_an_edit_back_to_the_source_leaves_no_record(document):
    document.attach("1:1", "hybrid", "w2", ROOT)
    assert "w2" not in arcs(document, "1:1")
    document.attach("1:1", "hybrid", "w2", "w1")
    assert document.project.units() == []


def test_phrases_and_elided_words_come_and_go(document):
    command(document, "1:1", ["w1", "p1"], "VS", "Make a phrase")
    command(document, "1:1", ["w4"], "ADJ", "before")
    sheet = document.sheet("1:1")
    assert [row.id for row in sheet.rows] == ["w1", "w2", "e1", "w3", "w4"]  # never inside a written word
    assert sheet.trees[0].bars == (Bar("p1", "PP", 3, 4), Bar("p2", "VS", 0, 4))
    command(document, "1:1", ["e1", "p2"], "Remove them")
    assert document.project.units() == []
    command(document, "1:3", ["e1"], "Remove the elided word")
    command(document, "1:3", ["w1"], "Add the dropped subject")
    assert document.project.units() == []


def test_impossible_edits_are_refused(document):
    with pytest.raises(CycleError):
        document.attach("1:1", "hybrid", "w1", "w2")
    for refused, message in (
        (lambda: document.attach("1:1", "hybrid", "p1", "w4"), "inside it"),
        (lambda: document.attach("1:1", "hybrid", "w9", "w1"), "not a node"),
        (lambda: document.relabel("1:1", "hybrid", "w2", "nsubj"), "not a relation"),
        (lambda: command(document, "1:1", ["w2", "w3"], "NS"), "overlap"),
    ):
        with pytest.raises(EditError, match=message):
            refused()
    assert document.project.units() == []
    document.attach("1:1", "hybrid", "w1", "w2", swap=True)
    assert (arcs(document, "1:1")["w1"], "w2" in arcs(document, "1:1")) == (("w2", "subj"), False)


@given(graphs(), st.data())
def test_any_edits_leave_a_graph_that_is_stored_whole(graph, data):
    tokens = graph.tokens
    for _ in range(4):
        nodes = data.draw(st.lists(st.integers(0, graph.size - 1), min_size=1, max_size=2))
        with suppress(EditError):
            if data.draw(st.booleans()):
                graph = edits.attach(graph, nodes[0], nodes[-1], swap=True)
            else:
                choices = list(offers(graph, nodes))
                graph = choices[-1 - data.draw(st.integers(0, len(choices) - 1))].change()
        check(graph)
        assert graph.tokens == tokens
        assert identical(records.from_record(records.to_record(graph), tokens), graph)


ATOMS = st.sampled_from(
    [None, True, -1, 0, 1, 1.0, 9, "", " ", "w1", "w2", "e1", "p1", "N", "a\tb", "a b", "_", [], {}]
)


@given(
    st.fixed_dictionaries(
        {
            name: st.lists(st.lists(ATOMS, min_size=2, max_size=4), max_size=1) | ATOMS
            for name in ("elided", "phrases", "edges")
        }
    )
)
def test_a_damaged_record_is_refused_or_can_be_exported(fields):
    record = records.to_record(Graph(TOKENS))._replace(data={"version": 1, **fields})
    with suppress(GraphError):
        graph = records.from_record(record, TOKENS)
        assert identical(read_conllx(format_conllx(graph), Path())[0].parsed, graph)


def test_a_record_that_does_not_fit_is_reported_and_kept(document):
    unit, record = document.place("1:1").unit, records.to_record(document.shown("1:1").graph)
    stale, newer = record._replace(key="0"), record._replace(data={"version": 2})
    document.project.apply(Edit("Merge", (put(unit, stale),)))
    document.relabel("1:1", "hybrid", "w2", "obj")
    assert "of other words" in document.sheet("1:1").problems[0].message
    document.project.apply(Edit("Merge", (put(unit, newer),)))
    with pytest.raises(EditError, match="another release"):
        document.relabel("1:1", "hybrid", "w2", "obj")
    assert [each.data for each in document.project.records(unit)] == [stale.data, newer.data]


def test_a_project_of_the_first_format_opens(data, tmp_path):
    shutil.copytree(Path(__file__).parent / "format-1", tmp_path / "old")
    document = Workspace(data, tmp_path / "old").open("quran")
    assert [row.id for row in document.sheet("1:1").rows] == ["w1", "w2", "e1", "w3", "w4"]
    assert arcs(document, "1:1") == {
        "w2": ("w1", "subj"),
        "e1": ("w2", "circ"),
        "w4": ("w3", "gen"),
        "p1": ("e1", "link"),
    }


def test_a_malformed_graph_says_so_and_the_others_open(data, tmp_path):
    path = data / "quran" / "syntax.txt"
    path.write_text(path.read_text(encoding="utf-8").replace("word(1:1:2)", "word(1:1:2", 1), encoding="utf-8")
    document = Workspace(data, tmp_path / "project").open(path)
    [tree] = document.sheet("1:1:2").trees
    assert isinstance(tree, NoTree)
    assert "syntax.txt, line 3" in tree.message
    assert [entry.status for entry in document.outline("1")[:2]] == ["damaged", ""]
    assert arcs(document, "1:2")


def test_a_verse_without_a_graph_is_editable_before_training(document):
    assert "not trained" in document.sheet("2:1").problems[0].message
    document.attach("2:1", "hybrid", "w4", "w3")
    assert arcs(document, "2:1") == {"w4": ("w3", "gen")}


def test_an_edited_proposal_outlives_its_parser(document, trained):
    sheet = document.sheet("2:3")
    assert "proposed" in sheet.origin
    assert all(0 < arc.probability <= 1 for arc in sheet.trees[0].arcs)
    assert arcs(document, "2:3") == arcs(document, "1:3")
    assert len(list(document.saved(pytest.fail))) == 16
    command(document, "2:3", [], "Keep this proposal")
    model_path().unlink()
    assert arcs(document, "2:3") == arcs(document, "1:3")
    assert len(list(document.saved(pytest.fail))) == 17


@pytest.mark.parametrize(("name", "encoding"), [("a.conllx", "utf-8"), ("a.conll", "utf-8-sig"), ("a.txt", "utf-16")])
def test_a_conllx_file_opens_without_the_corpus(tmp_path, name, encoding):
    (tmp_path / name).write_text(CONLLX * 2, encoding=encoding, newline="\r\n")
    document = Workspace(tmp_path / "none", tmp_path / "project").open(tmp_path / name)
    assert [row.text for row in document.sheet("2").rows[2:4]] == ["بَيْتُ\u200d", "\u200dكَ"]
    document.relabel("2", "hybrid", "p1", "circ")
    assert [arcs(document, key)["p1"][1] for key in "12"] == ["obj", "circ"]


def test_a_missing_corpus_says_how_to_get_it(tmp_path):
    with pytest.raises(TreeditorError, match="data download quran"):
        Workspace(tmp_path / "none", tmp_path / "project").open("quran")
