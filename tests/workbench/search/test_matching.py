"""The matcher against a plain one that tries every assignment of words to names."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.trees import arc_trees
from treeditor.model.attachment import ancestors
from treeditor.model.sentence import Sentence, Token, Word
from treeditor.workbench.search import matching, search
from treeditor.workbench.search.file_rows import rows_of_sentence
from treeditor.workbench.search.index import Scope
from treeditor.workbench.search.volume import Volume


def place(word):
    return int(word[1:])


MEANINGS = {
    "{0} -> {1}": lambda arcs, a, b: arcs[b][0] == a,
    "{0} -[obj|cc]-> {1}": lambda arcs, a, b: arcs[b][0] == a and arcs[b][1] in ("obj", "cc"),
    "{0} -[^conj]-> {1}": lambda arcs, a, b: arcs[b][0] == a and arcs[b][1] != "conj",
    "{0} ->> {1}": lambda arcs, a, b: a in ancestors(arcs, b),
    "{0} < {1}": lambda arcs, a, b: place(a) + 1 == place(b),
    "{0} >> {1}": lambda arcs, a, b: place(a) > place(b),
    "length({0}, {1}) <= 2": lambda arcs, a, b: abs(place(a) - place(b)) <= 2,
    "delta({0}, {1}) = -2": lambda arcs, a, b: place(b) - place(a) == -2,
    "{0}.deprel = {1}.deprel": lambda arcs, a, b: arcs[a][1] == arcs[b][1],
    "{0} [subtype]; {1} [deprel<>cc]": lambda arcs, a, b: ":" in arcs[a][1] and arcs[b][1] != "cc",
    "{0} -[conj]-> *; * -> {1}": lambda arcs, a, b: (a, "conj") in arcs.values() and arcs[b][0] != "root",
}


def clauses(names):
    clause = st.tuples(st.sampled_from(sorted(MEANINGS)), st.permutations(names).map(lambda each: each[:2]))
    return st.lists(clause, min_size=1, max_size=3)


def assignments(arcs, block, bound):
    names = sorted({name for _, pair in block for name in pair} - bound.keys())
    for words in permutations([word for word in arcs if word not in bound.values()], len(names)):
        found = bound | dict(zip(names, words, strict=True))
        if all(MEANINGS[clause](arcs, found[a], found[b]) for clause, (a, b) in block):
            yield found


def written(keyword, block):
    return f"{keyword} {{ {'; '.join(clause.format(*pair) for clause, pair in block)} }}"


class Trees:
    def __init__(self, trees):
        rows = []
        for number, arcs in enumerate(trees):
            words = tuple(Word(word, word, head=head, label=label) for word, (head, label) in arcs.items())
            rows.append(rows_of_sentence(str(number), Sentence("", words, tuple(map(Token, arcs))), None))
        self.volume = Volume.unpacked(Volume.of(rows).packed(None))[0]

    def scope(self, within, progress):
        return Scope([(self.volume, np.arange(len(self.volume.sentences)))], [])


@given(
    st.lists(arc_trees(6), max_size=3), clauses("ABC"), st.lists(st.tuples(st.booleans(), clauses("ABD")), max_size=2)
)
def test_every_match_is_found_once(trees, pattern, filters):
    expected = [
        (str(number), sorted(found.items()))
        for number, arcs in enumerate(trees)
        for found in assignments(arcs, pattern, {})
        if all(any(assignments(arcs, block, found)) == wanted for wanted, block in filters)
    ]
    query = written("pattern", pattern) + "".join(written("with" if keep else "without", b) for keep, b in filters)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matching, "_ROWS_AT_ONCE", 16)
        hits = list(search(Trees(trees), query))
    assert sorted((hit.sentence.key, sorted(zip(hit.nodes, hit.ids, strict=True))) for hit in hits) == sorted(expected)


@given(arc_trees(7))
def test_a_tree_is_projective_if_no_arcs_cross_and_none_spans_the_root(arcs):
    index = Trees([arcs])
    crossed = search(index, "e: A -> B; f: C -> D; e >< f") or search(index, "e: A -> B; R [deprel=root]; R << e")
    assert bool(search(index, "global { is_not_projective }")) == bool(crossed)


def test_a_cycle_in_a_file_does_not_hang_a_search():
    index = Trees([{"w0": ("w1", "obj"), "w1": ("w0", "obj"), "w2": ("root", "root")}])
    assert [hit.ids for hit in search(index, "A ->> B")] == [["w0", "w1"], ["w1", "w0"]]
