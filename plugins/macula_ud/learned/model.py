"""A trained model as a file of plain arrays, which runs no code when it is read."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from treeditor.plugin.learning import check_format, model_arrays

from ..tables import LABELS, PROJECT_FOLDER
from .evidence import Array
from .features import Features, Vocabulary
from .network import UPOS, Weights, forward, tag_scores
from .pairs import PAIR_SOURCES
from .words import NEIGHBOUR_SOURCES, WORD_SOURCES

FORMAT = 1
MAX_UNPACKED = 128 * 2**20
MAX_NETWORKS = 32
SHIPPED = Path(__file__).with_name("model.npz")

_ADVICE = "delete it to use the shipped model, or run “treeditor train converter” again"


class Calibration(NamedTuple):
    """What makes the probabilities true of sentences that the networks did not learn from."""

    temperature: float = 1.0  # divides the scores
    slope: float = 1.0  # these two map the log-odds of a tree to those of its being wholly right
    intercept: float = 0.0


class Model(NamedTuple):
    vocabulary: Vocabulary
    networks: Sequence[Weights]  # their scores are averaged
    calibration: Calibration


def project_model(project: Path) -> Path:
    return project / PROJECT_FOLDER / "model.npz"


def save(model: Model, file: BinaryIO) -> None:
    """Each weight takes one byte, scaled by the largest in its row."""
    arrays: dict[str, Any] = {"format": FORMAT, "calibration": model.calibration, "networks": len(model.networks)}
    arrays |= {f"known.{name}": keys for name, keys in model.vocabulary._asdict().items()}
    for name in model.networks[0]:
        stacked = np.stack([network[name] for network in model.networks])
        scales = np.abs(stacked).max(axis=-1, keepdims=True) / 127 + np.float32(1e-12)
        arrays |= {f"weights.{name}": np.rint(stacked / scales).astype(np.int8), f"scales.{name}": scales}
    np.savez(file, **arrays)  # not compressed, which would triple the time to load it


def load(path: Path) -> Model:
    with model_arrays(path, MAX_UNPACKED, _ADVICE) as file:
        check_format(int(file["format"]), FORMAT, path, _ADVICE)
        return _checked(_model_of(file))


def _model_of(file: Mapping[str, Array]) -> Model:
    count = int(file["networks"])
    if not 0 < count <= MAX_NETWORKS:
        raise ValueError(f"it has {count} networks")
    networks: list[dict[str, Array]] = [{} for _ in range(count)]
    for name in [name.removeprefix("weights.") for name in file if name.startswith("weights.")]:
        packed, scales = file[f"weights.{name}"], file[f"scales.{name}"]
        if packed.dtype != np.int8 or scales.shape != (*packed.shape[:-1], 1) or not (np.abs(scales) < 1).all():
            raise ValueError(f"its weights “{name}” are damaged")
        for network, weights in zip(networks, packed * scales.astype(np.float32), strict=True):
            network[name] = weights
    vocabulary = Vocabulary(file["known.words"], file["known.pairs"])
    return Model(vocabulary, list(networks), Calibration(*map(float, file["calibration"])))


def _checked(model: Model) -> Model:
    """Try it on a sentence of one word, so that a damaged file is named now."""
    (words, pairs), weights = model.vocabulary, model.networks[0]
    sizes = (len(weights["words"]), len(weights["pairs"]), len(weights["rule"]))
    own, neighbours = (np.zeros((2, len(columns)), int) for columns in (WORD_SOURCES, NEIGHBOUR_SOURCES))
    sentence = Features(own, neighbours, np.array([1]), np.array([0]), np.zeros((1, len(PAIR_SOURCES)), int))
    done = forward(weights, model.vocabulary.numbered(sentence))
    shapes = (
        done.scores.shape,
        tag_scores(weights, done.states, np.zeros(2, int)).shape,
        weights["tags_by_label"].shape,
    )
    if sizes != (len(words), len(pairs), len(pairs)) or shapes != (
        (1, len(LABELS)),
        (2, len(UPOS)),
        (len(LABELS), len(UPOS)),
    ):
        raise ValueError("its tables do not fit one another")
    if not (np.isfinite(model.calibration).all() and model.calibration.temperature > 0.01):
        raise ValueError("its calibration is damaged")
    return model
