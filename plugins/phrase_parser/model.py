"""The parser's model, and the file that holds it: numpy arrays and JSON, so loading it runs no code."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from treeditor.plugin.files import replacing, user_folder
from treeditor.plugin.learning import check_format, model_arrays

from .grammar.rules import Grammar
from .network import scorer

SHIPPED = Path(__file__).with_name("model.npz")
_FORMAT = 1
_MAX_UNPACKED = 200 * 2**20
_ADVICE = "delete it, or run “treeditor train parser” again"


class Model(NamedTuple):
    vocabulary: dict[str, int]  # the embedding's row for each feature
    grammar: Grammar
    weights: dict[str, np.ndarray]


def trained_here() -> Path:
    """Where `treeditor train parser` writes. A model there is used in place of the shipped one."""
    return user_folder() / "models" / "phrase-parser.npz"


def current() -> Model:
    path = trained_here() if trained_here().is_file() else SHIPPED
    return _remembered(path, path.stat().st_mtime_ns)


@cache
def _remembered(path: Path, changed: int) -> Model:
    return load(path)


def save(model: Model, path: Path) -> None:
    header = {"format": _FORMAT, "features": list(model.vocabulary), "grammar": model.grammar.to_json()}
    arrays = {name: array.astype(np.float16) for name, array in model.weights.items()}
    arrays["header"] = np.frombuffer(json.dumps(header, ensure_ascii=False).encode(), dtype=np.uint8)
    with replacing(path) as file:
        np.savez_compressed(file, **arrays)  # type: ignore[arg-type]


def load(path: Path) -> Model:
    with model_arrays(path, _MAX_UNPACKED, _ADVICE) as arrays:
        header = json.loads(arrays["header"].tobytes())
        check_format(header["format"], _FORMAT, path, _ADVICE)
        vocabulary = {name: index for index, name in enumerate(header["features"])}
        grammar = Grammar.from_json(header["grammar"])
        shapes = scorer.shapes(len(vocabulary), grammar.columns[-1].stop)
        weights = {name: arrays[name].astype(np.float32).reshape(shape) for name, shape in shapes.items()}
    return Model(vocabulary, grammar, weights)
