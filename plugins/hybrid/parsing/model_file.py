"""A parser as a file of arrays, which runs no code when it is read."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from treeditor.plugin.files import replacing
from treeditor.plugin.learning import check_format, model_arrays, model_stamp

from .features import FEATURE_SETS, Index
from .network import Weights, shapes
from .parser import Parser
from .settings import Sizes
from .subgraphs import Reach
from .transitions import OPERATIONS, REDUCE, SHIFT, Action

FORMAT = 1
MAX_UNPACKED = 128 * 2**20

_MAX_WEIGHT = 1000  # far beyond any trained one, and too small to overflow
_ADVICE = "train it again with `treeditor hybrid train`"


def save_parser(parser: Parser, path: Path) -> None:
    header = {
        "format": FORMAT,
        "feature_set": parser.feature_set,
        "words": list(parser.words.numbers),
        "features": list(parser.features.numbers),
        "actions": list(parser.actions),
    }
    arrays: dict[str, Any] = {name: np.stack([each[name] for each in parser.networks]) for name in parser.networks[0]}
    arrays["header"] = np.frombuffer(json.dumps(header).encode(), np.uint8)
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        np.savez_compressed(file, **arrays)


def load_parser(path: Path) -> Parser:
    return _load(path, model_stamp(path))


@lru_cache(maxsize=1)
def _load(path: Path, stamp: tuple[int, int]) -> Parser:
    with model_arrays(path, MAX_UNPACKED, _ADVICE) as file:
        header = json.loads(file["header"].tobytes())
        check_format(header["format"], FORMAT, path, _ADVICE)
        return _parser(header, {name: file[name].astype(np.float32) for name in file if name != "header"})


def _parser(header: dict[str, Any], stacked: Weights) -> Parser:
    words, features = Index[str](header["words"]), Index[str](header["features"])
    actions = [
        Action(str(operation), str(label), str(form), Reach(int(before), int(after), str(end)))
        for operation, label, form, (before, after, end) in header["actions"]
    ]
    if not {SHIFT, REDUCE} <= {action.operation for action in actions} <= set(OPERATIONS):
        raise ValueError("its actions are not this parser's")
    if header["feature_set"] not in FEATURE_SETS:
        raise ValueError("its features are not this parser's")
    networks = [dict(zip(stacked, arrays, strict=True)) for arrays in zip(*stacked.values(), strict=True)]
    weights = networks[0]
    sizes = Sizes(weights["words"].shape[1], weights["loop"].shape[-1], len(weights["middle"]))
    if {name: each.shape for name, each in weights.items()} != shapes(sizes, len(words), len(features), len(actions)):
        raise ValueError("its arrays do not fit together")
    if not all((np.abs(each) < _MAX_WEIGHT).all() for each in stacked.values()):
        raise ValueError("a weight is out of range")
    return Parser(header["feature_set"], words, features, actions, networks)
