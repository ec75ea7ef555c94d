"""A parser as a file of arrays, which runs no code when it is read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from treeditor.plugin.learning import Arrays, ModelFile

from .features import FEATURE_SETS, VIEWS, Index
from .network import shapes, sizes_of
from .parser import Parser
from .subgraphs import Reach
from .transitions import OPERATIONS, REDUCE, SHIFT, Action

_MAX_WEIGHT = 1000  # far beyond any trained one, and too small to overflow
_ADVICE = "train it again with `treeditor hybrid train`"


def save_parser(parser: Parser, path: Path) -> None:
    header = {
        "format": parser.view,
        "feature_set": parser.feature_set,
        "words": list(parser.words.numbers),
        "features": list(parser.features.numbers),
        "actions": list(parser.actions),
    }
    arrays = {name: np.stack([each[name] for each in parser.networks]) for name in parser.networks[0]}
    PARSER.save(path, arrays, header)


def load_parser(path: Path) -> Parser:
    return PARSER.load(path)


def _parser(arrays: Arrays, header: Mapping[str, Any]) -> Parser:
    stacked = {name: array.astype(np.float32) for name, array in arrays.items()}
    words, features = Index[str](header["words"]), Index[str](header["features"])
    actions = [
        Action(str(operation), str(label), str(form), Reach(int(before), int(after), str(end)))
        for operation, label, form, (before, after, end) in header["actions"]
    ]
    if not {SHIFT, REDUCE} <= {action.operation for action in actions} <= set(OPERATIONS):
        raise ValueError("its actions are not this parser's")
    if header["feature_set"] not in FEATURE_SETS:
        raise ValueError("its features are not this parser's")
    networks = [dict(zip(stacked, own, strict=True)) for own in zip(*stacked.values(), strict=True)]
    weights = networks[0]
    wanted = shapes(sizes_of(weights), VIEWS[header["format"]].slots, len(words), len(features), len(actions))
    if {name: each.shape for name, each in weights.items()} != wanted:
        raise ValueError("its arrays do not fit together")
    if not all((np.abs(each) < _MAX_WEIGHT).all() for each in stacked.values()):
        raise ValueError("a weight is out of range")
    return Parser(header["feature_set"], words, features, actions, networks, header["format"])


PARSER = ModelFile("hybrid", _parser, advice=_ADVICE, format=max(VIEWS), header="header", max_megabytes=128)
