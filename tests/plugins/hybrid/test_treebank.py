"""The figures in docs/hybrid.md, held by floors."""

from collections import Counter

import pytest

from treeditor_plugins.hybrid.formats.conllx import read_conllx
from treeditor_plugins.hybrid.formats.quran import Quran
from treeditor_plugins.hybrid.formats.writing import format_graphs
from treeditor_plugins.hybrid.grammar import PARTS_OF_SPEECH, PHRASES, RELATIONS
from treeditor_plugins.hybrid.parsing import elas
from treeditor_plugins.hybrid.parsing.experiments import CrossValidation
from treeditor_plugins.hybrid.parsing.folds import GRAPHS, VERSES, folds_by_chapter, folds_by_position, input_of
from treeditor_plugins.hybrid.parsing.oracle import oracle, replay
from treeditor_plugins.hybrid.parsing.pure import to_hybrid, to_pure
from treeditor_plugins.hybrid.parsing.settings import BEAM, QUICK


@pytest.fixture(scope="module")
def quran(corpora):
    return Quran.installed(corpora("quran"))


@pytest.fixture(scope="module")
def graphs(quran):
    return [graph for _, graph in quran.graphs(pytest.fail)]


def test_every_graph_survives_both_formats(quran, graphs):
    assert len(graphs) == 7373
    assert format_graphs(graphs, "syntax").encode() == (quran.folder / "syntax.txt").read_bytes()
    through = [block.parsed for block in read_conllx(format_graphs(graphs, "conllx"), quran.folder)]
    assert through == [graph._replace(edges=tuple(sorted(graph.edges))) for graph in graphs]


def test_the_verses_without_graphs_are_split_too(quran):
    assert len(quran.lacking()) == 3800
    empty = [token for verse in quran.lacking() for token in quran.tokens(verse) if not token.form]
    assert {token.features[0] for token in empty} == {"PRON:1S"}


def test_the_oracle_and_the_conversion_keep_nearly_everything(graphs):
    some = graphs[::5]
    assert sum(elas.identical(graph, replay(graph, oracle(graph))[-1].graph()) for graph in some) > 0.97 * len(some)
    assert elas.total(elas.count(graph, to_hybrid(to_pure(graph))) for graph in some).scores()["recall"] > 97.5


def test_even_quick_training_beats_the_paper(quran):
    validation = CrossValidation({0: folds_by_position(quran.graphs(pytest.fail))[0]}, QUICK)
    assert validation.score(0, "full", BEAM)[GRAPHS].scores()["f1"] > 89.03


def test_folds_by_chapter_test_each_graph_once_and_share_no_chapter_or_input_with_training(graphs):
    def chapters(some):
        return {token.location[0] for graph in some for token in graph.tokens if not token.reference}

    folds = folds_by_chapter(graphs)
    assert Counter(graph for fold in folds for graph in fold.tests[GRAPHS]) == Counter(graphs)
    for training, tests in folds:
        tested = [*tests[GRAPHS], *tests[VERSES]]
        assert chapters(training).isdisjoint(chapters(tested))
        assert set(map(input_of, training)).isdisjoint(map(input_of, tested))
        assert len(training) > 6500


def test_every_label_of_the_treebank_is_explained(graphs):
    assert {edge.label for graph in graphs for edge in graph.edges} <= RELATIONS.keys()
    assert {phrase.tag for graph in graphs for phrase in graph.phrases} <= PHRASES.keys()
    assert {terminal.tag for graph in graphs for terminal in graph.terminals} <= PARTS_OF_SPEECH.keys()
