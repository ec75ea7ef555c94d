"""Re-bracketing: the trees that follow, and a bracket as a correction like any other."""

import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import treeditor
from support.review import BEGINNING, CLAUSE, CREATED, EARTH, GOD, HEAVENS, IN, V1, V5, Annotator
from treeditor.documents.verse import brackets, edits
from treeditor.library.macula import MaculaSource
from treeditor.model.errors import EditError
from treeditor.model.reference import parse_range
from treeditor.model.review import are_trees
from treeditor.workbench.merging.merge import merge_projects
from treeditor.workbench.review import outdated
from treeditor.workbench.review.catalogue import Catalogue
from treeditor.workbench.upstream.changes import list_changes
from treeditor.workbench.upstream.lowfat import export_lowfat

# In Genesis 1:5: "called the light day, and to the darkness he called night"
TO_DARKNESS, FIRST_CLAUSE, SECOND_CLAUSE = "0100100500520030", "0100100500120060", "0100100500520050"
CALLED, DARKNESS, NIGHT, DAY = "o010010050012", "o010010050053", "o010010050071", "o010010050041"
OBJECTS = "0100100100410070"  # in Genesis 1:1


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "ann")


def rules(ann, verse):
    return [node.rule for node in ann.analysis(verse).verses[0].tree.walk() if node.children]


def test_a_moved_phrase_takes_its_arc_along_and_both_clauses_are_renamed(ann):
    ann.attach(NIGHT, label="xcomp").do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE)
    assert (ann.arc(DARKNESS), ann.arc(NIGHT)[1]) == ((CALLED, "obl"), "xcomp")
    assert {"V-S-PP-O-PP", "V-O"} <= set(rules(ann, 5))


def test_an_arc_correction_wins_over_the_brackets(ann):
    ann.attach(DARKNESS, NIGHT, "nmod").do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE)
    assert (ann.arc(DARKNESS), ann.analysis(5).stale) == ((NIGHT, "nmod"), ())


def test_moving_back_by_either_id_leaves_no_correction(ann):
    for second_clause in (SECOND_CLAUSE, "0100100500610020"):
        ann.do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE).do(brackets.move, 5, TO_DARKNESS, second_clause)
        assert ann.project.records(V5) == ()


def test_a_second_move_replaces_the_first_and_keeps_its_note(ann):
    ann.do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE, note="why").do(brackets.move, 5, TO_DARKNESS, "o010010050082")
    [record] = ann.project.records(V5)
    assert (record.note, record.data["was_in"]) == ("why", SECOND_CLAUSE)


def test_grouping_makes_a_modifier_and_dissolving_takes_it_back(ann):
    ann.do(brackets.group, 1, [IN, BEGINNING, CREATED], category="cl")
    assert "PP-V" in rules(ann, 1)
    ann.project.undo()
    ann.do(brackets.group, 5, [DAY, "0100100500520030"])
    assert ("NpPp" in rules(ann, 5), ann.arc(DARKNESS)) == (True, (DAY, "nmod"))
    ann.project.undo()
    analysis = ann.do(brackets.group, 1, [GOD, OBJECTS]).analysis()
    ann.do(brackets.dissolve, 1, analysis.subject_of(analysis.records[0]))
    assert "Np-Appos" not in rules(ann, 1)


def test_a_new_role_renames_the_clause_and_relabels_the_arc(ann):
    ann.do(brackets.rename, 1, OBJECTS, role="adv").do(brackets.rename, 1, GOD, role="o")
    assert (rules(ann, 1)[0], ann.arc(GOD)) == ("PP-V-O-ADV", (CREATED, "obj"))
    ann.do(brackets.rename, 1, GOD, role="s").do(brackets.rename, 1, OBJECTS, rule="np-appos")
    assert [record.data["rule"] for record in ann.project.records(V1)] == ["Np-Appos"]


def test_head_corrections_hold_through_changes_before_and_after_them(ann):
    ann.do(edits.set_head, 5, FIRST_CLAUSE, 1).do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE)
    ann.do(edits.set_head, 5, "0100100500610020", 1).do(brackets.move, 5, DAY, "0100100500610020")
    analysis = ann.analysis(5)
    chosen = [
        node.children[analysis.heads[node.id]].id
        for node in analysis.verses[0].tree.walk()
        if node.id in analysis.head_records
    ]
    assert (chosen, analysis.stale) == (["o010010050021", NIGHT], ())
    assert ann.arc("o010010050061")[0] == NIGHT


@pytest.mark.parametrize(
    ("make", "arguments", "cause"),
    [
        (brackets.move, (OBJECTS, HEAVENS), "into itself"),
        (brackets.move, (GOD, CLAUSE), "already"),
        (brackets.move, (CLAUSE, OBJECTS), "whole verse"),
        (brackets.move, (GOD, "0100100199990020"), "no word or phrase"),
        (brackets.move, (EARTH, CLAUSE, "boss"), "not a role"),
        (brackets.group, ([IN, BEGINNING],), "a phrase already"),
        (brackets.dissolve, (GOD,), "cannot be dissolved"),
        (brackets.rename, (OBJECTS, "noun"), "not a class"),
        (brackets.rename, (OBJECTS, None, '"><'), "cannot name a rule"),
        (brackets.rename, (GOD, "np"), "only a role"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(ann, make, arguments, cause):
    with pytest.raises(EditError, match=cause):
        ann.do(make, 1, *arguments)


def test_after_a_shift_of_ids_a_move_is_stale_until_it_is_kept(ann):
    moved = rules(ann.do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE, note="mine"), 5)
    ann.shift(V5, {TO_DARKNESS: "0100100500310030"})  # now the id of "to the light"
    assert (len(ann.analysis(5).stale), ann.analysis(5).verses) == (1, ann.analysis(5).phrasing.source_verses)
    ann.project.apply(outdated.settle(ann.treebank, outdated.find_outdated(ann.treebank), keep=True).edit)
    assert (rules(ann, 5), [record.note for record in ann.analysis(5).records]) == (moved, ["mine"])


def test_moves_merge_unless_they_touch_the_same_phrase(ann, tmp_path):
    ann.do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE)
    ben = Annotator(tmp_path / "ben", "Ben").do(brackets.move, 5, "0100100501210021", "0100100501020020")
    ben.do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE)
    merge = merge_projects(ann.project, ben.folder)
    ann.project.apply(merge.edit())
    assert (merge.conflicts, rules(ann, 5)) == ((), rules(ben, 5))
    cy = Annotator(tmp_path / "cy", "Cy").do(brackets.dissolve, 5, FIRST_CLAUSE)
    [conflict] = merge_projects(ann.project, cy.folder).conflicts
    assert "same phrase" in conflict.reason


def test_a_move_is_found_listed_for_upstream_and_withdraws_an_approval(ann):
    ann.review(5).do(brackets.move, 5, TO_DARKNESS, FIRST_CLAUSE, note="see <b>*this*")
    assert (ann.project.withdrawn, ann.analysis(5).status) == ([V5], "corrected")
    catalogue = Catalogue(ann.project)
    catalogue.read()
    assert len(catalogue.matching("move לחשך")) == 1
    count, text = list_changes(ann.treebank, None)
    assert count == 1
    assert all(part in text for part in (TO_DARKNESS, FIRST_CLAUSE, "+ [cl V-O ", r"\<b\>\*this\*"))


@settings(max_examples=25)
@given(data=st.data())
def test_any_changes_leave_trees_that_lowfat_reads_back_and_undo_restores(data):
    with tempfile.TemporaryDirectory() as folder:
        ann, verse = Annotator(Path(folder, "project")), data.draw(st.integers(1, 5))
        start = ann.analysis(verse)
        for _ in range(5):
            nodes = st.sampled_from([node.id for node in ann.analysis(verse).verses[0].tree.walk()])
            change = st.one_of(
                st.tuples(st.just(brackets.move), nodes, nodes),
                st.tuples(st.just(brackets.group), st.lists(nodes, min_size=2, max_size=3)),
                st.tuples(st.just(brackets.dissolve), nodes),
                st.tuples(
                    st.just(brackets.rename), nodes, *(st.sampled_from([None, "", n]) for n in ("np", "V-S", "o"))
                ),
            )
            make, *arguments = data.draw(change)
            with suppress(EditError):
                ann.do(make, verse, *arguments)
        end = ann.analysis(verse)
        assert (end.stale, end.verses[0].tree.leaves()) == ((), start.verses[0].tree.leaves())
        assert are_trees(end.sentence)
        [path] = export_lowfat(ann.treebank, parse_range("Gen 1"), Path(folder, "lowfat"))
        assert MaculaSource(path).verse(end.ref) == end.verses[0]
        while ann.project.undo():
            pass
        assert ann.analysis(verse) == start


def test_the_model_does_not_overrule_a_bracket_that_goes_against_the_accents(cli, corpora, tmp_path):
    data, wilderness = corpora("macula"), "o230400030032"
    places = ("--data", data, "--project", tmp_path / "work")

    def arcs():
        words = treeditor.Corpus(data=data, project=tmp_path / "work")["Isa 40:3"].words
        return {word.id: (word.head, word.label) for word in words if word.label != "punct"}

    before = arcs()
    assert cli("override", "move", "2304000300310030", "--into", "2304000300110020", *places)[0] == 0
    assert arcs() == before | {wilderness: ("o230400030021", "obl")} != before
    assert cli("override", "lowfat", "-o", tmp_path / "lowfat", *places)[0] == 0
    ours, read = (
        treeditor.Corpus(source, data=data, project=tmp_path / name)["Isa 40:3"]
        for source, name in (("macula", "work"), (tmp_path / "lowfat", "none"))
    )
    assert [b[:3] for b in ours.constituents[0].walk()] == [b[:3] for b in read.constituents[0].walk()]
    assert "mandarin=" in (tmp_path / "lowfat/23-Isa-040-lowfat.xml").read_text(encoding="utf-8")
    status, _, errors = cli(
        "override", "lowfat", "Isa 40", "--open", tmp_path / "lowfat", "-o", tmp_path / "lowfat", *places
    )
    assert (status, "never written" in errors) == (1, True)
