"""Growing the trees.

Features for each tenth of the text are taken from tables counted on the other nine, so that the trees meet unknown
and rare words about as often as they will in use, and learn how far to trust a count.
"""

from collections.abc import Sequence

import numpy as np

from treeditor.plugin import Progress, TreeditorError, no_progress
from treeditor.plugin.hebrew import cuts_of
from treeditor.plugin.learning import Array

from . import perceptron
from .counting import SETTLED, Corpus, Example
from .features import WHOLE_WORD, Places, describe, list_places
from .forest import grow
from .lexicon import WordList
from .model import fits
from .readings import Readings, Tables, list_readings
from .text import Text
from .variation import Variation

_FOLDS = 10
_BLOCK = 2000  # words that go into one fold together: a few chapters, whose names and topics recur
_KEPT_OF_SETTLED = 0.12  # a place that is nearly always cut, or nearly never, teaches little
_FEWEST_BOUNDARIES = 100


def train(
    examples: Sequence[Example], outside: WordList | None, trees: int, progress: Progress = no_progress
) -> dict[str, Array]:
    """The arrays of a `Segmenter`.

    With a word list it has a network beside its trees. Without, pointed examples give trees for pointed words too.
    """
    examples = [example for example in examples if fits("".join(example.pieces))]
    if sum(len(example.pieces) > 1 for example in examples) < _FEWEST_BOUNDARIES:
        raise TreeditorError(f"There is too little to train on: fewer than {_FEWEST_BOUNDARIES} words have a boundary.")
    corpus = Corpus(examples, outside)
    rows: dict[bool, list[Array]] = {pointed: [] for pointed in corpus.kinds}
    categorical, answers = {}, []
    random, steps = np.random.default_rng(1), _FOLDS + len(rows)
    variation = Variation(examples, outside, random) if outside else None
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
        if variation:
            in_fold = [example for example, is_own in zip(examples, own[1:-1], strict=True) if is_own]
            varied_rows, varied_answers = _varied_rows(list(variation.of(in_fold)), tables)
            rows[False].append(varied_rows)
            answers.append(varied_answers)
    arrays: dict[str, Array] = {}
    for name, table in corpus.count(fold_of_word >= 0).items():
        arrays |= table.arrays(name)
    for step, pointed in enumerate(rows, _FOLDS):
        progress(step, steps)
        forest = grow(np.concatenate(rows[pointed]), np.concatenate(answers), categorical[pointed], trees)
        arrays |= forest.arrays("pointed" if pointed else "unpointed")
    if outside:
        network = perceptron.train(np.concatenate(rows[False]), np.concatenate(answers), categorical[False])
        arrays |= {f"network.{name}": array for name, array in network.items()}
    return arrays


def _varied_rows(examples: Sequence[tuple[Example, bool]], tables: Tables) -> tuple[Array, Array]:
    """The features and answers of the places in the changed words."""
    text = Text(["".join(example.pieces) for example, _ in examples])
    changed = np.array([False, *(is_changed for _, is_changed in examples), False])
    readings = list_readings(text, tables)
    every = list_places(text, readings)
    places = Places(*(column[changed[every.word]] for column in every))
    offsets = places.at - text.start[places.word]
    answers = [
        offset in cuts_of(examples[word - 1][0].pieces) for word, offset in zip(places.word, offsets, strict=True)
    ]
    return describe(text, readings, places, tables, False)[0], np.array(answers, int)
