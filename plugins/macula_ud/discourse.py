"""The links between clauses, which MACULA leaves open: coordination, subordination and quotation."""

from itertools import pairwise

from treeditor.plugin import Constituent

from .draft import Draft, Term
from .grammar import Grammar, Part
from .lexicon import SAY

_CONDITIONS = ("אם", "לו", "לולא", "לולי")
_QUESTION = "ה"
_LISTED = ("obj", "obl", "nsubj", "appos")


def link_clauses(group: Constituent, parts: list[Part], draft: Draft, grammar: Grammar) -> Part:
    """Attach a sequence of clauses to one another, and return the one that heads it.

    Each clause is coordinated with the first of its level. A verb of saying opens a deeper level, and narrative
    resumes at the next wayyiqtol (Gen 1:3, "God said, Let there be light; and there was light").
    """

    def link(situation: str, dependent: Part, head: Part) -> None:
        grammar.within(group._replace(rule=situation), parts).attach(dependent, head)

    for condition, consequence in _conditions(parts):
        link("Condition", condition, consequence)
    parts = [part for part in parts if part[1].head is None]
    levels = [parts[0]]
    previous = parts[0]
    unjoined: list[Term] = []
    for part in parts[1:]:
        term = part[1]
        narrative = _is_narrative(term, draft)
        if not narrative and (speaker := _speaker(previous[1], term, draft)):
            link("Quotation", part, (previous[0], speaker))
            levels.append(part)
        elif term.marker not in ("", _QUESTION) and not term.joiner:
            link("", part, previous)
        elif term.verse != previous[1].verse and (listed := _list_continued(term, draft)):
            link("Continuation", part, (previous[0], listed))
            continue
        elif previous[1].label == "advcl" and term.joiner and not narrative and term.morph[2:3] != "q":
            link("", part, previous)
            continue
        else:
            if narrative and not (len(levels) > 1 and _is_narrative(previous[1], draft) and term.morph[3:4] != "3"):
                del levels[1:]
            link("", part, levels[-1])
            if term.label == "parataxis":
                unjoined.append(term)
            elif term.label == "conj":
                _complete_series(unjoined, term)
        previous = part
    return parts[0]


def _conditions(parts: list[Part]) -> list[tuple[Part, Part]]:
    """A condition depends on the clause after it (Gen 18:26, "if I find fifty, I will spare")."""
    return [
        (part, following)
        for part, following in pairwise(parts)
        if part[1].marker in _CONDITIONS and not following[1].marker and not following[1].joiner
    ]


def _complete_series(unjoined: list[Term], last: Term) -> None:
    """In "A, B and C", B is a conjunct too (Gen 6:15, "its length ..., its width ... and its height ...")."""
    for term in unjoined:
        if term.head is last.head:
            term.label, term.rule = "conj", "a clause in a series that ends with a conjunction"


def _is_narrative(clause: Term, draft: Draft) -> bool:
    if clause.kind == "verbless":
        return any(t.head is clause and t.label == "cop" and t.morph[2:3] == "w" for t in draft.terms)
    return clause.morph[:1] == "V" and clause.morph[2:3] == "w"


def _speaker(previous: Term, clause: Term, draft: Draft) -> Term | None:
    """The last verb of saying in the previous clause, if it still lacks what was said."""
    for term in reversed(draft.terms[previous.index : clause.index]):
        if term.key == SAY and term.upos == "VERB":
            path = [term, *term.ancestors()]
            if previous not in path or any(step.label == "acl:relcl" for step in path[: path.index(previous)]):
                continue
            said = any(t.head is term and t.label in ("obj", "ccomp") for t in draft.terms)
            return None if said else term
    return None


def _list_continued(term: Term, draft: Draft) -> Term | None:
    """The list that a verse with no verb goes on with (Gen 10:15-16, "fathered Sidon ... and the Jebusite")."""
    if term.kind in ("verbal", "verbless"):
        return None
    before = [t for t in draft.terms[: term.index] if t.verse < term.verse and t.label in _LISTED]
    return min(reversed(before[-4:]), key=lambda t: len(list(t.ancestors())), default=None)
