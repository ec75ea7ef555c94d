"""The readers of Text-Fabric and CTT."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.etcbc import ctt_line
from treeditor.formats.ctt import read_ctt
from treeditor.formats.text_fabric import read_feature, read_slot_count
from treeditor.model.errors import InputError

CHAPTER = (
    ctt_line(1, 0, "[W-<Cj>] [J>MR <Pr>] [H-MLK / DWD <ap><Su>]", mother="<<  [R]")
    + "=" * 30
    + "\n"
    + ctt_line(2, 2, "[QX <Pr>] [>T H-SPR <Ob>]", mother="<< [Q]", status="q", text_type="NQ")
    + ctt_line(3, 4, "[>CR <Re>] [KTBTJ <Pr>]", mother="[attrib.]", status="e", text_type="NQ")
    + ctt_line(4, 3, "[W-<cj>] [>T H-<V <pa>]", verse=2, kind="d", text_type="NQ")
    + ctt_line(5, 1, "[W-<Cj>] [JLK <Pr>]", verse=2)
)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    def save(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding, "replace"))
        return path

    path = tmp_path_factory.mktemp("etcbc") / "file"
    return save


def test_values_run_on_from_the_last_node_named(saved):
    path = saved("@node\n@valueType=str\n\na\n\n5\tb\\tc\nd\n2,8-9\te\nf\n")
    assert read_feature(path, 11) == ["a", "e", None, None, "b\tc", "d", None, "e", "e", "f", None]


def test_a_huge_range_costs_nothing(saved):
    path = saved("@node\n\n1-999999999\tword\n")
    assert (read_slot_count(path), read_feature(path, 2)) == (999_999_999, ["word", "word"])


@pytest.mark.parametrize(("text", "line"), [("@edge\n\n1\t2\n", 1), ("@node\na\n", 1), ("@node\n\na\n0\tb\n", 4)])
def test_a_fault_in_a_feature_is_named_with_its_line(saved, text, line):
    with pytest.raises(InputError) as caught:
        read_feature(saved(text), 3)
    assert caught.value.line == line


@given(st.dictionaries(st.integers(1, 20), st.text("aא \t\n\\", max_size=4)))
def test_any_feature_is_read_back(saved, values):
    escaped = {n: text.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n") for n, text in values.items()}
    path = saved("@node\n\n" + "".join(f"{node}\t{text}\n" for node, text in escaped.items()))
    assert read_feature(path, 20) == [values.get(node) for node in range(1, 21)]


@given(st.text("0129-,\t\n\\ a²", max_size=30))
def test_any_feature_text_is_read_or_refused(saved, body):
    with suppress(InputError):
        assert len(read_feature(saved("@node\n\n" + body), 5)) == 5
        assert read_slot_count(saved("@node\n\n" + body)) > 0


def test_mothers_and_clauses_follow_from_the_indentation(saved):
    atoms = read_ctt(saved(CHAPTER))
    assert [(a.mother, a.clause) for a in atoms] == [(None, 1), (1, 2), (2, 3), (2, 2), (1, 5)]
    assert [(a.relation, a.text_type) for a in atoms[:3]] == [("R", "N"), ("Q", "NQ"), ("attrib", "NQ")]
    assert atoms[0].phrases[2] == ("Su", (("", ("ה", "מלכ")), ("ap", ("דוד",))))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_ctt_as_windows_saves_it(saved, encoding):
    assert read_ctt(saved(CHAPTER.replace("\n", "\r\n").rstrip(), encoding)) == read_ctt(saved(CHAPTER))


@pytest.mark.parametrize("damage", [("[JLK <Pr>]", "[JLK <Pr"), ("[JLK <Pr>]", "[JLK]"), ("02 3sgM", "xx 3sgM")])
def test_a_fault_in_ctt_is_named_with_its_line(saved, damage):
    with pytest.raises(InputError) as caught:
        read_ctt(saved(damage[1].join(CHAPTER.rsplit(damage[0], 1))))
    assert caught.value.line == 6


@given(st.lists(st.tuples(st.integers(0, len(CHAPTER)), st.integers(0, 3), st.text("[]<>/ \n019\\d.", max_size=3))))
def test_damaged_ctt_is_read_or_refused(saved, damages):
    text = CHAPTER
    for place, length, new in damages:
        text = text[:place] + new + text[place + length :]
    with suppress(InputError):
        atoms = {atom.number: atom for atom in read_ctt(saved(text))}
        assert all(atom.clause in atoms and atom.mother in (None, *atoms) for atom in atoms.values())
