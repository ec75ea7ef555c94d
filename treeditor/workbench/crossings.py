"""The places in a range where the accents imply another reading than the syntax, strongest first."""

from functools import partial
from typing import NamedTuple

from treeditor.documents.batch import map_chapters
from treeditor.model.crossings import Crossings
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.pipeline.phrasing import phrasing_of
from treeditor.pipeline.treebank import Treebank


class Disagreement(NamedTuple):
    ref: Ref
    strength: int
    accent: str  # the one at which the accents part what the syntax joins
    words: str  # those that the two read differently, with their gloss
    explanation: str
    morphemes: tuple[str, ...]  # their ids


class Survey(NamedTuple):
    disagreements: list[Disagreement]
    rhythmic: int  # verses whose brackets cross, but only as rhythm
    verses: int

    def summary(self) -> str:
        found = len(self.disagreements)
        return (
            f"{found:,} {'crossing implies' if found == 1 else 'crossings imply'} another reading. "
            f"In {self.rhythmic:,} of the {self.verses:,} verses the brackets cross only as rhythm."
        )


def survey(treebank: Treebank, within: VerseRange | None, progress: Progress = no_progress) -> Survey:
    parts = list(map_chapters(treebank, partial(_chapter, within), treebank.chapters(within), progress))
    found = sorted((each for part in parts for each in part.disagreements), key=lambda each: -each.strength)
    return Survey(found, sum(part.rhythmic for part in parts), sum(part.verses for part in parts))


def _chapter(within: VerseRange | None, treebank: Treebank, book: str, chapter: int) -> Survey:
    verses = [verse for verse in treebank.source.chapter(book, chapter) if within is None or within.covers(verse.ref)]
    found, rhythmic = [], 0
    for given in verses:
        [verse] = phrasing_of((given,), [treebank.project.records(treebank.source.unit(given.ref))]).verses
        crossings = Crossings(verse, treebank.prosody(verse))
        rhythmic += bool(crossings.pairs) and not crossings.rivals
        for rival in crossings.rivals:
            moved = tuple(each.id for each in verse.morphemes[rival.moved[0] : rival.moved[1] + 1])
            words, explanation = crossings.quote(rival.moved), crossings.explain(rival)
            found.append(Disagreement(verse.ref, rival.strength, rival.pause.accent, words, explanation, moved))
    return Survey(found, rhythmic, len(verses))
