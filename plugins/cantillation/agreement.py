"""Holding the trees to the Open Scriptures editors' reading of the accents, which is never the parser's input."""

from collections.abc import Container, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import Division, Prosody, Ref, Verse
from treeditor.plugin.files import read_osis
from treeditor.plugin.hebrew import leaf

from .parser import parse

Cut = tuple[int, int, int]  # a domain's first word, the word that it is cut after, and its last word


class Comparison(NamedTuple):
    verse: Verse
    prosody: Prosody
    paths: tuple[str, ...]  # for each word, the editors' `n`
    differing: tuple[int, ...]  # the words after which the two readings cut differently


def compare_book(path: Path, only: Container[Ref] | None = None) -> Iterator[Comparison]:
    for ref, morphemes, paths in read_osis(path):
        verse = Verse(ref, morphemes, leaf(morphemes[0], 0))  # the parser does not look at the constituents
        if any(paths) and (only is None or ref in only) and (prosody := parse(verse)):
            differing = {cut[1] for cut in cuts_of_tree(verse, prosody) ^ cuts_of_paths(paths)}
            yield Comparison(verse, prosody, paths, tuple(sorted(differing)))


def cuts_of_tree(verse: Verse, prosody: Prosody) -> set[Cut]:
    word_of = {end: index for index, word in enumerate(verse.words) for end in (word.first, word.last)}
    return {
        (word_of[node.span[0]], word_of[_last(node.before)], word_of[node.span[1]])
        for node in prosody.divisions()
        if node.kind == "disjunctive"
    }


def cuts_of_paths(paths: Sequence[str]) -> set[Cut]:
    """A path with fewer dots makes a stronger cut, and the first of equals cuts first."""
    cuts, domains = set(), [(0, len(paths) - 1)]
    while domains:
        first, last = domains.pop()
        if inner := [index for index in range(first, last) if paths[index]]:
            cut = min(inner, key=lambda index: paths[index].count("."))
            cuts.add((first, cut, last))
            domains += [(first, cut), (cut + 1, last)]
    return cuts


def _last(node: Division | int) -> int:
    return node if isinstance(node, int) else node.span[1]
