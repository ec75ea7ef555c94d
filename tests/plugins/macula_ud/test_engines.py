"""What both engines promise of any verse, and what the learned one adds."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.bracketed import NOTHING_INSTALLED, any_text, arcs, convert, verse
from treeditor.documents.workspace import Workspace
from treeditor.model.attachment import ancestors, is_tree
from treeditor.model.overrides import arcs_of
from treeditor.model.sentence import ROOT
from treeditor.pipeline.conversion import Passage, Revisable
from treeditor_plugins.macula_ud.learned.engine import MAX_WORDS, LearnedEngine
from treeditor_plugins.macula_ud.rules_engine import RulesEngine

both_engines = pytest.mark.parametrize("engine", [RulesEngine, LearnedEngine], indirect=True)


@pytest.fixture(scope="module")
def engine(request):
    return getattr(request, "param", LearnedEngine)(NOTHING_INSTALLED)


@both_engines
@given(texts=st.lists(any_text, min_size=1, max_size=2))
def test_any_verses_give_one_tree_over_all_their_morphemes(engine, texts):
    verses = [verse(text, number) for number, text in enumerate(texts, 1)]
    sentence, heads = convert(engine, *verses)
    assert is_tree(arcs_of(sentence))
    assert all((word.head == ROOT) == (word.label == "root") for word in sentence.words)
    assert [name for word in sentence.words for name in word.morphemes] == [m.id for v in verses for m in v.morphemes]
    assert sum(token.size for token in sentence.tokens) == len(sentence.words)
    assert {node.id for each in verses for node in each.tree.walk() if len(node.children) > 1} <= set(heads)


@both_engines
@pytest.mark.parametrize("word", ["ו/C", "ה/Td", "ב/R", "את/To", "לא/Tn", "אשר/Tr"])
def test_a_lone_function_word_is_the_root(engine, word):
    first = convert(engine, verse(f"[- {word}]")).sentence.words[0]
    assert (first.head, first.label) == (ROOT, "root")


@both_engines
@given(text=any_text, data=st.data())
def test_a_head_override_is_obeyed_and_moves_nothing_unrelated(engine, text, data):
    source = verse(f"[V-S v:בוא/Vqp3ms {text}]")
    before = convert(engine, source).sentence
    group = data.draw(st.sampled_from([node for node in source.tree.walk() if len(node.children) > 1]))
    index = data.draw(st.integers(0, len(group.children) - 1))
    after, heads = convert(engine, source, heads={group.id: index})
    old, new = arcs_of(before), arcs_of(after)
    inside, chosen = ({source.morphemes[at].id for at in node.leaves()} for node in (group, group.children[index]))
    assert is_tree(new)
    assert heads[group.id] == index
    assert all(word in inside or old[word][0] in inside for word in old if old[word] != new[word])
    if chosen & set(new):
        highest = min(len(list(ancestors(new, word))) for word in inside & set(new))
        assert any(len(list(ancestors(new, word))) == highest for word in chosen & set(new))


@both_engines
def test_a_new_head_takes_the_place_of_the_old(engine):
    source = verse("[V-S v:בוא/Vqp3ms s:[Np-Appos דוד/Np מלך/Ncmsa]]")
    sentence, _ = convert(engine, source, heads={source.tree.children[1].id: 1})
    assert "nsubj(בוא, מלך)" in arcs(sentence)


@given(text=any_text)
def test_probabilities_are_those_of_rival_arcs(engine, text):
    sentence = convert(engine, verse(text)).sentence
    assert 0 <= sentence.confidence <= 1
    for word in [word for word in sentence.words if word.label != "punct"]:
        rivals = [other.probability for other in word.alternatives]
        assert rivals == sorted(rivals, reverse=True)
        assert 0 <= word.probability + sum(rivals) <= 1.005
        assert all(other.head != word.id and other[:2] != (word.head, word.label) for other in word.alternatives)


def test_a_sentence_is_the_same_alone_and_among_others(engine):
    verses = Workspace().bible().source.chapter("GEN", 1)
    passages = [Passage("test", (each,), {}) for each in verses]
    assert engine.convert(passages) == [LearnedEngine(NOTHING_INSTALLED).convert([each])[0] for each in passages]


def test_the_default_engine_is_learned_and_needs_no_corpus(cli):
    status, text, _ = cli("convert", "Gen 1:1")
    labels = [line.split("\t")[7] for line in text.splitlines() if line[:1].isdecimal()]
    assert (status, "# confidence = 0.9" in text) == (0, True)
    assert [label for label in labels if label in ("root", "nsubj", "obj", "conj")] == ["root", "nsubj", "obj", "conj"]


def test_a_sentence_past_the_limit_is_left_to_the_rules(engine):
    source = verse(f"[V-O v:לקח/Vqp3ms o:[NpNpNp {'יין/Ncmsa ' * MAX_WORDS}]]")
    assert convert(engine, source) == convert(RulesEngine(NOTHING_INSTALLED), source)


@given(text=any_text, data=st.data())
def test_any_arc_can_be_fixed_and_the_rest_is_still_a_tree(engine, text, data):
    passage = Passage("test", (verse(f"[V-S v:בוא/Vqp3ms {text}]"),), {})
    words = list(engine.candidates(passage))
    word = data.draw(st.sampled_from(words))
    head = data.draw(st.sampled_from([ROOT, *[other for other in words if other != word]]))
    arc = (head, "root" if head == ROOT else data.draw(st.sampled_from(["conj", "obj", "obl:own"])))
    tree = arcs_of(engine.reconvert(passage, {word: arc, "no such word": (ROOT, "root")}).sentence)
    assert is_tree(tree) and tree[word] == arc
    assert [candidate.head for candidate in engine.candidates(passage, {word: arc})[word]] == [head]


def test_with_nothing_fixed_the_tree_is_the_same_and_a_bias_changes_it(engine):
    passage = Passage("test", (verse("[V-S v:בוא/Vqp3ms s:דוד/Np]"),), {})
    assert isinstance(engine, Revisable) and not isinstance(RulesEngine(NOTHING_INSTALLED), Revisable)
    assert engine.reconvert(passage, {}) == engine.convert([passage])[0]
    verb, subject = engine.candidates(passage)
    scores = [score for candidate in engine.candidates(passage)[subject] for score in candidate.scores.values()]
    assert sum(map(math.exp, scores)) == pytest.approx(1, abs=0.001)
    assert "obl(בוא, דוד)" in arcs(engine.reconvert(passage, {}, {(subject, verb, "obl"): 30}).sentence)
