"""The sentences to learn from: the gold treebank's, and those that a project has approved."""

from collections.abc import Iterator, Sequence

import numpy as np

from treeditor.plugin.editing import APPROVED, Treebank

from ..gold import Example, answers
from ..learned.evidence import Array, Evidence
from ..learned.features import Vocabulary, features_of
from ..learned.network import UPOS
from ..tables import LABELS
from .fitting import Lesson

_LABELS = {label: index for index, label in enumerate(LABELS)}
_TAGS = {upos: index for index, upos in enumerate(UPOS)}
# A feature seen less often than this would only be learned by heart.
_WORDS_SEEN, _PAIRS_SEEN = 5, 20


def approved_examples(treebank: Treebank) -> Iterator[Example]:
    refs = (treebank.source.ref_of_unit(unit) for unit in treebank.project.units())
    for chapter in sorted({ref[:2] for ref in refs if ref} & set(treebank.source.chapters())):
        for analysis in treebank.analyse_chapter(*chapter):
            if analysis.status == APPROVED:
                yield Example(analysis.verses, analysis.sentence)


def lesson_of(evidence: Evidence, example: Example) -> Lesson:
    features = features_of(evidence)
    candidates = {
        ends: at for at, ends in enumerate(zip(features.dependents.tolist(), features.heads.tolist(), strict=True))
    }
    rows = []
    for row, answer in enumerate(answers(evidence.draft, example.sentence), 1):
        if answer is None:
            rows.append((-1, -1, -1))
        else:
            # A subtype of the project's own is learned as its relation.
            label = _LABELS.get(answer.label, _LABELS.get(answer.label.partition(":")[0], -1))
            arc = -1 if answer.head is None or label < 0 else candidates.get((row, answer.head + 1), -1)
            rows.append((arc, label, _TAGS.get(answer.upos, -1)))
    return Lesson(features, *np.array(rows).T)


def vocabulary_of(lessons: Sequence[Lesson]) -> Vocabulary:
    return Vocabulary(
        _common([lesson.features.words for lesson in lessons], _WORDS_SEEN),
        _common([lesson.features.pairs for lesson in lessons], _PAIRS_SEEN),
    )


def _common(features: Sequence[Array], times: int) -> Array:
    found = [np.zeros(1, np.int64)]
    for column in range(features[0].shape[1]):
        keys, counts = np.unique(np.concatenate([each[:, column] for each in features]), return_counts=True)
        found.append(keys[counts >= times])
    return np.unique(np.concatenate(found))
