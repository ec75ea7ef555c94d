"""A word's occurrences, grouped by construction as MACULA's phrases show it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from treeditor.library.frequencies import chapters_with
from treeditor.library.macula import MaculaSource
from treeditor.library.source import Source
from treeditor.model import glossary
from treeditor.model.morphology import describe
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref
from treeditor.model.verse import Constituent, Morpheme, Verse

_CONTEXT = 4  # written words on either side


class Occurrence(NamedTuple):
    ref: Ref
    id: str
    gloss: str
    context: tuple[str, str, str]  # before it, its written word, and after it
    form: str  # a verb's stem; for other words, empty
    constructions: tuple[str, ...]  # a verb has one for each complement


def occurrences(source: Source, word: Morpheme, progress: Progress = no_progress) -> list[Occurrence]:
    numbered = isinstance(source, MaculaSource) and word.strong and chapters_with(source, word.strong, progress)
    chapters, found = list(numbered or source.chapters()), []
    for done, chapter in enumerate(chapters):
        progress(done, len(chapters))
        for verse in source.chapter(*chapter):
            for index, each in enumerate(verse.morphemes):
                if each.strong == word.strong and (word.strong or _opens_name(verse.morphemes, index, word.lemma)):
                    found.append(_occurrence(verse, index))
    return found


def grouped(found: Sequence[Occurrence]) -> dict[str, dict[str, list[Occurrence]]]:
    """By form and then by construction, the commonest first."""
    groups: dict[str, dict[str, list[Occurrence]]] = {}
    for occurrence in found:
        for construction in occurrence.constructions:
            groups.setdefault(occurrence.form, {}).setdefault(construction, []).append(occurrence)
    forms = sorted(groups, key=lambda form: -sum(each.form == form for each in found))
    return {form: dict(sorted(groups[form].items(), key=lambda item: -len(item[1]))) for form in forms}


def _opens_name(morphemes: Sequence[Morpheme], index: int, lemma: str) -> bool:
    """The members of a compound name have no number, and each has the whole name as its lemma."""
    return morphemes[index].lemma == lemma and (index == 0 or morphemes[index - 1].lemma != lemma)


def _occurrence(verse: Verse, index: int) -> Occurrence:
    morpheme, path = verse.morphemes[index], _path_to(verse.tree, index)
    at = next(place for place, word in enumerate(verse.words) if word.first <= index <= word.last)
    before, after = verse.words[max(0, at - _CONTEXT) : at], verse.words[at + 1 : at + 1 + _CONTEXT]
    context = (
        "".join(word.text + word.after for word in before),
        verse.words[at].text,
        verse.words[at].after + "".join(word.text + word.after for word in after),
    )
    if morpheme.morph[:1] == "V":
        stem = describe(morpheme.morph[:2], morpheme.language).removeprefix("verb, ")
        complements = tuple(dict.fromkeys(_complements(verse, path))) or ("with no complement",)
        return Occurrence(verse.ref, morpheme.id, morpheme.gloss, context, stem, complements)
    return Occurrence(verse.ref, morpheme.id, morpheme.gloss, context, "", (_use(verse, path, index),))


def _path_to(node: Constituent, index: int) -> list[Constituent]:
    """From the morpheme's leaf up."""
    if not node.children:
        return [node] if node.first == index else []
    paths = (_path_to(child, index) for child in node.children if child.first <= index <= child.last)
    return next(([*path, node] for path in paths if path), [])


def _complements(verse: Verse, path: Sequence[Constituent]) -> Iterator[str]:
    level = next((level for level, node in enumerate(path[:-1]) if node.role), None)
    if level is None or path[level].role != "v":
        yield "as a noun or an adjective"
        return
    for child in path[level + 1].children:
        if child.role == "o":
            yield "with a clause as its object" if child.category == "cl" else "with an object"
        elif child.role == "o2":
            yield "with a second object"
        elif child.role == "pp":
            yield f"with {_preposition(verse, child)}"


def _preposition(verse: Verse, phrase: Constituent) -> str:
    morphemes = verse.morphemes[phrase.first : phrase.last + 1]
    return next((each.lemma for each in morphemes if each.category == "prep"), "an adverbial")


def _use(verse: Verse, path: Sequence[Constituent], index: int) -> str:
    """By the nearest phrase that gives the word a part to play."""
    for node, parent in pairwise(path):
        if node.role:
            return f"as {glossary.plain_name('role', node.role)}"
        later = node is not parent.children[0]
        if parent.rule in ("PrepNp", "PrepCL") and later:
            return f"after {_preposition(verse, parent)}"
        if parent.rule in ("NPofNP", "QuanNP") and later:
            return "after a noun in construct"
        if parent.rule in ("NpAdjp", "Np-Appos") and later:
            return "describing a noun" if parent.rule == "NpAdjp" else "in apposition"
        if parent.rule == "NumpNP" and not later:
            return "counting a noun"
    return "linking phrases or clauses" if verse.morphemes[index].category == "cj" else "otherwise"
