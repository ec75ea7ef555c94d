"""Follow-up, and learning from approved sentences."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.review import Annotator
from treeditor.documents.export import write_conllu
from treeditor.documents.verse import edits, word_edits
from treeditor.documents.verse.suggestions import suggestions_for, take
from treeditor.documents.workspace import Workspace
from treeditor.model.attachment import is_tree
from treeditor.model.errors import EditError, InputError
from treeditor.model.overrides import arcs_of
from treeditor.model.reference import parse_reference
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.pipeline.assistance import learning
from treeditor.pipeline.assistance.follow_up import State, fitting, follow_up
from treeditor.pipeline.assistance.learner import Learner, apply_rules
from treeditor.workbench.evaluation.annotator import correct
from treeditor.workbench.sandbox import uncorrected


def labels(sentence):
    return {word.label for word in sentence.words}


def teach(ann, verses=(1, 2, 3, 4, 5), old="cc", new="cc:waw"):
    for verse in verses:
        for word in ann.analysis(verse).sentence.words:
            if word.label == old:
                ann.attach(word.id, label=new)
        ann.review(verse)
    return ann


def exported(treebank):
    file = io.BytesIO()
    write_conllu(treebank, None, file)
    return file.getvalue()


@pytest.fixture
def taught(tmp_path):
    return teach(Annotator(tmp_path), (1, 2, 3, 4))


def test_a_convention_reaches_untouched_sentences_and_is_rebuilt_from_the_project(taught):
    word = next(word for word in taught.analysis(5).sentence.words if word.lemma == "ו")
    assert (word.label, word.rule) == ("cc:waw", "learned from 4 approved sentences, such as Gen 1:4")
    assert exported(Annotator(taught.folder).treebank) == exported(taught.treebank)
    assert "cc:waw" not in labels(uncorrected(taught.treebank).analyse(parse_reference("Gen 1:5")).sentence)
    for _ in range(len(taught.project.units()) * 3):
        taught.project.undo()
    assert "cc:waw" not in labels(taught.analysis(5).sentence)


def test_it_changes_neither_an_approved_nor_a_corrected_tree(tmp_path):
    ann = Annotator(tmp_path)
    ann.project.apply(edits.review(ann.treebank.analyse(parse_reference("Ps 117:2")), "approved"))
    approved = ann.treebank.analyse(parse_reference("Ps 117:2"))
    assert "cc" in labels(approved.sentence)
    teach(ann)
    assert ann.treebank.learning.revise(approved.derived) != approved.derived
    assert ann.treebank.analyse(parse_reference("Ps 117:2")) == approved


@pytest.mark.parametrize("first", ["approve", "relabel", "retag", "join"])
def test_the_first_edit_keeps_the_learned_arcs_whatever_is_learned_later(taught, first):
    seen = arcs_of(taught.analysis(5).sentence)
    words = list(seen)
    if first == "approve":
        taught.review(5)
    elif first == "relabel":
        taught.attach(words[2], label=seen[words[2]][1])
    elif first == "retag":
        taught.do(word_edits.set_word, 5, words[2], {"gloss": "Deity"})
    else:
        taught.do(word_edits.join_words, 5, words[0])
        seen = arcs_of(taught.analysis(5).sentence)
    learning.switch(taught.folder, False)
    after = Annotator(taught.folder).analysis(5)
    assert (arcs_of(after.sentence), after.drift, after.stale) == (seen, (), ())
    assert "cc:waw" in labels(after.sentence)


def test_it_is_switched_off_and_on_and_lists_what_it_learned(taught, cli):
    options = ("--project", taught.folder, "--engine", "rules")
    assert cli("review", "learning", *options)[1].startswith("cc\tbecomes cc:waw\tlemma=ו\t4 sentences")
    cli("review", "learning", "off", *options)
    assert "cc:waw" not in cli("convert", "Gen 1:5", *options)[1]
    cli("review", "learning", "on", *options)
    assert "cc:waw" in cli("convert", "Gen 1:5", *options)[1]
    (taught.folder / "learning.txt").write_text("perhaps")
    with pytest.raises(InputError, match="on or off"):
        taught.analysis(5)


def clause(noun, label="obl", marker="in"):
    words = (
        Word("v", "", "go", "VERB", label="root"),
        Word("p", "", marker, "ADP", head="n", label="case"),
        Word("n", "", noun, "NOUN", head="v", label=label),
    )
    return Sentence("", words, ())


def learned_from(*lessons):
    learner = Learner()
    for noun, label in lessons:
        learner.learn(noun, clause(noun), arcs_of(clause(noun, label)))
    return lambda noun: apply_rules(learner.rules(), clause(noun)).by_id["n"].label


def test_a_rule_is_no_wider_than_its_evidence():
    assert learned_from(("day", "obl:tmod"))("day") == "obl"
    label = learned_from(*[("day", "obl:tmod")] * 5)
    assert (label("day"), label("house")) == ("obl:tmod", "obl")
    assert learned_from(*[(noun, "obl:arg") for noun in "abcde"])("house") == "obl:arg"


def test_a_convention_can_be_changed_late_and_changed_back():
    old, new = [("day", "obl")] * 60, [("day", "obl:tmod")] * 5
    assert [learned_from(*each)("day") for each in (old + new[:2], old + new, old + new + old[:3])] == [
        *("obl", "obl:tmod", "obl")
    ]


@st.composite
def trees(draw, size=6):
    order = draw(st.permutations([str(number) for number in range(size)]))
    arcs = {order[0]: (ROOT, "root")}
    for word in order[1:]:
        arcs[word] = (draw(st.sampled_from(list(arcs))), draw(st.sampled_from(["conj", "obl"])))
    return dict(sorted(arcs.items()))


def sentence(arcs):
    return Sentence("", tuple(Word(word, "", head=head, label=label) for word, (head, label) in arcs.items()), ())


@given(trees(), trees(), trees())
def test_whatever_is_learned_or_offered_leaves_a_tree(converted, wanted, other):
    learner = Learner()
    for _ in range(5):
        learner.learn("", sentence(converted), wanted)
    for each in (converted, other):
        assert is_tree(arcs_of(apply_rules(learner.rules(), sentence(each))))
    assert is_tree(converted | fitting(converted, {word: other[word] for word in "024"}))
    unaided = correct(converted, converted, wanted)
    assert (unaided.total() > 0, unaided["acceptances"]) == (converted != wanted, 0)


def test_later_conjuncts_follow_one_that_starts_a_series_of_its_own():
    converted = {"a": (ROOT, "root"), "b": ("a", "conj"), "c": ("a", "conj"), "d": ("a", "conj")}
    wanted = converted | {"b": ("a", "parataxis"), "c": ("b", "conj"), "d": ("b", "conj")}
    assert follow_up(None, None, State(converted, converted | {"b": wanted["b"]}, {"b"}, ())) == {
        word: wanted[word] for word in "cd"
    }
    tally = correct(converted, converted, wanted, lambda state: follow_up(None, None, state))
    assert (tally["relabellings"], tally["drags"], tally["acceptances"], tally["arcs_accepted"]) == (1, 0, 1, 2)


def test_the_model_offers_a_label_for_a_dragged_word_and_applies_nothing(tmp_path):
    treebank = Workspace(project=tmp_path, engine="learned").open("sample").treebank
    ref, created = parse_reference("Gen 1:1"), "o010010010021"
    assert suggestions_for(treebank, treebank.analyse(ref)) == {}
    treebank.project.apply(edits.attach(treebank.analyse(ref), "o010010010052", "o010010010031"))
    analysis = treebank.analyse(ref)
    offered = suggestions_for(treebank, analysis)
    assert offered["o010010010052"][0] == "o010010010031"
    assert offered["o010010010052"][1] != "obj"
    assert treebank.analyse(ref) == analysis
    with pytest.raises(EditError, match="selected"):
        take(analysis, offered, [created])
    treebank.project.apply(take(analysis, offered))
    assert arcs_of(treebank.analyse(ref).sentence) == arcs_of(analysis.sentence) | offered
