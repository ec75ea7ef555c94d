"""Learning conventions from approved sentences: rules that say which of the converter's arcs an annotator changes.

This is transformation-based learning, done a sentence at a time. A rule needs several sentences behind it,
and the latest count most, so that a convention can be changed at any point and is dropped when it is no longer kept.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, NamedTuple

from treeditor.model.attachment import Arcs
from treeditor.model.overrides import arcs_of
from treeditor.model.sentence import Alternative, Sentence, Word
from treeditor.pipeline.assistance.contexts import LEXICAL, STAY, SWAP, Change, Context
from treeditor.pipeline.assistance.follow_up import fitting
from treeditor.pipeline.assistance.learning import LEARNED_RULE

# The sentences that a rule needs behind it, if it names no word, one, or more.
_SUPPORT = (4, 3, 2)
_SUPPORT_AGAINST_HABIT = (5, 4, 4)  # where such arcs were approved unchanged before
_FEWEST_EXAMPLES = min(_SUPPORT)
_PER_EXCEPTION = 4  # arcs that must follow a rule for each later one that does not
_MOST_EXCEPTIONS = 2
_EXAMPLES_SEARCHED = 24  # the latest ones of a change


class Rule(NamedTuple):
    change: Change
    features: frozenset[str]  # what an arc must have
    support: int  # how many sentences
    example: str  # the latest one's title
    carried: frozenset[str] = frozenset()  # with a swap, the labels of the head's dependents that go to the new head


Rules = Mapping[str, tuple[Rule, ...]]  # by the converter's label, best first


@dataclass
class _Seen:
    """The arcs that the converter gave one label. A set of them is an integer, with a bit for each in their order."""

    sentences: list[int] = field(default_factory=list)
    having: dict[str, int] = field(default_factory=dict)  # by feature
    changed: dict[Change, int] = field(default_factory=dict)
    examples: dict[Change, list[tuple[int, frozenset[str]]]] = field(default_factory=dict)
    carried: dict[Change, Counter[str]] = field(default_factory=dict)
    rules: dict[Change, list[Rule]] = field(default_factory=dict)

    def matching(self, features: frozenset[str]) -> int:
        arcs = (1 << len(self.sentences)) - 1
        for feature in features:
            arcs &= self.having[feature]
        return arcs


class Learner:
    def __init__(self) -> None:
        self._titles: list[str] = []
        self._seen: dict[str, _Seen] = {}
        self._unsettled: set[tuple[str, Change]] = set()

    def learn(self, title: str, derived: Sentence, approved: Arcs) -> None:
        """`derived` is the converter's own tree."""
        context = Context(derived)
        for name, change in context.changes(approved).items():
            word = context.words[name]
            seen, features = self._seen.setdefault(word.label, _Seen()), frozenset(context.features(word))
            arc = 1 << len(seen.sentences)
            seen.sentences.append(len(self._titles))
            for feature in features:
                seen.having[feature] = seen.having.get(feature, 0) | arc
            if change and change != (STAY, word.label):
                seen.changed[change] = seen.changed.get(change, 0) | arc
                seen.examples[change] = [*seen.examples.get(change, ()), (arc, features)][-_EXAMPLES_SEARCHED:]
                if change.move == SWAP:
                    votes = seen.carried.setdefault(change, Counter())
                    for other in context.children[word.head]:
                        if other is not word and other.id in approved:
                            votes[other.label] += 1 if approved[other.id][0] == name else -1
        self._titles.append(title)
        for label in {word.label for word in context.words.values()} & self._seen.keys():
            self._unsettled.update((label, change) for change in self._seen[label].changed)

    def rules(self) -> Rules:
        """They depend on the sentences and their order alone, not on how often they were asked for."""
        for label, change in self._unsettled:
            self._seen[label].rules[change] = list(self._induce(self._seen[label], change))
        self._unsettled.clear()
        found = {label: [r for its in seen.rules.values() for r in its] for label, seen in self._seen.items()}
        return {label: tuple(sorted(its, key=_precedence)) for label, its in found.items() if its}

    def _induce(self, seen: _Seen, change: Change) -> Iterator[Rule]:
        """The fewest and simplest rules that explain the change's examples."""
        examples = seen.examples[change]
        if len(examples) < _FEWEST_EXAMPLES:
            return
        possible = frozenset() if change.move == SWAP else frozenset([f"move={change.move}"])
        counts = Counter(feature for _, features in examples for feature in features)
        shared = sorted(f for f, count in counts.items() if count >= _FEWEST_EXAMPLES and not f.startswith("move="))
        found: dict[frozenset[str], int] = {}
        tried: set[int] = set()
        for seed in (frozenset(each) for size in range(3) for each in combinations(shared, size)):
            matching = seen.matching(seed | possible)
            if matching not in tried and (matching & seen.changed[change]).bit_count() >= _FEWEST_EXAMPLES:
                tried.add(matching)
                # A word that all the examples share is no accident.
                alike = [features for arc, features in examples if arc & matching]
                words = {f for f in frozenset.intersection(*alike) if f.startswith(LEXICAL)} if alike else set()
                if covered := _evidence(seen, change, features := seed | possible | words):
                    found[features] = covered
        explained = 0
        for features in sorted(found, key=lambda its: (-found[its].bit_count(), len(its), sorted(its))):
            if (found[features] & ~explained).bit_count() >= _FEWEST_EXAMPLES:
                explained |= found[features]
                sentences = {seen.sentences[arc] for arc in _latest_first(found[features])}
                carried = frozenset(+seen.carried.get(change, Counter()))
                yield Rule(change, features, len(sentences), self._titles[max(sentences)], carried)


def _evidence(seen: _Seen, change: Change, features: frozenset[str]) -> int:
    """The arcs that bear a rule out, or none if the latest sentences do not."""
    matching = seen.matching(features)
    followed = matching & seen.changed[change]
    words = min(sum(feature.startswith(LEXICAL) for feature in features), len(_SUPPORT) - 1)
    against_habit = (matching ^ followed).bit_count() * _PER_EXCEPTION > followed.bit_count()
    needed = (_SUPPORT_AGAINST_HABIT if against_habit else _SUPPORT)[words]
    sentences, kept, exceptions = set(), 0, 0
    for arc in _latest_first(matching):
        if followed >> arc & 1:
            sentences.add(seen.sentences[arc])
            kept += 1
            if len(sentences) >= needed and kept >= exceptions * _PER_EXCEPTION:
                return followed
        elif (exceptions := exceptions + 1) > _MOST_EXCEPTIONS:
            break
    return 0


def _latest_first(arcs: int) -> Iterator[int]:
    while arcs:
        yield (latest := arcs.bit_length() - 1)
        arcs ^= 1 << latest


def _precedence(rule: Rule) -> tuple[object, ...]:
    """The narrower rule is the exception to the wider."""
    return -len(rule.features), -rule.support, rule.change, sorted(rule.features)


def as_plain(rules: Rules) -> dict[str, list[tuple[Any, ...]]]:
    """For the cache, which holds no classes of ours."""
    return {label: [(tuple(rule.change), *rule[1:]) for rule in its] for label, its in rules.items()}


def from_plain(plain: Mapping[str, list[tuple[Any, ...]]]) -> Rules:
    return {label: tuple(Rule(Change(*change), *rest) for change, *rest in its) for label, its in plain.items()}


def apply_rules(rules: Rules, derived: Sentence) -> Sentence:
    if not any(word.label in rules for word in derived.words):
        return derived
    context, arcs = Context(derived), dict(arcs_of(derived))
    changed: dict[str, Word] = {}
    for word in context.words.values():
        if word.label not in rules or word.id in changed or not context.is_open(word):
            continue
        features = frozenset(context.features(word))
        if rule := next((rule for rule in rules[word.label] if rule.features <= features), None):
            changes = _changes(rule, word, context)
            if not changes.keys() & changed.keys() and fitting(arcs, changes) == changes:
                arcs |= changes
                changed |= {name: _learned(context.words[name], *arc, rule) for name, arc in changes.items()}
    return derived.with_words(changed.values())


def _changes(rule: Rule, word: Word, context: Context) -> dict[str, tuple[str, str]]:
    if rule.change.move != SWAP:
        return {word.id: (context.moves(word)[rule.change.move], rule.change.label)}
    head = context.words[word.head]
    carried = {other.id: (word.id, other.label) for other in context.children[head.id] if other.label in rule.carried}
    return carried | {word.id: (head.head, head.label), head.id: (word.id, rule.change.label)}


def _learned(word: Word, head: str, label: str, rule: Rule) -> Word:
    """The converter's own arc becomes the first runner-up."""
    others = [other for other in word.alternatives if other[:2] != (head, label)]
    own = [Alternative(word.head, word.label, word.probability)] if word.probability is not None else []
    reason = f"{LEARNED_RULE} {rule.support} approved sentences, such as {rule.example}"
    return word._replace(head=head, label=label, rule=reason, probability=None, alternatives=(*own, *others)[:3])
