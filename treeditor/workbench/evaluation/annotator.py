"""A simulated annotator, who corrects gold sentences in order and approves each, with and without assistance.

It mends a sentence from the root down. A drag keeps the word's label, so an arc with the wrong head and label takes two
actions. It takes all the suggestions if they are right or save it work, else one that saves a drag and a relabelling.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from treeditor.model.attachment import Arcs, ancestors, is_tree, reattach
from treeditor.model.overrides import arcs_of
from treeditor.model.progress import Progress, no_progress
from treeditor.pipeline.assistance.follow_up import State, follow_up
from treeditor.pipeline.assistance.learner import Learner, apply_rules
from treeditor.pipeline.conversion import Revisable
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation.exercises import Exercise
from treeditor.workbench.tables import Cell, Share, Table

Suggest = Callable[[State], Arcs]
Tally = Counter[str]

_ACTIONS = ("drags", "relabellings", "acceptances")
_CEILING = "Perfect follow-up"
_SETTINGS = {"Neither": (False, False), "Follow-up": (True, False), "Learning": (False, True), "Both": (True, True)}


def correct(converted: Arcs, shown: Arcs, wanted: Arcs, suggest: Suggest | None = None) -> Tally:
    """What it takes to make the tree on show the wanted one."""
    arcs, tally = dict(shown), Tally()
    depth = {word: len(list(ancestors(wanted, word))) for word in wanted}
    learned = {word for word in arcs if arcs[word] != converted[word]}
    corrected: set[str] = set()
    unlabelled: set[str] = set()
    offered: Arcs = {}
    ever_offered: set[tuple[str, tuple[str, str]]] = set()
    while arcs != wanted:
        if changes := _worth_taking(arcs, offered, wanted):
            tally.update(acceptances=1, arcs_accepted=len(changes))
            unlabelled -= changes.keys()
        else:
            wrong = (word for word in wanted if arcs[word] != wanted[word])
            word = min(wrong, key=depth.__getitem__)  # so its new head is in place, and closes no cycle
            if arcs[word][0] != wanted[word][0]:
                changes = reattach(arcs, word, wanted[word][0])
                tally.update(drags=1)
                unlabelled |= changes.keys()
            else:
                changes = {word: wanted[word]}
                tally.update(relabellings=1)
                unlabelled.discard(word)
        arcs.update(changes)
        corrected |= changes.keys()
        offered = suggest(State(converted, arcs, corrected, unlabelled, learned)) if suggest else {}
        ever_offered |= offered.items()
    tally.update(offered=len(ever_offered), offered_right=len(ever_offered & wanted.items()))
    return tally


def _worth_taking(arcs: Arcs, offered: Arcs, wanted: Arcs) -> Arcs:
    def work(tree: Arcs) -> int:
        return sum((tree[word][0] != head) + (tree[word][1] != label) for word, (head, label) in wanted.items())

    def saves_work(changes: Arcs) -> bool:
        return is_tree({**arcs, **changes}) and work(arcs) - work({**arcs, **changes}) > 1

    if offered.items() <= wanted.items() or saves_work(offered):
        return offered
    return next(({word: arc} for word, arc in offered.items() if saves_work({word: arc})), {})


def simulate(treebank: Treebank, exercises: Sequence[Exercise], progress: Progress = no_progress) -> dict[str, Tally]:
    """A tally for each setting: neither kind of assistance, one, and both. Then the ceiling of any follow-up."""
    tallies = {name: Tally() for name in (*_SETTINGS, _CEILING)}
    learner = Learner()
    for done, exercise in enumerate(exercises):
        progress(done, len(exercises))
        converted, learned = arcs_of(exercise.derived), arcs_of(apply_rules(learner.rules(), exercise.derived))
        results: dict[tuple[bool, bool], Tally] = {}
        for name, (follows, learns) in _SETTINGS.items():
            setting = follows, learns and learned != converted
            if setting not in results:
                suggest = partial(_suggest, treebank, exercise) if follows else None
                results[setting] = correct(converted, learned if learns else converted, exercise.wanted, suggest)
            tallies[name].update(results[setting])
        tallies[_CEILING].update(correct(converted, converted, exercise.wanted, partial(_all_that_is_left, exercise)))
        learner.learn(exercise.passage.id, exercise.derived, exercise.wanted)
    return tallies


def _all_that_is_left(exercise: Exercise, state: State) -> Arcs:
    return {word: arc for word, arc in exercise.wanted.items() if arc != state.shown[word]}


def _suggest(treebank: Treebank, exercise: Exercise, state: State) -> Arcs:
    return treebank.converter.ask(
        lambda converter: follow_up(converter if isinstance(converter, Revisable) else None, exercise.passage, state)
    )


def actions_table(title: str, tallies: Mapping[str, Tally]) -> Table:
    def actions(tally: Tally) -> int:
        return sum(tally[name] for name in _ACTIONS)

    def rows() -> Iterator[tuple[Cell, ...]]:
        unaided = actions(tallies["Neither"])
        for name, tally in tallies.items():
            by_arc = actions(tally) - tally["acceptances"] + tally["arcs_accepted"]
            counts = [*(tally[action] for action in _ACTIONS), actions(tally)]
            savings = Share(unaided - actions(tally), unaided), Share(unaided - by_arc, unaided)
            yield name, *counts, *savings, tally["offered"], Share(tally["offered_right"], tally["offered"])

    columns = ("Assistance", "Drags", "Relabellings", "Taken", "Actions", "Saved", "Saved by arc", "Offered", "Right")
    return Table(title, columns, list(rows()))
