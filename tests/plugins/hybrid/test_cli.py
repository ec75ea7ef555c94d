import json

import pytest

from support.hybrid import CONLLX


@pytest.fixture
def hybrid(cli, data, tmp_path):
    return lambda *arguments: cli("hybrid", *arguments, "--data", data, "--project", tmp_path / "project")


def test_train_then_parse_the_verses_that_the_treebank_lacks(hybrid):
    assert "not trained" in hybrid("parse")[2]
    assert hybrid("train", "--quick", "--epochs", 25)[0] == 0
    status, output, _ = hybrid("parse", "--format", "syntax")
    assert (status, output.count("\ngo\n")) == (0, 3)
    assert "n3, n4 = word(2:1:3)\n\n-- phrases\nn5 = PP(n3 - n4)" in output


def test_parse_takes_verses_or_a_file(hybrid, trained, tmp_path):
    assert hybrid("parse", "1:2-3")[1].count("\n\n") == 2
    assert "verses 1-12" in hybrid("parse", "1:2-30")[2]
    (tmp_path / "a.conllx").write_text("1\tT\n\n" + CONLLX, encoding="utf-8")
    status, output, errors = hybrid("parse", tmp_path / "a.conllx")
    assert (status, output.count("\tT\t")) == (1, 4)
    assert "a.conllx, line 1" in errors


@pytest.mark.parametrize(("options", "edges"), [((), 7), (("--method", "multi-step"), 7), (("--verses",), 8)])
def test_evaluate_scores_the_graphs_of_one_fold(hybrid, options, edges):
    result = json.loads(hybrid("evaluate", "--fold", 0, "--json", "--quick", "--epochs", 25, *options)[1])
    assert (result["precision"], result["recall"], result["f1"], result["expected"]) == (100, 100, 100, edges)


def test_evaluate_sums_counts_over_ten_folds(hybrid):
    result = json.loads(hybrid("evaluate", "--json", "--quick", "--epochs", 1)[1])
    assert (len(result["folds"]), result["expected"]) == (10, 56)
    assert result["correct"] == sum(fold["correct"] for fold in result["folds"].values())


def test_folds_by_chapter_need_a_second_chapter(hybrid):
    status, _, error = hybrid("evaluate", "--folds", "chapter", "--quick")
    assert status == 1 and "leaves none to train on" in error


def test_the_table_has_both_methods_and_five_feature_sets(hybrid):
    lines = hybrid("evaluate", "--table", "--fold", 1, "--quick", "--epochs", 1)[1].splitlines()
    assert len({tuple(line.split()[:2]) for line in lines}) == 10


def test_oracle_reports_both_ceilings(hybrid):
    assert hybrid("oracle")[1].count("16 of 16 graphs identical, 100.00%") == 2


def test_edit_then_export(hybrid, data, tmp_path):
    source = data / "quran" / "syntax.txt"
    hybrid("edit", "1:1", "w3", "--before", "N")
    hybrid("edit", "1:1", "e1", "--head", "w2", "--label", "circ")
    assert "e1\tN\t*\tcirc\tw2\n" in hybrid("edit", "1:1", "w1", "w4", "--phrase", "VS")[1]
    assert hybrid("export", "-o", tmp_path / "out.txt")[0] == 0
    assert "n3 = N(*)" in (tmp_path / "out.txt").read_text(encoding="utf-8").partition("go")[0]
    assert "Choose another file" in hybrid("export", "-o", source)[2]
    hybrid("edit", "1:1", "--discard")
    hybrid("export", "-o", tmp_path / "out.txt")
    assert (tmp_path / "out.txt").read_bytes() == source.read_bytes()


def test_export_reports_a_malformed_graph_and_writes_the_rest(hybrid, tmp_path):
    (tmp_path / "a.conllx").write_text(CONLLX + CONLLX.replace("3-5", "5-3"), encoding="utf-8")
    status, output, errors = hybrid("export", tmp_path / "a.conllx")
    assert (status, output) == (1, CONLLX)
    assert "line 13" in errors
    assert "only CoNLL-X" in hybrid("export", tmp_path / "a.conllx", "--format", "syntax")[2]
