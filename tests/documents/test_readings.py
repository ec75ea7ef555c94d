"""Accents, ellipsis and sentences inside a verse, and exports that are valid as whole files."""

import io
import json
import re
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.review import CREATED, GOD, V1, V2, V4, Annotator
from treeditor.documents.export import write_conllu
from treeditor.documents.verse import accents, edits, ellipsis, word_edits
from treeditor.model.errors import EditError
from treeditor.model.overrides import arcs_of
from treeditor.model.reference import parse_range
from treeditor.model.sentence import ROOT
from treeditor.workbench.merging.compare import GoldFile, compare_one
from treeditor.workbench.merging.merge import merge_projects
from treeditor.workbench.review import outdated
from treeditor.workbench.review.corrections import Placed, removing
from treeditor.workbench.review.validation import Checker, language_of

WAS, DARKNESS, FACE, WASTE = "o010010020021", "o010010020052", "o010010020071", "o010010020031"  # in Genesis 1:2
SAW, AND, DIVIDED, GOD_AGAIN = "o010010040012", "o010010040071", "o010010040072", "o010010040081"  # in Genesis 1:4


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "ann")


def split(ann, verse, word):
    return ann.do(lambda analysis: edits.split_before(ann.treebank, analysis, word), verse)


def exported(ann, verses="Gen 1", only=None):
    write_conllu(ann.treebank, parse_range(verses), file := io.BytesIO(), only)
    return file.getvalue().decode()


def errors(text, level=5):
    return [each.test for each in Checker("hbo", level).check_lines(text.split("\n")[:-1]) if each.error]


def test_another_accent_changes_the_cantillation_alone(ann):
    before = ann.review(1).analysis()
    tree = before.prosodies[0].tree
    after = ann.do(accents.set_accent, 1, CREATED, "Zaqef-Qatan").analysis()
    assert (after.prosodies[0].words[1][1:], after.status) == (("zaqef qatan", True), "approved")
    assert (after.sentence, after.prosodies[0].tree == tree) == (before.sentence, False)
    ann.do(accents.set_accent, 1, CREATED, "munah")
    assert ann.analysis().records == before.records


@pytest.mark.parametrize(("word", "name"), [(CREATED, "dehi"), (CREATED, "paseq"), ("o010010010072", "tifha")])
def test_an_accent_that_the_word_cannot_have_is_refused(ann, word, name):
    with pytest.raises(EditError):
        ann.do(accents.set_accent, 1, word, name)


def test_the_commands_choose_legarmeh_and_the_upper_accentuation(cli, corpora, tmp_path):
    places = ("--data", corpora("macula"), "--project", tmp_path)

    def words(verse):
        return [word["accent"] for word in json.loads(cli("prosody", verse, "--json", *places)[1])["words"]]

    lower = words("Exod 20:3")
    assert cli("override", "accent", "o010010050021", "legarmeh", *places)[0] == 0
    assert cli("override", "accentuation", "Exod 20:3", "upper", *places)[0] == 0
    assert (words("Gen 1:5")[1], words("Exod 20:3") == lower) == ("legarmeh", False)
    assert "one accentuation" in cli("override", "accentuation", "Gen 1:1", "upper", *places)[2]


def test_a_split_verse_is_two_sentences_that_are_edited_and_approved_apart(ann):
    split(ann, 4, DIVIDED)  # the sentence starts with its conjunction
    assert (ann.arc(SAW)[0], ann.arc(DIVIDED)[0], ann.arc(AND)[0]) == (ROOT, ROOT, DIVIDED)
    with pytest.raises(EditError, match="into another"):
        ann.attach(GOD_AGAIN, SAW)
    ann.attach(GOD_AGAIN, ROOT)
    assert (ann.arc(SAW)[0], ann.arc(DIVIDED)[0]) == (ROOT, GOD_AGAIN)
    ann.project.undo()
    text = exported(ann.review(4), only="approved")
    assert re.findall("sent_id = Masoretic-Genesis-(.*)-hbo", text) == ["1:4a", "1:4b"]
    assert errors(text) == []
    ann.do(edits.unsplit, 4)
    assert ann.project.records(V4) == ()


def test_a_split_verse_agrees_with_its_own_export(ann, tmp_path):
    (path := tmp_path / "own.conllu").write_text(exported(split(ann, 4, AND)), encoding="utf-8")
    assert compare_one(ann.document, V4, GoldFile(path)).differences == []


def test_the_rest_of_a_split_verse_can_go_on_into_the_next(ann):
    ann.project.apply(edits.join(ann.treebank, ann.analysis(5).ref, True))
    text = exported(split(ann, 4, AND), "Gen 1:4")
    assert re.findall("sent_id = Masoretic-Genesis-(.*)-hbo", text) == ["1:4a", "1:4b-5"]


def test_an_empty_node_heads_a_gapped_clause_and_every_sentence_gets_a_graph(ann):
    ann.attach(DARKNESS, WASTE, "conj").attach(FACE, DARKNESS, "orphan").attach(GOD, label="orphan")
    ann.do(ellipsis.add_empty_node, 2, DARKNESS, WAS, {"upos": "verb"})
    node = f"{DARKNESS}:1"
    assert {(node, WASTE, "conj"), (DARKNESS, node, "nsubj")} <= set(ann.analysis(2).graph.arcs)
    assert errors(exported(ann)) == []
    assert "\t0:root\t" in exported(ann, "Gen 1:1-2").partition("\n\n")[0]
    assert "\t0:root\t" not in exported(ann, "Gen 1:1")
    ann.project.apply(removing([Placed(V2, ann.analysis(2).record("empty", node))], ann.treebank))
    assert {record.kind for record in ann.project.records(V2)} == {"arc"}


@settings(max_examples=20)
@given(data=st.data())
def test_any_nodes_arcs_and_breaks_export_as_a_well_formed_file(data):
    with tempfile.TemporaryDirectory() as folder:
        ann = Annotator(Path(folder))
        for _ in range(6):
            analysis = ann.analysis(2)
            nodes = st.sampled_from([*arcs_of(analysis.sentence), *[node.word.id for node in analysis.graph.nodes] * 5])
            one, other, kind = data.draw(st.tuples(nodes, nodes, st.integers(0, 4)))
            with suppress(EditError):
                if kind == 0:
                    split(ann, 2, one)
                elif kind == 1:
                    ann.do(ellipsis.add_empty_node, 2, one, other)
                elif kind == 2:
                    ann.do(ellipsis.add_arc, 2, one, other, "obj", instead=True)
                else:
                    ann.document.attach(V2, "dependencies", one, other if kind == 3 else ROOT, swap=True)
        assert errors(exported(ann, "Gen 1:1-3"), level=2) == []


def test_each_kind_goes_stale_when_ids_shift_and_can_be_kept(ann):
    ann.do(accents.set_accent, 4, SAW, "tifha").do(ellipsis.add_empty_node, 4, "o010010040061", SAW)
    before = exported(split(ann, 4, AND))
    records = ann.project.records(V4)
    ann.shift(V4, {record.key: record.key.replace("o0100100400", "o0100100409") for record in records})
    assert len(ann.analysis(4).stale) == len(records) == 4
    settlement = outdated.settle(ann.treebank, outdated.find_outdated(ann.treebank), keep=True)
    ann.project.apply(settlement.edit)
    assert (settlement.refusals, ann.analysis(4).stale, exported(ann)) == ([], (), before)


def test_a_colleagues_accent_does_not_conflict_with_an_approval(ann, tmp_path):
    ben = Annotator(tmp_path / "ben", "Ben").do(accents.set_accent, 1, CREATED, "tifha")
    merge = merge_projects(ann.review(1).project, ben.folder)
    assert (merge.conflicts, [step[:2] for step in merge.steps]) == ((), [(V1, "accent")])


@pytest.mark.parametrize("label", ["cop", "conj"])
def test_a_conjunction_joined_to_its_verb_takes_the_verbs_tags_whatever_it_hung_on(ann, label):
    conjunction, verb, light = "o010010030051", "o010010030052", "o010010030061"
    if label == "cop":
        ann.attach(light, "o010010030012", "conj").attach(verb, light, "cop").attach(conjunction, light)
    expected = ann.analysis(3).sentence.by_id[verb]
    joined = ann.do(word_edits.join_words, 3, conjunction).analysis(3).sentence.by_id[conjunction]
    assert joined[2:8] == expected[2:8]


def test_an_invalid_tree_is_told_when_it_is_made_approved_and_exported(cli, tmp_path):
    places = ("--open", "sample", "--engine", "rules", "--project", tmp_path)
    commands = [("override", "arc", GOD, "--label", "advmod"), ("review", "approve", "Gen 1"), ("convert", "Gen 1")]
    for command in commands:
        status, _, errors = cli(*command, *places)
        assert (status, errors.count("warning: Gen 1:1 is not valid UD")) == (0, 1), command
    _, said, errors = cli("override", "arc", GOD, "--label", "nsubj", *places)
    assert ("no longer approved" in said, errors) == (True, "")
    assert "Gen 1:2 is no longer approved" in cli("review", "flag", "Gen 1:2", *places)[1]


@pytest.mark.parametrize(
    ("word", "splitting"), [(DARKNESS, True), (WAS, True), (WASTE, True), (WAS, False), ("o010010020051", False)]
)
def test_the_graph_survives_splitting_and_joining_the_words_that_it_names(ann, word, splitting):
    ann.attach(DARKNESS, WASTE, "conj").attach(FACE, DARKNESS, "orphan")
    ann.do(ellipsis.add_empty_node, 2, DARKNESS, WAS, {})
    before = ann.analysis(2).graph
    if splitting:
        ann.do(word_edits.split_word, 2, word, 1)
    else:
        ann.do(word_edits.join_words, 2, word)
    after = ann.analysis(2)
    assert not after.stale
    assert [node.copy_of for node in after.graph.nodes] == [WAS]
    assert sorted(arc.label for arc in after.graph.arcs) == sorted(arc.label for arc in before.arcs)
    assert errors(exported(ann), 2) == []


@pytest.mark.parametrize("place", ["23:1", "23:1a", "23:1b-2", "23:1-2a"])
def test_a_part_of_a_verse_is_checked_as_hebrew(place):
    assert language_of("psalms.conllu", f"Masoretic-Psalms-{place}-hbo") == "hbo"
