"""The links between clauses, which MACULA leaves open: coordination, subordination and quotation."""

from treeditor.plugin import Constituent

from ..draft import Draft
from ..grammar import Grammar, Part
from .chain import chain
from .conditions import subordinate_leading
from .parentheses import attach_parenthesis, is_parenthesis
from .prefaces import attach_prefaces
from .run import Run


def link_clauses(group: Constituent, parts: list[Part], draft: Draft, grammar: Grammar) -> Part:
    """Attach a run of clauses to one another, and return the one that heads it."""
    if len(parts) == 1:
        return parts[0]
    run = Run(group, parts, draft, grammar)
    parentheses = [part for part in parts[1:] if is_parenthesis(part[1], draft)]
    clauses = attach_prefaces([part for part in parts if part not in parentheses] if parentheses else parts, run)
    head = chain(subordinate_leading(clauses, run), run)
    for part in parentheses:
        attach_parenthesis(part, clauses, run)
    return head
