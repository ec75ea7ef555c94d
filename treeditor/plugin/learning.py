"""For trained models. Provisional."""

from treeditor.formats.arrays import check_format, model_arrays, model_stamp
from treeditor.learning import lstm
from treeditor.learning.archives import Array, Arrays, Table, load, model_path, pack_lines, save, unpack_lines
from treeditor.learning.scores import percent, summary
from treeditor.library.training import SPELLINGS, macula_verses
from treeditor.model.splits import split_of

__all__ = [
    "SPELLINGS",
    "Array",
    "Arrays",
    "Table",
    "check_format",
    "load",
    "lstm",
    "macula_verses",
    "model_arrays",
    "model_path",
    "model_stamp",
    "pack_lines",
    "percent",
    "save",
    "split_of",
    "summary",
    "unpack_lines",
]
