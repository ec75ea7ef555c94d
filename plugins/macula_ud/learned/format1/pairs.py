"""The arcs that are worth weighing, and the features of each.

Rows are numbered as in `words`, with 0 for the root.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from treeditor.plugin import Constituent
from treeditor.plugin.bible import ClauseAtom
from treeditor.plugin.learning import Array

from ...lexicon import SAY
from ...shapes import shape_of
from ..columns import code
from .evidence import ACCENTS, ALWAYS, BHSA_CLAUSES, MEANINGS, NO_CUT, Evidence
from .words import Outline

_COUNTS = {ALWAYS: 14, MEANINGS: 2, ACCENTS: 1, BHSA_CLAUSES: 6}
PAIR_SOURCES = np.repeat(list(_COUNTS), list(_COUNTS.values()))

_DISTANCES = np.array([1, 2, 3, 4, 6, 9, 14, 22, 40])
_BOUND = ("det", "case", "nmod:poss", "fixed")  # these stay close to the head that the rules give them
_LEAVES = ("det", "case", "cc", "mark", "fixed", "nmod:poss")
_FRAME_ROLES = {"A0": 1, "A1": 2, "A2": 3, "AA": 4}


class Paths:
    """A tree, as the path from its top down to each row."""

    def __init__(self, paths: Sequence[Sequence[int]]) -> None:
        width = max(map(len, paths)) + 1
        self.steps = np.array([[*path, *[-1] * (width - len(path))] for path in paths])
        self.lengths = np.array([len(path) for path in paths])

    def shared(self, one: Array, other: Array) -> Array:
        """How many steps two rows' paths have in common."""
        ours = self.steps[one]
        found: Array = ((ours == self.steps[other]) & (ours >= 0)).sum(axis=-1)
        return found


def pair_features(evidence: Evidence, outline: Outline) -> tuple[Array, Array, Array]:
    """The dependent, the head and the features of each candidate arc, ordered by dependent."""
    terms = evidence.draft.terms
    lineage = Paths([[0], *[[0, *[a.index + 1 for a in t.ancestors()][::-1], t.index + 1] for t in terms]])
    rows = np.arange(len(terms) + 1)
    shared = lineage.shared(rows[:, None], rows)
    ups, downs = lineage.lengths[:, None] - shared, lineage.lengths - shared
    d, h = np.nonzero(_candidates(evidence, outline, ups, downs))
    up, down, side = np.minimum(ups[d, h], 4), np.minimum(downs[d, h], 4), np.where(h == 0, 2, h < d)
    route = (up * 5 + down) * 3 + side
    labels = _codes(term.label for term in terms)
    # The relations by which the two paths leave the word where they meet.
    ours, theirs = (
        labels[lineage.steps[d, shared[d, h]]] * (up > 0),
        labels[lineage.steps[h, shared[d, h]]] * (down > 0),
    )
    low, high = np.minimum(d, h), np.maximum(d, h)

    def same(values: Iterable[object]) -> Array:
        codes = _codes(values)
        equal: Array = codes[d] == codes[h]
        return equal

    def between(flags: Sequence[bool]) -> Array:
        passed = np.cumsum([False, *flags])
        count: Array = np.minimum(passed[high - 1] - passed[low], 3)
        return count

    first, last = np.array([0, *outline.first]) + 1, np.array([-1, *outline.last]) + 1
    gap = np.where(h < d, first[d] - last[h], first[h] - last[d])
    touching = np.where(h < d, first[d] - h, h - last[d])
    columns = [
        route,
        _DISTANCES.searchsorted(high - low) * 3 + side,
        labels[d] + route,
        ours + 3 * theirs + side,
        (np.clip(gap, 0, 3) * 4 + np.clip(touching, 0, 3)) * 3 + side,
        (between(outline.clausal) * 4 + between([term.hebrew == SAY for term in terms])) * 3 + side,
        same(t.hebrew for t in terms) + 2 * same(t.marker for t in terms) + 4 * same(t.upos for t in terms),
        same(v[2:3] for v in outline.verbs) + 2 * same(v[3:] for v in outline.verbs) + 4 * same(t.verse for t in terms),
        *_constituents(evidence, d, h, side),
        *_meanings(evidence, d, h),
        _strongest(evidence.cuts, low, high, NO_CUT) * 3 + side,
        *_clauses(evidence, d, h, side),
    ]
    return d, h, np.stack(columns, axis=1)


def _candidates(evidence: Evidence, outline: Outline, up: Array, down: Array) -> Array:
    """Near relatives in the rules' tree, and for the head of a clause the main words of the others."""
    terms, rows = evidence.draft.terms, np.arange(len(up))
    clausal = np.array([True, *[flag or t.label == "cop" for flag, t in zip(outline.clausal, terms, strict=True)]])
    main = clausal | np.array([False, *[bool(t.head and outline.clausal[t.head.index]) for t in terms]])
    bound = np.array([False, *[term.label in _BOUND for term in terms]])
    leaf = np.array([False, *[term.label in _LEAVES for term in terms]])
    distance = np.abs(rows[:, None] - rows)
    wanted = (up + down <= 3) | (down == 0) | ((up <= 2) & (down <= 2)) | (distance <= 2)
    wanted |= (clausal[:, None] & main & (up + down <= 6)) | ((main & ~leaf)[:, None] & clausal & (up + down <= 5))
    wanted &= ~bound[:, None] | ((up + down <= 2) & (distance <= 4))
    wanted &= ~leaf | ((distance == 1) & (up + down <= 2))
    wanted |= (up == 1) & (down == 0)
    wanted[0] = wanted[rows, rows] = False
    return wanted


def _codes(values: Iterable[object]) -> Array:
    return np.array([0, *map(code, values)])


def _strongest(after: Sequence[int], low: Array, high: Array, nothing: int) -> Array:
    """The least of the values after each word from `low` up to, but not including, `high`."""
    values, rows = np.array([nothing, *after]), np.arange(len(after) + 1)
    least: Array = np.minimum.accumulate(np.where(rows >= rows[:, None], values, nothing), axis=1)[low, high - 1]
    return least


def _constituents(evidence: Evidence, d: Array, h: Array, side: Array) -> list[Array]:
    """The lowest group that holds both words, and how each stands in it."""
    draft = evidence.draft
    tops = {id(child): top for _, node, its in draft.groups for child, top in zip(node.children, its, strict=True)}
    paths: list[tuple[int, ...]] = [(0,)] * (len(draft.terms) + 1)
    facts = [(0,) * 7]

    def visit(node: Constituent, verse: int, path: tuple[int, ...], place: int, clauses: int) -> None:
        rule, top = node.rule.lower(), tops.get(id(node))
        shape, path = shape_of(rule), (*path, len(facts))
        clauses += shape == "clause"
        kind = code((shape, node.category))
        facts.append(
            (code(rule), kind, code(node.role or node.category), place, clauses, top.index + 1 if top else 0, 0)
        )
        for index, child in enumerate(node.children):
            visit(child, verse, path, index, clauses)
        if not node.children and (term := draft.starts[verse][node.first]):
            paths[term.index + 1] = path

    for number, verse in enumerate(draft.verses):
        visit(verse.tree, number, (0,), number, 0)
    rule, kind, role, place, clauses, top, _ = np.array(facts).T
    tree = Paths(paths)
    shared = tree.shared(d, h)
    group, ours, theirs = tree.steps[d, shared - 1], tree.steps[d, shared], np.maximum(tree.steps[h, shared], 0)
    within = clauses[tree.steps[np.arange(len(paths)), tree.lengths - 1]]
    heading = ((top[ours] == d) * 2 + (top[theirs] == h)) * 3 + side
    return [
        rule[group] + heading,
        kind[group] + heading,
        role[ours] + 3 * role[theirs] + heading,
        (np.clip(place[ours] - place[theirs], -4, 4) * 2 + (place[theirs] == 0)) * 12 + heading,
        (np.minimum(within[d] - clauses[group], 3) * 4 + np.minimum(within[h] - clauses[group], 3)) * 3 + side,
        rule[ours] * (top[ours] == d) + side,
    ]


def _meanings(evidence: Evidence, d: Array, h: Array) -> list[Array]:
    """Whether one word fills a role of the other, and whether they have the same subject or lexical domain."""
    pieces = [term.pieces[0] for term in evidence.draft.terms]
    rows = {piece.id[1:]: row for row, piece in enumerate(pieces, 1)}
    roles = np.zeros((len(pieces) + 1,) * 2, int)
    for row, piece in enumerate(pieces, 1):
        for slot in piece.frame.split():
            name, _, fillers = slot.partition(":")
            for filler in fillers.split(";"):
                if filler in rows:
                    roles[rows[filler], row] = _FRAME_ROLES.get(name, 0)
    subjects = np.array([0, *[code(piece.subject) if piece.subject else 0 for piece in pieces]])
    domains = _codes(piece.domain[:9] for piece in pieces)
    known = (subjects[d] > 0) & (subjects[h] > 0)
    return [roles[d, h] * 5 + roles[h, d], known * (1 + (subjects[d] == subjects[h])) * 2 + (domains[d] == domains[h])]


def _clauses(evidence: Evidence, d: Array, h: Array, side: Array) -> list[Array]:
    """How the two words' phrases and clause atoms are related in the BHSA."""
    places = evidence.places
    if not evidence.sources & BHSA_CLAUSES:
        return [np.zeros_like(d)] * _COUNTS[BHSA_CLAUSES]
    atoms = {place.atom.number: place.atom for place in places if place}
    lines = {number: _line_of(atom, atoms) for number, atom in atoms.items()}
    facts, paths = [(0,) * 9], [[0]]
    for place in places:
        if place is None:
            facts.append((-1, -1, -1, -1, 0, 0, 0, 0, 0))
            paths.append([0])
            continue
        atom, line = place.atom, lines[place.atom.number]
        own = (atom.number, atom.clause, place.position, place.part, len(atom.text_type), code(atom.relation))
        facts.append((*own, code(place.phrase.function), code(place.phrase.parts[place.part].relation), _series(line)))
        paths.append([0, *[each.number + 1 for each in reversed(line)]])
    number, clause, phrase, part, quoted, relation, function, link, series = np.array(facts).T
    tree = Paths(paths)
    shared = tree.shared(d, h)
    route = np.minimum(tree.lengths[d] - shared, 3) * 4 + np.minimum(tree.lengths[h] - shared, 3)
    route = (route * 2 + (shared > 1)) * 3 + side
    together = number[d] == number[h]
    near = np.where(together, 2 + np.where(phrase[d] == phrase[h], 1 + np.minimum(abs(part[d] - part[h]), 2), 0), 0)
    near = np.maximum(near, clause[d] == clause[h]) * 3 + side
    dips = _strongest(quoted[1:], np.minimum(d, h), np.maximum(d, h), 99) < np.minimum(quoted[d], quoted[h])
    in_series = (series[d] == series[h]) * 2 + (series[d] == number[h])
    return [
        route,
        relation[d] + route,
        link[d] + near,
        together * (function[d] + 3 * function[h]) + near,
        ((np.clip(quoted[d] - quoted[h], -2, 2) * 2 + dips) * 2 + together) * 3 + side,
        (in_series * 2 + together) * 3 + side,
    ]


def _line_of(atom: ClauseAtom, atoms: dict[int, ClauseAtom]) -> list[ClauseAtom]:
    """An atom and its ancestors within the sentence."""
    line = [atom]
    while line[-1].mother in atoms and len(line) < len(atoms):
        line.append(atoms[line[-1].mother or 0])
    return line


def _series(line: list[ClauseAtom]) -> int:
    """The atom that opens the run of coordinated clauses that the first of these is in."""
    for atom, mother in pairwise(line):
        coordinated = atom.type.startswith("W") or atom.relation == "coordin" or atom.clause != atom.number
        if not coordinated or atom.text_type != mother.text_type:
            return atom.number
    return line[-1].number
