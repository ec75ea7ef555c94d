"""Overrides and approvals, through the one path from a verse to its tree."""

import tempfile
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.documents.verse import edits
from treeditor.documents.workspace import Workspace
from treeditor.model.attachment import is_tree
from treeditor.model.errors import EditError
from treeditor.model.overrides import ARC, arcs_of
from treeditor.model.records import Edit, put
from treeditor.model.reference import Ref
from treeditor.model.review import APPROVED
from treeditor.model.sentence import ROOT

VERSE = Ref("GEN", 1, 4)


@pytest.fixture
def treebank(tmp_path):
    return Workspace(project=tmp_path, engine="rules").bible()


def change_converter(treebank, monkeypatch, word, label):
    """As a later release would: the same verse now gets another label."""
    convert = treebank._convert

    def changed(passages):
        return [
            each._replace(sentence=each.sentence.with_words([each.sentence.by_id[word]._replace(label=label)]))
            for each in convert(passages)
        ]

    monkeypatch.setattr(treebank, "_convert", changed)


@pytest.mark.parametrize("engine", list(Workspace().registry.offers("converters")))
@given(data=st.data())
def test_an_attachment_gives_the_tree_that_was_asked_for_and_undo_restores_the_start(engine, data):
    with tempfile.TemporaryDirectory() as folder:
        treebank = Workspace(project=folder, engine=engine).bible()
        start = treebank.analyse(VERSE).sentence
        words = list(arcs_of(start))
        for _ in range(data.draw(st.integers(1, 6))):
            analysis = treebank.analyse(VERSE)
            word, head = data.draw(st.sampled_from(words)), data.draw(st.sampled_from([ROOT, *words]))
            with suppress(EditError):
                edit = edits.attach(analysis, word, head, swap=True)
                treebank.project.apply(edit)
                after = treebank.analyse(VERSE)
                before, now = arcs_of(analysis.sentence), arcs_of(after.sentence)
                assert is_tree(now) and now[word][0] == head and not after.stale
                assert {each for each in words if now[each] != before[each]} <= {step.key for step in edit.steps}
        while treebank.project.undo_text():
            treebank.project.undo()
        assert treebank.analyse(VERSE).sentence == start
        assert treebank.project.units() == []


@pytest.mark.parametrize("anchor", ["letters", "head_letters"])
def test_an_override_of_other_words_is_stale_and_is_kept_through_later_edits(treebank, anchor):
    analysis = treebank.analyse(VERSE)
    first, _, third, *_ = arcs_of(analysis.sentence)
    (step,) = edits.attach(analysis, first, third).steps
    shifted = step.record._replace(data={**step.record.data, anchor: "זזז"})
    treebank.project.apply(Edit("From another release", (put(step.unit, shifted),)))
    stale = treebank.analyse(VERSE)
    assert stale.sentence == analysis.sentence and [record.key for record in stale.stale] == [first]
    treebank.project.apply(edits.attach(stale, third, label="obj"))
    assert [record.data for record in treebank.analyse(VERSE).stale] == [shifted.data]


def test_a_stale_override_moves_aside_for_the_word_that_now_has_its_id(treebank):
    first, _, third, *_ = arcs_of(treebank.analyse(VERSE).sentence)
    (step,) = edits.attach(treebank.analyse(VERSE), first, third).steps
    shifted = step.record._replace(data={**step.record.data, "letters": "זזז"})
    treebank.project.apply(Edit("From another release", (put(step.unit, shifted),)))
    treebank.project.apply(edits.attach(treebank.analyse(VERSE), first, label="mark"))
    analysis = treebank.analyse(VERSE)
    assert analysis.sentence.by_id[first].label == "mark"
    assert [record.data for record in analysis.stale] == [shifted.data]


def test_an_approved_tree_outlives_the_converter_which_is_then_drift(treebank, monkeypatch):
    seen = treebank.analyse(VERSE)
    first, _, third, *_ = arcs_of(seen.sentence)
    treebank.project.apply(edits.review(seen, APPROVED))
    assert treebank.analyse(VERSE).drift == ()
    change_converter(treebank, monkeypatch, first, "mark")
    later = treebank.analyse(VERSE)
    assert (arcs_of(later.sentence), later.drift, later.status) == (arcs_of(seen.sentence), (first,), APPROVED)

    treebank.project.apply(edits.attach(later, third, label="obj"))
    reopened = treebank.analyse(VERSE)
    assert reopened.status == "corrected"
    assert arcs_of(reopened.sentence)[first] == arcs_of(seen.sentence)[first]
    assert {record.key for record in reopened.records if record.kind == ARC} == {first, third}


def test_joined_verses_are_one_sentence_until_they_are_split(treebank):
    alone = treebank.analyse(VERSE).sentence
    treebank.project.apply(edits.join(treebank, VERSE, True))
    joined = treebank.analyse(VERSE)
    assert (joined.title, joined.sentence.id) == ("Gen 1:3-4", "Masoretic-Genesis-1:3-4-hbo")
    assert is_tree(arcs_of(joined.sentence)) and joined.sentence.text.endswith(alone.text)
    treebank.project.apply(edits.join(treebank, VERSE, False))
    assert replace(treebank.analyse(VERSE).sentence, comments=()) == replace(alone, comments=())


def test_a_head_index_out_of_range_says_what_there_is(treebank):
    analysis = treebank.analyse(VERSE)
    with pytest.raises(EditError, match=r"Gen 1:4 has children 0-\d+; there is no child 40"):
        edits.set_head(analysis, analysis.verses[0].tree.id, 40)
