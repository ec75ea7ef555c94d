"""What is learned, in one file of plain arrays and JSON. Loading it runs no code."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from treeditor.plugin.editing import check_label
from treeditor.plugin.files import replacing, user_folder
from treeditor.plugin.learning import check_format, model_arrays, model_stamp

from .alignment import Lexicon
from .projection.network import shapes
from .projection.parser import Ensemble
from .prosody.statistics import TIERS, Statistics

FORMAT = 1
MAX_UNPACKED = 256 * 2**20
_ADVICE = "delete it, or run “treeditor train septuagint” again"
SHIPPED = Path(__file__).with_name("model.npz")


class Model(NamedTuple):
    lexicon: Lexicon
    statistics: Statistics
    ensemble: Ensemble


def trained_path() -> Path:
    """Where `treeditor train septuagint` leaves a model, which is then used before the shipped one."""
    return user_folder() / "models" / "septuagint.npz"


def load_model(path: Path | None = None) -> Model:
    path = path or (trained_path() if trained_path().exists() else SHIPPED)
    return _read(path, model_stamp(path))


def save_model(model: Model, path: Path) -> None:
    traits, labels, networks = model.ensemble
    tables = {"format": FORMAT, "lexicon": model.lexicon, "traits": list(traits), "labels": labels}
    text = json.dumps(tables | model.statistics._asdict(), ensure_ascii=False)
    arrays: dict[str, Any] = {name: np.stack([each[name] for each in networks]).astype("<f2") for name in networks[0]}
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        np.savez_compressed(file, tables=np.frombuffer(text.encode(), np.uint8), **arrays)


@lru_cache(1)
def _read(path: Path, _stamp: tuple[int, int]) -> Model:
    with model_arrays(path, MAX_UNPACKED, _ADVICE) as file:
        tables = json.loads(file["tables"].tobytes())
        check_format(tables["format"], FORMAT, path, _ADVICE)
        return _model_of(tables, file)


def _model_of(tables: dict[str, Any], file: Mapping[str, np.ndarray]) -> Model:
    traits, labels = {str(name): row for row, name in enumerate(tables["traits"])}, tuple(tables["labels"])
    expected = shapes(len(traits), len(labels))
    arrays = {name: file[name].astype(np.float32) for name in expected}
    count = len(arrays["arc"])
    if not count or any(arrays[name].shape != (count, *shape) for name, shape in expected.items()):
        raise ValueError("its weights have the wrong sizes")
    if not all(np.isfinite(array).all() for array in arrays.values()):
        raise ValueError("its weights are not all numbers")
    for label in labels:
        check_label(label)
    networks = [{name: array[index] for name, array in arrays.items()} for index in range(count)]
    lexicon = {stem: {key: abs(float(p)) for key, p in each.items()} for stem, each in tables["lexicon"].items()}
    statistics = Statistics(*({key: _counts(row) for key, row in tables[name].items()} for name in Statistics._fields))
    return Model(lexicon, statistics, Ensemble(traits, labels, networks))


def _counts(row: Sequence[int]) -> list[int]:
    return [abs(int(row[tier])) for tier in TIERS]
