"""The network's features and stages, and what it is trained on."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.bracketed import NOTHING_INSTALLED, any_text, verse
from treeditor.documents.workspace import Workspace
from treeditor.library.labelled import labelled_sentences
from treeditor.model.attachment import is_tree
from treeditor.model.overrides import arcs_of
from treeditor.model.sentence_ids import verses_of_id
from treeditor.model.splits import split_of
from treeditor.pipeline.conversion import Setting
from treeditor_plugins.macula_ud.learned.accents import JOINED, UNACCENTED, VERSE_END, WITHIN_WORD, pauses
from treeditor_plugins.macula_ud.learned.columns import Forest
from treeditor_plugins.macula_ud.learned.embeddings import FixedPointTable
from treeditor_plugins.macula_ud.learned.evidence import Sources
from treeditor_plugins.macula_ud.learned.model import load
from treeditor_plugins.macula_ud.learned.network import second_stage
from treeditor_plugins.macula_ud.tables import LABELS


def assert_same_alone_and_together(sentences):
    model = load()
    for together, evidence in zip(model.score(sentences), sentences, strict=True):
        (alone,) = model.score([evidence])
        assert all(np.array_equal(one, other) for one, other in zip(together, alone, strict=True))


@settings(max_examples=25)
@given(texts=st.lists(any_text, min_size=2, max_size=3))
def test_no_score_depends_on_the_other_sentences(texts):
    sources = Sources(NOTHING_INSTALLED)
    assert_same_alone_and_together([sources.evidence([verse(text)]) for text in texts])


@pytest.mark.parametrize("chapter", [("PSA", 18), ("DAN", 5), ("ISA", 40)], ids=str)
def test_nor_does_one_with_the_bhsa(corpora, chapter):
    data = corpora("macula", "bhsa", "ctt")
    treebank = Workspace(data).bible()
    sources = Sources(Setting(data, None, treebank.prosody))
    assert_same_alone_and_together([sources.evidence(verses) for verses in treebank.sentences(*chapter)])


@given(data=st.data(), size=st.integers(1, 12))
def test_two_nodes_meet_at_their_lowest_common_ancestor(data, size):
    parents = [0, *[data.draw(st.integers(0, node - 1)) for node in range(1, size)]]

    def line(node):
        return {node} | (line(parents[node]) if node else set())

    one, other = np.indices((size, size)).reshape(2, -1)
    expected = [len(line(a) & line(b)) - 1 for a, b in zip(one.tolist(), other.tolist(), strict=True)]
    assert Forest(np.array(parents)).meeting(one, other).tolist() == expected


@given(features=st.integers(1, 100), weight=st.integers(-128, 127), seed=st.integers(0, 2**32))
def test_embeddings_summed_as_integers_are_close_and_never_overflow(features, weight, seed):
    random = np.random.default_rng(seed)
    packed, scales = random.integers(-128, 128, (5, 3), np.int8), random.random((5, 1), np.float32) / 100
    packed[0], scales[0] = weight, 0.01
    rows = np.vstack([np.zeros(features, int), random.integers(0, 5, (70, features))])
    expected = (packed * scales)[rows].sum(axis=1)
    assert FixedPointTable(packed, scales, features).summed(rows) == pytest.approx(expected, abs=features**2 / 4e4)


def test_the_second_stage_heeds_a_sibling_and_no_other_sentence():
    weights = load().weights[0]
    random = np.random.default_rng(0)
    hidden = random.random((4, len(weights["hidden_bias"])), np.float32)
    dependents, heads = np.array([1, 2, 3, 5]), np.array([0, 1, 1, 4])  # row 4 is a second sentence's root

    def revision(labels):
        chances = np.eye(len(LABELS), dtype=np.float32)[[LABELS.index(label) for label in labels.split()]]
        return second_stage(weights, hidden, chances, dependents, heads, np.array([2]))

    assert not np.allclose(revision("root obj obl root"), revision("root nsubj obl root"))
    assert np.array_equal(revision("root obj obl root"), revision("root obj obl conj"))


def test_the_atnah_is_the_strongest_pause_inside_a_verse():
    source = Workspace().bible().source.chapter("GEN", 1)[0]
    found = pauses(source)
    assert (found[0], found[-1]) == (WITHIN_WORD, VERSE_END)
    assert "\u0591" in source.morphemes[found.index(min(found[:-1]))].text and JOINED not in found
    assert set(pauses(verse("[V-S v:בוא/Vqp3ms s:דוד/Np]"))) == {UNACCENTED}


def test_the_doubtful_sentences_are_trees_and_none_is_kept_for_scoring():
    others = [verses_of_id(sentence.id) for sentence in labelled_sentences("scoring")]
    for sentence in labelled_sentences("doubtful"):
        within = verses_of_id(sentence.id)
        assert is_tree(arcs_of(sentence)) and {word.label for word in sentence.words} <= set(LABELS), sentence.id
        assert split_of(*within.first[:2]) == "train"
        assert not any(within.first <= other.last and other.first <= within.last for other in others), sentence.id
