import json
from dataclasses import replace

import pytest

from support.etcbc import write_bhsa
from support.searching import approve, correct, gen, sample_treebank
from treeditor.formats.conllu import format_sentence
from treeditor.model.errors import TreeditorError
from treeditor.model.sentence import Sentence, Token, Word
from treeditor.workbench.evaluation.converter import by_label, convert_for, effect, unaligned
from treeditor.workbench.evaluation.scoring import judge, score


def sentence(verses, *words, confidence=None):
    """Each word is its form, its head's number and its label."""
    made = [Word(str(n), form, head=str(head or "root"), label=label) for n, (form, head, label) in enumerate(words, 1)]
    return Sentence(f"Masoretic-Ruth-1:{verses}-hbo", tuple(made), tuple(Token(w.form) for w in made), confidence)


KING = sentence(1, ("בא", 0, "root"), ("ה", 3, "det"), ("מלך", 1, "nsubj"))
QUEEN = sentence(2, ("קמה", 0, "root"), ("אסתר", 1, "nsubj"))
WRONG_QUEEN = sentence(2, ("קָמָה", 0, "root"), ("אֶסְתֵּר", 1, "obj"))


def test_a_wrong_label_costs_las_and_exact():
    assert score([KING, QUEEN], [KING, WRONG_QUEEN]) == (100, 100, 100, 80, 50, None, 100, 100)
    rows = {row[0]: [str(cell) for cell in row[1:]] for row in by_label(judge([KING, QUEEN], [KING, WRONG_QUEEN])).rows}
    assert rows["nsubj"] == ["2", "1", "100.0%", "50.0%", "66.7%"]


def test_words_and_sentences_may_be_cut_otherwise():
    assert score([KING], [sentence(1, ("בא", 0, "root"), ("המלך", 1, "nsubj")), QUEEN]).words == 40
    joined = sentence(
        "1-2", ("בא", 0, "root"), ("_", 3, "det"), ("מלך", 1, "nsubj"), ("קמה", 1, "conj"), ("אסתר", 4, "nsubj")
    )
    assert score([KING, QUEEN], [joined])[3:5] == (80, 0)


@pytest.mark.parametrize(("confidence", "expected"), [(0.9, 100), (0.1, 0)])
def test_exact_confident_is_of_the_surer_half(confidence, expected):
    system = [replace(KING, confidence=confidence), replace(WRONG_QUEEN, confidence=0.5)]
    assert score([KING, QUEEN], system).exact_confident == expected


def test_sentences_without_verse_ids_must_pair_up():
    with pytest.raises(TreeditorError, match="2 sentences and the system 1"):
        score([KING, QUEEN], [replace(KING, id="1")])


def test_a_change_mends_and_breaks():
    right, wrong = judge([KING, QUEEN], [KING, QUEEN]), judge([KING, QUEEN], [KING, WRONG_QUEEN])
    assert (effect(wrong, right), effect(right, wrong)) == (([QUEEN.id], [], 1, 0), ([], [QUEEN.id], 0, 1))


def test_corrections_do_not_flatter_the_converter(tmp_path):
    treebank = sample_treebank(tmp_path)
    correct(treebank, gen(3, 2), label="vocative")
    gold = [analysis.sentence for analysis in treebank.analyse_chapter("GEN", 1)]
    assert score(gold, convert_for(treebank, gold)).exact == 80


def test_verses_that_do_not_align_are_listed_and_still_convert(tmp_path):
    treebank = sample_treebank(tmp_path / "project", write_bhsa(tmp_path))
    count, problems = unaligned(treebank)
    assert (count, [ref.label for ref in problems]) == (7, ["Ps 117:1", "Ps 117:2"])
    assert len(treebank.analyse_chapter("PSA", 117)) == 2


def test_the_command_scores_one_file_against_another(cli, tmp_path):
    for name, sentences in (("gold", [KING, QUEEN]), ("system", [KING, WRONG_QUEEN])):
        (tmp_path / name).write_text("".join(map(format_sentence, sentences)), encoding="utf-8")
    status, out, _ = cli("evaluate", tmp_path / "gold", "--system", tmp_path / "system", "--against", tmp_path / "gold")
    assert status == 0
    assert "LAS 100.00 -> 80.00" in out
    assert f"broken  {QUEEN.id}" in out


def test_with_nothing_to_score_the_command_says_what_to_do(cli):
    status, _, error = cli("evaluate")
    assert status == 1
    assert "download ptnk-hbo" in error


def test_a_projects_rule_is_judged_on_gold_and_approved_sentences(cli, corpora, tmp_path):
    data, treebank = corpora("macula", "ptnk-hbo"), sample_treebank(tmp_path)
    approve(treebank, gen(1, 1))
    (tmp_path / "converter").mkdir()
    (tmp_path / "converter" / "labels.txt").write_text(" | role=s | | vocative | a bad rule\n")
    options = ("--data", data, "--project", tmp_path, "--engine", "rules", "--range", "Gen 1", "--json")
    results = json.loads(cli("evaluate", "--against", "builtin", *options)[1])
    assert results["approved"]["broken"] == ["Masoretic-Genesis-1:1-hbo"]
    assert results["dev"]["arcs_broken"] > 30
    assert results["dev"]["books"][0]["book"] == "Genesis"


def test_the_simulated_annotator_counts_its_actions(cli, corpora, tmp_path):
    options = ("--data", corpora("macula", "ptnk-hbo"), "--project", tmp_path, "--engine", "rules", "--json")
    status, out, _ = cli("evaluate", "--annotator", "--range", "Gen 1-2", *options)
    result = json.loads(out)
    actions = {row["assistance"]: row["actions"] for row in result["actions"]}
    assert status == 0
    assert 0 < actions["Perfect follow-up"] <= actions["Follow-up"] <= actions["Neither"]
    assert result["conventions"][0]["followed"] > 50
