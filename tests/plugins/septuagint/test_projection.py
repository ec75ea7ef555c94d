import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import greek
from treeditor.documents.verse import edits
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref
from treeditor_plugins.septuagint import model
from treeditor_plugins.septuagint.corpus import Corpus
from treeditor_plugins.septuagint.projection.decoding import best_heads
from treeditor_plugins.septuagint.training.examples import training_sentences
from treeditor_plugins.septuagint.training.lexicon import count_lexicon
from treeditor_plugins.septuagint.training.training import train


def is_projective_tree(heads):
    def reaches(word, top):
        for _ in heads:
            word = word if word in (top, -1) else heads[word]
        return word == top

    inside = ((other, head) for word, head in enumerate(heads) for other in range(min(word, head) + 1, max(word, head)))
    whole = heads.count(-1) == 1 and all(reaches(word, -1) for word in range(len(heads)))
    return whole and all(reaches(*pair) for pair in inside)


@given(st.integers(1, 4), st.integers(0, 10**6))
def test_decoding_finds_the_best_projective_tree(size, seed):
    scores = np.random.default_rng(seed).normal(size=(size + 1, size + 1))
    trees = [list(heads) for heads in product(range(-1, size), repeat=size) if is_projective_tree(heads)]
    best = max(trees, key=lambda heads: sum(scores[word + 1, head + 1] for word, head in enumerate(heads)))
    assert best_heads(scores, [False] * size) == best


def test_a_model_that_the_first_release_trained_gives_its_output(cli, data, tmp_path):
    here, options = Path(__file__).parent, ("--no-hebrew", "--data", data, "--project", tmp_path / "project")
    _, output, _ = cli("greek", greek.install(data), "--model", here / "format-1-model.npz", *options)
    assert output == (here / "format-1-model.conllu").read_text(encoding="utf-8")


def test_running_the_models_imports_no_gradient_library(tmp_path):
    (tmp_path / "text.txt").write_text("καὶ ἐγένετο φῶς.", encoding="utf-8")
    script = "import sys; from treeditor.cli import main; main(sys.argv[1:]); assert 'autograd' not in sys.modules"
    command = [sys.executable, "-c", script, "greek", tmp_path / "text.txt", "--no-hebrew", "--data", tmp_path]
    assert "γίνομαι" in subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def test_arcs_have_probabilities_and_runners_up(open_greek):
    analysis = open_greek(method="projection").analysis("1")
    assert [word[6:8] for word in analysis.sentence.words] == [word[6:8] for word in analysis.greek.given.words]
    for word in analysis.sentence.words[:-1]:
        assert 0.5 < word.probability + sum(other.probability for other in word.alternatives) < 1.001


def test_a_correction_to_the_hebrew_reaches_the_greek(open_greek):
    document = open_greek(method="projection")
    before, treebank = document.analysis("3"), document.parallel.treebank
    quoted = edits.attach(treebank.analyse(Ref("GEN", 1, 3)), before.linked["8"], before.linked["5"], "conj")
    treebank.project.apply(quoted)

    def chance(analysis):
        word = analysis.sentence.by_id["8"]
        return sum(p for head, _, p in [(word.head, "", word.probability), *word.alternatives] if head == "5")

    assert chance(document.analysis("3")) > chance(before) + 0.02


def test_linking_an_article_to_its_nouns_hebrew_changes_no_arc(open_greek):
    document = open_greek(method="projection")
    before = document.analysis("3")
    document.link("3", "3", before.linked["4"])
    assert [word.probability for word in document.analysis("3").sentence.words] == [
        word.probability for word in before.sentence.words
    ]


def test_training_learns_and_its_model_is_used(open_greek):
    document = open_greek(greek.PRAISE.replace("vocative", "dislocated"), "projection")
    treebank = document.parallel.treebank
    trained = train(training_sentences(document.corpus) * 4, [treebank], count_lexicon(treebank.source), 1, 60)
    model.save_model(trained, model.PARSER.trained)
    assert "αινει" in trained.lexicon
    assert "ουραν" not in trained.lexicon  # Genesis 1 is in the development split
    assert document.analysis("1").sentence.by_id["6"][6:8] == ("1", "dislocated")


def test_held_out_chapters_are_never_trained_on(tmp_path):
    held_out = "".join(greek.LIGHT.replace("Genesis-1:", name) for name in ("Genesis-19:", "Deuteronomy-12:"))
    sentences = training_sentences(Corpus(greek.install(tmp_path, greek.VERSES + held_out)))
    assert [each.place.id for each in sentences] == ["Psalms-116:1", "Psalms-151:1"]
    with pytest.raises(InputError, match="held out"):
        training_sentences(Corpus(greek.install(tmp_path, held_out)))


def test_training_needs_trees(tmp_path):
    with pytest.raises(InputError, match=r"line 1: .*Psalms-116:1.*tree"):
        training_sentences(Corpus(greek.install(tmp_path, greek.PRAISE.replace("\t1\tobj", "\t2\tobj"))))


@pytest.mark.parametrize("damage", ["text", "cut short", "pickled", "no weights"])
def test_a_damaged_model_is_refused(tmp_path, damage):
    path = tmp_path / "model.npz"
    if damage == "pickled":
        np.savez(path, tables=np.array([{}], object))
    elif damage == "no weights":
        np.savez(path, tables=np.frombuffer(b'{"format": 1, "traits": [], "labels": []}', np.uint8))
    else:
        path.write_bytes(b"weights" if damage == "text" else model.PARSER.shipped.read_bytes()[:9999])
    with pytest.raises(InputError, match=r"model\.npz: .*cannot be read"):
        model.PARSER.load(path)
