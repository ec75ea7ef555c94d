"""The parser's model, and the file that holds it: numpy arrays and JSON, so loading it runs no code."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from treeditor.plugin.learning import Arrays, ModelFile

from .grammar.rules import Grammar
from .network import scorer

SHIPPED = Path(__file__).with_name("model.npz")


class Model(NamedTuple):
    vocabulary: dict[str, int]  # the embedding's row for each feature
    grammar: Grammar
    weights: Arrays


def _model_of(arrays: Arrays, header: Mapping[str, Any]) -> Model:
    vocabulary = {name: index for index, name in enumerate(header["features"])}
    grammar = Grammar.from_json(header["grammar"])
    shapes = scorer.shapes(len(vocabulary), grammar.columns[-1].stop)
    weights = {name: arrays[name].astype(np.float32).reshape(shape) for name, shape in shapes.items()}
    return Model(vocabulary, grammar, weights)


PARSER = ModelFile(
    "phrase-parser",
    _model_of,
    SHIPPED,
    advice="delete it, or run “treeditor train parser” again",
    header="header",
    max_megabytes=200,
)


def save(model: Model, path: Path) -> None:
    arrays = {name: array.astype(np.float16) for name, array in model.weights.items()}
    PARSER.save(path, arrays, {"features": list(model.vocabulary), "grammar": model.grammar.to_json()})
