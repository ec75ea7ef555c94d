"""Grew's requests on files, against counts that are made without this program."""

from collections import Counter

import pytest

from support.conllu import GAPPED, TREEBANK, conllu, saved
from support.grew import FORMS, graphs_of
from treeditor.documents.conllu.document import open_conllu
from treeditor.workbench.search import QueryError, index_of, search
from treeditor.workbench.search.export import write_sentences
from treeditor.workbench.search.expressions import in_python

SPOKEN = conllu("""
    # sent_id = t1
    # speaker = L1
    # meta::genre = academic
    1 il il PRON _ _ 2 subj@expl _ AlignBegin=0|stem=i
    2 faut falloir VERB _ Mood=Ind 0 root _ AlignBegin=6000|Gloss=in
    3 lire lire VERB _ VerbForm=Inf 2 comp:obl@x _ AlignBegin=7000|Number[lex]=Sing
""")
CYCLIC = conllu("# sent_id = c\n1 a _ X _ _ 2 dep _ _\n2 b _ X _ _ 1 dep _ _")


@pytest.fixture
def find(tmp_path):
    index = index_of(open_conllu(saved(tmp_path, TREEBANK + SPOKEN + CYCLIC), None))
    return lambda query: search(index, query)


def wrong_counts(path):
    graphs, index, wrong = graphs_of(path.read_text(encoding="utf-8")), index_of(open_conllu(path, None)), {}
    for query, count in FORMS.items():
        expected = sum(map(count, graphs))
        try:
            found = len(search(index, query))
        except QueryError as error:  # a comment that this file does not have
            found = 0 if "has no feature" in str(error) else None
        wrong |= {query: (found, expected)} if found != expected else {}
    return wrong


def test_every_form_gives_the_independent_count(tmp_path):
    assert wrong_counts(saved(tmp_path, TREEBANK + SPOKEN + CYCLIC)) == {}


@pytest.mark.parametrize("name", ["en_gum-ud-dev", "he_iahltwiki-ud-dev", "Rhap_D0001"])
def test_and_so_it_does_on_real_treebanks(tmp_path, corpora, name):
    text = (corpora("ud-samples") / "ud-samples" / f"{name}.conllu").read_text(encoding="utf-8")
    assert wrong_counts(saved(tmp_path, "\n\n".join(text.split("\n\n")[:40]) + "\n\n")) == {}


@pytest.mark.parametrize(
    ("query", "note"),
    [
        ("X [Animacy]", "Nothing here has the feature Animacy."),
        ("X [Duration > 3]", "Nothing here has the feature Duration."),
        ("X -> Y; X.Case = Y.Case", "Nothing here has the feature Case."),
        ("X [accent=atnah]", "Nothing here has the feature accent."),
        ("X [upos=VERB]", "An empty node is in 1 of the matches"),
        ("X -> Y", "Grew would count more"),
        ("X -[1=obj]-> Y", "These are basic arcs"),
        ("X [upos=VERB]; X -[root|obj]-> Y", "Roots are not counted"),
        (r'X [form=re"\(a\)"]', "read as a group"),
    ],
)
def test_a_count_that_may_surprise_is_explained(find, query, note):
    assert any(note in each for each in find(query).notes())


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("X []; X.lemma = lex.lemma", "lexicons are not supported"),
        ("A -[root]-> X; A << X", "A root has no head"),
        ("global { speakr = L1 }", "Did you mean speaker"),
        ("X -[1=comp, 2]-> Y", "as in 2="),
        ("pattern { X [] } commands { del_node X }", "goes to Rewrite"),
    ],
)
def test_what_cannot_be_counted_is_refused(find, query, message):
    with pytest.raises(QueryError, match=message):
        find(query)


def test_terms_combine_by_their_ud_features(find):
    assert [len(find(terms)) for terms in ("singular noun", "masculine noun oblique", "VERB Fin")] == [2, 1, 2]


def test_a_files_own_item_goes_before_a_feature_of_verses(find):
    assert len(find("X [stem=i]")) == 1


@pytest.mark.parametrize(
    ("typed", "meant"),
    [(r"a\|(b", r"a|\(b"), (r"\(a\\|b\)c", "(a|b)c"), (r"\(", r"\("), (r"\|", r"\|"), ("(a|b)", "(a|b)")],
)
def test_both_dialects_of_regular_expressions_are_read(typed, meant):
    assert in_python(typed) == meant


def test_matches_are_counted_by_several_keys(find):
    results, graphs = find("e: X -> Y"), graphs_of(TREEBANK + SPOKEN + CYCLIC)
    expected = Counter(
        (g.nodes[x]["upos"], label, str(y - x), "X << Y" if x < y else "Y << X", g.graph["meta"].get("speaker", ""))
        for g in graphs
        for x, y, label in g.edges(data="label")
    )
    assert dict(results.cross_tally(["X.upos", "e.label", "e.delta", "X#Y", "meta.speaker"])) == expected
    assert find("e: X -[enhanced=yes]-> Y; X [wordform=__EMPTY__]; Y [upos=NOUN]").tally("e.label") == [("E:obj", 1)]
    assert find("X [lemma=lire|falloir]").tally("X.Mood/VerbForm") == [("Ind", 1), ("Inf", 1)]
    assert find("X [form=il]; X < Y").tally("X <-> Y") == [("-subj@expl", 1)]


def test_matching_sentences_are_exported_once_with_the_files_declarations(tmp_path):
    declaration = "# global.Entity = eid-etype\n"
    document = open_conllu(saved(tmp_path, declaration + TREEBANK), None)
    write_sentences(document, search(index_of(document), "X [upos=PROPN]"), tmp_path / "out.conllu")
    assert (tmp_path / "out.conllu").read_text(encoding="utf-8") == declaration + "# newdoc\n" + GAPPED
