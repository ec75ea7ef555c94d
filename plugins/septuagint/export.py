"""Writing the Greek with its trees. Every other column and comment stays as the input has it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import BinaryIO

from treeditor.plugin import ROOT, InputError, Progress, no_progress
from treeditor.plugin.files import Block, split_comment

from .corpus import Place
from .overrides import TAG
from .parallel import Analysis, Parallel

LINK_ITEM, HEBREW_COMMENT, ORIGIN_COMMENT, OMITTED_COMMENT = "Hebrew", "hebrew", "annotation", "untranslated"


@dataclass
class Tally:
    sentences: int = 0
    stale: int = 0
    alone: list[str] = field(default_factory=list)  # the titles of those with no Hebrew counterpart
    unread: list[str] = field(default_factory=list)  # why each that was left out could not be read

    def add(self, other: "Tally") -> None:
        self.sentences += other.sentences
        self.stale += other.stale
        self.alone += other.alone
        self.unread += other.unread


def write_greek(
    parallel: Parallel,
    places: Sequence[Place],
    stream: BinaryIO,
    method: str,
    with_hebrew: bool = True,
    progress: Progress = no_progress,
    edition: bool = False,
) -> Tally:
    """Of an `edition`, a verse that cannot be read is noted and left out, and every verse says who made its tree."""
    tally = Tally()
    for analysis in analyses(parallel, places, method, with_hebrew, tally.unread if edition else None):
        progress(tally.sentences, len(places))
        stream.write("\n".join([*block_of(analysis, edition).written(), "", ""]).encode())
        tally.sentences += 1
        tally.alone += [] if analysis.hebrew.words else [analysis.greek.place.title]
        tally.stale += len(analysis.stale)
    return tally


def analyses(
    parallel: Parallel, places: Sequence[Place], method: str, with_hebrew: bool = True, unread: list[str] | None = None
) -> Iterator[Analysis]:
    for _, run in groupby(places, lambda place: place.refs[0][:2] if place.refs else place.number // 100):
        sentences = []
        for place in run:
            try:
                sentences.append(place.read())
            except InputError as error:
                if unread is None:
                    raise
                unread.append(f"{place.title} is left out: {error}")
        if with_hebrew and len(sentences) > 1:
            chapters = [refs[0][:2] for greek in sentences if (refs := parallel.counterpart(greek.place, greek))]
            for chapter in dict.fromkeys(chapter for chapter in chapters if chapters.count(chapter) > 2):
                parallel.treebank.analyse_chapter(*chapter)  # the converter is quicker with many verses at once
        yield from (parallel.analyse(greek, method, with_hebrew) for greek in sentences)


def origin_of(analysis: Analysis) -> str:
    tags = "automatic tags" if analysis.greek.untagged else "the source's tags"
    made = "checked in UD Ancient Greek PTNK" if analysis.checked else f"machine-made tree, with {tags}"
    return made + "; with corrections" * bool(analysis.applied)


def block_of(analysis: Analysis, edition: bool = False) -> Block:
    """Enhanced dependencies and empty nodes are left out: they belonged to the input's tree."""
    given, lines = analysis.greek.block, []
    fuller = edition or analysis.greek.untagged  # a user's tagged file gains only its tree and its links
    hebrew = {each.word.id: each.word for each in analysis.hebrew.words}
    for line in given.lines:
        if word := analysis.sentence.by_id.get(line.id):
            line = line._replace(head="0" if word.head == ROOT else word.head, deprel=word.label, deps="_")
            if analysis.greek.untagged or analysis.correction(TAG, word.id):
                line = line._replace(lemma=word.lemma, upos=word.upos, feats=word.feats)
            line = line.with_item(LINK_ITEM, analysis.linked.get(line.id, ""))
            if fuller and (own := hebrew.get(analysis.linked.get(line.id, ""))):
                for name, value in (("HebrewLemma", own.lemma), ("HebrewUpos", own.upos), ("HebrewDeprel", own.label)):
                    line = line.with_item(name, value.replace("|", "/").strip("_ "))
            if fuller:
                added, _, moved = analysis.differences
                line = line.with_item("Translation", "Added" if word.id in added else "Moved" * (word.id in moved))
        lines += [] if line.is_empty else [line]
    own_comments = {HEBREW_COMMENT: ", ".join(map(str, analysis.hebrew.refs)) or "none"}
    if fuller:
        own_comments |= {OMITTED_COMMENT: " ".join(analysis.differences.omitted), ORIGIN_COMMENT: origin_of(analysis)}
    needed = {"sent_id": analysis.greek.place.id, "text": given.text}
    comments = [line for line in given.comments if line and split_comment(line)[0] not in own_comments]
    comments += [f"# {name} = {value}" for name, value in needed.items() if given.comment(name) is None]
    comments += [f"# {name} = {value}" for name, value in own_comments.items() if value]
    return Block(tuple(comments), tuple(lines))
