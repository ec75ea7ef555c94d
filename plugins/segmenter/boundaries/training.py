"""Growing the trees.

Features for each tenth of the text are taken from tables counted on the other nine, so that the trees meet unknown
and rare words about as often as they will in use, and learn how far to trust a count.
"""

from collections.abc import Sequence

import numpy as np

from treeditor.plugin import Progress, TreeditorError, no_progress
from treeditor.plugin.learning import Array

from .counting import SETTLED, Corpus, Example, WordList
from .features import WHOLE_WORD, Places, describe
from .forest import grow
from .model import fits
from .readings import Readings

_FOLDS = 10
_BLOCK = 2000  # words that go into one fold together: a few chapters, whose names and topics recur
_KEPT_OF_SETTLED = 0.12  # a place that is nearly always cut, or nearly never, teaches little
_FEWEST_BOUNDARIES = 100


def train(
    examples: Sequence[Example], outside: WordList | None, trees: int, progress: Progress = no_progress
) -> dict[str, Array]:
    """The arrays of a `Segmenter`. It has trees for pointed words too if the examples are pointed."""
    examples = [example for example in examples if fits("".join(example.pieces))]
    if sum(len(example.pieces) > 1 for example in examples) < _FEWEST_BOUNDARIES:
        raise TreeditorError(f"There is too little to train on: fewer than {_FEWEST_BOUNDARIES} words have a boundary.")
    corpus = Corpus(examples, outside)
    rows: dict[bool, list[Array]] = {pointed: [] for pointed in corpus.kinds}
    categorical, answers = {}, []
    random, steps = np.random.default_rng(1), _FOLDS + len(rows)
    fold_of_word = np.arange(len(corpus.cuts)) // min(_BLOCK, len(examples) // _FOLDS) % _FOLDS
    for fold in range(_FOLDS):
        progress(fold, steps)
        tables, own = corpus.count(fold_of_word != fold), fold_of_word == fold
        settled = abs(tables[f"letters.{WHOLE_WORD}"].get(corpus.place_keys["letters"][WHOLE_WORD])) >= SETTLED
        chosen = own[corpus.places.word] & (~settled | (random.random(len(settled)) < _KEPT_OF_SETTLED))
        places = Places(*(column[chosen] for column in corpus.places))
        readings = Readings(*(column[own[corpus.readings.word]] for column in corpus.readings))
        answers.append(corpus.answers[chosen])
        for pointed in rows:
            described, categorical[pointed] = describe(corpus.text, readings, places, tables, pointed)
            rows[pointed].append(described)
    arrays: dict[str, Array] = {}
    for name, table in corpus.count(fold_of_word >= 0).items():
        arrays |= table.arrays(name)
    for step, pointed in enumerate(rows, _FOLDS):
        progress(step, steps)
        forest = grow(np.concatenate(rows[pointed]), np.concatenate(answers), categorical[pointed], trees)
        arrays |= forest.arrays("pointed" if pointed else "unpointed")
    return arrays
