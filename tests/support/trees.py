"""Random trees and sheets, and the sample with a project."""

from hypothesis import strategies as st

from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Arc, ArcTree, Bar, Branch, PhraseTree, Row, Sheet

LABELS = ("obj", "conj", "compound:smixut", "cc")


@st.composite
def arc_trees(draw, max_size=9):
    """Words in text order, each with a head and a label. Arcs may cross."""
    words = [f"w{number}" for number in range(draw(st.integers(1, max_size)))]
    order = draw(st.permutations(words))
    arcs = {order[0]: (ROOT, "root")}
    for index, word in enumerate(order[1:], 1):
        arcs[word] = (draw(st.sampled_from(order[:index])), draw(st.sampled_from(LABELS)))
    return {word: arcs[word] for word in words}


@st.composite
def branches(draw, words, cuts):
    if len(words) == 1:
        return Branch(words[0], role="" if cuts else draw(st.sampled_from(["", "s", "adv"])))
    inner = sorted(draw(st.sets(st.integers(1, len(words) - 1), min_size=1, max_size=1 if cuts else 3)))
    children = tuple(draw(branches(words[a:b], cuts)) for a, b in zip([0, *inner], [*inner, len(words)], strict=True))
    label = draw(st.sampled_from(["", "np", "mahpakh legarmeh"]))
    head = None if cuts else draw(st.integers(0, len(children) - 1))
    return Branch(f"{cuts} {words[0]}-{words[-1]}", label, children=children, head=head, crossing=draw(st.booleans()))


@st.composite
def sheets(draw):
    arcs = draw(arc_trees(12))
    words = list(arcs)
    rows = tuple(Row(word, "ש" * draw(st.integers(1, 12)), "gloss" * draw(st.integers(0, 4))) for word in words)
    spans = draw(st.sets(st.tuples(*[st.integers(0, len(words) - 1)] * 2).map(sorted).map(tuple), max_size=2))
    bars = tuple(Bar(f"bar{span}", "PP", *span) for span in spans)
    trees = (
        ArcTree("arcs", "Arcs", tuple(Arc(word, *arc) for word, arc in arcs.items()), bars),
        PhraseTree("phrases", "Phrases", (draw(branches(words, False)),)),
        PhraseTree("cuts", "Cuts", (draw(branches(words, True)),), cuts=True),
    )
    return Sheet("key", "Title", rows, trees, right_to_left=draw(st.booleans()))
