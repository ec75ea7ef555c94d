"""Models that users trained with the first release go on working.

Those in format-1/ were trained by 7df0325 on the built-in sample and on the tests' own typed corpora, with few units
and trees. The phrase parser's size is fixed, so its weights were rounded to eighths to keep the file small. The scores
here are what that release gives with these files.
"""

import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from support.hybrid import write_corpus
from treeditor.learning.model_file import trained_path
from treeditor.library.sample import SampleSource
from treeditor_plugins.cantillation.parser import parse as prosody_of
from treeditor_plugins.hybrid.formats.quran import Quran
from treeditor_plugins.hybrid.trained import trained_parser
from treeditor_plugins.phrase_parser.parser import parse
from treeditor_plugins.segmenter.boundaries.model import SEGMENTERS
from treeditor_plugins.segmenter.lines import segment_lines
from treeditor_plugins.tagger.model import TAGGER
from treeditor_plugins.tagger.morphology import morphemes_of
from treeditor_plugins.tagger.scoring import score_tags

MODELS = Path(__file__).with_name("format-1")
VERSES = SampleSource().chapter("GEN", 1)[:3]


def install(name):
    trained_path(name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(MODELS / f"{name}.npz", trained_path(name))


@pytest.mark.parametrize(
    ("language", "words"), [("biblical", ["וַ|יֹּאמֶר", "אֱלֹהִים", "ה|ארץ"]), ("modern", ["ו|ה|לחם", "בית", "ב|בית"])]
)
def test_a_segmenter(language, words):
    install(f"segmenter-{language}")
    assert SEGMENTERS[language].in_use == trained_path(f"segmenter-{language}")
    assert list(segment_lines([word.replace("|", "") for word in words], language)) == words


def test_a_tagger():
    install("tagger")
    assert len(TAGGER.load().labels) < 100
    scores = score_tags(partial(morphemes_of, model=TAGGER.load()), [verse.morphemes for verse in VERSES])
    assert scores["morphology"] == 100


def test_a_phrase_parser():
    install("phrase-parser")
    scores = [parse(verse.morphemes, prosody_of(verse))[0].score for verse in VERSES]
    assert scores == pytest.approx([46.2689, 95.8319, 4.0168], abs=0.01)


def test_a_hybrid_parser(tmp_path):
    graphs = [graph for _, graph in Quran(write_corpus(tmp_path)).graphs(pytest.fail)][:4]
    parses = trained_parser(MODELS / "hybrid.npz").parse([graph.tokens for graph in graphs])
    assert [each.score for each in parses] == pytest.approx([-0.02634, -0.00575, -0.01963, -0.67353], abs=1e-4)


def test_running_models_imports_no_training_library(tmp_path):
    write_corpus(tmp_path)
    (tmp_path / "text.txt").write_text("וַיֵּשֶׁב דָּוִד בַּבַּיִת׃", encoding="utf-8")
    commands = [
        ["analyse", "text.txt", "-o", "text.conllu"],
        ["hybrid", "parse", "--model", str(MODELS / "hybrid.npz")],
    ]
    program = (
        "import sys; from treeditor.cli import main;"
        f"assert not any(main(command) for command in {commands!r});"
        "assert not {'autograd', 'lightgbm'} & set(sys.modules)"
    )
    environment = os.environ | {"TREEDITOR_DATA": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr
