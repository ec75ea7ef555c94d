"""Cutting the Greek into chunks, each with an accent (Lee, sections 3.1 and 3.3.1).

A chunk is the Greek of one written Hebrew word. Accents are compared by their tiers, so both systems are served.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from ..alignment import Links
from ..greek import Token
from ..hebrew import CONJUNCTIVE, Hebrew, Pause
from .statistics import Statistics

# What a predicted accent of each tier is called.
_TYPICAL = {
    "prose": ("silluq", "atnah", "tifha", "pashta", "geresh", "munah", "maqqef"),
    "poetic": ("silluq", "ole-weyored", "atnah", "dehi", "legarmeh", "munah", "maqqef"),
}


@dataclass
class Chunk:
    words: list[int]
    written: int | None  # its Hebrew word; None for an inserted chunk
    pause: Pause | None = None
    predicted: bool = False

    def pattern(self, tokens: Sequence[Token]) -> str:
        return _pattern(self.words, tokens)


def chunks_of(tokens: Sequence[Token], hebrew: Hebrew, links: Links, statistics: Statistics) -> list[Chunk]:
    chunks = _insert(linked_chunks(tokens, hebrew, links), tokens, statistics)
    project_accents(chunks, hebrew)
    for chunk, following in pairwise(chunks):
        # Where the Hebrew has nothing to say, the editor's punctuation is the best guide.
        if chunk.pause is None and (first := tokens[min(following.words)]).before:
            tier = 1 if first.after_stop else 2
            chunk.pause, chunk.predicted = Pause(tier, _TYPICAL[hebrew.system][tier]), True
    for last in chunks[-1:]:
        last.pause = Pause(0, "silluq")
    known = [chunk.pause.tier if chunk.pause else None for chunk in chunks]
    for chunk, tier in zip(chunks, statistics.tiers([c.pattern(tokens) for c in chunks], known), strict=True):
        if chunk.pause is None:
            chunk.pause, chunk.predicted = Pause(tier, _TYPICAL[hebrew.system][tier]), True
    return chunks


def reordered(tokens: Sequence[Token]) -> list[int]:
    """The words with each postpositive first in its clause, where its Hebrew is: εἶπεν δέ as δέ εἶπεν."""
    order: list[int] = []
    for index, token in enumerate(tokens):
        place = len(order)
        if token.postpositive and place and not token.before:
            place -= 1
            while place and not tokens[order[place]].before and tokens[order[place - 1]].upos in ("ADP", "DET"):
                place -= 1
        order.insert(place, index)
    return order


def linked_chunks(tokens: Sequence[Token], hebrew: Hebrew, links: Links) -> list[Chunk]:
    """Each word without a link is left as a chunk of its own."""
    chunks = []
    for written, run in groupby(reordered(tokens), lambda i: hebrew.words[links[i]].written if links[i] >= 0 else None):
        words = list(run)
        chunks += [Chunk([index], None) for index in words] if written is None else [Chunk(words, written)]
    return chunks


def _pattern(words: Sequence[int], tokens: Sequence[Token]) -> str:
    return " ".join([tokens[index].upos for index in words])


def _insert(chunks: list[Chunk], tokens: Sequence[Token], statistics: Statistics) -> list[Chunk]:
    """An unlinked word joins the left, joins the right or stands alone, whichever makes the commonest pattern."""

    def count(*parts: Chunk) -> int:
        words = [index for part in parts for index in part.words]
        return -1 if any(tokens[i].before for i in sorted(words)[1:]) else statistics.count(_pattern(words, tokens))

    done: list[Chunk] = []  # from the end, since most added words lead up to a linked one
    while chunks:
        chunk = chunks.pop()
        if chunk.written is None:
            left = count(chunks[-1], chunk) if chunks and chunks[-1].written is not None else -1
            right, alone = count(chunk, done[-1]) if done else -1, count(chunk)
            inside = chunks and done and done[-1].written is not None and chunks[-1].written == done[-1].written
            if inside or right > max(left, alone):
                done[-1].words[:0] = chunk.words
                continue
            if left > alone:
                chunks[-1].words += chunk.words
                continue
        elif done and done[-1].written == chunk.written:
            chunk.words += done.pop().words
        done.append(chunk)
    return done[::-1]


def project_accents(chunks: Sequence[Chunk], hebrew: Hebrew) -> None:
    """Give the linked chunks their accents, keeping every Hebrew boundary where the Greek omits or moves a word."""
    linked = [(chunk.written, chunk) for chunk in chunks if chunk.written is not None]
    steady = in_order([written for written, _ in linked])
    for place, following in zip(steady, [*steady[1:], len(linked)], strict=False):
        written = linked[place][0]
        end = linked[following][0] if following < len(linked) else len(hebrew.pauses)
        # A word that the Greek has put later, as it does "years" after their number, takes the boundary with it.
        last = max(each for each in range(place, following) if linked[each][0] <= written)
        for _, chunk in linked[place:following]:
            chunk.pause = Pause(CONJUNCTIVE, "reordered")
        linked[last][1].pause = min(hebrew.pauses[written:end], key=lambda pause: pause.tier)


def in_order(values: Sequence[int]) -> list[int]:
    """The places of a longest rising subsequence."""
    runs: list[list[int]] = []
    for place, value in enumerate(values):
        runs.append([*max((run for run in runs if values[run[-1]] < value), key=len, default=[]), place])
    return max(runs, key=len, default=[])
