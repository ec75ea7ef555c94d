"""The rules that the chart may apply, as they were seen in MACULA."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from treeditor.plugin import Constituent

from .labels import CLAUSE, SERIES, Child, Place, Rule, Unary, Wrapping, clause_name, own_rule

EDGE = Child("", "<edge>")  # stands before a rule's first child and after its last


@dataclass(frozen=True)
class Grammar:
    productions: Mapping[Rule, Sequence[tuple[Child, ...]]]
    wrappings: Mapping[Wrapping, Sequence[str]]  # the categories that each was seen over
    places: Sequence[Place]
    series_names: Mapping[str, str]  # by `series_pattern`
    most_crossings: Mapping[Rule, int]  # a rule is blocked on a span that crosses more brackets of the accents
    forcing: frozenset[str]  # the kinds of accent bracket that are taken to be phrases

    @cached_property
    def rules(self) -> list[Rule]:
        return list(self.productions)

    @cached_property
    def columns(self) -> tuple[slice, slice, slice]:
        """Where the network's outputs for rules, wrappings and places are."""
        rules, wrappings = len(self.productions), len(self.productions) + len(self.wrappings)
        return slice(0, rules), slice(rules, wrappings), slice(wrappings, wrappings + len(self.places))

    @cached_property
    def neighbours(self) -> dict[Rule, set[tuple[Child, Child]]]:
        """The children that stand side by side in each rule. Longer runs than were seen are chained from these."""
        return {
            rule: {pair for children in seen for pair in zip((EDGE, *children), (*children, EDGE), strict=True)}
            for rule, seen in self.productions.items()
        }

    @cached_property
    def role_orders(self) -> dict[Rule, set[tuple[str, ...]]]:
        return {
            rule: {tuple([child.role for child in children]) for children in seen}
            for rule, seen in self.productions.items()
        }

    @cached_property
    def places_by_rule(self) -> dict[tuple[Rule, bool], list[tuple[str, int]]]:
        """For a rule's first or later child: its possible roles, each with its index in `places`."""
        found: dict[tuple[Rule, bool], list[tuple[str, int]]] = {}
        for index, place in enumerate(self.places):
            found.setdefault((place.rule, place.first), []).append((place.role, index))
        return found

    def rule_of(self, group: Constituent) -> Rule | None:
        """The rule that builds a branching group; None if it is too rare to have been kept."""
        for rule in (own_rule(group), Rule(group.category, SERIES if len(group.children) > 2 else "?")):
            if rule in self.productions:
                return rule
        return None

    def name(self, rule: Rule, children: Sequence[Constituent]) -> str:
        """MACULA's name for a rule as it applies to these children."""
        if rule.name == CLAUSE:
            return clause_name([child.role for child in children])
        if rule.name != SERIES:
            return rule.name
        pattern = series_pattern(rule.category, children)
        return self.series_names.get(pattern, pattern)

    def to_json(self) -> dict[str, Any]:
        return {
            "rules": [[rule, self.most_crossings[rule], seen] for rule, seen in self.productions.items()],
            "wrappings": list(self.wrappings.items()),
            "places": self.places,
            "series_names": self.series_names,
            "forcing": sorted(self.forcing),
        }

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Grammar:
        return Grammar(
            {
                Rule(*rule): [tuple([Child(*child) for child in children]) for children in seen]
                for rule, _, seen in data["rules"]
            },
            {tuple([Unary(*unary) for unary in wrapping]): over for wrapping, over in data["wrappings"]},
            [Place(Rule(*rule), role, first) for rule, role, first in data["places"]],
            dict(data["series_names"]),
            {Rule(*rule): most for rule, most, _ in data["rules"]},
            frozenset(data["forcing"]),
        )


def series_pattern(category: str, children: Iterable[Constituent]) -> str:
    """A series spelt as MACULA spells its rarer ones: NpNpaNp is "Shem, Ham and Japheth"."""
    member = "CL" if category == "cl" else category.capitalize()
    return "".join(["a" if child.category in ("cj", "cjp") else member for child in children])
