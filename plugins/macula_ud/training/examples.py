"""The sentences to learn from, as features with the right answers."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array

from ..conventions import settle_labels
from ..draft import Draft
from ..gold import NO_HEAD, Annotated, Answer, answers
from ..learned.evidence import Evidence, Sources
from ..learned.features import Features, Names, Vocabulary, keys_of, table_of
from ..learned.judging import FORBIDDEN, LABEL_NUMBERS, UPOS, label_number, penalties
from ..rules_engine import draft_of

UNKNOWN = -1

_TAGS = {upos: number for number, upos in enumerate(UPOS)}
_AT_ONCE = 50  # sentences
# A feature seen less often than this would only be learned by heart.
_WORDS_SEEN, _PAIRS_SEEN = 5, 20


class Example(NamedTuple):
    """A word's answer may be shared out among several arcs and labels. One that has none is not learned from."""

    features: Features
    arcs: Array  # indexes of the candidates
    labels: Array
    shares: Array
    tags: Array  # for each word, or UNKNOWN


def in_batches(sentences: Sequence[Evidence]) -> Iterator[Sequence[Evidence]]:
    for start in range(0, len(sentences), _AT_ONCE):
        yield sentences[start : start + _AT_ONCE]


def vocabulary_of(sentences: Sequence[Evidence]) -> Vocabulary:
    words, pairs, names = [], [], Names((), (), ())
    for batch in in_batches(sentences):
        table = table_of(batch)
        names = table.names
        words.append(np.unique(keys_of(table.words, names.words), return_counts=True))
        pairs.append(np.unique(keys_of(table.pairs, names.pairs), return_counts=True))
    return Vocabulary(names, _common(words, _WORDS_SEEN), _common(pairs, _PAIRS_SEEN))


def _common(counted: Iterable[tuple[Array, Array]], times: int) -> Array:
    keys, counts = map(np.concatenate, zip(*counted, strict=True))
    distinct, places = np.unique(keys, return_inverse=True)
    return np.append(0, distinct[np.bincount(places, counts) >= times])


def features_of(sentences: Sequence[Evidence], vocabulary: Vocabulary) -> list[Features]:
    found = [features for batch in in_batches(sentences) for features in vocabulary.numbered(table_of(batch))]
    smallest = np.min_scalar_type(len(vocabulary.pairs))  # the whole Bible has 140 million of these numbers
    return [features._replace(pairs=features.pairs.astype(smallest)) for features in found]


def answers_for(annotated: Annotated, sources: Sources, modernise: bool) -> list[Answer | None]:
    """The gold's books are of several revisions. To modernise one is to settle it by today's conventions."""
    draft = draft_of(annotated.verses, sources.grammar)
    found = answers(draft, annotated.sentence)
    complete = [answer for answer in found if answer and answer.head is not None]
    if modernise and len(complete) == len(found) and sum(answer.head == NO_HEAD for answer in complete) == 1:
        return list(_settled(draft, complete))
    return found


def _settled(draft: Draft, found: Sequence[Answer]) -> Iterator[Answer]:
    for term, (head, label, upos) in zip(draft.terms, found, strict=True):
        term.attach(None if head is None or head == NO_HEAD else draft.terms[head], label, "")
        term.upos = upos
    settle_labels(draft)
    for term in draft.terms:
        yield Answer(term.head.index if term.head else NO_HEAD, term.label, term.upos)


def example_of(features: Features, found: Sequence[Answer | None]) -> Example:
    ends = zip(features.dependents.tolist(), features.heads.tolist(), strict=True)
    candidates = {each: number for number, each in enumerate(ends)}
    is_allowed = penalties(features.constraints) > FORBIDDEN
    arcs, labels = [], []
    for row, answer in enumerate(found, 1):
        if answer and answer.head is not None and answer.label.partition(":")[0] in _RELATIONS:
            arc, label = candidates.get((row, answer.head + 1)), label_number(answer.label)
            if arc is not None and is_allowed[arc, label]:
                arcs.append(arc)
                labels.append(label)
    tags = [_TAGS.get(answer.upos, UNKNOWN) if answer else UNKNOWN for answer in found]
    return Example(features, np.array(arcs, int), np.array(labels, int), np.ones(len(arcs), np.float32), np.array(tags))


_RELATIONS = {label.partition(":")[0] for label in LABEL_NUMBERS}
