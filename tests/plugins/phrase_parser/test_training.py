import json

import numpy as np
import pytest

from treeditor.formats.macula import group
from treeditor.library.sample import SampleSource
from treeditor.library.training import macula_verses
from treeditor.model.errors import InputError
from treeditor.model.verse import leaf
from treeditor_plugins.cantillation.parser import parse as prosody_of
from treeditor_plugins.phrase_parser import model as models
from treeditor_plugins.phrase_parser.parser import parse
from treeditor_plugins.phrase_parser.training.fitting import prepare, train
from treeditor_plugins.phrase_parser.training.scoring import score

VERSES = SampleSource().chapter("GEN", 1)[:3]


def test_training_learns_its_trees_and_the_model_survives_its_file(tmp_path):
    model, examples = prepare(VERSES * 8, [prosody_of(verse) for verse in VERSES * 8])
    model = train(model, examples[:3], epochs=40)
    models.save(model, tmp_path / "model.npz")
    loaded = models.PARSER.load(tmp_path / "model.npz")
    assert loaded.grammar == model.grammar
    assert score((v.tree, parse(v.morphemes, prosody_of(v), model=loaded)[0].tree) for v in VERSES).full > 90


def test_scores_count_brackets_and_their_labels():
    morphemes = VERSES[0].morphemes[:3]
    one, two, three = (leaf(morpheme, index) for index, morpheme in enumerate(morphemes))

    def phrase(category, *children):
        return group(category, "", "", children, morphemes)

    gold = phrase("cl", phrase("pp", one, two), three)
    assert score([(gold, gold)]) == (100, 100, 100, 100)
    assert score([(gold, phrase("cl", phrase("np", one, two), three))]) == (100, 50, 50, 0)
    assert score([(gold, phrase("cl", one, two, three))]).labelled == pytest.approx(200 / 3)


def test_training_reads_no_dev_or_held_out_chapter(corpora, tmp_path):
    (tmp_path / "macula").mkdir()
    for number in (18, 19, 31):
        [path] = (corpora("macula") / "macula").rglob(f"01-Gen-{number:03}*.xml")
        (tmp_path / "macula" / path.name).write_bytes(path.read_bytes() if number != 19 else b"never read")
    assert {verse.ref.chapter for verse in macula_verses(tmp_path, "train")} == {31}


def test_the_command_writes_the_model_that_is_then_used(corpora, tmp_path, cli):
    (tmp_path / "macula").mkdir()
    [path] = (corpora("macula") / "macula").rglob("*-[Jj][Oo][Nn]-003*.xml")
    (tmp_path / "macula" / path.name).write_bytes(path.read_bytes())
    shipped = models.PARSER.load()
    status, out, _ = cli("train", "parser", "--epochs", "1", "--data", tmp_path)
    assert (status, "no score" in out) == (0, True)
    assert len(models.PARSER.load().vocabulary) < len(shipped.vocabulary)
    assert parse(VERSES[1].morphemes)[0].tree.leaves() == list(range(len(VERSES[1].morphemes)))


def test_training_without_macula_says_how_to_get_it(tmp_path, cli):
    status, _, error = cli("train", "parser", "--data", tmp_path)
    assert status != 0
    assert "data download macula" in error


@pytest.mark.parametrize("damage", ["empty", "cut", "pickle", "later", "shape"])
def test_a_damaged_model_is_named(tmp_path, damage):
    path = tmp_path / "model.npz"
    if damage in ("empty", "cut"):
        path.write_bytes(models.SHIPPED.read_bytes()[: 5000 * (damage == "cut")])
    else:
        with np.load(models.SHIPPED) as shipped:
            header = json.loads(shipped["header"].tobytes()) | {"format": 2 if damage == "later" else 1}
        encoded = np.frombuffer(json.dumps(header).encode(), np.uint8)
        np.savez(path, header=np.array([header]) if damage == "pickle" else encoded, embedding=np.zeros(3))
    cause = "from another release of treeditor" if damage == "later" else "damaged or cannot be read"
    with pytest.raises(InputError, match=rf"model\.npz: the model is {cause}.*train parser"):
        models.PARSER.load(path)
