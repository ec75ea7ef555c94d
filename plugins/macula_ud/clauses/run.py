"""Clauses that stand side by side in one group, and what the rules ask about them."""

from treeditor.plugin import Constituent

from ..conjugations import COHORTATIVE, IMPERATIVE, JUSSIVE, WAYYIQTOL
from ..draft import Draft, Term
from ..grammar import Grammar, Part
from ..tables import PROJECT_RULE

QUESTION = "ה"
_APART_FROM_GROUP = ("Quotation", "Condition", "Continuation")


class Run:
    def __init__(self, group: Constituent, parts: list[Part], draft: Draft, grammar: Grammar) -> None:
        self.group, self.draft = group, draft
        self._parts, self._grammar = parts, grammar
        self._rules = grammar.within(group, parts)

    def link(self, dependent: Part, head: Part, situation: str = "") -> None:
        """Make an arc by the table of labels, in which a situation stands in for the group's rule."""
        if situation and not self._is_ruled_by_project(dependent, head, situation):
            self._grammar.within(self.group._replace(rule=situation), self._parts).attach(dependent, head)
        else:
            self._rules.attach(dependent, head)

    def _is_ruled_by_project(self, dependent: Part, head: Part, situation: str) -> bool:
        """A project's row that names MACULA's own rule for the group holds in most situations within it."""
        if not self._grammar.amended or situation in _APART_FROM_GROUP:
            return False
        return self._rules.label(dependent, head).reason.startswith(PROJECT_RULE)

    def attach(self, dependent: Part, head: Term, label: str, reason: str) -> None:
        node, term = dependent
        term.attach(head, label, reason)
        term.phrase, term.group = node, self.group

    def first_line(self, part: Part) -> tuple[int, int]:
        return self.draft.line(part[1].verse, part[0].first)

    def last_line(self, part: Part) -> tuple[int, int]:
        return self.draft.line(part[1].verse, part[0].last)

    def verb(self, clause: Term) -> Term:
        """The word that is conjugated: the clause's copula if it has one, or else its head."""
        return (self.draft.child(clause, "cop") or clause) if clause.kind == "verbless" or clause.aramaic else clause

    def is_narrative(self, clause: Term) -> bool:
        """Whether it carries a story on: a wayyiqtol, or in Aramaic a clause with "then"."""
        if clause.aramaic:
            return any(term.hebrew == "אז" for term in self.draft.children(clause, "advmod"))
        return self.verb(clause).form == WAYYIQTOL

    def is_volitive(self, clause: Term) -> bool:
        return self.verb(clause).form in (IMPERATIVE, JUSSIVE, COHORTATIVE)


def is_subordinate(clause: Term) -> bool:
    return clause.marker not in ("", QUESTION)
