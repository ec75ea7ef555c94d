"""Errors come in clusters: what else would change, once the converter is told of the corrections."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from treeditor.model.attachment import Arcs, is_tree, trees_of
from treeditor.model.overrides import arcs_of
from treeditor.model.sentence import ROOT
from treeditor.pipeline.conversion import Candidate, Passage, Revisable

Arc = tuple[str, str]  # a head and a label

_CROSSING = -20.0  # added to the score of an arc that would cross a correction
_NOMINAL = ("NOUN", "PROPN", "PRON")
_OF_PREDICATES = ("nsubj", "csubj", "cop")
_CLAUSES = ("root", "ccomp", "advcl", "acl", "acl:relcl", "parataxis")
# The relations that a mere noun, or a verb, does not have, each with its nearest counterpart.
_UNDER_NOUN = {"obl": "nmod", "obj": "nmod", "iobj": "nmod", "advcl": "acl", "ccomp": "acl", "xcomp": "acl"}
_UNDER_VERB = {"nmod": "obl", "acl": "advcl", "amod": "xcomp", "orphan": "obl"}


class State(NamedTuple):
    """A sentence in the middle of being corrected."""

    converted: Arcs  # as the converter gives it by itself
    shown: Arcs
    corrected: Collection[str]  # the words whose arcs the annotator has set
    unlabelled: Collection[str]  # those of them that were given a head, and merely kept their label
    held: Collection[str] = ()  # other words whose arcs must stay


def follow_up(converter: Revisable | None, passage: Passage, state: State) -> Arcs:
    """The arcs to offer. With the others on show they make a tree. Without a converter, only conjuncts follow."""
    fixed = {word: arc for word, arc in state.shown.items() if word in state.corrected or word in state.held}
    if converter is None:
        return fitting(state.shown, dict(_conjuncts(state, fixed)))
    candidates = converter.candidates(passage, {w: arc for w, arc in fixed.items() if w not in state.unlabelled})
    for word in state.unlabelled:
        fixed[word] = (fixed[word][0], _label(word, state.shown, candidates))
    fixed |= fitting({**state.shown, **fixed}, dict(_conjuncts(state, fixed)))
    decoded = converter.reconvert(passage, fixed, dict(_crossings(state, fixed, candidates))).sentence
    changes = {}
    for word, arc in arcs_of(decoded).items():
        # An arc that the corrections did not sway may be on show because of a bracket, a grammar or a convention.
        swayed = word in fixed or arc != state.converted.get(word)
        settled = (word in state.corrected or word in state.held) and word not in state.unlabelled
        if word in state.shown and swayed and not settled and arc != state.shown[word]:
            changes[word] = arc
    return fitting(state.shown, changes)


def _label(word: str, arcs: Arcs, candidates: Mapping[str, Sequence[Candidate]]) -> str:
    """The likeliest under its new head. The model has seldom seen that head, and must be told what a noun can have."""
    head, label = arcs[word]
    scores = next((each.scores for each in candidates.get(word, ()) if each.head == head), {})
    tag = next((each.features.get("upos") for each in candidates.get(head, ())), None)
    has_subject = any(above == head and its in _OF_PREDICATES and other != word for other, (above, its) in arcs.items())
    if head in arcs and arcs[head][1] not in (*_CLAUSES, "conj"):
        scores = {its: score for its, score in scores.items() if its != "orphan"}
    if tag in _NOMINAL and not has_subject and arcs[head][1] not in _CLAUSES:
        scores = {its: score for its, score in scores.items() if its.partition(":")[0] not in _UNDER_NOUN}
        label = _UNDER_NOUN.get(label.partition(":")[0], label)
    elif tag == "VERB":
        scores = {its: score for its, score in scores.items() if its.partition(":")[0] not in _UNDER_VERB}
        label = _UNDER_VERB.get(label.partition(":")[0], label)
    return max(scores, key=scores.__getitem__) if scores else label


def _conjuncts(state: State, fixed: Arcs) -> Iterator[tuple[str, Arc]]:
    """UD hangs every conjunct on the first, so moving one changes what the later ones hang on."""
    place = {word: index for index, word in enumerate(state.shown)}
    for word in filter(state.corrected.__contains__, fixed):
        head, label = fixed[word]
        former_head, former_label = state.converted.get(word, (head, label))
        for other in list(state.shown)[place[word] + 1 :]:
            if other in fixed or state.shown[other][1] != "conj":
                continue
            if label == "conj" and state.shown[other][0] == word and former_label != "conj":
                yield other, (head, "conj")
            elif former_label == "conj" and state.shown[other][0] == former_head:
                if label != "conj" and head == former_head:
                    yield other, (word, "conj")
                elif label == "conj" and place.get(head, -1) > place.get(former_head, -1):
                    yield other, (head, "conj")


def _crossings(
    state: State, fixed: Arcs, candidates: Mapping[str, Sequence[Candidate]]
) -> Iterator[tuple[tuple[str, str, str], float]]:
    """The converter weighs each arc by itself, so it must be told that few arcs cross."""
    place = {ROOT: -1} | {word: index for index, word in enumerate(state.shown)}
    moved = [word for word, (head, _) in fixed.items() if head != state.converted.get(word, (head,))[0]]
    spans = [sorted((place[word], place[fixed[word][0]])) for word in moved]
    for word in candidates.keys() & place.keys() - fixed.keys():
        for head, scores, _ in candidates[word]:
            start, end = sorted((place[word], place.get(head, place[word])))
            if any(first < start < last < end or start < first < end < last for first, last in spans):
                yield from (((word, head, label), _CROSSING) for label in scores)


def fitting(arcs: Arcs, changes: Arcs) -> Arcs:
    """As many of the changes as leave the arcs a tree, or trees side by side, with no other word moved."""
    changes = {word: arc for word, arc in changes.items() if arc[0] == ROOT or arc[0] in arcs}
    if _keeps_trees(arcs, changes):
        return changes
    kept: dict[str, Arc] = {}
    for word, arc in changes.items():
        if _keeps_trees(arcs, {**kept, word: arc}):
            kept[word] = arc
    return kept


def _keeps_trees(arcs: Arcs, changes: Arcs) -> bool:
    return all(is_tree({word: changes.get(word, arc) for word, arc in tree.items()}) for tree in trees_of(arcs))
