"""The arcs that are worth weighing, and the features of each."""

from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array

from ..lexicon import SAY
from .columns import Columns, Forest, among, code, codes, joint
from .rows import Rows
from .words import agreement, rule_codes, strongest_pause

_DISTANCES = np.array([1, 2, 3, 4, 6, 9, 14, 22, 40])
_BOUND = ("det", "case", "nmod:poss", "fixed")  # these stay close to the head that the rules give them
_LEAVES = ("det", "case", "cc", "mark", "fixed", "nmod:poss")
_SERIAL = ("conj", "appos", "parataxis")
_FRAME_ROLES = {"A0": 1, "A1": 2, "A2": 3, "AA": 4}


class Arcs(NamedTuple):
    """Each array has an item for each candidate arc. They are sorted by dependent."""

    dependent: Array
    head: Array
    side: Array  # the head is later, earlier, or the root
    up: Array  # the way from the one to the other in the rules' tree
    down: Array


def candidate_arcs(rows: Rows) -> Arcs:
    """Near relatives in the rules' tree, the words that a phrase follows, and the main words of other clauses."""
    words = np.flatnonzero(~rows.is_root)
    counts = (rows.end - rows.root)[words]
    dependent = words.repeat(counts)
    head = np.arange(len(dependent)) + (rows.root[words] - (counts.cumsum() - counts)).repeat(counts)
    distance = np.abs(dependent - head)
    is_bound, is_leaf = among(rows.label, *_BOUND), among(rows.label, *_LEAVES)
    is_settled = np.array([term.sure_arc for term in rows.terms])
    is_drafted = rows.head[dependent] == head
    possible = (distance > 0) & (~is_bound[dependent] | (distance <= 4)) & (~is_leaf[head] | (distance == 1))
    possible = is_drafted | (possible & ~is_settled[dependent])
    dependent, head, distance, is_drafted = (each[possible] for each in (dependent, head, distance, is_drafted))

    meeting = rows.tree.meeting(dependent, head)
    up, down = rows.tree.depths[dependent] - meeting, rows.tree.depths[head] - meeting
    steps = up + down
    clausal = rows.clausal | (rows.label == code("cop"))
    main = clausal | rows.clausal[rows.head]
    before = rows.first[dependent] - 1
    is_open = (rows.first[head] <= before) & (before <= rows.last[head]) & (head < dependent)
    is_parallel = among(rows.label, *_SERIAL)[dependent] & (rows.marker[dependent] == rows.marker[head])
    wanted = (steps <= 3) | (down == 0) | ((up <= 2) & (down <= 2)) | (distance <= 2) | is_open
    wanted |= clausal[dependent] & (clausal[head] | (main[head] & (steps <= 6)))
    wanted |= (main[dependent] & clausal[head] & (steps <= 5)) | (is_parallel & (head < dependent) & (steps <= 5))
    wanted &= ~is_leaf[dependent] | (steps <= 2) | ((steps == 3) & ((up == 1) | (distance <= 4) | clausal[head]))
    wanted &= ~(is_bound[dependent] | is_leaf[head]) | (steps <= 2)
    wanted |= is_drafted
    dependent, head = dependent[wanted], head[wanted]
    return Arcs(dependent, head, np.where(rows.is_root[head], 2, head < dependent), up[wanted], down[wanted])


def pair_features(rows: Rows, arcs: Arcs) -> Columns:
    return _tree(rows, arcs) | _likeness(rows, arcs) | _constituents(rows, arcs) | _references(rows, arcs)


def _tree(rows: Rows, arcs: Arcs) -> Columns:
    """Where the two words stand in the text and in the rules' tree."""
    dependent, head, side, up, down = arcs
    low, high = np.minimum(dependent, head), np.maximum(dependent, head)
    route = joint(np.minimum(up, 4), np.minimum(down, 4), side)
    below = rows.tree.depths[dependent] - up + 1  # the depth at which the two paths have parted
    ours = rows.label[rows.tree.paths[dependent, below]] * (up > 0)
    theirs = rows.label[rows.tree.paths[head, below]] * (down > 0)

    def between(flags: Array) -> Array:
        passed = flags.cumsum()
        count: Array = np.minimum(passed[high - 1] - passed[low], 3)
        return count

    first, last, is_earlier = rows.first[dependent], rows.last[dependent], head < dependent
    gap = np.where(is_earlier, first - rows.last[head], rows.first[head] - last)
    reach = np.where(is_earlier, first - head, head - last)
    is_joined, is_marked = rows.joiner != code(""), rows.marker != code("")
    pause = strongest_pause(rows, low, high)
    edge = rows.pause[np.where(is_earlier, first - 1, last)]  # between the dependent's phrase and the head's side
    return {
        "route": route,
        "label_and_route": joint(rows.label[dependent], route),
        "parting_labels": joint(ours, theirs, side),
        "labels": joint(rows.label[dependent], rows.label[head], side),
        "distance": joint(_DISTANCES.searchsorted(high - low), side),
        "gap": joint(gap.clip(0, 3), reach.clip(0, 3), side),
        "clauses_between": joint(between(rows.clausal), between(rows.lemma == code(SAY)), side),
        "links_between": joint(
            between(rows.clausal & is_joined),
            between(rows.clausal & ~is_joined & ~is_marked),
            between(rows.clausal & is_marked) > 0,
            side,
        ),
        "accents.pause_between": joint(pause, side),
        "accents.pause_at_edge": joint(np.minimum(edge, 5), np.sign(edge - pause), side),
    }


def _likeness(rows: Rows, arcs: Arcs) -> Columns:
    """Conjuncts tend to be alike."""
    dependent, head, side = arcs[:3]

    def same(column: Array) -> Array:
        equal: Array = column[dependent] == column[head]
        return equal

    is_joined, is_marked = rows.joiner != code(""), rows.marker != code("")
    suffix = rows.dependent(rows.label == code("nmod:poss"))
    both_clauses = rows.clausal[dependent] & rows.clausal[head]
    return {
        "same_word": joint(same(rows.lemma), same(rows.marker), is_marked[dependent], same(rows.upos)),
        "same_form": joint(same(rows.conjugation), same(rows.agreement), same(rows.person), same(rows.verse)),
        "same_suffix": joint(same(rows.lemma[suffix]), ~rows.is_root[suffix[dependent]], same(rows.kind)),
        "agreement": joint(agreement(rows, dependent, head), rows.conjugation[head] != 0),
        "conjugations": both_clauses
        * joint(rows.conjugation[dependent], rows.conjugation[head], is_joined[dependent], side),
        "persons": both_clauses * joint(rows.person[dependent], rows.person[head], side),
        "markers": joint(rows.marker[dependent], rows.marker[head], side),
        "government": joint(rows.marker[dependent], rows.lemma[head]) * is_marked[dependent],
    }


def _constituents(rows: Rows, arcs: Arcs) -> Columns:
    """The lowest of MACULA's groups that holds both words, and how each stands in it."""
    facts: list[tuple[int, ...]] = []
    leaves = np.zeros(len(rows.terms), np.int64)
    for start, (draft, *_) in zip(rows.starts.tolist(), rows.sentences, strict=True):
        tops = {id(child): top for _, node, its in draft.groups for child, top in zip(node.children, its, strict=True)}
        leaves[start] = sentence = len(facts)
        facts.append((sentence, 0, 0, 0, 0, 0, -1))
        for number, verse in enumerate(draft.verses):
            waiting = [(verse.tree, sentence, number)]
            while waiting:
                node, parent, place = waiting.pop()
                own, top = len(facts), tops.get(id(node))
                names = (*rule_codes(node.rule), code(node.category), code(node.role or node.category))
                facts.append((parent, *names, place, start + top.index + 1 if top else -1))
                if node.children:
                    waiting += [(child, own, index) for index, child in enumerate(node.children)]
                elif term := draft.starts[number][node.first]:
                    leaves[start + term.index + 1] = own
    parent, rule, shape, category, role, place, top = np.array(facts).T
    tree, dependent, head = Forest(parent), leaves[arcs.dependent], leaves[arcs.head]
    depth = tree.meeting(dependent, head)
    group, ours, theirs = tree.paths[dependent, depth], tree.paths[dependent, depth + 1], tree.paths[head, depth + 1]
    on_path = np.arange(tree.paths.shape[1]) <= tree.depths[:, None]
    clauses = ((shape == code("clause"))[tree.paths] & on_path).sum(axis=1)
    heading = joint(top[ours] == arcs.dependent, top[theirs] == arcs.head, arcs.side)
    return {
        "group_rule": joint(rule[group], heading),
        "group_shape": joint(shape[group], category[group], heading),
        "roles": joint(role[ours], role[theirs], heading),
        "places": joint((place[ours] - place[theirs]).clip(-4, 4), place[theirs] == 0, heading),
        "clause_depths": joint(*[np.minimum(clauses[end] - clauses[group], 3) for end in (dependent, head)], arcs.side),
        "own_rule": joint(rule[ours] * (top[ours] == arcs.dependent), arcs.side),
    }


def _references(rows: Rows, arcs: Arcs) -> Columns:
    """Whether one word fills a role of the other or is referred to in its clause, and whether their subjects agree."""
    dependent, head = arcs[:2]
    size = len(rows.terms)
    roots = rows.root.tolist()
    row_of = {(roots[row], piece.id[1:]): row for row, piece in enumerate(rows.pieces)}
    roles: dict[int, int] = {}
    for row, piece in enumerate(rows.pieces):
        for slot in piece.frame.split() if piece.frame else ():
            name, _, fillers = slot.partition(":")
            for filler in fillers.split(";"):
                if filler and (roots[row], filler) in row_of:
                    roles[row_of[roots[row], filler] * size + row] = _FRAME_ROLES.get(name, 0)
    # Who is meant: the word that a pronoun or a verb's subject refers to, or else the word itself.
    meant = [(piece.referent or piece.subject).partition(" ")[0] for piece in rows.pieces]
    referent = np.array([_identity(name or piece.id[1:]) for name, piece in zip(meant, rows.pieces, strict=True)])
    refers = np.array([bool(name) for name in meant])
    subject = np.where(rows.is_root[rows.subject], referent * (refers & rows.clausal), referent[rows.subject])
    mentions = {
        clause * size + row_of[roots[row], name]: 1 + (clause == row)
        for row, (clause, name) in enumerate(zip(rows.clause.tolist(), meant, strict=True))
        if name and (roots[row], name) in row_of
    }
    forward, backward = dependent * size + head, head * size + dependent
    known = (subject[dependent] > 0) & (subject[head] > 0)
    domain = codes([piece.domain[:9] for piece in rows.pieces])
    return {
        "senses.frame_roles": joint(_looked_up(roles, forward), _looked_up(roles, backward)),
        "senses.mentions": joint(_looked_up(mentions, forward), _looked_up(mentions, backward), arcs.side),
        "senses.same_subject": known * (1 + (subject[dependent] == subject[head])),
        "senses.same_domain": (domain[dependent] != code("")) * (1 + (domain[dependent] == domain[head])),
    }


def _identity(name: str) -> int:
    return int(name[:12]) if name[:12].isdecimal() else 0


def _looked_up(table: dict[int, int], keys: Array) -> Array:
    """0 for a key that is not in the table."""
    known, values = np.array(sorted({-1: 0, **table}.items())).T
    places = known.searchsorted(keys, side="right") - 1
    found: Array = values[places] * (known[places] == keys)
    return found
