"""What the model weighed for each word: as runners-up for the annotator, and as candidates for another learner."""

from collections.abc import Mapping

import numpy as np

from treeditor.plugin import ROOT, Alternative
from treeditor.plugin.bible import Candidate
from treeditor.plugin.learning import Array

from ..draft import Draft, Term
from ..output import Doubt
from ..tables import LABELS
from .judging import FORBIDDEN, LABEL_NUMBERS, Scores, Verdict

_RUNNERS_UP = 3
_WORTH_OFFERING = 0.002
_LEAST_SCORE = -30  # as a logarithm of a probability


def row_names(draft: Draft) -> list[str]:
    return [ROOT, *[term.pieces[0].id for term in draft.terms]]


def doubts_of(draft: Draft, scores: Scores, verdict: Verdict, former_labels: Mapping[Term, str]) -> list[Doubt]:
    """An arc that a convention replaced hands its probability on to the new one."""
    names = row_names(draft)
    arcs, labels = np.nonzero(verdict.chances >= _WORTH_OFFERING)
    chances = verdict.chances[arcs, labels].astype(float).round(3)
    offers: list[list[tuple[float, int, str]]] = [[] for _ in names]
    found = (scores.dependents[arcs], scores.heads[arcs], labels, chances)
    for row, head, label, chance in zip(*[column.tolist() for column in found], strict=True):
        offers[row].append((chance, head, LABELS[label]))
    doubts: list[Doubt] = []
    for term, chosen, its in zip(draft.terms, verdict.heads.tolist(), offers[1:], strict=True):
        own = (term.head.index + 1 if term.head else 0, term.label)
        if len(its) == 1 and its[0][1:] == own:
            doubts.append((its[0][0], ()))
            continue
        same = (own, (chosen, former_labels.get(term)))
        chance = min(1.0, round(sum([offer[0] for offer in its if offer[1:] in same], 0.0), 3))
        others = sorted([offer for offer in its if offer[1:] not in same], reverse=True)[:_RUNNERS_UP]
        doubts.append((chance, tuple([Alternative(names[head], label, share) for share, head, label in others])))
    return doubts


def candidates_of(draft: Draft, scores: Scores, temperature: float) -> dict[str, list[Candidate]]:
    names, rows = row_names(draft), [None, *draft.terms]
    cooled = scores.arcs / temperature
    starts = scores.dependents.searchsorted(np.arange(1, len(rows)))
    totals = np.logaddexp.reduceat(np.logaddexp.reduce(cooled, axis=1), starts)
    logarithms = np.maximum(cooled - totals[scores.dependents - 1, None], _LEAST_SCORE).tolist()
    allowed = (scores.arcs > FORBIDDEN / 2).tolist()
    found: dict[str, list[Candidate]] = {name: [] for name in names[1:]}
    for arc, (row, head) in enumerate(zip(scores.dependents.tolist(), scores.heads.tolist(), strict=True)):
        labels = {
            label: score for label, score, fits in zip(LABELS, logarithms[arc], allowed[arc], strict=True) if fits
        }
        found[names[row]].append(Candidate(names[head], labels, _described(draft.terms[row - 1], rows[head])))
    return found


def biased(scores: Scores, draft: Draft, bias: Mapping[tuple[str, str, str], float], temperature: float) -> Scores:
    """An arc that is not a candidate is passed over."""
    names = row_names(draft)
    ends = zip(scores.dependents.tolist(), scores.heads.tolist(), strict=True)
    numbers = {(names[row], names[head]): arc for arc, (row, head) in enumerate(ends)}
    arcs: Array = scores.arcs.copy()
    for (word, head, label), amount in bias.items():
        if (word, head) in numbers and label in LABEL_NUMBERS:
            arcs[numbers[word, head], LABEL_NUMBERS[label]] += amount * temperature
    return scores._replace(arcs=arcs)


def _described(term: Term, head: Term | None) -> dict[str, str]:
    features = {
        **_word_features(term, ""),
        "rules_head": "yes" if term.head is head else "no",
        "direction": "root" if head is None else "head_is_earlier" if head.index < term.index else "head_is_later",
        "distance": str(abs(head.index - term.index).bit_length()) if head else "",
    }
    return features | (_word_features(head, "head_") if head else {})


def _word_features(term: Term, prefix: str) -> dict[str, str]:
    features = {
        "lemma": term.key,
        "upos": term.upos,
        "form": term.morph[2:3] if term.morph.startswith("V") else term.morph[:2],
        "marker": term.marker,
        "joiner": term.joiner,
        "kind": term.kind,
        "role": term.phrase.role if term.phrase else "",
        "group": term.group.rule if term.group else "",
        "rules_label": term.label,
    }
    return {prefix + name: value for name, value in features.items()}
