import json

import pytest

from support.conllu import GAPPED, HEBREW, MALFORMED, SAVED_FORMS, SPANISH, TREEBANK, saved


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_export_gives_the_same_bytes_or_tidy_ones(cli, tmp_path, form):
    path, copy = saved(tmp_path, SAVED_FORMS[form](TREEBANK)), tmp_path / "copy.conllu"
    assert cli("export", path, "-o", copy)[0] == 0
    assert copy.read_bytes() == path.read_bytes()
    assert cli("export", path, "--tidy")[1].removesuffix("# the end\n") == TREEBANK


def test_export_names_a_malformed_sentence_and_keeps_it(cli, tmp_path):
    path = saved(tmp_path, MALFORMED + GAPPED)
    status, _, error = cli("export", path, "-o", path)
    assert status == 0 and "line 2: a word has 10 columns" in error
    assert path.read_bytes() == (MALFORMED + GAPPED).encode()


@pytest.mark.parametrize("form", ["plain", "byte-order mark", "UTF-16 and CRLF", "no final line feed"])
def test_validate_gives_the_line_and_the_check(cli, tmp_path, form):
    path = saved(tmp_path, SAVED_FORMS[form](SPANISH + HEBREW.replace("ישב\tVERB", "ישב\tVB")))
    status, output, error = cli("validate", path, "--level", "2", "--json")
    (finding,) = map(json.loads, output.splitlines())
    assert (status, finding["line"], finding["sentence"], finding["word"]) == (1, 24, "m5", "5")
    assert finding["test"] == "unknown-upos" and "Failed: 2 sentences, 1 error" in error
    assert ("a UD release must be" in error) == (form != "plain")


def test_validate_checks_across_sentences_and_past_a_malformed_one(cli, tmp_path):
    output = cli("validate", saved(tmp_path, SPANISH + MALFORMED + SPANISH))[1]
    assert "number-of-columns" in output and "non-unique-sent-id" in output


def test_the_language_comes_from_the_name_or_the_option(cli, tmp_path):
    text = SPANISH.replace("\tobl\t", "\tobl:madeup\t")
    assert cli("validate", saved(tmp_path, text))[0] == 0
    assert "unknown-deprel" in cli("validate", saved(tmp_path, text), "--lang", "es")[1]
    assert "unknown-deprel" in cli("validate", saved(tmp_path, text, "es_mine-ud-dev.conllu"))[1]
    assert "no language “spanish”" in cli("validate", saved(tmp_path, text), "--lang", "spanish")[2]


def test_validate_checks_verses_with_their_corrections(cli, tmp_path):
    options = ("--project", tmp_path, "--engine", "rules")
    assert cli("validate", "Gen 1:1", *options)[0] == 0
    cli("override", "arc", "o010010010012", "--label", "nsubj", *options)
    status, output, _ = cli("validate", "Gen", "1:1", *options)
    assert status == 1 and output.startswith("Gen 1:1 o010010010021\t") and "too-many-subjects" in output


def test_a_missing_file_is_not_taken_for_a_reference(cli, tmp_path):
    assert "No such file" in cli("validate", tmp_path / "gone.conllu")[2]
