"""What queries mean, on the sample."""

import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.searching import letters, sample_treebank
from treeditor.model.reference import parse_range
from treeditor.workbench.search import QueryError, TreebankIndex, matching, search, values
from treeditor.workbench.search.examples import EXAMPLES
from treeditor.workbench.search.parser import parse_query
from treeditor.workbench.search.tokens import quoted


@pytest.fixture(scope="module")
def find(tmp_path_factory):
    index = TreebankIndex(sample_treebank(tmp_path_factory.mktemp("project")))
    scope = index.scope()
    index.scope = lambda within, progress, real=index.scope: real(within) if within else scope
    return lambda query, within=None: search(index, query, within and parse_range(within))


@pytest.mark.parametrize(
    ("query", "within", "expected"),
    [
        ("ברא", "Gen 1:1", ["ברא"]),
        ("בראשית", "Gen 1", ["ראשית"]),
        ("הארץ", "Gen 1:2", ["ארץ"]),  # it has a prefix more
        ("word=הארץ", "Gen 1:2", []),
        ("ראה", "Gen 1", ["ירא"]),  # a lemma
        ("שָׁמַיִם", "Gen 1", ["שמים"]),  # the text has a dagesh and an accent too
        ("שָׂמַיִם", "Gen 1", []),
        ("ארצ", "Gen 1:1", ["ארץ"]),
        ("אֱלֹהִ֑ים", "Gen 1", ["אלהים"]),
        (unicodedata.normalize("NFD", "בָּרָ֣א"), "Gen 1", ["ברא"]),
        ("\u200f\ufb31רא\u200e", "Gen 1", ["ברא"]),
        ("ויאמר אלהים", "Gen 1", ["יאמר אלהים"]),
        ("עַל־פְּנֵ֣י תְה֑וֹם", "Gen 1", ["על פני תהום"]),
        ("lemma=בָּדַל", "Gen 1", ["יבדל"]),
        ("form=ת*ם", "Gen 1", ["תהום"]),
        ("form=?הו", "Gen 1", ["תהו", "בהו"]),
        ('form=re"[תב]הו"', "Gen 1", ["תהו", "בהו"]),
        ("Heavens", "Gen 1", ["שמים"]),
        ("X [gloss=/CREAT.*/i]", "Gen 1", ["ברא"]),
        ("gloss=“let be”", "Gen 1", ["יהי"]),
        ("Vhw3ms", "Gen 1", ["יבדל"]),
        ("stem=hiphil, conjugation=wayyiqtol", "Gen 1", ["יבדל"]),
        ("X [morphology=participle, Gender=Fem]", "Gen 1", ["מרחפת"]),
        ("state=construct", "Gen 1:2", ["פני", "רוח", "פני"]),
        ("strong=H914", "Gen 1", ["יבדל"]),
        ("atnah", "Gen 1:1-2", ["אלהים", "תהום"]),
        ("X [accent=Etnahta]", "Gen 1:1", ["אלהים"]),
        ("X [accent=zaqef_qatan]", "Gen 1:2", ["בהו", "אלהים"]),
        ("X [accent=disjunctive, rank=0]", "Gen 1:1", ["אלהים", "ארץ"]),
        ("after=maqqef", "Gen 1:3", ["יהי"]),
        ("NpaNp", "Gen 1:2", ["תהוובהו"]),
        ("P [role=s, phrase]; X heads P", "Gen 1:2", ["והארץ ארץ", "ורוחאלהים רוח"]),
        ("P [rule=NpaNp]; X child_of P", "Gen 1:2", ["תהוובהו תהו", "תהוובהו ו", "תהוובהו בהו"]),
        ("X [role=o]", "Gen 1:1", ["שמים"]),
        ("X [within=NPofNP]", "Gen 1:2", ["תהום", "אלהים", "מים"]),
        ("pattern { V -[obj]-> O; cut(V, O) = atnah }", "Gen 1:1-4", ["ברא שמים"]),
        ("V -[obj]-> O; cut(O, V) <> atnah", "Gen 1:1-4", ["ירא אור"]),
        ("V -[nsubj]-> S; cut(V, S) = maqqef", "Gen 1:3", ["יהי אור"]),
        ("X [lemma=ברא]|[lemma=ראשית]", "Gen 1", ["ראשית", "ברא"]),
        ("X -[1=compound, 2=*]-> Y; Y.lemma = תהום", "Gen 1", ["פני תהום"]),
        ("A -[root]-> X", "Gen 1:1", ["ברא"]),
        ("pattern { X [] } without { * -> X }", "Gen 1:1", ["ברא"]),
        ("pattern {\n % why\n e: X -> Y\n e.label = ccomp;\n}", "Gen 1:3", ["יאמר יהי"]),
        ("X [upos=VERB] -[ccomp]-> Y [morph=Vqj*]", "Gen 1", ["יאמר יהי"]),
        ('pattern { * -[root]-> X } global { book=Psalms; sent_id = re".*:1-hbo" }', "all", ["הללו"]),
    ],
)
def test_a_query_finds(find, query, within, expected):
    assert [" ".join(found[1:]) for found in letters(find(query, within))] == expected


def test_phrases_contain_what_the_source_puts_under_them(find, tmp_path):
    source = sample_treebank(tmp_path).source
    groups = [node for verse in source.chapter("GEN", 1) for node in verse.tree.walk() if node.children]
    expected = {(group.id, node.id) for group in groups for node in group.walk() if node is not group}
    queries = ("P [children]; P contains X", "P [children]; Q [children]; P contains Q")
    assert {tuple(hit.ids) for q in queries for hit in find(q, "Gen 1")} == expected


def test_the_cut_between_two_words_is_where_the_cantillation_tree_parts_them(find, tmp_path):
    treebank, expected = sample_treebank(tmp_path), {}
    for verse in treebank.source.chapter("GEN", 1):
        for cut in treebank.prosody(verse).divisions():
            middle = cut.before if isinstance(cut.before, int) else cut.before.span[1]
            halves = verse.morphemes[cut.span[0] : middle + 1], verse.morphemes[middle + 1 : cut.span[1] + 1]
            expected.setdefault(cut.accent or cut.kind, set()).update(
                (a.id, b.id) for a in halves[0] for b in halves[1]
            )
    for name, pairs in expected.items():
        assert {tuple(hit.ids) for hit in find(f'X << Y; cut(X, Y) = "{name}"', "Gen 1")} == pairs


def test_a_match_stands_in_its_sentence_as_the_source_spells_it(find, tmp_path):
    [hit] = find("heavens")
    verse = sample_treebank(tmp_path).source.chapter("GEN", 1)[0]
    assert "".join(text for text, _ in hit.context()).strip() == "".join(m.text + m.after for m in verse.morphemes)
    assert [text for text, matched in hit.context() if matched] == [verse.words[4].text]


def test_matches_are_counted_by_any_feature(find):
    results = find("V -[nsubj]-> S; S [lemma=אלהים|אור]", "Gen 1")
    assert results.tally("S.lemma") == [("אלהים", 5), ("אור", 2)]
    assert results.tally("book") == [("Gen", 7)]
    with pytest.raises(QueryError, match="Its names are V, S"):
        results.tally("X.lemma")


def test_a_value_that_occurs_nowhere_is_pointed_out(find):
    results = find("pattern { X [upos=VERB] } without { X -[nsubjj]-> * }")
    assert results.notes() == ["Nothing here has the deprel “nsubjj”. Did you mean “nsubj”?"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("", "Type a word"),
        ("X [lema=x]", "Column 4: .*Did you mean lemma"),
        ("pattern {\n X [upos=VERB\n}", "Line 3, column 1: Expected a comma or ]"),
        ("pattern { X -> Y", "Expected } to close pattern"),
        ("X -[obj] Y", r"Expected \]->"),
        ('X [lemma="x]', "not closed"),
        ('X [lemma=re"("]', "Column 10: .*not a regular expression"),
        ('X [lemma=re"((a{999}){999}){999}"]', "repetitions"),
        ("X [probability < low]", "not a number"),
        ("P [rule=NpaNp]; P -> X", "both as a word and as a phrase"),
        ("P [rule=NpaNp, lemma=x]", "A phrase has no feature “lemma”"),
        ("e: X -> Y; e >< f", "Name the arc first"),
        ("X [] " * 1000, "at most 4,000 characters"),
        (";".join(f"X{n} []" for n in range(30)), "at most 24"),
    ],
)
def test_a_fault_is_named_with_its_place(find, query, message):
    with pytest.raises(QueryError, match=message):
        find(query)


def test_runaway_queries_are_stopped(find, monkeypatch):
    monkeypatch.setattr(matching, "MAX_MATCHES", 1000)
    monkeypatch.setattr(matching, "MAX_TRIED", 100_000)
    monkeypatch.setattr(values, "EXPRESSION_SECONDS", 0.05)
    for query, message in (
        ("A []; B []", "over 1,000 matches"),
        ("A []; B []; C []; D []; E []", "too many combinations"),
        ('global { text = re"(.|..|.?)+(?<!.)" }', "takes too long"),
    ):
        with pytest.raises(QueryError, match=message):
            find(query)


@pytest.mark.parametrize("query", EXAMPLES.values())
def test_the_examples_run(find, query):
    assert find(query).summary()


@given(st.text(min_size=1).filter(lambda text: len(text.splitlines()[0]) == len(text)))
def test_any_value_can_be_quoted(text):
    [node] = parse_query(f"X [lemma={quoted(text)}]").pattern.nodes
    assert node.options[0][0].values == ((text, "exact"),)


_CLAUSES = (
    *("X [upos=VERB]", "P [rule=Np*]", "Y [!Gender, rank<2]", "e: X -> Y", "f: Y -[^obj]-> Z$", "e >< f", "X << e"),
    *("* -[root]-> X", "X -[1=obl,!2]-> *", "X < P", "P >> Q", "X ->> Z", "P contains Q", "X heads P", "Y child_of Q"),
    *("cut(X,P)=atnah", "rank(Y,X)>1", "delta(X,Y)=1|2", "X.lemma=Y.form", "X.rank<P.child", "X.__id__<P.__id__"),
    *("e.label<>f.label", "meta.status=x", "Y follows X", 'Z [form=re".*ה", word=*ָ?]', "pattern {", "without {", "}"),
    *("with {", "global { is_projective }", "A -[root]-> Y", "lemma=אור", "אור"),
)
_damages = st.lists(
    st.tuples(st.integers(0, 90), st.integers(0, 2), st.text('[]{}()<>=-*|,.;:!^"/\\%$ \n1Xאָ')), max_size=2
)


@given(st.lists(st.sampled_from(_CLAUSES), max_size=5).map(";".join) | st.text(max_size=20), _damages)
def test_any_text_is_answered_or_refused(find, text, damages):
    for place, length, new in damages:
        text = text[:place] + new[:3] + text[place + length :]
    with pytest.MonkeyPatch.context() as patch, suppress(QueryError):
        patch.setattr(matching, "MAX_TRIED", 50_000)
        results = find(text)
        assert all(isinstance(note, str) for note in results.notes())
        assert not results or results[-1].context()
