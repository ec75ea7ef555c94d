"""From gold Greek and its Hebrew to a model of the parser."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.editing import Treebank
from treeditor.plugin.learning import split_of

from ..alignment import Lexicon, Links, align
from ..corpus import Greek
from ..counterpart import Concordance
from ..greek import Token, Tree
from ..hebrew import Hebrew, hebrew_of
from ..model import Model
from ..projection import network
from ..projection.features import Evidence, pair_features, word_features
from ..projection.parser import Ensemble
from ..prosody.chunks import chunks_of, linked_chunks, project_accents
from ..prosody.merging import derive
from ..prosody.statistics import Statistics
from .examples import gold_tree, silver_trees
from .fitting import Example, fine_tune, initial_weights, pretrain
from .silver import Silver

NETWORKS = 3
_RAREST_FEATURE, _RAREST_IN_SILVER = 3, 6  # in how many sentences a feature must occur
_WITH_HEBREW = 3  # how many times likelier each view with Hebrew is than the one without

Aligned = tuple[Hebrew, Links]


class Prepared(NamedTuple):
    """A model that lacks only its weights, and the sentences as it reads them."""

    model: Model
    gold: list[list[Example]]  # each sentence in its several views
    silver: list[Example]


def train(
    sentences: Sequence[Greek],
    treebanks: Sequence[Treebank],
    lexicon: Lexicon,
    networks: int,
    epochs: int,
    progress: Progress = no_progress,
    silver: Sequence[Silver] = (),
    repunctuated: Mapping[str, Sequence[Token]] | None = None,
) -> Model:
    """The networks share their pretraining, and are fine-tuned apart."""
    model, gold, others = prepared(sentences, treebanks, lexicon, silver, repunctuated or {})
    shapes = network.shapes(len(model.ensemble.rows), len(model.ensemble.labels))
    random, fitted = np.random.default_rng(0), []
    start = pretrain(initial_weights(shapes, random), others, random, progress) if others else None
    for seed in range(1, networks + 1):
        random = np.random.default_rng(seed)
        fitted.append(fine_tune(start or initial_weights(shapes, random), gold, others, epochs, random, progress))
    return model._replace(ensemble=model.ensemble._replace(networks=fitted))


def prepared(
    sentences: Sequence[Greek],
    treebanks: Sequence[Treebank],
    lexicon: Lexicon,
    silver: Sequence[Silver],
    repunctuated: Mapping[str, Sequence[Token]],
) -> Prepared:
    """Each sentence is seen with each treebank's Hebrew, and sometimes with none, as a verse of the Greek's own is.

    The learned converter knows these chapters' gold trees by heart. The rules' errors teach when not to trust it.
    A sentence is also seen as another edition punctuates it, where `repunctuated` has it under its id.
    """
    aligned = [_aligned(sentences, treebank, lexicon) for treebank in treebanks]
    statistics = Statistics.counted(map(_accented, sentences, aligned[0]) if aligned else ())
    aligned.append([(Hebrew(), [-1] * len(greek.tokens)) for greek in sentences])
    views = [
        [
            [_view(tokens, side, statistics) for side in sides]
            for tokens in filter(None, (greek.tokens, repunctuated.get(greek.place.id)))
        ]
        for greek, *sides in zip(sentences, *aligned, strict=True)
    ]
    others = [
        (Evidence(tokens, Hebrew(), [-1] * len(tokens), None), tree) for tokens, tree in silver_trees(silver, sentences)
    ]
    features = _common((each[0] for each in views), min(_RAREST_FEATURE, len(views)))
    features |= _common(([evidence] for evidence, _ in others), _RAREST_IN_SILVER)
    trees = [gold_tree(greek) for greek in sentences]
    labels = tuple(sorted({"dep", *(label for tree in trees for label in tree.labels)}))
    ensemble = Ensemble({feature: row for row, feature in enumerate(["", *sorted(features)])}, labels, [])
    gold = []
    for editions, tree in zip(views, trees, strict=True):
        examples = [[_example(view, tree, ensemble) for view in edition] for edition in editions]
        gold.append([each for *with_hebrew, alone in examples for each in (*with_hebrew * _WITH_HEBREW, alone)])
    return Prepared(Model(lexicon, statistics, ensemble), gold, [_example(*each, ensemble) for each in others])


def _common(sentences: Iterable[Sequence[Evidence]], rarest: int) -> set[str]:
    counts: Counter[str] = Counter()
    for views in sentences:
        counts.update({feature for view in views for word in word_features(view) for feature in word})
    return {feature for feature, count in counts.items() if count >= rarest}


def _example(evidence: Evidence, tree: Tree, ensemble: Ensemble) -> Example:
    labels = np.array([ensemble.labels.index(label) if label in ensemble.labels else -1 for label in tree.labels])
    heads = np.where([bool(label) for label in tree.labels], np.array(tree.heads) + 1, -1)
    return Example(ensemble.encode(evidence), pair_features(evidence), heads, labels)


def _aligned(sentences: Sequence[Greek], treebank: Treebank, lexicon: Lexicon) -> list[Aligned]:
    concordance, found = Concordance(treebank.source), []
    for greek in sentences:
        refs = [ref for ref in concordance.counterpart(greek.tokens, greek.place.refs) if split_of(*ref[:2]) == "train"]
        hebrew = hebrew_of(treebank, refs)
        found.append((hebrew, align(greek.tokens, hebrew, lexicon)))
    return found


def _accented(greek: Greek, aligned: Aligned) -> list[tuple[str, int]]:
    chunks = linked_chunks(greek.tokens, *aligned)
    project_accents(chunks, aligned[0])
    return [(chunk.pattern(greek.tokens), chunk.pause.tier) for chunk in chunks if chunk.pause]


def _view(tokens: Sequence[Token], aligned: Aligned, statistics: Statistics) -> Evidence:
    hebrew, links = aligned
    return Evidence(tokens, hebrew, links, derive(tokens, chunks_of(tokens, hebrew, links, statistics)).tree)
