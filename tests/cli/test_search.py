import codecs
import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.searching import analysis_of, approve, arc, correct, gen, sample_treebank
from treeditor.documents.verse.word_edits import set_word
from treeditor.workbench.search.spreadsheet import cell

ATNAH = "pattern { V -[obj]-> O; cut(V, O) = atnah }"


@pytest.fixture
def run(cli, tmp_path):
    return lambda *arguments: cli(*arguments, "--engine", "rules", "--project", tmp_path / "project")


@pytest.fixture
def treebank(tmp_path):
    return sample_treebank(tmp_path / "project")


def test_matches_are_listed_in_context(run):
    status, out, error = run("search", ATNAH, "--range", "Gen 1:1")
    place, nodes, context = out.rstrip().split("\t")
    assert (status, place, nodes) == (0, "Gen 1:1", f"V={gen(1, 2)} created; O={gen(1, 5, 2)} heavens")
    assert context.count("[") == 2
    assert error.endswith("1 match in 1 sentence.\n")


def test_other_forms_of_output(run):
    assert run("search", "יהי", "אור", "--count")[1] == "2\n"
    assert run("search", "upos=VERB", "--by", "book", "--limit", "1")[1].endswith("\tGen\n")
    assert json.loads(run("search", "heavens", "--json")[1])["nodes"]["X"]["deprel"] == "obj"
    assert run("search", "--index")[1] == "7 sentences are indexed.\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_query_is_read_from_a_file(run, tmp_path, encoding):
    (tmp_path / "query").write_bytes("pattern {\r\n\tX [lemma=בָּרָא]\r\n}".encode(encoding))
    assert run("search", "--file", tmp_path / "query", "--count")[1] == "1\n"


def test_a_bad_query_is_an_error(run):
    status, out, error = run("search", "X [upos=")
    assert (status, out) == (1, "")
    assert "Column 9: Expected a value" in error


def test_csv_has_a_byte_order_mark_and_no_formula(run, treebank, tmp_path):
    treebank.project.apply(set_word(analysis_of(treebank, gen(1, 2)), gen(1, 2), {"gloss": '=HYPERLINK("x"), b'}))
    run("search", ATNAH, "--range", "Gen 1:1", "--csv", tmp_path / "out.csv")
    data = (tmp_path / "out.csv").read_bytes()
    [row] = csv.DictReader(data.decode("utf-8-sig").splitlines())
    assert data.startswith(codecs.BOM_UTF8)
    assert (row["Reference"], row["V gloss"], row["O deprel"]) == ("Gen 1:1", '\'=HYPERLINK("x"), b', "obj")
    assert [len(row[part].split()) for part in ("Before", "Match", "After")] == [1, 4, 2]


@pytest.mark.parametrize("text", ["1-2", "1:1", "0100100100410070", "1e5", "007", "+1", "@x", "\t=1", " -2", "true"])
def test_a_spreadsheet_takes_no_cell_for_anything_but_text(text):
    assert cell(text).startswith("'")


@given(st.text('=+-@;\t\r\n "aא1'))
def test_no_formula_starts_wherever_a_spreadsheet_may_cut_a_cell(text):
    guarded = cell(text)
    assert guarded.replace("'", "") == text
    for separator in ";\t\r\n":
        assert not any(part.lstrip(' "\t\r\n').startswith(tuple("=+-@")) for part in guarded.split(separator))


def test_everywhere_changes_nothing_until_asked_and_approved_sentences_only_by_name(run, treebank, tmp_path):
    approve(treebank, gen(5, 1))
    correct(treebank, gen(3, 2), label="vocative")
    listed = [line.split("\t") for line in run("everywhere", gen(3, 2))[1].splitlines()]
    assert [(line[0], line[4]) for line in listed] == [
        ("Gen 1:1", ""),
        ("Gen 1:4", ""),
        ("Gen 1:4", ""),
        ("Gen 1:5", "approved"),
    ]
    assert len(treebank.project.units()) == 2
    assert run("everywhere", gen(3, 2), "--apply", "all", gen(1, 1))[0] == 1
    for names, expected in ((["all"], ["vocative", "nsubj"]), ([gen(5, 2)], ["vocative", "vocative"])):
        assert run("everywhere", gen(3, 2), "--alike", "word", "--apply", *names)[0] == 0
        assert [arc(sample_treebank(tmp_path / "project"), gen(verse, 2))[1] for verse in (4, 5)] == expected


def test_everywhere_takes_an_edited_query(run, treebank, tmp_path):
    correct(treebank, gen(3, 2), label="vocative")
    query = run("everywhere", gen(3, 2), "--alike", "shape", "--query")[1]
    (tmp_path / "query").write_text(query + "with { HEAD [lemma=קרא] }", encoding="utf-8")
    assert json.loads(run("everywhere", gen(3, 2), "--file", tmp_path / "query", "--json")[1])["id"] == gen(5, 2)
