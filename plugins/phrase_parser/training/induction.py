"""Reading the grammar off MACULA's trees."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from treeditor.plugin import Constituent, Verse

from ..accents import MOST_CROSSINGS, crossings_of
from ..grammar.conditions import bracket_kinds
from ..grammar.labels import CLAUSE, SERIES, Child, Phrase, Place, Rule, Wrapping, has_gap, own_rule, phrases
from ..grammar.rules import Grammar, series_pattern

_RARE = 8  # a rule, wrapping or place seen less often is left out
_RARE_SERIES = 100  # a rule with three children or more that is seen less often joins its category's series
_FORCING_SHARE, _FORCING_CASES = 0.998, 100
_BLOCKING_SHARE, _BLOCKING_CASES = 0.001, 500


def induce(verses: Sequence[Verse], accent_classes: Sequence[np.ndarray]) -> Grammar:
    found = [list(phrases(verse.tree)) for verse in verses]
    everything = [phrase for verse in found for phrase in verse]
    groups = [phrase.core for phrase in everything if phrase.core.children]
    grammar = Grammar({rule: [] for rule in _rules(groups)}, _wrappings(everything), [], {}, {}, frozenset())
    places = Counter(place_of(phrase, grammar) for phrase in everything)
    return replace(
        grammar,
        productions=_productions(groups, grammar),
        places=sorted(place for place, count in places.items() if place and count >= _RARE),
        series_names=_series_names(groups),
        most_crossings=_blocking(found, accent_classes, grammar),
        forcing=_forcing(verses, found, accent_classes),
    )


def place_of(phrase: Phrase, grammar: Grammar) -> Place | None:
    rule = grammar.rule_of(phrase.parent) if phrase.parent else None
    if rule is None or phrase.parent is None:
        return None
    return Place(rule, phrase.top.role, phrase.top.first == phrase.parent.first)


def _rules(groups: Sequence[Constituent]) -> list[Rule]:
    counts = Counter(own_rule(group) for group in groups)
    kept: Counter[Rule] = Counter()
    for group in groups:
        rule = own_rule(group)
        is_series = len(group.children) > 2 and rule.name not in (CLAUSE, "") and counts[rule] < _RARE_SERIES
        kept[Rule(rule.category, SERIES) if is_series else rule] += 1
    return sorted(rule for rule, count in kept.items() if count >= _RARE)


def _productions(groups: Sequence[Constituent], grammar: Grammar) -> dict[Rule, list[tuple[Child, ...]]]:
    seen: dict[Rule, set[tuple[Child, ...]]] = {rule: set() for rule in grammar.rules}
    for group in groups:
        rule = grammar.rule_of(group)
        if rule and not any(map(has_gap, group.children)):
            children = sorted(group.children, key=lambda child: child.first)
            seen[rule].add(tuple([Child(child.category, child.role) for child in children]))
    return {rule: sorted(productions) for rule, productions in seen.items()}


def _wrappings(found: Sequence[Phrase]) -> dict[Wrapping, list[str]]:
    over: dict[Wrapping, list[str]] = defaultdict(list)
    for phrase in found:
        over[phrase.wrapping].append(phrase.core.category)
    return {wrapping: sorted(set(over[wrapping])) for wrapping in sorted(over) if len(over[wrapping]) >= _RARE}


def _series_names(groups: Sequence[Constituent]) -> dict[str, str]:
    names: dict[str, Counter[str]] = defaultdict(Counter)
    for group in groups:
        if len(group.children) > 2 and own_rule(group).name not in (CLAUSE, ""):
            names[series_pattern(group.category, group.children)][group.rule] += 1
    return {pattern: names[pattern].most_common(1)[0][0] for pattern in sorted(names)}


def _blocking(found: Sequence[list[Phrase]], accent_classes: Sequence[np.ndarray], grammar: Grammar) -> dict[Rule, int]:
    crossings: dict[Rule | None, list[int]] = defaultdict(list)
    for verse, classes in zip(found, accent_classes, strict=True):
        for phrase in verse:
            if phrase.core.children:
                crossings[grammar.rule_of(phrase.core)].append(crossings_of(int(classes[phrase.span])))
    return {
        rule: int(np.quantile(crossings[rule], 1 - _BLOCKING_SHARE, method="higher"))
        if len(crossings[rule]) >= _BLOCKING_CASES
        else MOST_CROSSINGS
        for rule in grammar.rules
    }


def _forcing(
    verses: Sequence[Verse], found: Sequence[list[Phrase]], accent_classes: Sequence[np.ndarray]
) -> frozenset[str]:
    cases: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for verse, its_phrases, classes in zip(verses, found, accent_classes, strict=True):
        spans = {phrase.span for phrase in its_phrases}
        for span, kind in bracket_kinds(verse.morphemes, classes):
            cases[kind] += 1
            right[kind] += span in spans
    return frozenset(
        kind for kind, count in cases.items() if count >= _FORCING_CASES and right[kind] >= _FORCING_SHARE * count
    )
