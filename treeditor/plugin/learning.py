"""For trained models: layers, training, tree decoders, scores and model files. Provisional."""

from treeditor.learning.arrays import Array, Arrays, Table, pack_lines, unpack_lines
from treeditor.learning.decoders import best_projective_tree, best_tree, marginals
from treeditor.learning.layers import (
    Dropout,
    bilstm,
    bilstm_shapes,
    concatenate,
    cross_entropy,
    dropout,
    embed,
    linear,
    log_softmax,
    no_dropout,
    ragged_cross_entropy,
    relu,
)
from treeditor.learning.model_file import ModelFile
from treeditor.learning.scores import f_score, percent, summary
from treeditor.learning.tracing import custom_gradient, untraced
from treeditor.learning.training import Adam, batches_by_length, fit, random_weights
from treeditor.library.training import SPELLINGS, macula_verses
from treeditor.model.splits import split_of

__all__ = [
    "SPELLINGS",
    "Adam",
    "Array",
    "Arrays",
    "Dropout",
    "ModelFile",
    "Table",
    "batches_by_length",
    "best_projective_tree",
    "best_tree",
    "bilstm",
    "bilstm_shapes",
    "concatenate",
    "cross_entropy",
    "custom_gradient",
    "dropout",
    "embed",
    "f_score",
    "fit",
    "linear",
    "log_softmax",
    "macula_verses",
    "marginals",
    "no_dropout",
    "pack_lines",
    "percent",
    "ragged_cross_entropy",
    "random_weights",
    "relu",
    "split_of",
    "summary",
    "unpack_lines",
    "untraced",
]
