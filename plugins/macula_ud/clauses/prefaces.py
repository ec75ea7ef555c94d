"""Interjections, topics and vocatives. Each is a clause to MACULA, and a dependent of a real clause to UD."""

from ..draft import Term
from ..grammar import Part
from .quotations import may_quote
from .run import Run

_AFTERWORDS = ("סלה", "אמן")


def is_preface(part: Part) -> bool:
    node, term = part
    is_interjection = term.upos == "INTJ" and term.kind == "phrase" and node.category == "cl"  # הִנֵּה נָא
    return is_interjection or node.rule.lower() in ("intj2cl", "np2cl")


def attach_prefaces(parts: list[Part], run: Run) -> list[Part]:
    """Returns the other clauses."""
    clauses = [part for part in parts if not is_preface(part)]
    if len(clauses) == len(parts):
        return parts
    if all(top.upos == "ADV" and top.kind == "phrase" for _, top in clauses):
        clauses = [next((part for part in parts if part[1].upos != "INTJ"), parts[0])]
    for part in parts:
        if part not in clauses:
            host = _host(part, clauses, run)
            if host is part:
                continue
            _hand_over_joiner(part[1], host[1], run)
            run.link(part, host, "Preface")
    return [part for part in parts if part[1].head is None]


def _host(preface: Part, clauses: list[Part], run: Run) -> Part:
    """The clause that it stands in, or else the next one in its line, or else the one before (Ps 57:10)."""
    node, term = preface
    place = (term.verse, node.first)
    before = [part for part in clauses if (part[1].verse, part[0].first) < place]
    after = clauses[len(before) :]
    if before and may_quote(before[-1][1], term, run):  # Gen 31:11, "he said, Jacob"
        if after and not after[0][1].joiner:
            return after[0]
        if before[-1][1].person != "2":
            return preface
    if term.key in _AFTERWORDS:
        return next((part for part in clauses if part[1].verse == term.verse), clauses[0])
    if not before or not after:
        return before[-1] if before else after[0]
    if (before[-1][1].verse, before[-1][0].last) > place:
        return before[-1]
    if term.joiner or term.upos == "INTJ":
        return after[0]
    line, following = run.first_line(preface), after[0][1]
    ends_clause = run.group.rule.lower().startswith("clcl") or following.joiner or following.marker
    closes = line == run.last_line(before[-1]) and (ends_clause or line != run.first_line(after[0]))
    return before[-1] if closes else after[0]


def _hand_over_joiner(preface: Term, clause: Term, run: Run) -> None:
    if preface.joiner and preface.index < clause.index:
        for term in run.draft.children(preface, "cc", "advmod"):
            if term.group is run.group:
                term.head = clause
        clause.joiner, preface.joiner = preface.joiner, ""
