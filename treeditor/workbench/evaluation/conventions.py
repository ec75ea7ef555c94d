"""Whether a convention that an annotator changes in five sentences is followed in the later ones."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from treeditor.model.attachment import Arcs
from treeditor.model.hebrew import consonants
from treeditor.model.overrides import arcs_of
from treeditor.model.sentence import Word
from treeditor.pipeline.assistance.learner import Learner, apply_rules
from treeditor.workbench.evaluation.exercises import Exercise
from treeditor.workbench.tables import Cell, Share, Table

Convention = Callable[[Arcs, Mapping[str, Word]], Arcs]  # the arcs that it changes

_SHOWN_IN = 5  # sentences
_BEFORE = 100  # sentences approved under the former convention, where a quarter of them all is no fewer


def _relabelling(old: str, new: str, lemma: str = "", marker: str = "") -> Convention:
    def convention(arcs: Arcs, words: Mapping[str, Word]) -> Arcs:
        marked = {head for word, (head, label) in arcs.items() if label == "case" and _is(words[word], marker)}
        return {
            word: (head, new)
            for word, (head, label) in arcs.items()
            if label == old and (not lemma or _is(words[word], lemma)) and (not marker or word in marked)
        }

    return convention


def _conjunction_on_first(arcs: Arcs, words: Mapping[str, Word]) -> Arcs:
    """As in version 1 of UD."""
    conjuncts = {word: head for word, (head, label) in arcs.items() if label == "conj"}
    return {
        word: (conjuncts[head], "cc") for word, (head, label) in arcs.items() if label == "cc" and head in conjuncts
    }


def _all_as_determiner(arcs: Arcs, words: Mapping[str, Word]) -> Arcs:
    """In "all the earth", "earth" is the head."""
    changes: dict[str, tuple[str, str]] = {}
    for word, (head, label) in arcs.items():
        if label == "compound:smixut" and _is(words[head], "כל") and not {word, head} & changes.keys():
            changes |= {other: (word, its) for other, (above, its) in arcs.items() if above == head}
            changes |= {word: arcs[head], head: (word, "det")}
    return changes


def _is(word: Word, lemma: str) -> bool:
    return consonants(word.lemma) == lemma


CONVENTIONS: dict[str, Convention] = {
    "compound:smixut becomes nmod": _relabelling("compound:smixut", "nmod"),
    "acl:relcl becomes acl": _relabelling("acl:relcl", "acl"),
    "obl with 'el becomes obl:arg": _relabelling("obl", "obl:arg", marker="אל"),
    "obl 'day' becomes obl:tmod": _relabelling("obl", "obl:tmod", lemma="יום"),
    "advmod 'not' becomes advmod:neg": _relabelling("advmod", "advmod:neg", lemma="לא"),
    "cc hangs on the first conjunct": _conjunction_on_first,
    "'all' becomes det of its noun": _all_as_determiner,
}


def conventions_table(title: str, exercises: Sequence[Exercise]) -> Table:
    """Nothing is approved after the fifth sentence. A later one follows if every arc of the convention is there."""

    def rows() -> Iterator[tuple[Cell, ...]]:
        for name, convention in CONVENTIONS.items():
            yield name, *_trial(convention, exercises, 0), *_trial(convention, exercises, before)[1:]

    before = min(_BEFORE, len(exercises) // 4)
    columns = ("Convention", "Later", "Followed", "Arcs broken", f"Followed after {before}", "Broken then")
    return Table(title, columns, list(rows()))


def _trial(convention: Convention, exercises: Sequence[Exercise], before: int) -> tuple[int, Share, int]:
    learner, shown, later, followed, broken = Learner(), 0, 0, 0, 0
    for number, (passage, derived, wanted) in enumerate(exercises):
        changes = convention(wanted, derived.by_id) if number >= before else {}
        if shown < _SHOWN_IN:
            learner.learn(passage.id, derived, {**wanted, **changes})
            shown += bool(changes)
            continue
        converted, arcs = arcs_of(derived), arcs_of(apply_rules(learner.rules(), derived))
        later += bool(changes)
        followed += bool(changes) and changes.items() <= arcs.items()
        broken += sum(arcs[word] != converted[word] == arc for word, arc in wanted.items() if word not in changes)
    return later, Share(followed, later), broken
