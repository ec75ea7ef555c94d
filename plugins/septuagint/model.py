"""What the parser has learned, in one file of plain arrays and JSON. Loading it runs no code."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from treeditor.plugin.editing import check_label
from treeditor.plugin.learning import Arrays, ModelFile

from .alignment import Lexicon
from .projection.features import FIRST_FEATURES, WORD_FEATURES
from .projection.network import shapes
from .projection.parser import Ensemble
from .prosody.statistics import TIERS, Statistics


class Model(NamedTuple):
    lexicon: Lexicon
    statistics: Statistics
    ensemble: Ensemble


def save_model(model: Model, path: Path) -> None:
    rows, labels, networks, names = model.ensemble
    header = {"lexicon": model.lexicon, "names": names, "features": list(rows), "labels": labels}
    arrays = {name: np.stack([each[name] for each in networks]).astype("<f2") for name in networks[0]}
    PARSER.save(path, arrays, header | model.statistics._asdict())


def _build(stored: Arrays, header: Mapping[str, Any]) -> Model:
    first = header["format"] == 1
    features = map(_named, header["traits"]) if first else header["features"]
    names = FIRST_FEATURES if first else tuple(header["names"])
    if not set(names) <= set(WORD_FEATURES):
        raise ValueError("it reads features that this release lacks")
    rows, labels = {str(name): row for row, name in enumerate(features)}, tuple(header["labels"])
    expected = shapes(len(rows), len(labels), stored["embedding"].shape[-1], stored["loop0"].shape[-1])
    arrays = {name: stored[name].astype(np.float32) for name in expected}
    count = len(arrays["arc"])
    if not count or any(arrays[name].shape != (count, *shape) for name, shape in expected.items()):
        raise ValueError("its weights have the wrong sizes")
    if not all(np.isfinite(array).all() for array in arrays.values()):
        raise ValueError("its weights are not all numbers")
    for label in labels:
        check_label(label)
    networks = [{name: array[index] for name, array in arrays.items()} for index in range(count)]
    lexicon = {stem: {key: abs(float(p)) for key, p in each.items()} for stem, each in header["lexicon"].items()}
    statistics = Statistics(*({key: _counts(row) for key, row in header[name].items()} for name in Statistics._fields))
    return Model(lexicon, statistics, Ensemble(rows, labels, networks, names))


def _named(feature: str) -> str:
    """Format 1 writes a feature's number for its name."""
    number, _, value = feature.partition(" ")
    return f"{FIRST_FEATURES[int(number)]}={value}" if number.isdecimal() else feature


def _counts(row: Sequence[int]) -> list[int]:
    return [abs(int(row[tier])) for tier in TIERS]


PARSER = ModelFile(
    "septuagint",
    _build,
    shipped=Path(__file__).with_name("model.npz"),
    advice="delete it, or run “treeditor train septuagint” again",
    format=2,
    header="tables",
)
