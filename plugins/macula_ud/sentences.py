"""Sentences that span verses. The gold treebank follows the BHSA's sentences, which MACULA only hints at."""

from collections.abc import Callable, Sequence

from treeditor.plugin import Verse
from treeditor.plugin.bible import Aligned

from .shapes import shape_of

MAX_MORPHEMES = 200  # a list goes on in a new sentence from here, so that its tree can still be read

_FURTHEST_MOTHER = 5  # in clause atoms


def continuing(chapter: Sequence[Verse], goes_on: Callable[[Verse], bool]) -> set[int]:
    found, size = set(), 0
    for index, verse in enumerate(chapter):
        size += len(verse.morphemes)
        if index and chapter[index - 1].ref.verse + 1 == verse.ref.verse and size <= MAX_MORPHEMES and goes_on(verse):
            found.add(index)
        else:
            size = len(verse.morphemes)
    return found


def opens_with_fragment(verse: Verse) -> bool:
    """Whether the verse starts with phrases that have no predicate (Gen 10:16, "and the Jebusite")."""
    tree = verse.tree
    clauses = (tree,) if tree.rule else tree.children
    first = next((clause for clause in clauses if clause.category not in ("cj", "cjp")), tree)
    if shape_of(first.rule) != "clause":
        return False
    roles = {child.role for child in first.children}
    return first.rule.lower() in ("s2cl", "pp2cl", "p2cl") or ("o" in roles and not roles & {"v", "p", "s"})


def opens_with_dependent_clause(verse: Verse, aligned: Aligned) -> bool:
    """Whether the BHSA makes the verse's first clause a part of one shortly before (Gen 1:18, "and to rule")."""
    place = aligned.places[0]
    if place is None:
        return opens_with_fragment(verse)
    atom = place.atom
    if atom.verse < verse.ref.verse:
        return True
    mother = aligned.atoms.get(atom.mother or -1)
    if mother is None or not 0 < atom.number - mother.number <= _FURTHEST_MOTHER or atom.status in ("p", "#"):
        return False
    if mother.verse + 1 < atom.verse:
        return opens_with_fragment(verse) and atom.type in ("Ellp", "InfC") and atom.number - mother.number < 4
    return atom.kind == "l" or atom.clause != atom.number or atom.relation not in ("", "Q", "R")
