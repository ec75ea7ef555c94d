"""What the parser sees: each token's morphology, and the graph around the top of the stack."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from ..arabic import in_buckwalter
from ..formats.segments import DEFINITE, PERSON, SUBJECT
from ..graph import PREFIX, SUFFIX, Terminal
from .settings import TOP_OF_STACK, WHOLE_STACK
from .transitions import Item, State

Name = TypeVar("Name", bound=Hashable)

# Each set has those before it. The first five are the paper's.
_ADDED = {
    "pos": ("reference", "tag"),
    "morph6": ("voice", "mood", "case", "state"),
    "morph9": ("pronoun", "segment", "copula"),
    "lemma": ("lemma",),
    "phi": ("person", "gender", "number"),
    "full": ("aspect", "pattern", "root", "form", "inflection"),
}
ATTRIBUTES = tuple(name for added in _ADDED.values() for name in added)
FEATURE_SETS = {name: ATTRIBUTES[: ATTRIBUTES.index(added[-1]) + 1] for name, added in _ADDED.items()}
LEXICAL = ("lemma", "root", "form")

NO_TOKEN = -1

_PATTERNS = {
    "voice": "PASS",
    "mood": "MOOD:.*",
    "case": "NOM|ACC|GEN",
    "state": f"INDEF|{DEFINITE}",
    "segment": f"{PREFIX}|{SUFFIX}",
    "copula": "SP:.*",
    "lemma": "LEM:.*",
    "aspect": "PERF|IMPF|IMPV|PCPL|VN",
    "pattern": r"\(.*",
    "root": "ROOT:.*",
}
_ATTRIBUTE = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()))
_AGREEMENT = re.compile("(?:PRON:)?([123]?)([MF]?)([SDP]?)")
_NOTHING = Item(0, "none", NO_TOKEN)
_DEEPEST = 40  # nodes of the stack that are searched, so that a step takes no longer in a long verse
_DISTANCES = "0123445555666666"


class Index(Generic[Name]):
    """Numbers for names, from 1. An unknown name is 0."""

    def __init__(self, names: Iterable[Name] = ()) -> None:
        self.numbers = {name: number for number, name in enumerate(names, 1)}

    def __len__(self) -> int:
        return len(self.numbers) + 1

    def find(self, names: Iterable[Name]) -> list[int]:
        get = self.numbers.get
        return [get(name, 0) for name in names]

    def add(self, names: Iterable[Name]) -> list[int]:
        numbers = self.numbers
        return [numbers.setdefault(name, len(numbers) + 1) for name in names]


def token_features(token: Terminal) -> tuple[str, ...]:
    """One for each of `ATTRIBUTES`."""
    return _token_features(token.form, token.tag, token.features, token.reference)


@lru_cache(maxsize=32768)
def _token_features(form: str, tag: str, features: Sequence[str], reference: bool) -> tuple[str, ...]:
    values = {"tag": tag, "form": in_buckwalter(form), "reference": "yes" if reference else ""}
    for feature in features:
        if found := _ATTRIBUTE.fullmatch(feature):
            values[found.lastgroup or ""] = feature
        elif found := _AGREEMENT.fullmatch(feature):
            values.update(zip(("person", "gender", "number"), found.groups(), strict=True))
    if tag == "PRON" and SUFFIX in features:
        values["pronoun"] = "subject" if SUBJECT in features else "object"
    person = next(filter(PERSON.fullmatch, features), "")
    values["inflection"] = " ".join([tag, person, *(values.get(name, "") for name in ("case", "state", "aspect"))])
    return tuple([f"{name}={values.get(name, '')}" for name in ATTRIBUTES])


class View(NamedTuple):
    """What a network is shown of a state: some tokens, in slots, and features of the graph. Always equally many."""

    slots: int
    describe: Callable[[State], tuple[list[int], list[str]]]


def _top_of_stack(state: State) -> tuple[list[int], list[str]]:
    """The tokens of the top three nodes, of the top two's latest dependents, and of the queue's first."""
    third, second, top = (_NOTHING, _NOTHING, _NOTHING, *state.stack)[-3:]
    queued = state.position if state.position < len(state.tokens) else NO_TOKEN
    return [top.token, second.token, third.token, top.dependent, second.dependent, queued], _graph_features(state)


def _whole_stack(state: State) -> tuple[list[int], list[str]]:
    """In a whole verse a clause's head may lie deep in the stack. The particle before a clause says how it joins."""
    slots, features = _top_of_stack(state)
    second, top = (_NOTHING, _NOTHING, *state.stack)[-2:]
    verb = root = _NOTHING
    verb_depth = root_depth = 0
    awaits_result = False
    for depth, item in enumerate(state.stack[-3:-_DEEPEST:-1], 1):
        if verb is _NOTHING and not item.kind and state.tokens[item.token].tag == "V":
            verb, verb_depth = item, depth
        if root is _NOTHING and item.relations and not item.relation:
            root, root_depth = item, depth
        awaits_result |= "cond" in item.relations and "rslt" not in item.relations
    slots += [verb.token, root.token, max(top.first - 1, NO_TOKEN), max(second.first - 1, NO_TOKEN)]
    features += [
        f"verb at {_DISTANCES[min(verb_depth, 15)]}",
        f"verb head {verb.relation} {'obj' in verb.relations}",
        f"root at {_DISTANCES[min(root_depth, 15)]}",
        f"root is {root.kind} {root.relations[-1] if root.relations else ''}",
        f"awaits result {awaits_result}",
        f"pair {top.kind} {bool(top.relation)} {second.kind} {bool(second.relation)}",
    ]
    return slots, features


VIEWS = {TOP_OF_STACK: View(6, _top_of_stack), WHOLE_STACK: View(10, _whole_stack)}


def _graph_features(state: State) -> list[str]:
    """The paper's DEPREL, IS ROOT and IS EDGE, phrase tags, and distances."""
    fourth, third, second, top = (_NOTHING, _NOTHING, _NOTHING, _NOTHING, *state.stack)[-4:]
    edge = ""
    if top.relation or second.relation:
        pair = {top.node, second.node} if second is not _NOTHING else set()
        edge = next((str(d == top.node) for d, h, _ in state.edges if d in pair and h in pair), "")
    return [
        *_item_features("1", top),
        *_item_features("2", second),
        *_item_features("3", third)[:4],
        f"4 {fourth.kind} {bool(fourth.relation)}",
        f"edge {edge}",
        f"apart {_DISTANCES[min(abs(top.token - second.token), 15)]}",
        f"behind {_DISTANCES[min(state.position - top.token, 15)]}",
        f"queued {_DISTANCES[min(len(state.tokens) - state.position, 15)]}",
        f"latest {state.terminals[-1].tag if state.terminals and state.terminals[-1].elided else ''}",
    ]


@lru_cache(maxsize=4096)
def _described(place: str, kind: str, closed: bool, relation: str, relations: tuple[str, ...], outer: str) -> list[str]:
    earlier = [*sorted(set(relations[:-1]))[:3], "", "", ""]
    return [
        f"{place} is {kind} {closed}",
        f"{place} head {relation}",
        f"{place} last {relations[-1] if relations else ''}",
        *(f"{place} has {each}" for each in earlier[:3]),
        f"{place} outer {outer}",
    ]


def _item_features(place: str, item: Item) -> list[str]:
    return _described(place, item.kind, item.closed, item.relation, item.relations, item.outer)
