"""Features from the BHSA: its word classes, the functions of its phrases, and its hierarchy of clause atoms."""

from collections.abc import Mapping

import numpy as np

from treeditor.plugin.bible import ClauseAtom, Place
from treeditor.plugin.learning import Array

from .columns import Columns, Forest, code, codes, joint
from .pairs import Arcs
from .rows import Rows

_NO_ATOM = ClauseAtom(-1, 0, "", "", "", "", 0, "", "", "", None, -1, ())


def lexeme_features(rows: Rows) -> Columns:
    words = [link.word if link and link.part == "word" else None for link in rows.links]
    return {
        "lexemes.class": codes([word and (word.sp, word.pdp) for word in words]),
        "lexemes.set": codes([word and (word.ls, word.nametype) for word in words]),
        "lexemes.state_and_tense": codes([word and (word.st, word.vt) for word in words]),
        "lexemes.use": codes([word and word.pdp for word in words]),
    }


class Hierarchy:
    """The clause atoms of each sentence as a tree. Its top stands for all that is outside the sentence."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._atoms: list[ClauseAtom] = []
        mothers: list[int] = []
        places: list[tuple[int, int, int, int, int]] = []
        for sentence in rows.sentences:
            top = len(self._atoms)
            atoms = {place.atom.number: place.atom for place in sentence.places if place}
            nodes = {number: node for node, number in enumerate(atoms, top + 1)}
            self._atoms += [_NO_ATOM, *atoms.values()]
            mothers += [top, *[nodes[atom.mother or 0] if _hangs(atom, atoms) else top for atom in atoms.values()]]
            nowhere = (top, -1, -1, 0, 0)
            places += [nowhere, *[_placed(each, nodes) if each else nowhere for each in sentence.places]]
        self._mother = np.array(mothers)
        self._tree = Forest(self._mother)
        self._atom, self._phrase, self._part, self._function, self._link = np.array(places).T
        self._type = codes([atom.type for atom in self._atoms])
        self._relation = codes([atom.relation for atom in self._atoms])
        self._quoted = np.array([len(atom.text_type) for atom in self._atoms])
        self._clause = np.array([atom.clause for atom in self._atoms])
        self._indent = np.array([atom.depth for atom in self._atoms])

    def word_features(self) -> Columns:
        rows, atoms, atom, mother = self._rows, self._atoms, self._atom, self._mother[self._atom]
        before = rows.within(rows.first - 1)
        opens = np.select(
            [atom[before] != atom, self._phrase[before] != self._phrase, self._part[before] != self._part], [3, 2, 1]
        )
        is_inside = self._tree.depths[atom] > 1
        # The BHSA's code for the relation of two atoms is made of their types, and of whether they are parallel.
        link = joint(self._type[atom], self._type[mother]) * is_inside
        return {
            "clauses.function": self._function,
            "clauses.opens_part": joint(self._link, opens),
            "clauses.opens_phrase": joint(self._function, opens),
            "clauses.function_and_label": joint(self._function, rows.label),
            "clauses.type": self._type[atom],
            "clauses.relation": self._relation[atom],
            "clauses.link": link * rows.clausal,
            "clauses.kind": codes([each.kind for each in atoms])[atom],
            "clauses.status": codes([each.status for each in atoms])[atom],
            "clauses.text_type": codes([each.text_type[-1:] for each in atoms])[atom],
            "clauses.quoted": (self._quoted[atom] - self._quoted[atom[rows.root + 1]]).clip(-2, 2),
            "clauses.mother": joint(is_inside, mother < atom, self._indent[mother] == self._indent[atom]),
            "clauses.opens_clause": np.array([each.clause == each.number for each in atoms])[atom],
        }

    def neighbours(self) -> Columns:
        rows = self._rows
        highest = np.full(len(self._atoms), np.iinfo(np.int64).max)
        np.minimum.at(highest, self._atom, rows.tree.depths * len(rows.terms) + rows.numbers)
        return {"clauses.mother": highest[self._mother[self._atom]] % len(rows.terms)}

    def pair_features(self, arcs: Arcs) -> Columns:
        dependent, head, side = arcs[:3]
        ours, theirs, depths = self._atom[dependent], self._atom[head], self._tree.depths
        meeting = self._tree.meeting(ours, theirs)
        route = joint(np.minimum(depths[ours] - meeting, 3), np.minimum(depths[theirs] - meeting, 3), meeting > 0, side)
        together = ours == theirs
        same_phrase = together & (self._phrase[dependent] == self._phrase[head])
        parts_apart = np.minimum(abs(self._part[dependent] - self._part[head]), 2)
        nearness = joint(self._clause[ours] == self._clause[theirs], together, same_phrase * (1 + parts_apart), side)
        quoted = self._quoted[self._atom]
        quotations_ended = np.cumsum(np.diff(quoted, prepend=0) < 0)
        has_ended = quotations_ended[dependent] != quotations_ended[head]
        series = self._series()
        return {
            "clauses.route": route,
            "clauses.relation": joint(self._relation[ours], route),
            "clauses.part": joint(self._link[dependent], nearness),
            "clauses.functions": joint(together * joint(self._function[dependent], self._function[head]), nearness),
            "clauses.quoted": joint((quoted[dependent] - quoted[head]).clip(-2, 2), has_ended, together, side),
            "clauses.series": joint(series[ours] == series[theirs], series[ours] == theirs, together, side),
            "clauses.indent": joint((self._indent[ours] - self._indent[theirs]).clip(-3, 3), together, side),
        }

    def _series(self) -> Array:
        """For each atom, the one that opens its run of coordinated clauses."""
        goes_on = np.array(
            [
                atom.type.startswith("W") or atom.relation == "coordin" or atom.clause != atom.number
                for atom in self._atoms
            ]
        )
        goes_on &= (self._quoted == self._quoted[self._mother]) & (self._tree.depths > 1)
        return Forest(np.where(goes_on, self._mother, np.arange(len(goes_on)))).paths[:, 0]


def _hangs(atom: ClauseAtom, atoms: Mapping[int, ClauseAtom]) -> bool:
    """Whether its mother is among the atoms, and does not lead back to it."""
    ancestor = atoms.get(atom.mother or -1)
    if ancestor is None:
        return False
    for _ in atoms:
        if ancestor is None or ancestor is atom:
            break
        ancestor = atoms.get(ancestor.mother or -1)
    return ancestor is not atom


def _placed(place: Place, nodes: Mapping[int, int]) -> tuple[int, int, int, int, int]:
    atom, phrase, part, position = place
    return nodes[atom.number], position, part, code(phrase.function), code(phrase.parts[part].relation)
