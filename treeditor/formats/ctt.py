"""Coded Text Tabulated: the BHSA's clause hierarchy, a chapter to a file and a clause atom to a line.

Neither an atom's mother nor its clause is written down. Both follow from the indentation and the subtypes.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from treeditor.formats.text import read_text
from treeditor.model.bhsa import ClauseAtom, Phrase, PhrasePart
from treeditor.model.errors import InputError

MAX_BYTES = 2**20  # the longest chapter has 60 kB

_ATOM = re.compile(
    r"[A-Z0-9 ]{4,9},(?P<verse>[0-9]{1,3}) +(?P<png>\S{4}) (?P<type>\S{4}) (?P<mother>.{9}) (?P<text_type>[?DNQ]+) +"
    r"(?P<paragraph>[0-9]+) +(?P<number>[0-9]{1,5}) +(?P<depth>[0-9]{1,3})(?P<kind>\S)(?P<status>\S)(?P<text>.*)"
)
_PHRASE = re.compile(r"\[([^][]*)\]")
_LABEL_WIDTH = len("<Su>")
_PART_RELATIONS = ("ap", "cj", "pa", "sp", "ss")
_BORDERS = ("-------", "=======")
_HEBREW = str.maketrans(">BGDHWZXVJKLMNS<PYQRFC#T", "אבגדהוזחטיכלמנסעפצקרשששת", "_.|")
_DEFECTIVE = "d"
_UPWARD = "\\"  # the status of an atom that comes before its mother


def read_ctt(path: Path) -> tuple[ClauseAtom, ...]:
    atoms = []
    for number, line in enumerate(read_text(path, MAX_BYTES).split("\n"), 1):
        if not line.strip() or line.lstrip().startswith(_BORDERS):
            continue
        found = _ATOM.fullmatch(line)
        if not found:
            raise InputError(path, "this is not a CTT line, which starts like “GEN 01,01 3sgM xQtX”", number)
        phrases = [_phrase(text) for text in _PHRASE.findall(found["text"])]
        if None in phrases:
            raise InputError(path, "a phrase needs a label such as <Su> for each of its parts", number)
        if not phrases or not line.rstrip().endswith("]"):
            raise InputError(path, "the clause's text is missing or cut short", number)
        atoms.append(_atom(found, tuple(filter(None, phrases))))
    if not atoms:
        raise InputError(path, "it holds no clauses")
    return _with_clauses([atom._replace(mother=_mother(atoms, index)) for index, atom in enumerate(atoms)])


def _atom(fields: re.Match[str], phrases: tuple[Phrase, ...]) -> ClauseAtom:
    number = int(fields["number"])
    return ClauseAtom(
        number=number,
        verse=int(fields["verse"]),
        type=fields["type"],
        png=fields["png"],
        text_type=fields["text_type"],
        paragraph=fields["paragraph"],
        depth=int(fields["depth"]),
        kind=fields["kind"].strip("."),
        status=fields["status"].strip("."),
        relation=fields["mother"].partition("[")[2].strip("]. "),
        mother=None,
        clause=number,
        phrases=phrases,
    )


@lru_cache(2**12)  # the commonest phrases come again and again
def _phrase(text: str) -> Phrase | None:
    """`H-MJM / M-TXT H-CMJM <sp><Su>`: slashes divide the parts, whose labels follow in reverse order."""
    width = _LABEL_WIDTH * (text.count("/") + 1)
    words, labels = text[:-width], text[-width:]
    if len(labels) < width or set(labels[::_LABEL_WIDTH]) != {"<"}:
        return None
    names = [labels[start + 1 : start + 3] for start in range(0, width, _LABEL_WIDTH)][::-1]
    parts = [
        PhrasePart(name if name in _PART_RELATIONS else "", tuple(part.replace("-", " ").translate(_HEBREW).split()))
        for name, part in zip(names, words.split("/"), strict=False)
    ]
    return Phrase("" if names[0] in _PART_RELATIONS else names[0], tuple(parts))


def _mother(atoms: Sequence[ClauseAtom], index: int) -> int | None:
    """The nearest atom that is indented no further. One that is indented alike is a parallel clause."""
    atom = atoms[index]
    if atom.relation == "R":
        return None
    others = range(index + 1, len(atoms)) if atom.status == _UPWARD else range(index - 1, -1, -1)
    return next((atoms[other].number for other in others if atoms[other].depth <= atom.depth), None)


def _with_clauses(atoms: Sequence[ClauseAtom]) -> tuple[ClauseAtom, ...]:
    """Put together the atoms of a clause that an embedded one interrupts.

    In Gen 1:7, "he divided between the waters [that were under] and between the waters", the last atom is
    defective: it has no predicate, and goes on with its mother's clause. A defective atom can also open a clause,
    whose predicate then comes in a daughter (Num 1:51, "and [when it sets out] they shall take it down").
    """
    # The rest of a clause has no relation of its own, and stands apart from its mother.
    apart = {a.number for a in atoms if a.mother is not None and a.mother + 1 < a.number and not a.relation}
    completed = {atom.mother for atom in atoms if atom.number in apart and atom.kind != _DEFECTIVE}
    done: dict[int, ClauseAtom] = {}
    complete: set[int] = set()  # clauses whose predicate has been seen
    for atom in atoms:
        mother = done.get(atom.mother or 0) if atom.number in apart else None
        if mother and (mother.clause not in complete or (atom.kind == _DEFECTIVE and atom.number not in completed)):
            atom = atom._replace(clause=mother.clause)
        if atom.kind != _DEFECTIVE:
            complete.add(atom.clause)
        done[atom.number] = atom
    return tuple(done.values())
