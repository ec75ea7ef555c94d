import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.formats.published_overrides import ArcLine, Heading, HeadLine, format_lines, read_arcs, read_heads

ARCS = "#2 - a note\nw14\tw16\t_override><@obl\nw15p\t_\t@nmod:poss\n#3\nw33\t0\n"

names = st.from_regex(r"w[1-9][0-9]{0,4}p?", fullmatch=True)
headings = st.builds(Heading, st.integers(1, 2000), st.sampled_from(["", "why", 'the "king"', "- שלום", "a, b"]))
arc_lines = st.builds(
    ArcLine,
    names,
    st.none() | st.just("0") | names,
    st.sampled_from([None, "obj", "acl:relcl"]),
    st.lists(st.sampled_from(["_override", "NOUN", "x:y"]), max_size=2).map(tuple),
    headings,
    st.just(0),
)
head_lines = st.builds(HeadLine, st.from_regex(r"[0-9]{16}", fullmatch=True), st.integers(0, 30), headings, st.just(0))


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    def save(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding, "replace"))
        return path

    path = tmp_path_factory.mktemp("overrides") / "genesis.tsv"
    return save


def test_a_line_has_a_word_a_head_a_label_and_tags(saved):
    assert read_arcs(saved(ARCS)) == (
        [
            ArcLine("w14", "w16", "obl", ("_override",), Heading(2, "a note"), 2),
            ArcLine("w15p", None, "nmod:poss", (), Heading(2, "a note"), 3),
            ArcLine("w33", "0", None, (), Heading(3), 5),
        ],
        [],
    )


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (ARCS.replace("\t", "    "), "utf-8"),
        (ARCS.replace("\t", ";").replace("\n", ";;\n"), "utf-8"),
        (ARCS.replace("\t", ","), "utf-8"),
        (ARCS.replace("\n", "\r\n").rstrip(), "utf-8-sig"),
        (ARCS.replace("\n", "\t\t\r\n"), "utf-16"),
        ('"' + ARCS.rstrip().replace("\t", '"\t"').replace("\n", '"\n"') + '"', "utf-8"),
    ],
)
def test_files_as_editors_and_spreadsheets_save_them(saved, text, encoding):
    assert read_arcs(saved(text, encoding)) == read_arcs(saved(ARCS))


def test_a_node_id_gets_back_the_zero_that_a_spreadsheet_drops(saved):
    assert read_heads(saved("100100100410030\t1\n"))[0][0].node == "0100100100410030"


def test_each_bad_line_is_reported_and_the_rest_are_read(saved):
    lines, errors = read_arcs(saved("w1\nw2\tw3\n4\tw1\nw5\tking\nw6\t_\t@obj><@obl\n"))
    assert ([line.word for line in lines], [error.line for error in errors]) == (["w2"], [1, 3, 4, 5])


@pytest.mark.parametrize("tags", ["@", "_\t@", "w1\t@><_checked", "w1\t_checked><@"])
def test_a_label_may_not_be_empty(saved, tags):
    lines, [error] = read_arcs(saved(f"w2\t{tags}\n"))
    assert lines == []
    assert "followed by a label" in str(error)


@given(st.lists(arc_lines, max_size=5), st.lists(head_lines, max_size=5))
def test_lines_survive_a_round_trip(saved, arcs, heads):
    for lines, read in ((arcs, read_arcs), (heads, read_heads)):
        found, errors = read(saved(format_lines(lines)))
        assert ([line._replace(line=0) for line in found], errors) == (lines, [])


@given(st.lists(st.sampled_from([*'w1p0_@#-" \t\n\ufeff²', "w12", "><", "obj", "0100100100410030"])).map("".join))
def test_any_text_gives_lines_that_can_be_written_again(saved, text):
    for read in (read_arcs, read_heads):
        lines, errors = read(saved(text))
        assert all(error.line for error in errors)
        assert [line[:-2] for line in read(saved(format_lines(lines)))[0]] == [line[:-2] for line in lines]
