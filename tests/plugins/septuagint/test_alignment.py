from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import greek
from treeditor.documents.workspace import Workspace
from treeditor.layout.placing import centres
from treeditor.model.reference import Ref
from treeditor_plugins.septuagint.references import references_of


def glosses(analysis):
    return [analysis.hebrew.words[link].morpheme.gloss if link >= 0 else None for link in analysis.links]


@pytest.mark.parametrize(
    ("identifier", "misc", "expected"),
    [
        ("Septuagint-Genesis-1:17-18-grc", "", ["GEN 1:17", "GEN 1:18"]),
        ("Gen.1.1", "", ["GEN 1:1"]),
        ("lxx-3 Kingdoms 2:35a", "", ["1KI 2:35"]),
        ("Ruth-1:1", "\tGloss=and|Ref=GEN_1.2\n\tRef=GEN_1.2|SpaceAfter=No\r\n\tRef=GEN_1.3", ["GEN 1:2", "GEN 1:3"]),
        ("Ruth-1:1", "\tCrossRef=GEN_1.2", ["RUT 1:1"]),
        ("1 Esdras 1:1", "", []),
        ("17", "", []),
    ],
)
def test_references(identifier, misc, expected):
    assert [str(ref) for ref in references_of(identifier, misc)] == expected


@given(st.text("Gen1 :.-_9Ref=|\t٣"), st.text("GEN1 :.-_9Ref=|\t\n"))
def test_any_id_gives_a_few_references_or_none(identifier, misc):
    assert len(references_of(identifier, "\tRef=" + misc)) <= 12


def test_words_are_linked_across_a_change_of_order(open_greek):
    analysis = open_greek().analysis("2")
    assert glosses(analysis) == ["the", "and", "earth", "was", "waste", "and", "void"]


def test_words_that_macula_does_not_cite_are_linked_by_kind_and_place(open_greek):
    other_words = greek.LIGHT.replace("εἶπεν\tλέγω", "ἔφη\tφημί").replace("θεός\tθεός", "δεσπότης\tδεσπότης")
    assert glosses(open_greek(other_words).analysis("1"))[:4] == ["and", "said", None, "God"]


def test_a_psalm_is_found_under_its_greek_number(open_greek):
    document = open_greek()
    assert document.keys_for([Ref("PSA", 117, 1)]) == ["4"]
    assert document.keys_for([Ref("PSA", 117, 2)]) == []
    assert document.sheet("4").trees[0].title == "Ps 116:1 is Ps 117:1 in the Hebrew. Automatic tree."


@pytest.mark.parametrize("method", ["prosody", "projection"])
def test_a_verse_with_no_counterpart_says_so_and_has_a_tree(open_greek, method):
    tree = open_greek(method=method).sheet("5").trees[0]
    assert "no counterpart" in tree.title
    assert [arc.label for arc in tree.arcs].count("root") == 1
    assert [arc[1:3] for arc in tree.arcs[2:4]] == [("5", "case"), ("5", "det")]


@pytest.mark.parametrize(
    ("verse", "hebrew"),
    [
        ("Gen 32:1", ["GEN 32:2"]),
        ("Gen 32:14", ["GEN 32:15", "GEN 32:16", "GEN 32:17"]),
        ("Gen 31:46", ["GEN 31:46", "GEN 31:48"]),
        ("Ruth 4:22", ["RUT 4:22"]),
    ],
)
def test_verses_that_the_greek_numbers_or_orders_otherwise(corpora, tmp_path, verse, hebrew):
    document = Workspace(corpora("macula", "ptnk-grc"), tmp_path).open("septuagint")
    assert [str(ref) for ref in document.counterpart(document.locate(verse))] == hebrew


@given(st.lists(st.tuples(st.integers(10, 80), st.none() | st.integers(0, 900)), max_size=15))
def test_hebrew_words_keep_their_order_and_never_overlap(words):
    places = centres([width for width, _ in words], [wish for _, wish in words], 10)
    edges = [(place - width / 2, place + width / 2) for place, (width, _) in zip(places, words, strict=True)]
    assert all(end <= start for (_, end), (start, _) in pairwise([(0, 10), *edges]))


def test_hebrew_words_stand_under_their_greek_where_there_is_room():
    assert centres([20, 20, 20], [50, None, 200], 10) == [50, 70, 200]
