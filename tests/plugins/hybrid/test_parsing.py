import json
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.gradients import check_gradients
from support.hybrid import TOKENS, check, graphs
from treeditor.learning.layers import cross_entropy
from treeditor.model.errors import InputError
from treeditor_plugins.hybrid.graph import Edge, Graph, Phrase, Terminal
from treeditor_plugins.hybrid.parsing import elas, network
from treeditor_plugins.hybrid.parsing.features import ATTRIBUTES, FEATURE_SETS, VIEWS, token_features
from treeditor_plugins.hybrid.parsing.model_file import load_parser, save_parser
from treeditor_plugins.hybrid.parsing.oracle import oracle, replay
from treeditor_plugins.hybrid.parsing.passages import join, passages
from treeditor_plugins.hybrid.parsing.pure import to_hybrid, to_pure
from treeditor_plugins.hybrid.parsing.settings import FULL, QUICK, Sizes
from treeditor_plugins.hybrid.parsing.training import Examples, train
from treeditor_plugins.hybrid.parsing.transitions import OPERATIONS, Action, State


def test_the_oracle_rebuilds_graphs_with_all_eight_operations(small_graphs):
    assert all(elas.identical(graph, replay(graph, oracle(graph))[-1].graph()) for graph in small_graphs)
    fronted = Graph(TOKENS[2:0:-1], edges=(Edge(0, 1, "gen"),))
    assert {action.operation for graph in (*small_graphs, fronted) for action in oracle(graph)} == set(OPERATIONS)


def test_the_oracle_gives_up_only_the_edge_that_crosses():
    graph = Graph(TOKENS * 2, edges=(Edge(2, 0, "obj"), Edge(4, 0, "obj"), Edge(5, 1, "link"), Edge(6, 5, "gen")))
    assert set(graph.edges) - set(replay(graph, oracle(graph))[-1].graph().edges) == {Edge(5, 1, "link")}


@given(graphs())
def test_the_oracle_takes_only_allowed_steps_on_any_graph(graph):
    actions = oracle(graph)
    *states, last = replay(graph, actions)
    assert all(state.allowed()[OPERATIONS.index(a.operation)] for state, a in zip(states, actions, strict=True))
    assert last.finished
    check(last.graph())


@given(st.lists(st.sampled_from(TOKENS), min_size=1, max_size=6), st.randoms(use_true_random=False))
def test_any_allowed_steps_end_in_a_well_formed_graph(tokens, random):
    state = State(tuple(tokens))
    for _ in range(200):
        if not state.finished:
            allowed = [name for name, can in zip(OPERATIONS, state.allowed(), strict=True) if can]
            state = state.after(Action(random.choice(allowed[::-1]), "subj"))
    assert state.finished
    assert state.graph().tokens == tuple(tokens)
    check(state.graph())


def test_conversion_encodes_phrases_and_elision_in_labels(small_graphs):
    pure = to_pure(small_graphs[3])
    assert (pure.terminals, pure.phrases) == (small_graphs[3].tokens, ())
    assert sorted(pure.edges) == [Edge(1, 0, "+obj"), Edge(2, 1, "+link|N|pred"), Edge(3, 2, "gen")]
    assert all(elas.identical(graph, to_hybrid(to_pure(graph))) for graph in small_graphs)


@given(graphs())
def test_conversion_is_well_formed_both_ways(graph):
    check(to_pure(graph))
    check(back := to_hybrid(to_pure(graph)))
    assert back.tokens == graph.tokens


def test_a_verses_graphs_are_joined_through_their_reference_words(small_corpus, small_graphs):
    runs = list(passages(small_graphs))
    assert [len(run) for run in runs] == [1, 2, 1] * 4
    verse = join(runs[1])
    assert verse.terminals == small_corpus.tokens((1, 2))
    assert [(edge.dependent, edge.head) for edge in verse.edges if edge.label in ("subj", "link")] == [(2, 1), (7, 1)]


def test_elas_follows_the_papers_equivalences():
    elided = Terminal("", "N", elided=True)
    gold = Graph((TOKENS[0], elided, *TOKENS[1:3]), (Phrase("PP", 2, 3),), (Edge(3, 2, "gen"), Edge(4, 1, "link")))
    moved = Graph((*TOKENS[:3], elided), (Phrase("PP", 1, 2),), (Edge(2, 1, "gen"), Edge(4, 3, "link")))
    assert elas.count(gold, moved) == (2, 2, 2)
    assert not elas.identical(gold, moved)
    for wrong in (
        moved._replace(phrases=(Phrase("VS", 1, 2),)),
        moved._replace(phrases=(Phrase("PP", 0, 2),)),
        moved._replace(terminals=(*TOKENS[:3], elided._replace(tag="V"))),
        moved._replace(terminals=(*TOKENS[:3], elided._replace(form="هُوَ"))),
        moved._replace(edges=(Edge(2, 1, "gen"), Edge(4, 3, "obj"))),
    ):
        assert elas.count(gold, wrong) == (1, 2, 2)
    summed = elas.total([elas.Counts(1, 1, 4), elas.Counts(2, 3, 2)])
    assert summed.scores() == {"precision": 75, "recall": 50, "f1": 60}


def test_each_feature_set_sees_only_its_own_attributes(small_graphs):
    assert [len(each) for each in FEATURE_SETS.values()] == [2, 6, 9, 10, 13, len(ATTRIBUTES)]
    assert {"case=GEN", "lemma=LEM:qalam", "gender=M"} < set(token_features(TOKENS[2]))
    parser = train(Examples(small_graphs), range(16), "pos", QUICK._replace(epochs=1))
    bare = tuple(token._replace(form="x", features=("3MS",)) for token in TOKENS)
    assert len({parse.score for parse in [*parser.parse([TOKENS]), *parser.parse([bare])]}) == 1


def test_a_parser_learns_nothing_from_graphs_that_it_is_not_given(small_graphs):
    examples = Examples(small_graphs)
    parser = train(examples, [0, 1, 2], "full", QUICK)
    assert "SUBJECT" not in {action.operation for action in parser.actions}
    assert not parser.networks[0]["words"][examples.words.find(["lemma=LEM:Hasiba"])].any()


def test_gradients_match_finite_differences():
    random = np.random.default_rng(0)
    weights = {name: random.normal(0, 0.5, shape) for name, shape in network.shapes(Sizes(3, 2, 4), 6, 5, 3, 4).items()}
    slots, features, graph = random.integers(-1, 3, (7, 6)), random.integers(0, 3, (7, 2)), random.integers(0, 2, 7)
    rows = network.table_rows(slots, features, graph, 2, len(weights["features"]))
    tokens, actions = random.integers(0, 5, (3, 2, 4)), random.integers(0, 4, 7)

    def loss(weights):
        return cross_entropy(
            network.action_scores(weights, network.table(weights, network.encode(weights, tokens)), rows), actions
        )

    check_gradients(loss, weights, sparse=["words"])


@pytest.mark.parametrize("beam", [1, 6])
def test_a_saved_parser_rebuilds_what_it_was_taught(small_model, small_graphs, beam):
    parses = load_parser(small_model).parse([graph.tokens for graph in small_graphs], beam)
    for graph, parse in zip(small_graphs, parses, strict=True):
        assert elas.identical(graph, parse.state.graph())
        assert [step.action for step in parse.steps()] == oracle(graph)
        assert len(parse.edge_probabilities()) == len(graph.edges)


def test_the_full_parser_learns_its_graphs_and_survives_its_file(small_graphs, tmp_path):
    trained = train(Examples(small_graphs, FULL.view), range(4), "full", FULL._replace(networks=1, epochs=60))
    save_parser(trained, tmp_path / "parser.npz")
    parses = load_parser(tmp_path / "parser.npz").parse([graph.tokens for graph in small_graphs[:4]])
    assert all(map(elas.identical, small_graphs, (parse.state.graph() for parse in parses)))


@given(graphs(), st.sampled_from(list(VIEWS.values())))
def test_a_view_gives_equally_many_slots_and_features_of_every_state(graph, view):
    described = [view.describe(state) for state in replay(graph, oracle(graph))]
    assert {len(slots) for slots, _ in described} == {view.slots}
    assert len({len(features) for _, features in described}) == 1
    assert all(-1 <= token < len(graph.tokens) for slots, _ in described for token in slots)


@given(graphs())
def test_any_words_get_a_well_formed_graph(small_model, graph):
    [parse] = load_parser(small_model).parse([graph.tokens])
    check(parse.state.graph())
    assert parse.state.graph().tokens == graph.tokens


def with_header(arrays, **changes):
    header = json.loads(arrays["header"].tobytes()) | changes
    return arrays | {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda arrays: with_header(arrays, format=3), "another release"),
        (lambda arrays: with_header(arrays, words=["one"]), "do not fit"),
        (lambda arrays: with_header(arrays, actions=[["JUMP", "", "", [0, 0, "whole"]]]), "actions"),
        (lambda arrays: arrays | {"middle": arrays["middle"] * np.nan}, "out of range"),
        (lambda arrays: arrays | {"middle": np.array([print], object)}, "damaged"),
    ],
)
def test_a_damaged_model_is_refused(small_model, tmp_path, damage, message):
    with np.load(small_model) as file:
        np.savez(tmp_path / "bad.npz", **damage(dict(file)))
    with pytest.raises(InputError, match=message):
        load_parser(tmp_path / "bad.npz")


def test_a_model_cut_short_or_too_large_is_refused(small_model, tmp_path, monkeypatch):
    (tmp_path / "short.npz").write_bytes(small_model.read_bytes()[:5000])
    with pytest.raises(InputError, match="damaged"):
        load_parser(tmp_path / "short.npz")
    with zipfile.ZipFile(tmp_path / "large.npz", "w") as archive:
        archive.writestr("words.npy", bytes(2**20 + 1))
    monkeypatch.setattr("treeditor_plugins.hybrid.parsing.model_file.PARSER.max_megabytes", 1)
    with pytest.raises(InputError, match="the limit"):
        load_parser(tmp_path / "large.npz")
