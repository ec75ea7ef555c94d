from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from support.hybrid import CONLLX, check, graphs
from treeditor.model.errors import InputError
from treeditor_plugins.hybrid.arabic import in_buckwalter, in_script
from treeditor_plugins.hybrid.formats.conllx import format_conllx, looks_extended, read_conllx
from treeditor_plugins.hybrid.formats.quran import Quran
from treeditor_plugins.hybrid.formats.segments import split_word
from treeditor_plugins.hybrid.formats.syntax import read_syntax
from treeditor_plugins.hybrid.formats.writing import format_graphs
from treeditor_plugins.hybrid.graph import MAX_NODES, Edge, Graph, GraphError, Phrase
from treeditor_plugins.hybrid.parsing.elas import identical

PATH = Path("graphs")


def parsed(blocks):
    return [block.parsed for block in blocks]


@pytest.mark.parametrize(
    ("pieces", "analysis"),
    [
        ("wa bi {loqalami", "w:CONJ+ bi+ Al+ POS:N GEN"),
        ("li loqiT~i", "l:P+ Al+ POS:N GEN"),
        ("Tabaxo tumuw hu", "POS:V PERF 2MP PRON:3MS"),
        ("Tabaxo na` haA", "POS:V PERF 1P PRON:3FS"),
        ("Tabaxato", "POS:V PERF 3FS"),
        ("sa yaTobuxu wna", "sa+ POS:V IMPF 3MP"),
        ("taTobuxi yna", "POS:V IMPF 2FS"),
        ("{Tobuxa A", "POS:V IMPV 2D"),
        ("la yaTobuxu n~a hu", "l:EMPH+ POS:V IMPF 3MP +n:EMPH PRON:3MS"),
        ("naAwala niy haA", "POS:V PERF 3MS PRON:1S PRON:3FS"),
        ("qalami Y", "POS:N PRON:1S"),
        ("ya` jaAri ", "ya+ POS:N PRON:1S"),
        ("Tola maA", "POS:T LEM:Tola POS:REL LEM:maA"),
    ],
)
def test_a_word_is_cut_where_its_morphology_says(pieces, analysis):
    segments = split_word(in_script(pieces.replace(" ", "")), analysis)
    assert [in_buckwalter(segment.form) for segment in segments] == pieces.split(" ")


ITEMS = "Al+ bi+ ya+ w:CONJ+ l:P+ (:P+ x+ POS:V POS:N POS: PERF 3MP 2FS 1D PRON:1S PRON:1D PRON: +n:EMPH +VOC LEM:a+"


@given(st.text("بلنوايهَُّٰx", min_size=1, max_size=8), st.lists(st.sampled_from(ITEMS.split()), max_size=7))
@example("َ", ["bi+", "POS:N", "PRON:1S"])
def test_segments_always_spell_the_word(word, items):
    try:
        segments = split_word(word, " ".join(items))
    except GraphError:
        return
    assert "".join(segment.form for segment in segments) == word


def test_the_papers_columns_are_read():
    [graph] = parsed(read_conllx("Node\tType\tExtent\tForm\n" + CONLLX.replace("\t_\tbay", "\t—\tbay"), PATH))
    assert [word.elided for word in graph.terminals] == [False, True, False, False, False]
    assert graph.phrases == (Phrase("NS", 2, 4),)
    assert Edge(5, 0, "obj") in graph.edges
    assert format_graphs([graph], "conllx") == CONLLX


def test_plain_conll_is_left_to_others():
    assert looks_extended(CONLLX)
    assert not looks_extended("1\tT\tt\tNOUN\n2\tand\tand\tCCONJ\n3\tcoffee\tcoffee\tNOUN\n")


@given(graphs())
def test_conllx_keeps_any_graph(graph):
    assert parsed(read_conllx(format_conllx(graph), PATH)) == [graph._replace(edges=tuple(sorted(graph.edges)))]
    [transliterated] = parsed(read_conllx(format_graphs([graph], "conllx", buckwalter=True), PATH))
    assert identical(transliterated, graph)


def test_the_treebanks_format_is_kept_through_conllx(small_corpus, small_graphs):
    through = parsed(read_conllx(format_graphs(small_graphs, "conllx"), PATH))
    assert format_graphs(through, "syntax") == (small_corpus.folder / "syntax.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("n2 = word(1:1:2)", "n3 = word(1:1:2)", 3, "n2 is next"),
        ("word(1:1:2)", "word(1:1:9)", 3, "no word 1:1:9"),
        ("word(1:1:2)", "word(1:1:3)", 3, "has 2 segments"),
        ("word(1:1:2)", "word(two)", 3, "chapter:verse:word"),
        ("PP(n3 - n4)", "PP(n4 - n3)", 7, "a phrase must run"),
        ("PP(n3 - n4)", "PP(n3)", 7, "between two nodes"),
        ("gen(n4 - n3)", "gen(n4 - n9)", 11, "does not have"),
        ("gen(n4 - n3)", "gen(n2 - n3)", 11, "already has a head"),
        ("gen(n4 - n3)", "gen(n1 - n2)", 11, "cycle"),
        ("gen(n4 - n3)", "gen n4 n3", 11, "neither a node"),
    ],
)
def test_a_malformed_graph_is_reported_with_its_line(small_corpus, old, new, line, cause):
    text = (small_corpus.folder / "syntax.txt").read_text(encoding="utf-8").replace(old, new, 1)
    first, *others = parsed(read_syntax(text, PATH, small_corpus.word))
    assert (first.path, first.line) == (PATH, line)
    assert cause in first.cause
    assert [type(each) for each in others] == [Graph] * 15


def test_a_file_cut_short_loses_only_its_last_graph(small_corpus):
    text = (small_corpus.folder / "syntax.txt").read_text(encoding="utf-8")[:-5]
    *others, last = parsed(read_syntax(text, PATH, small_corpus.word))
    assert "cut short" in last.cause
    assert len(others) == 15


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("4\tT", "7\tT", 11, "node 4 is next"),
        ("4\tT", "4\tX", 11, "the type must be"),
        ("\t3\tposs", "\t9\tposs", 11, "does not have"),
        ("\t3\tposs", "\t_\tposs", 11, "needs both"),
        ("3-5", "3-6", 13, "a phrase must run"),
        ("4\tT\t_\tka\t", "4 T _ ka ", 11, "node 4 is next|columns"),
    ],
)
def test_a_malformed_conllx_graph_is_reported_with_its_line(old, new, line, cause):
    before, error, after = parsed(read_conllx(CONLLX + CONLLX.replace(old, new) + CONLLX, PATH))
    assert before == after
    assert error.line == line
    assert any(each in error.cause for each in cause.split("|"))


def test_a_huge_graph_is_refused():
    text = "".join(f"{number}\tT\t_\tka\tN\n" for number in range(1, MAX_NODES + 2))
    assert "the limit" in read_conllx(text, PATH)[0].parsed.cause


SPLICES = st.lists(
    st.tuples(st.integers(0, 400), st.integers(0, 6), st.text("n0129٣:-(),= \t\n\r*_#goTEP\x00", max_size=4)),
    max_size=4,
)


def damaged(text, splices):
    for start, length, new in splices:
        text = text[:start] + new + text[start + length :]
    return text


@given(SPLICES)
def test_damage_gives_a_graph_or_an_error(small_corpus, small_graphs, splices):
    syntax = read_syntax(damaged(format_graphs(small_graphs[:4], "syntax"), splices), PATH, small_corpus.word)
    for result in parsed([*syntax, *read_conllx(damaged(CONLLX * 2, splices), PATH)]):
        if isinstance(result, InputError):
            assert result.line
        else:
            check(result)
            assert isinstance(read_conllx(format_conllx(result), PATH)[0].parsed, Graph)


def test_morphology_must_match_the_text(data):
    path = data / "quran" / "morphology.txt"
    lines = path.read_text(encoding="utf-8").split("\n")
    path.write_text("\n".join([lines[0], "NOM", *lines[2:]]), encoding="utf-8")
    first, second, *_ = parsed(Quran(data / "quran").blocks)
    assert (first.path, first.line, type(second)) == (path, 2, Graph)
    path.write_text("\n".join(lines[1:]), encoding="utf-8")
    with pytest.raises(InputError, match="a line for each of the 55 words"):
        Quran(data / "quran")
