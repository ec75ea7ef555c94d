"""Subordinate clauses and phrases that come before their main clause."""

from ..conjugations import IMPERFECT, PERFECT, WEQATAL
from ..grammar import Part
from .chain import chain
from .fragments import is_fragment
from .quotations import may_quote
from .run import Run, is_subordinate

_CONDITIONS = ("אם", "לו", "לולא", "לולי")
_ALWAYS_LEADING = ("יען", "עקב")
_LAW_BOOKS = ("EXO", "LEV", "NUM", "DEU")  # in these the gold treebank leaves the כי clause of a law as the root


def subordinate_leading(parts: list[Part], run: Run) -> list[Part]:
    """Attach each to the clause that it leads up to (Gen 18:26; Ps 23:4). Returns the other clauses."""
    rest: list[Part] = []
    at = 0
    while at < len(parts):
        main = _main_clause(parts, at, run) if at + 1 < len(parts) else None
        if main is None:
            rest.append(parts[at])
            at += 1
            continue
        fragment = is_fragment(parts[at])
        leading = chain(parts[at:main], run)
        run.link(leading, parts[main], "Fronting" if fragment else "Condition")
        _hand_over_joiner(leading, parts[main], run)
        at = main
    return rest


def _main_clause(parts: list[Part], at: int, run: Run) -> int | None:
    clause, following = parts[at][1], parts[at + 1][1]
    if clause.upos == "ADP" and not is_fragment(parts[at]):  # יַעַן אֲשֶׁר "because" (Ezek 44:12)
        opens = at == 0 or may_quote(parts[at - 1][1], clause, run)
        return _apodosis(parts, at, run) if opens and (run.draft.poetic or not following.joiner) else None
    if not clause.marker:
        return _clause_after_fragments(parts, run) if at == 0 and is_fragment(parts[0]) else None
    opens = at == 0 or may_quote(parts[at - 1][1], clause, run)
    if clause.marker in _CONDITIONS:
        if not following.marker and not following.joiner:
            closes_line = not opens and not clause.joiner and _closes_line(parts, at, run)
            return None if closes_line else at + 1
        return _apodosis(parts, at, run) if opens or clause.joiner else None
    if clause.marker in _ALWAYS_LEADING and (opens or clause.joiner):
        return _apodosis(parts, at, run)
    if (opens or clause.joiner) and _is_conditional_ki(parts, at, run):
        return _apodosis(parts, at, run)
    return None


def _closes_line(parts: list[Part], at: int, run: Run) -> bool:
    return run.last_line(parts[at - 1]) == run.last_line(parts[at]) != run.first_line(parts[at + 1])


def _is_conditional_ki(parts: list[Part], at: int, run: Run) -> bool:
    """כִּי is "though" in גַּם כִּי (Ps 23:4), and "when" before an imperfect with a consequence (Ezek 46:12).

    At the start of a speech it is "because" (Gen 3:14). Otherwise it is "for", and opens a main clause.
    """
    clause, following = parts[at][1], parts[at + 1][1]
    terms, verb = run.draft.terms, run.verb(clause)
    ki = next((term for term in terms[: clause.index] if term.key == "כי" and clause in term.ancestors()), None)
    if ki is None or clause.marker != "כי":
        return False
    if ki.index and terms[ki.index - 1].key == "גם":
        return True
    if run.draft.verses[0].ref.book in _LAW_BOOKS:
        return False
    if at and not clause.joiner and not run.draft.poetic and verb.form == PERFECT:
        return True
    if verb.form != IMPERFECT or verb.index != ki.index + 1:
        return False
    return not run.draft.poetic or bool(clause.joiner) or (not following.joiner and following.person != verb.person)


def _apodosis(parts: list[Part], at: int, run: Run) -> int | None:
    """The first clause with no conjunction; or else the first in a later line, or else the next."""
    later = []
    for index in range(at + 1, len(parts)):
        clause = parts[index][1]
        if is_subordinate(clause):
            break
        if not clause.joiner and not may_quote(parts[index - 1][1], clause, run):
            return index
        if run.verb(clause).form == WEQATAL or run.first_line(parts[index]) > run.last_line(parts[at]):
            later.append(index)
    in_later_line = [index for index in later if run.first_line(parts[index]) > run.first_line(parts[at])]
    return min(in_later_line or later, default=None)


def _clause_after_fragments(parts: list[Part], run: Run) -> int | None:
    """Phrases with no predicate belong to the first clause after them (Gen 7:8-9)."""
    if parts[0][0].rule.lower() in ("p2cl", "s2cl", "adv2cl"):
        return None
    main = next((index for index, part in enumerate(parts) if not is_fragment(part)), None)
    if not main or is_subordinate(clause := parts[main][1]) or clause.kind == "elliptical":
        return None
    return main if run.draft.poetic or not clause.joiner else None


def _hand_over_joiner(leading: Part, main: Part, run: Run) -> None:
    """The "and" of "and if ..." joins the main clause to what went before (Gen 4:7)."""
    for term in run.draft.children(leading[1], "cc", "advmod"):
        opens = term.label == "cc" or term.hebrew == "עתה"
        if opens and (not main[1].joiner or is_fragment(leading)):
            term.head = main[1]
    main[1].joiner = leading[1].joiner
