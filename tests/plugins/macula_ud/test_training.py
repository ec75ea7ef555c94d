"""Training, and the files that it writes."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from treeditor.documents.verse import edits
from treeditor.documents.workspace import Workspace
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref
from treeditor.model.review import APPROVED
from treeditor_plugins.macula_ud.learned.model import SHIPPED, load, project_model


@pytest.fixture
def data(corpora, tmp_path):
    """Two chapters of MACULA."""
    folder = tmp_path / "data"
    (folder / "macula").mkdir(parents=True)
    for name in ("08-Rut-001-lowfat.xml", "01-Gen-001-lowfat.xml"):
        shutil.copy(next((corpora("macula") / "macula").rglob(name)), folder / "macula")
    return folder


def test_a_project_learns_what_was_approved_but_nothing_kept_for_scoring(cli, data, tmp_path):
    project, gold = tmp_path / "project", tmp_path / "gold.conllu"
    cli("convert", "Ruth 1:3-5", "--engine", "rules", "--data", data, "-o", gold)
    treebank = Workspace(data, project, "rules").bible()
    subject = next(word.id for word in treebank.analyse(Ref("RUT", 1, 3)).sentence.words if word.label == "nsubj")
    treebank.project.apply(edits.attach(treebank.analyse(Ref("RUT", 1, 3)), subject, label="vocative"))
    for ref in (Ref("RUT", 1, 3), Ref("GEN", 1, 1)):
        treebank.project.apply(edits.review(treebank.analyse(ref), APPROVED))

    options = ["--gold", gold, "--networks", 3, "--epochs", 60, "--data", data, "--project", project]
    status, report, _ = cli("train", "--approved", *options)
    assert status == 0
    assert "2 gold and 1 approved" in report and "Left out 1 " in report
    derived = Workspace(data, project).bible().analyse(Ref("RUT", 1, 3)).derived
    assert derived.by_id[subject].label == "vocative"


def test_training_without_its_corpora_says_how_to_get_them(cli):
    status, _, error = cli("train", "converter")
    assert status == 1 and "treeditor data download macula" in error


def test_a_model_that_the_first_release_trained_still_converts(tmp_path):
    """The fixture is what that release's `train converter --networks 1 --epochs 120` made of the gold's Ruth 1."""
    path = project_model(tmp_path)
    path.parent.mkdir()
    shutil.copy(Path(__file__).parents[2] / "fixtures" / "converter-format-1.npz", path)
    own, usual = (
        Workspace(project=folder).bible().analyse_chapter("GEN", 1) for folder in (tmp_path, tmp_path / "none")
    )
    words = [
        pair
        for one, other in zip(own, usual, strict=True)
        for pair in zip(one.derived.words, other.derived.words, strict=True)
    ]
    assert sum((one.head, one.label) == (other.head, other.label) for one, other in words) > 0.85 * len(words)
    assert [each.derived.confidence for each in own] != [each.derived.confidence for each in usual]


def changed(**arrays):
    def write(path):
        with np.load(SHIPPED) as file:
            np.savez(path, **{**file, **arrays})

    return write


DAMAGE = {
    "empty": lambda path: path.write_bytes(b""),
    "cut short": lambda path: path.write_bytes(SHIPPED.read_bytes()[:100_000]),
    "other arrays": lambda path: np.savez(path, x=np.zeros(3)),
    "pickled": changed(calibration=np.array([{}, {}, {}], object)),
    "later format": changed(format=99),
    "too few features": changed(**{"known.words": np.zeros(3, int)}),
    "no temperature": changed(calibration=np.array([np.nan, 1, 0])),
    "wrong shape": changed(**{"weights.head": np.zeros((1, 2, 2), np.int8)}),
}


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_model_is_named_and_the_rules_still_work(damage, cli, tmp_path):
    path = project_model(tmp_path)
    path.parent.mkdir()
    damage(path)
    with pytest.raises(InputError, match=r"model\.npz.*delete it"):
        load(path)
    assert cli("convert", "Gen 1:1", "--project", tmp_path)[0] == 1
    assert cli("convert", "Gen 1:1", "--project", tmp_path, "--engine", "rules")[0] == 0
