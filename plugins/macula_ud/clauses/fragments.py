"""Phrases that MACULA makes clauses of their own, mostly because a verse ends before them."""

from collections.abc import Iterator

from ..conjugations import INFINITIVE
from ..draft import Draft, Term
from ..grammar import Part
from ..lexicon import SAY
from .run import Run

_LABELS_OF_ROLE = {"o": ("obj",), "o2": ("xcomp", "obj"), "s": ("nsubj",), "adv": ("obl",), "p": ("nsubj", "obj")}
_ARGUMENTS = ("nsubj", "obj", "iobj", "obl", "vocative", "dislocated")


def is_fragment(part: Part) -> bool:
    node, term = part
    return node.rule.lower() in ("pp2cl", "o2cl", "o22cl", "s2cl", "p2cl", "adv2cl") and term.key != SAY


def complete_fragment(part: Part, previous: Part, run: Run) -> bool:
    """Attach it to what it goes on with. False if it is a clause after all."""
    _node, term = part
    draft, new_verse = run.draft, term.verse != previous[1].verse
    if not is_fragment(part) and not (new_verse and term.kind == "elliptical" and not _is_gapped(term, draft)):
        return False
    role = _role(part)
    if role in ("p", "o") and not term.joiner and (antecedent := _antecedent(term, previous[1], draft)):
        run.attach(part, antecedent, "acl:relcl", "a relative clause stands apart from its noun")
        return True
    if role == "pp" or term.form == INFINITIVE:
        return _complete_phrase(part, previous, run)
    if not new_verse and (term.joiner or role in ("p", "adv") or not draft.poetic):
        return False
    listed = _last_list(part, previous, role, draft)
    if listed is None:
        return False
    if new_verse:
        run.link(part, (previous[0], listed), "Continuation")
    else:
        run.attach(part, listed, "appos", "a phrase restates one before it")  # Ps 115:8
    return True


def _is_gapped(term: Term, draft: Draft) -> bool:
    """Whether it has a phrase before its object, as a clause would (Josh 21:17, "and from Benjamin, Gibeon")."""
    return any(orphan.index < term.index for orphan in draft.children(term, "orphan"))


def _role(part: Part) -> str:
    node, term = part
    return next((child.role for child in node.children if child.first <= term.position <= child.last), "")


def _complete_phrase(part: Part, previous: Part, run: Run) -> bool:
    """With "and" it follows a phrase like itself (Gen 1:18). Without, it modifies the clause before (Gen 13:4)."""
    term, clause, draft = part[1], previous[1], run.draft
    preposition, infinitive = draft.preposition(term), term.form == INFINITIVE
    if term.joiner:
        for earlier in _last_words(term, clause, draft):
            alike = draft.preposition(earlier) == preposition and (earlier.form == INFINITIVE) == infinitive
            if alike and earlier.label in ("obl", "advcl", "xcomp"):
                run.link(part, (previous[0], earlier), "Continuation")
                return True
    elif is_fragment(previous):
        run.link(part, previous, "Continuation")
        return True
    elif is_fragment(part) and clause.kind != "elliptical" and term.upos != "ADV":
        like = [each for each in draft.children(clause, "obl") if each.marker == preposition]
        if like and draft.beyond_gold and term.verse == clause.verse and not infinitive:
            run.attach(part, like[-1], "appos", "a phrase restates one with the same preposition")  # Ps 140:11
            return True
        for later in draft.children(clause, "conj"):
            clause = later if later.kind == "verbal" else clause
        is_clause = term.kind == "verbal" or draft.child(term, "cop")
        run.attach(part, clause, "advcl" if is_clause else "obl", "a phrase completes the clause before it")
        return True
    return False


def _last_list(part: Part, previous: Part, role: str, draft: Draft) -> Term | None:
    """The first member of the list that it goes on with (Gen 10:15-16, "fathered Sidon ... and the Jebusite")."""
    if previous[1].kind == "elliptical" or (is_fragment(previous) and previous[1].kind != "verbal"):
        return previous[1] if role != "p" or _role(previous) == "p" else None
    if role == "p" and part[1].upos != "PROPN":
        return None
    for earlier in _last_words(part[1], previous[1], draft):
        is_predicate = earlier.kind == "verbless" and earlier.role in ("o", "p", "") and earlier.upos == "PROPN"
        if (earlier.label in _LABELS_OF_ROLE.get(role, ()) and earlier.xpos != "prps") or (
            is_predicate and role != "s"
        ):
            return earlier
    return None


def _last_words(fragment: Term, clause: Term, draft: Draft) -> Iterator[Term]:
    """The words of the clause before, from its end backwards. Those of its relative clauses come last."""
    words = [term for term in reversed(draft.subtree(clause)) if term.index < fragment.index]
    relative = {term for term in words if any(each.label.startswith("acl") for each in term.ancestors())}
    yield from (term for term in words if term not in relative)
    yield from (term for term in words if term in relative)


def _antecedent(relative: Term, clause: Term, draft: Draft) -> Term | None:
    """The noun that a clause with אֲשֶׁר, or a participle with the article, describes (Gen 48:22; Ps 103:3)."""
    mark = draft.child(relative, "mark")
    if mark is None or mark.hebrew not in ("אשר", "ש", "ה"):
        return None
    nouns = [
        term
        for term in reversed(draft.terms[: relative.index])
        if term.upos in ("NOUN", "PROPN")
        and (term.label in _ARGUMENTS or term.kind == "verbless")
        and not any(each.label.startswith("acl") for each in term.ancestors())
    ]
    if mark.hebrew == "ה":
        names = [term for term in nouns if term.upos == "PROPN"]
        return next((noun for noun in (*names, *nouns) if noun.agrees_with(relative) and noun.key != "כל"), None)
    nouns = [noun for noun in nouns if clause in noun.ancestors()]
    return next((noun for noun in nouns if noun.label != "obl"), nouns[0] if nouns else None)
