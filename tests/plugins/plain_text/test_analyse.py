import io
import sys

import conllu
import pytest

from support.texts import GOOD, LIGHT, OSIS, SHEPHERD, editor_of, pasted
from treeditor.model.hebrew import consonants, without_accents


def analysed(cli, path, *options):
    status, out, error = cli("analyse", path, *options)
    assert status == 0, error
    return conllu.parse(out)


def test_each_line_is_one_sentence(cli, tmp_path):
    lines = [LIGHT, SHEPHERD, "", f"{LIGHT} {GOOD}", "שלום"]
    (tmp_path / "in.txt").write_text("\n".join(lines), encoding="utf-8")
    assert cli("analyse", tmp_path / "in.txt", "-o", tmp_path / "out.conllu")[0] == 0
    sentences = conllu.parse((tmp_path / "out.conllu").read_text(encoding="utf-8"))
    assert [each.metadata["sent_id"] for each in sentences] == ["1", "2", "4", "5"]
    for sentence, line in zip(sentences, filter(None, lines), strict=True):
        assert consonants(sentence.metadata["text"]) == consonants(line)
        assert sentence.metadata["origin"] == "machine-made"
        assert [word["head"] for word in sentence].count(0) == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1255"])
def test_standard_input_in_any_usual_encoding(cli, monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(without_accents(LIGHT).encode(encoding))))
    [sentence] = analysed(cli, "-")
    assert consonants(sentence.filter(deprel="nsubj")[0]["form"]) == "אלהים"


def test_osis_in_either_reading(cli, tmp_path):
    (tmp_path / "Ruth.xml").write_text(OSIS, encoding="utf-8")
    [qere], [ketiv] = analysed(cli, tmp_path / "Ruth.xml"), analysed(cli, tmp_path / "Ruth.xml", "--ketiv")
    assert qere.metadata["sent_id"] == "Masoretic-Ruth-2:1-hbo"
    assert [consonants(each.metadata["text"].split()[2]) for each in (qere, ketiv)] == ["לו", "לא"]


@pytest.mark.parametrize(("line", "cause"), [("Let there be light", "not Hebrew"), ("אוֹר " * 401, "400 words")])
def test_a_bad_line_is_named_and_the_old_output_stays(cli, tmp_path, line, cause):
    (tmp_path / "in.txt").write_text(f"{LIGHT}\n{line}\n", encoding="utf-8")
    (tmp_path / "out.conllu").write_text("earlier")
    status, _, error = cli("analyse", tmp_path / "in.txt", "-o", tmp_path / "out.conllu")
    assert status != 0
    assert "in.txt, line 2" in error
    assert cause in error
    assert (tmp_path / "out.conllu").read_text() == "earlier"


def test_the_input_is_never_overwritten(cli, tmp_path):
    (tmp_path / "in.txt").write_text(LIGHT, encoding="utf-8")
    assert cli("analyse", tmp_path / "in.txt", "-o", tmp_path / "in.txt")[0] != 0
    assert (tmp_path / "in.txt").read_text(encoding="utf-8") == LIGHT


def test_a_text_of_the_project_is_exported_with_its_corrections(cli, tmp_path):
    document = pasted(tmp_path)
    document.relabel(document.first(), "dependencies", editor_of(document).verse.morphemes[2].id, "vocative")
    status, out, error = cli("convert", "all", "--open", "text:Light", "--project", tmp_path)
    assert status == 0, error
    [sentence] = conllu.parse(out)
    assert sentence.metadata["origin"] == "machine-made, corrected"
    assert len(sentence.filter(deprel="vocative")) == 1
