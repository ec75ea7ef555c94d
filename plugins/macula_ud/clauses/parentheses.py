"""Formulas that say who is speaking, and stand outside the speech that they interrupt."""

from ..draft import Draft, Term
from ..grammar import Part
from ..lexicon import SAY
from .run import Run

ORACLE = "נאם"
PARENTHESIS = "a parenthesis says who is speaking"


def is_parenthesis(clause: Term, draft: Draft) -> bool:
    """נְאֻם יְהוָה "declares the LORD" (Num 14:28), or "says the LORD" with nothing else in its clause (Mal 1:2)."""
    if clause.joiner or clause.marker:
        return False
    if clause.key == ORACLE:
        return clause.upos == "NOUN" and not draft.child(clause, "nsubj")
    if clause.key != SAY or clause.morph not in ("Vqp3ms", "Vqi3ms", "Vqp3fs"):
        return False
    dependents = draft.children(clause)
    return [term.label for term in dependents] == ["nsubj"] and dependents[0].index > clause.index


def attach_parenthesis(parenthesis: Part, clauses: list[Part], run: Run) -> None:
    """It depends on the clause that it interrupts or follows; at the end, on the last main clause as a whole."""
    term = parenthesis[1]
    start = (term.verse, parenthesis[0].first)
    host = next((top for node, top in reversed(clauses) if (top.verse, node.first) < start), clauses[0][1])
    if all(top.index < term.index for _, top in clauses):
        while host.head and host.label in ("conj", "advcl"):
            host = host.head
    run.attach(parenthesis, host, "parataxis", PARENTHESIS)
    term.sure_arc = True
