"""From gold Greek and its Hebrew to a model."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.editing import Treebank
from treeditor.plugin.learning import split_of

from ..alignment import Lexicon, Links, align
from ..corpus import Greek
from ..counterpart import Concordance
from ..hebrew import Hebrew, hebrew_of
from ..model import Model
from ..projection.features import Evidence, pair_traits, word_traits
from ..projection.parser import Ensemble
from ..prosody.chunks import chunks_of, linked_chunks, project_accents
from ..prosody.merging import derive
from ..prosody.statistics import Statistics
from .examples import gold_tree
from .fitting import Example, fit

NETWORKS = 5
_RAREST_TRAIT = 3  # in how many sentences a trait must occur
_WITH_HEBREW = 3  # how many times likelier each view with Hebrew is than the one without

Aligned = tuple[Hebrew, Links]


def train(
    sentences: Sequence[Greek],
    treebanks: Sequence[Treebank],
    lexicon: Lexicon,
    networks: int,
    epochs: int,
    progress: Progress = no_progress,
) -> Model:
    """Each sentence is seen with each treebank's Hebrew, and sometimes with none, as a verse of the Greek's own is.

    The learned converter knows these chapters' gold trees by heart. The rules' errors teach when not to trust it.
    """
    aligned = [_aligned(sentences, treebank, lexicon) for treebank in treebanks]
    statistics = Statistics.counted(map(_accented, sentences, aligned[0]) if aligned else ())
    aligned.append([(Hebrew(), [-1] * len(greek.tokens)) for greek in sentences])
    views = [
        [_view(greek, each, statistics) for each in sides] for greek, *sides in zip(sentences, *aligned, strict=True)
    ]
    counts = Counter(
        trait for each in views for trait in {t for view in each for word in word_traits(view) for t in word}
    )
    traits = ["", *sorted(trait for trait, count in counts.items() if count >= min(_RAREST_TRAIT, len(views)))]
    trees = [gold_tree(greek) for greek in sentences]
    labels = tuple(sorted({"dep", *(label for tree in trees for label in tree.labels)}))
    ensemble = Ensemble({trait: row for row, trait in enumerate(traits)}, labels, [])
    examples = []
    for each, tree in zip(views, trees, strict=True):
        answers = np.array(tree.heads) + 1, np.array([labels.index(label) for label in tree.labels])
        *with_hebrew, alone = [Example(ensemble.encode(view), pair_traits(view), *answers) for view in each]
        examples.append([*with_hebrew * _WITH_HEBREW, alone])
    fitted = []
    for seed in range(networks):
        progress(seed * epochs, networks * epochs)
        for epoch, weights in enumerate(fit(examples, len(traits), len(labels), seed, epochs), 1):
            progress(seed * epochs + epoch, networks * epochs)
            fitted += [weights] if epoch == epochs else []
    return Model(lexicon, statistics, ensemble._replace(networks=fitted))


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


def _view(greek: Greek, aligned: Aligned, statistics: Statistics) -> Evidence:
    tokens, (hebrew, links) = greek.tokens, aligned
    return Evidence(tokens, hebrew, links, derive(tokens, chunks_of(tokens, hebrew, links, statistics)).tree)
