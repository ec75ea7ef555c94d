"""The built-in sample, which the editor opens on when there is no corpus. Its file explains its notation."""

import re
from collections import deque
from functools import cache

from treeditor.formats.macula import category_of, group
from treeditor.library.source import Chapter, Source
from treeditor.model.books import BY_CODE
from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ
from treeditor.model.reference import Ref, UnknownReference, parse_reference
from treeditor.model.verse import Constituent, Morpheme, Verse, leaf
from treeditor_resources import FOLDER

_LINE = re.compile(r"( +)(?:(\w+): )?(.+)")
_GOES_ON = "+"


class SampleSource(Source):
    """Its ids are MACULA's, so corrections made on the sample apply to the corpus once that is installed."""

    title = "the sample"
    target = "sample"
    origin = "model-labelled sample"

    def chapters(self) -> list[Chapter]:
        return list(_chapters())

    def chapter(self, book: str, chapter: int) -> tuple[Verse, ...]:
        if (book, chapter) not in _chapters():
            name = BY_CODE[book].name if book in BY_CODE else book
            has = " and ".join(f"{verses[0].ref.label}-{verses[-1].ref.verse}" for verses in _chapters().values())
            raise UnknownReference(f"{name} {chapter} is not in the sample, which has {has}.")
        return _chapters()[book, chapter]


@cache
def _chapters() -> dict[Chapter, tuple[Verse, ...]]:
    chapters: dict[Chapter, tuple[Verse, ...]] = {}
    _comment, *blocks = (FOLDER / "sample.txt").read_text(encoding="utf-8").split("\n\n")
    for block in blocks:
        heading, *lines = block.splitlines()
        ref = parse_reference(heading)
        morphemes: list[Morpheme] = []
        parts = _outline(deque(lines), 2, ref, morphemes)
        tree = parts[0] if len(parts) == 1 else group("", "", "", parts, morphemes)
        chapters[ref[:2]] = (*chapters.get(ref[:2], ()), Verse(ref, tuple(morphemes), tree))
    return chapters


def _outline(lines: deque[str], indent: int, ref: Ref, morphemes: list[Morpheme]) -> tuple[Constituent, ...]:
    """The constituents that start at this indent. Their lines are used up, and their morphemes added."""
    parts = []
    while lines and (found := _LINE.fullmatch(lines[0])) and len(found[1]) == indent:
        lines.popleft()
        role, content = found[2] or "", found[3]
        if "|" in content:
            morphemes.append(_morpheme(content, ref, morphemes))
            parts.append(leaf(morphemes[-1], len(morphemes) - 1, role))
        else:
            category, rule = content.split()
            parts.append(group(category, rule, role, _outline(lines, indent + 2, ref, morphemes), morphemes))
    return tuple(parts)


def _morpheme(line: str, ref: Ref, earlier: list[Morpheme]) -> Morpheme:
    morph, strong, gloss, transliteration, greek, lemma, written = (field.strip() for field in line.split("|"))
    text = written.rstrip(_GOES_ON + MAQQEF + PASEQ + SOF_PASUQ)
    word = 1 + sum(bool(morpheme.after) for morpheme in earlier)
    place = sum(bool(morpheme.text) for morpheme in earlier if morpheme.word == word)
    # An implied article takes the number of the prefix that hides it, and a letter.
    piece = str(place + 1) if text else f"{place}ה"
    return Morpheme(
        id=f"o{BY_CODE[ref.book].number:02}{ref.chapter:03}{ref.verse:03}{word:03}{piece}",
        text=text,
        after="" if written.endswith(_GOES_ON) else written[len(text) :] or " ",
        word=word,
        morph=morph,
        lemma=lemma,
        category=category_of(morph),
        gloss=gloss,
        strong=strong,
        transliteration=transliteration,
        greek=greek,
    )
