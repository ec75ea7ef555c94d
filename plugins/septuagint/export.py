"""Writing the Greek with its trees. Every other column and comment stays as the input has it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from treeditor.plugin import ROOT, Progress, no_progress
from treeditor.plugin.files import Block, split_comment

from .corpus import Place
from .parallel import Analysis, Parallel

LINK_ITEM, HEBREW_COMMENT = "Hebrew", "hebrew"


@dataclass
class Tally:
    sentences: int = 0
    alone: int = 0  # with no Hebrew counterpart
    stale: int = 0


def write_greek(
    parallel: Parallel,
    places: Sequence[Place],
    stream: BinaryIO,
    method: str,
    with_hebrew: bool = True,
    progress: Progress = no_progress,
) -> Tally:
    tally = Tally()
    for analysis in _analyses(parallel, places, method, with_hebrew):
        progress(tally.sentences, len(places))
        stream.write("\n".join([*block_of(analysis).written(), "", ""]).encode())
        tally.sentences += 1
        tally.alone += not analysis.hebrew.words
        tally.stale += len(analysis.stale)
    return tally


def _analyses(parallel: Parallel, places: Sequence[Place], method: str, with_hebrew: bool) -> Iterator[Analysis]:
    chapter = None
    for place, following in zip(places, [*places[1:], None], strict=False):
        greek = place.read()
        goes_on = following is not None and following.refs and place.refs and following.refs[0][:2] == place.refs[0][:2]
        if with_hebrew and goes_on and (refs := parallel.counterpart(greek)) and refs[0][:2] != chapter:
            chapter = refs[0][:2]
            parallel.treebank.analyse_chapter(*chapter)  # the converter is quicker with many verses at once
        yield parallel.analyse(greek, method, with_hebrew)


def block_of(analysis: Analysis) -> Block:
    """Enhanced dependencies and empty nodes are left out: they belonged to the input's tree."""
    given, lines = analysis.greek.block, []
    for line in given.lines:
        if word := analysis.sentence.by_id.get(line.id):
            line = line._replace(head="0" if word.head == ROOT else word.head, deprel=word.label, deps="_")
            line = line.with_item(LINK_ITEM, analysis.linked.get(line.id, ""))
        lines += [] if line.is_empty else [line]
    needed = {"sent_id": analysis.greek.place.id, "text": given.text}
    comments = [line for line in given.comments if line and split_comment(line)[0] != HEBREW_COMMENT]
    comments += [f"# {name} = {value}" for name, value in needed.items() if given.comment(name) is None]
    comments += [f"# {HEBREW_COMMENT} = {', '.join(map(str, analysis.hebrew.refs)) or 'none'}"]
    return Block(tuple(comments), tuple(lines))
