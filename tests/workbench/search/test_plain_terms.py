"""Grammatical terms combine, the form writes queries, and every kind of correction can be found."""

import pytest

from support.searching import analysis_of, gen, letters, sample_treebank
from treeditor.documents.verse import accents, brackets, ellipsis
from treeditor.model.reference import parse_range
from treeditor.workbench.search import TreebankIndex, search
from treeditor.workbench.search.composing import LINKS, query_of_form
from treeditor.workbench.search.parser import parse_query
from treeditor.workbench.search.terms import menus, split_terms

GENESIS = parse_range("Gen 1")


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    return TreebankIndex(sample_treebank(tmp_path_factory.mktemp("project")))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("hiphil wayyiqtol", "X [morph=Vhw*]"),
        ("Hifil waw-consecutive 3ms", "X [morph=Vhw3ms]"),
        ("אמר wayyiqtol", "X [lemma=אמר, morph=V?w*]"),
        ("plural construct noun", "X [morph=N??pc]"),
        ("light subject", "X [gloss=light, deprel=nsubj]"),
        ("lemma=היה jussive", "X [lemma=היה, morph=V?j*]"),
        ("atnah noun", "X [accent=atnah, upos=NOUN|PROPN]"),
        ("NOUN Fem", "X [upos=NOUN, Gender=Fem]"),
    ],
)
def test_terms_combine(index, typed, meant):
    assert letters(search(index, typed, GENESIS)) == letters(search(index, meant, GENESIS)) != []


def test_every_term_of_the_form_can_also_be_typed():
    for term, test in (pair for menu in menus().values() for pair in menu.items()):
        assert split_terms(term) == ([test], []) and parse_query(f"X [{test}]")


@pytest.mark.parametrize("link", LINKS)
def test_the_form_writes_a_query_for_each_link(index, link):
    query = query_of_form(("God", []), link, "", ("", [menus()["Part of speech"]["verb"]]))
    assert search(index, query, GENESIS).names == (["X"] if "no such" in link else ["X", "Y"])


def test_every_book_is_in_the_chart_with_its_size(index):
    books = search(index, "ברא").by_book()
    assert [book.matches for book in books if book.book != "GEN"] == [0] * (len(books) - 1) and len(books) > 1
    assert sum(book.words for book in books) == len(search(index, "X []"))


def test_the_index_follows_each_new_kind_of_correction(tmp_path):
    treebank = sample_treebank(tmp_path)
    index, created, god = TreebankIndex(treebank), gen(1, 2), gen(1, 3)

    def found(query):
        return [hit.ids for hit in search(index, query, parse_range("Gen 1:1"))]

    assert found("X [correction]") == []
    treebank.project.apply(accents.set_accent(analysis_of(treebank, created), created, "pashta"))
    assert found("X [correction=accent]") == found("X [accent=pashta]") == [[created]]
    treebank.project.apply(ellipsis.add_empty_node(analysis_of(treebank, god), god, created))
    assert found("X [wordform=__EMPTY__]; V -[E:conj]-> X") == [[f"{god}:1", created]]
    [[phrase]] = found("P [role=pp, phrase]")
    treebank.project.apply(brackets.move(analysis_of(treebank, god), god, phrase))
    assert found("X [correction=move]") == [[god]] and found("P [role=pp]; P contains X; X [lemma=אלהים]")
    assert len(found("global { correction = empty }")) == 1
