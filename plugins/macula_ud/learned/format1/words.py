"""The features of single words, and the neighbours that each word listens to.

Row 0 stands for the root, and the words follow.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from treeditor.plugin.bible import Link, Place
from treeditor.plugin.learning import Array

from ...draft import Term
from ...shapes import shape_of
from ..columns import code
from .evidence import ACCENTS, ALWAYS, BHSA_CLAUSES, BHSA_WORDS, MEANINGS, NO_CUT, Evidence

_COUNTS = {ALWAYS: 38, MEANINGS: 2, ACCENTS: 4, BHSA_WORDS: 4, BHSA_CLAUSES: 11}
WORD_SOURCES = np.repeat(list(_COUNTS), list(_COUNTS.values()))
NEIGHBOUR_SOURCES = np.array([*[ALWAYS] * 9, BHSA_CLAUSES])

_ARGUMENTS = ("nsubj", "obj", "ccomp", "xcomp", "cop")


class Outline(NamedTuple):
    """The draft's tree, as the features need it. Each list has an item for each word."""

    dependents: list[list[Term]]
    depths: list[int]
    first: list[int]  # of the word's subtree
    last: list[int]
    verbs: list[str]  # the morphology of its copula, or else its own
    clausal: list[bool]  # whether it heads a clause


def outline_of(evidence: Evidence) -> Outline:
    draft = evidence.draft
    terms, depths = draft.terms, draft.depths()
    first, last = list(range(len(terms))), list(range(len(terms)))
    verbs = [term.morph for term in terms]
    for term in sorted(terms, key=lambda term: -depths[term.index]):
        if head := term.head:
            first[head.index] = min(first[head.index], first[term.index])
            last[head.index] = max(last[head.index], last[term.index])
            if term.label == "cop":
                verbs[head.index] = term.morph
    clausal = [term.kind != "phrase" or term.head is None or term.head.verse != term.verse for term in terms]
    return Outline(draft.dependents(), depths, first, last, verbs, clausal)


def word_features(evidence: Evidence, outline: Outline) -> Array:
    terms, cuts, places = evidence.draft.terms, evidence.cuts, evidence.places
    atoms = {place.atom.number for place in places if place}
    outermost = min((len(place.atom.text_type) for place in places if place), default=0)
    values: list[object] = ["root"] * len(WORD_SOURCES)
    for index, term in enumerate(terms):
        first, last, domain = outline.first[index], outline.last[index], term.pieces[0].domain
        values += _form(term)
        values += _position(term, outline)
        values += (domain[:6], domain[:9], evidence.accents[index], cuts[index], cuts[last])
        values.append((cuts[first - 1] if first else NO_CUT, min(cuts[first:last], default=NO_CUT)))
        values += _bhsa_word(evidence.links[index])
        values += _bhsa_place(places[index], places[first - 1] if first else None, atoms, outermost)
    return np.fromiter(map(code, values), np.int64, len(values)).reshape(len(terms) + 1, -1)


def _form(term: Term) -> tuple[object, ...]:
    morph, last = term.morph, term.pieces[-1]
    verb = morph[:1] == "V"
    return (
        *(term.hebrew, morph[:2], morph[2:3] if verb else morph[-1:], morph[3:] if verb else morph[2:], term.upos),
        *(term.xpos, last.morph if term.pieces[1:] else "", last.after[:1]),
    )


def _position(term: Term, outline: Outline) -> tuple[object, ...]:
    """The word's place in MACULA's tree and in the rules'."""
    index, head, phrase, group = term.index, term.head or term, term.phrase, term.group
    dependents, verb = outline.dependents[index], outline.verbs[index]
    labels = [each.label for each in dependents]
    rule, above = phrase.rule.lower() if phrase else "", group.rule.lower() if group else ""
    role = phrase.role if phrase else ""
    opener = next((each.hebrew for each in dependents if each.label in ("advmod", "discourse")), "")
    return (
        *(term.label, term.rule, term.kind, term.marker, term.joiner, role, phrase.category if phrase else ""),
        *(rule, shape_of(rule), above, (shape_of(above), group.category if group else ""), opener),
        *(head.hebrew, head.label, (head.upos, head.kind), (head.index < index, head.verse == term.verse)),
        *((term.label, term.marker), (term.label, head.hebrew), (role, term.upos, not term.marker)),
        *((head.hebrew, term.marker, role), (term.kind, verb[2:3] if verb[:1] == "V" else "", not term.joiner)),
        tuple([label in labels for label in _ARGUMENTS]),
        tuple([label in labels for label in ("conj", "appos", "det", "nmod:poss", "compound:smixut", "nummod")]),
        tuple([label in labels for label in ("advcl", "parataxis", "obl", "dislocated")]),
        *(min(outline.depths[index], 5), (outline.last[index] - outline.first[index]).bit_length()),
        (outline.first[index] == 0, outline.last[index] == len(outline.last) - 1),
        verb[3:4] if verb[:1] == "V" else "",
        tuple([each.label for each in dependents if each.index < index][-3:]),
        tuple([each.marker for each in dependents if each.label == "obl"][:3]),
    )


def _bhsa_word(link: Link | None) -> tuple[object, ...]:
    if link is None or link.part != "word":
        return (link.part if link else "",) * _COUNTS[BHSA_WORDS]
    word = link.word
    return (word.sp, word.pdp), (word.ls, word.nametype), (word.st, word.vt), word.pdp


def _bhsa_place(place: Place | None, before: Place | None, atoms: set[int], outermost: int) -> tuple[object, ...]:
    """`before` is the place of the word before this one's subtree."""
    if place is None:
        return ("",) * _COUNTS[BHSA_CLAUSES]
    atom, function = place.atom, place.phrase.function
    relation = place.phrase.parts[place.part].relation
    opens = 3 if not before or before.atom is not atom else 2 if before.position != place.position else before != place
    mother = "outside" if atom.mother not in atoms else "before" if (atom.mother or 0) < atom.number else "after"
    return (
        *(function, (relation, int(opens)), (function, int(opens)), atom.type, atom.relation, atom.kind, atom.status),
        *(atom.text_type[-1:], min(3, len(atom.text_type) - outermost), mother, atom.clause == atom.number),
    )


def neighbours(evidence: Evidence, outline: Outline) -> Array:
    """For each row, the rows of ten related words; -1 where there is none."""
    terms, count = evidence.draft.terms, len(outline.depths)
    earlier, later = [-1] * count, [-1] * count  # siblings
    for dependents in outline.dependents:
        for one, other in pairwise(dependents):
            later[one.index], earlier[other.index] = other.index + 1, one.index + 1
    clauses = [-1, *[index + 1 for index in range(count) if outline.clausal[index]], -1]
    tops: dict[int | None, int] = {}  # the highest word of each clause atom
    for index in sorted(range(count), key=outline.depths.__getitem__):
        if place := evidence.places[index]:
            tops.setdefault(place.atom.number, index + 1)
    rows, passed = [(-1,) * len(NEIGHBOUR_SOURCES)], 0
    for index, term in enumerate(terms):
        dependents, place, previous = outline.dependents[index], evidence.places[index], clauses[passed]
        passed += outline.clausal[index]
        rows.append(
            (
                *(index, index + 2 if index + 1 < count else -1, term.head.index + 1 if term.head else 0),
                *((dependents[0].index + 1, dependents[-1].index + 1) if dependents else (-1, -1)),
                *(earlier[index], later[index], previous, clauses[passed + 1]),
                tops.get(place.atom.mother, -1) if place else -1,
            )
        )
    return np.array(rows)
