"""From forms to lemmas, parts of speech and features."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from treeditor.plugin import Morpheme
from treeditor.plugin.learning import Array, Arrays, ModelFile, log_softmax

from ..text.spelling import is_word, plain
from . import network
from .conventions import conventional
from .features import Features, context_features, forms_of, spelling_features, treebank_features, wide_features
from .lemmas import Lemmatiser
from .lexicon import Lexicon, Reading, feats_of

UPOS, TREEBANK = "UPOS", "treebank"
WIDTH = 48  # the most features that a word has


@dataclass
class Tagger:
    treebank: Lexicon
    wide: Lexicon  # of GLAUx and MorphGNT
    lemmatiser: Lemmatiser
    rows: Mapping[str, int]  # each feature's row in the embedding; row 0 is for none
    values: Mapping[str, Sequence[str]]  # of UPOS and of each UD feature; the first, "", is for its absence
    patterns: Sequence[Sequence[str]]  # each a UPOS and the features that a word of it may have together
    networks: Sequence[Arrays]

    def __post_init__(self) -> None:
        self._form_rows = lru_cache(1 << 15)(self._rows_of_form)
        self._lemma = lru_cache(1 << 15)(self._lemma_of)

    def tag(self, forms: Sequence[str], hebrew: Sequence[Morpheme] = ()) -> list[Reading]:
        """`hebrew` is the morphemes of the verses that the Greek translates, if it is known which."""
        words, tags = forms_of(forms), []
        if words:
            rows = np.zeros((len(words), 1, WIDTH), int)
            for row, word, context in zip(rows[:, 0], words, context_features(forms, hebrew), strict=True):
                own = [*self._form_rows(word), *self.encode(context | {"corpus": TREEBANK})]
                row[: len(own)] = own
            tags = self._decode(np.mean([network.forward(weights, rows)[:, 0] for weights in self.networks], axis=0))
        readings = iter([self._reading(word, tag) for word, tag in zip(words, tags, strict=True)])
        return [next(readings) if is_word(form) else Reading(form, "PUNCT", "_") for form in forms]

    def encode(self, features: Features) -> list[int]:
        return [row for name, value in features.items() if (row := self.rows.get(f"{name}={value}"))]

    @cached_property
    def spans(self) -> dict[str, slice]:
        """Where the scores of each tag's values stand in the network's output."""
        ends = pairwise(accumulate(map(len, self.values.values()), initial=0))
        return {name: slice(*pair) for name, pair in zip(self.values, ends, strict=True)}

    def _rows_of_form(self, form: str) -> list[int]:
        wide = wide_features(form, self.wide.readings(form), self.wide)
        return self.encode(spelling_features(form) | wide | treebank_features(self.treebank.readings(form)))

    def _reading(self, form: str, tag: Reading) -> Reading:
        if not plain(form):
            return Reading(form, "NUM" if form.isdecimal() else "X", "_")
        return conventional(tag._replace(lemma=self._lemma(form, tag)))

    def _lemma_of(self, form: str, tag: Reading) -> str:
        return self.lemmatiser.lemma(form, tag, self.treebank, self.wide)

    @cached_property
    def _pattern_table(self) -> tuple[Array, Array]:
        """Each pattern's UPOS, and which features it has."""
        has = [[name in pattern for pattern in self.patterns] for name in self.values if name != UPOS]
        return np.array([self.values[UPOS].index(pattern[0]) for pattern in self.patterns]), np.array(has, np.float32)

    def _decode(self, scores: Array) -> list[Reading]:
        """The likeliest pattern, so that no noun has a tense, with the likeliest value of each of its features."""
        logs = {name: log_softmax(scores[:, span]) for name, span in self.spans.items()}
        upos, has = self._pattern_table
        gains = np.stack([each[:, 1:].max(axis=1) - each[:, 0] for name, each in logs.items() if name != UPOS], axis=1)
        best = {name: (each[:, 1:].argmax(axis=1) + 1).tolist() for name, each in logs.items()}
        chosen = [self.patterns[index] for index in (logs[UPOS][:, upos] + gains @ has).argmax(axis=1)]
        return [
            Reading("", kind, feats_of({name: self.values[name][best[name][word]] for name in names}))
            for word, (kind, *names) in enumerate(chosen)
        ]


def save_tagger(tagger: Tagger, path: Path) -> None:
    header = {
        "lexicons": [(lexicon.tags, lexicon.lines) for lexicon in (tagger.treebank, tagger.wide)],
        "lemmatiser": tagger.lemmatiser,
        "features": list(tagger.rows),
        "values": tagger.values,
        "patterns": tagger.patterns,
    }
    arrays = {name: np.stack([each[name] for each in tagger.networks]).astype("<f2") for name in tagger.networks[0]}
    TAGGER.save(path, arrays, header)


def _build(arrays: Arrays, header: Mapping[str, Any]) -> Tagger:
    if not all(np.isfinite(array).all() for array in arrays.values()):
        raise ValueError("its weights are not all numbers")
    count = len(arrays["output"])
    networks = [{name: array[index].astype(np.float32) for name, array in arrays.items()} for index in range(count)]
    rows = {name: row for row, name in enumerate(header["features"])}
    if arrays["embedding"].shape[1] != len(rows):
        raise ValueError("its weights have the wrong sizes")
    treebank, wide = (Lexicon(*each) for each in header["lexicons"])
    lemmatiser = Lemmatiser(*header["lemmatiser"])
    tagger = Tagger(treebank, wide, lemmatiser, rows, header["values"], header["patterns"], networks)
    tagger.tag(["λόγος"])
    return tagger


TAGGER = ModelFile(
    "greek-tagger",
    _build,
    shipped=Path(__file__).with_name("tagger.npz"),
    advice="delete it, or run “treeditor train greek-tagger” again",
    header="tables",
)
