import random
import sys
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.learning.model_file import trained_path
from treeditor.model.hebrew import consonants
from treeditor_plugins.segmenter.boundaries import forest
from treeditor_plugins.segmenter.boundaries.counting import Example
from treeditor_plugins.segmenter.boundaries.lexicon import WordList
from treeditor_plugins.segmenter.boundaries.model import segmenter
from treeditor_plugins.segmenter.boundaries.variation import Variation
from treeditor_plugins.segmenter.corpora import Biblical
from treeditor_plugins.segmenter.lines import segment_lines
from treeditor_plugins.segmenter.scoring import score_boundaries

any_line = st.text("אבהוכלמנםךשתי\u05b0\u05b7\u05b8\u05b9\u05bc\u0591\u05a3\u200f\ufb2a־׃ -1a", max_size=90)


def segmented(cli, tmp_path, words, *options):
    (tmp_path / "words.txt").write_text("\n".join(words), encoding="utf-8")
    status, out, error = cli("segment", tmp_path / "words.txt", *options)
    assert status == 0, error
    return out.splitlines()


@given(st.lists(any_line, max_size=6))
def test_the_pieces_always_join_back_to_the_input(lines):
    assert [line.replace("|", "") for line in segment_lines(lines)] == lines


@pytest.mark.parametrize("spelling", [str, consonants])
def test_prefixes_and_suffixes_are_cut(cli, tmp_path, spelling):
    words = ["וַ|יֵּלֶךְ", "הַ|מֶּלֶךְ", "אֶל", "בֵּית|וֹ", "", "וּ|בְ|יַד", "מֹשֶׁה"]
    expected = ["|".join(map(spelling, word.split("|"))) for word in words]
    assert segmented(cli, tmp_path, [word.replace("|", "") for word in expected]) == expected


def test_a_file_that_is_not_hebrew_is_named(cli, tmp_path):
    (tmp_path / "latin.txt").write_text("in\nprincipio\n", encoding="utf-8")
    status, out, error = cli("segment", tmp_path / "latin.txt")
    assert (status, out) == (1, "")
    assert "latin.txt" in error and "not Hebrew" in error


def test_accuracy_on_dev(corpora):
    tests = Biblical(corpora("macula")).tests()
    assert score_boundaries(segmenter(), tests["dev, pointed"])["perfect words"] >= 99.3
    assert score_boundaries(segmenter(), tests["dev, unpointed"])["perfect words"] >= 97.5


def test_the_stored_forest_gives_the_odds_that_lightgbm_does(monkeypatch):
    lightgbm = pytest.importorskip("lightgbm")
    rows = np.random.default_rng(0).integers(0, forest.VALUES, (2000, 4), np.uint8)
    answers, boosters, train = (rows[:, 0] % 3 == 0) ^ (rows[:, 1] > 40), [], lightgbm.train
    monkeypatch.setattr(lightgbm, "train", lambda *given: boosters.append(train(*given)) or boosters[0])
    stored = forest.grow(rows, answers, [0], 20)
    assert stored.log_odds(rows) == pytest.approx(boosters[0].predict(rows, raw_score=True), abs=1e-4)


@pytest.fixture
def modern_data(tmp_path):
    """A made-up corpus in rftokenizer's layout."""
    choose, stems = random.Random(0).choice, ["ספר", "ילד", "בית", "מחשב", "שולחן", "לחם"]
    words = [choose(["", "", "ה|", "ו|", "ב|", "ו|ה|"]) + choose(stems) for _ in range(1500)]
    files = {
        "SPMRL_train_gold.tab": [f"{word.replace('|', '')}\t{word}" for word in words],
        "SPMRL_dev_gold.tab": ["והילד\tו|ה|ילד", "בית\tבית"],
        "heb.lex": [f"{stem}\tNOUN" for stem in stems],
        "heb.frq": [f"{stem}\t10" for stem in stems],
    }
    (tmp_path / "data").mkdir()
    for name, lines in files.items():
        (tmp_path / "data" / name).write_text("\n".join(lines), encoding="utf-8")
    return tmp_path / "data"


def test_the_modern_model_is_trained_here_and_then_used(cli, tmp_path, modern_data):
    pytest.importorskip("lightgbm")
    (tmp_path / "word.txt").write_text("בבית", encoding="utf-8")
    status, _, error = cli("segment", tmp_path / "word.txt", "--language", "modern")
    assert status == 1 and "train segmenter --language modern" in error
    status, out, _ = cli("train", "segmenter", "--language", "modern", "--from", modern_data, "--trees", "40")
    assert status == 0 and "SPMRL dev: perfect words 100.00" in out
    assert segmented(cli, tmp_path, ["בבית", "והלחם", "."], "--language", "modern") == ["ב|בית", "ו|ה|לחם", "."]
    hyphenated = ["ה|ספר|-|ה|ילד", "בית|־|ה|ספר", "-", "ילד|-"]
    assert (
        segmented(cli, tmp_path, [word.replace("|", "") for word in hyphenated], "--language", "modern") == hyphenated
    )


def test_without_lightgbm_only_training_is_refused(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "lightgbm", None)
    status, _, error = cli("train", "segmenter")
    assert status == 1 and "needs the package lightgbm" in error
    assert segmented(cli, tmp_path, ["הַמֶּלֶךְ"]) == ["הַ|מֶּלֶךְ"]


def test_variation_keeps_prefixes_and_classes_and_parts_prefixes_from_numbers():
    names, nouns = ([start + "".join(rest) for rest in product("אבגדהוזחטי", repeat=3)] for start in "קס")
    words = WordList(dict.fromkeys(names, 1) | dict.fromkeys(nouns, 2), {}, proper_noun=1)
    examples = [
        Example(("ל", names[0])),
        Example(("ה", nouns[0])),
        *[Example((nouns[1],))] * 3,
        Example(("ו", "ב", "1948")),
    ]
    name, rare, *common, prefixes, hyphen, number = Variation(examples, words, np.random.default_rng(0)).of(examples)
    assert [(each.pieces[0], each.pieces[1][0], changed) for each, changed in (name, rare)] == [
        ("ל", "ק", True),
        ("ה", "ס", True),
    ]
    assert common == [(Example((nouns[1],)), False)] * 3
    assert [each.pieces for each, _ in (prefixes, hyphen, number)] == [("ו", "ב"), ("-",), ("1948",)]


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("SPMRL_train_gold.tab", "בבית\tב|ספר", "do not make the word"),
        ("SPMRL_train_gold.tab", "בבית", "two columns"),
        ("heb.frq", "בית\tmany", "not a count"),
    ],
)
def test_a_bad_training_line_is_named(cli, modern_data, name, line, cause):
    pytest.importorskip("lightgbm")
    (modern_data / name).write_text(f"\n{line}\n", encoding="utf-8")
    status, _, error = cli("train", "segmenter", "--language", "modern", "--from", modern_data)
    assert status == 1 and name in error and "line 2" in error and cause in error


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 cut short", None])
def test_a_damaged_or_pickled_model_is_refused(cli, tmp_path, content):
    path = trained_path("segmenter-biblical")
    path.parent.mkdir(parents=True)
    if content is None:
        np.savez(path, format=np.array(1), code=np.array([print], dtype=object))
    else:
        path.write_bytes(content)
    (tmp_path / "word.txt").write_text("בבית", encoding="utf-8")
    status, _, error = cli("segment", tmp_path / "word.txt")
    assert status == 1 and path.name in error and "train it again or delete it" in error
