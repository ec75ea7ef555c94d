"""A trained model as a file of plain arrays, which runs no code when it is read."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from treeditor.plugin import Morpheme, Ref, Verse
from treeditor.plugin.hebrew import leaf
from treeditor.plugin.learning import Arrays, ModelFile, pack_lines, unpack_lines

from ..draft import Draft
from ..tables import LABELS, PROJECT_FOLDER
from .embeddings import FixedPointTable
from .evidence import Evidence
from .features import Names, Vocabulary
from .judging import UPOS, Calibration, Scores
from .network import Networks, second_stage

SHIPPED = Path(__file__).with_name("model.npz")
MAX_NETWORKS = 32

_TABLES = ("words", "pairs")
_MISFIT = "its tables do not fit one another"


class Model(Protocol):
    @property
    def calibration(self) -> Calibration: ...

    def score(self, sentences: Sequence[Evidence]) -> list[Scores]:
        """Each sentence's scores are the same whatever others come with it."""


def project_model(project: Path) -> Path:
    return project / PROJECT_FOLDER / "model.npz"


def load(path: Path | None = None) -> Model:
    """By default the shipped one."""
    return _FILE.load(path or SHIPPED)


def save(model: Networks, path: Path) -> None:
    """Each array has a slice for each network. A weight takes one byte, scaled by the largest in its row."""
    names, words, pairs = model.vocabulary
    arrays = {"calibration": np.array(model.calibration), "known.words": words, "known.pairs": pairs}
    arrays |= {f"names.{kind}": pack_lines(list(its)) for kind, its in names._asdict().items()}
    for name in model.weights[0]:
        stacked = np.stack([weights[name] for weights in model.weights])
        scales = np.abs(stacked).max(axis=-1, keepdims=True) / 127 + np.float32(1e-12)
        arrays |= {f"weights.{name}": np.rint(stacked / scales).astype(np.int8), f"scales.{name}": scales}
    _FILE.save(path, arrays, compress=False)  # which would triple the time to load it


def _build(arrays: Arrays, header: Mapping[str, Any]) -> Model:
    calibration = Calibration(*map(float, arrays["calibration"]))
    if not (np.isfinite(calibration).all() and calibration.temperature > 0.01):
        raise ValueError("its calibration is damaged")
    count, known = len(arrays["weights.words"]), (arrays["known.words"], arrays["known.pairs"])
    if not 0 < count <= MAX_NETWORKS:
        raise ValueError(f"it has {count} networks")
    if [arrays[f"weights.{name}"].shape[1] for name in _TABLES] != list(map(len, known)):
        raise ValueError(_MISFIT)
    model: Model
    if header["format"] == 1:
        from .format1.network import ensemble_of

        model = ensemble_of(_networks(arrays, count, {}), *known, calibration)
    else:
        names = Names(*[tuple(unpack_lines(arrays[f"names.{kind}"])) for kind in Names._fields])
        networks = _networks(arrays, count, {name: len(getattr(names, name)) for name in _TABLES})
        model = Networks(Vocabulary(names, *known), networks, calibration)
        one, hidden, chances = np.ones(1, int), networks[0]["hidden_bias"][None], np.ones((1, len(LABELS)))
        if second_stage(networks[0], hidden, chances, one, one - 1, one - 1).shape != chances.shape:
            raise ValueError(_MISFIT)
    _try_out(model)
    return model


def _try_out(model: Model) -> None:
    """On a sentence of one word, so that a damaged file is named now."""
    word = Morpheme("o000000000011", "", " ", 1, "D")
    draft = Draft([Verse(Ref("", 1, 1), (word,), leaf(word, 0))])
    (scores,) = model.score([Evidence(draft, [None], [None], lambda verse: None)])
    shapes = [scores.arcs.shape, scores.tags.shape, scores.tags_by_label.shape]
    if shapes != [(1, len(LABELS)), (1, len(UPOS)), (len(LABELS), len(UPOS))]:
        raise ValueError(_MISFIT)


def _networks(arrays: Arrays, count: int, tables: Mapping[str, int]) -> list[dict[str, Any]]:
    """`tables` names the embeddings to keep as integers, with the number of features that each sums."""
    networks: list[dict[str, Any]] = [{} for _ in range(count)]
    for name in [name.removeprefix("weights.") for name in arrays if name.startswith("weights.")]:
        packed, scales = arrays[f"weights.{name}"], arrays[f"scales.{name}"].astype(np.float32)
        if packed.dtype != np.int8 or scales.shape != (*packed.shape[:-1], 1) or not (np.abs(scales) < 1).all():
            raise ValueError(f"its weights “{name}” are damaged")
        for network, own, factors in zip(networks, packed, scales, strict=True):
            network[name] = FixedPointTable(own, factors, tables[name]) if name in tables else own * factors
    return networks


_FILE = ModelFile(
    "converter",
    _build,
    advice="delete it to use the shipped model, or run “treeditor train converter” again",
    format=2,
    max_megabytes=128,
)
