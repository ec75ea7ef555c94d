"""Compare the cantillation trees with the divisions in the OSHB, and list the verses that differ.

With --mam, compare the reading of each stroke as legarmeh or paseq with Miqra according to the Masorah.
"""

import argparse
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from treeditor.plugin import TreeditorError
from treeditor.plugin.bible import BY_CODE, VerseRange, parse_range
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.files import corpus_folder, data_folder

from .agreement import Comparison, compare_book
from .strokes import compare_strokes, read_marks


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="*", default=["all"], metavar="RANGE", help="default: all")
    parser.add_argument("--mam", action="store_true", help="compare legarmeh and paseq with MAM instead")


def run(arguments: argparse.Namespace) -> None:
    within, data = parse_range(" ".join(arguments.range)), data_folder(arguments.data)
    folder = corpus_folder(data, "oshb")
    asked = [book for book in BY_CODE.values() if within.first.order[0] <= book.number <= within.last.order[0]]
    paths = [path for book in asked if folder and (path := folder / f"{book.osis}.xml").is_file()]
    if not paths:
        raise TreeditorError(f"{data} lacks these books of the OSHB; get them with `treeditor data download oshb`.")
    if arguments.mam:
        return _strokes(data, paths, within)
    verses: Counter[str] = Counter()
    differences = []
    with progress_bar("Comparing") as progress:
        for done, path in enumerate(paths):
            progress(done, len(paths))
            for comparison in compare_book(path):
                if within.covers(comparison.verse.ref):
                    verses[comparison.prosody.system] += 1
                    differences += [comparison] if comparison.differing else []
    for comparison in differences:
        print(_describe(comparison))
    for system, total in verses.items():
        same = total - sum(comparison.prosody.system == system for comparison in differences)
        print(f"{system}: {same:,} of {total:,} verses agree ({same / total:.2%})")
    if len(paths) < len(asked):
        print(f"{len(asked) - len(paths)} of the books asked for are not installed.")


def _strokes(data: Path, books: Iterable[Path], within: VerseRange) -> None:
    folder = corpus_folder(data, "mam")
    if folder is None:
        raise TreeditorError(f"{data} lacks MAM; get it with `treeditor data download mam`.")
    marks = {ref: found for path in sorted(folder.glob("*.csv")) for ref, found in read_marks(path).items()}
    wanted = {ref for ref in marks if within.covers(ref)}
    strokes: Counter[tuple[str, str]] = Counter()
    right: Counter[tuple[str, str]] = Counter()
    for verse, prosody, *_ in (comparison for path in books for comparison in compare_book(path, wanted)):
        for word, marked, read in compare_strokes(verse, prosody, marks[verse.ref]):
            strokes[prosody.system, marked] += 1
            right[prosody.system, marked] += read == marked
            if read != marked:
                print(f"{verse.ref.label}\tword {word + 1} is read with {read}, and MAM has {marked}")
    if not strokes:
        raise TreeditorError("MAM has no stroke in that range that could be read in two ways.")
    for (system, kind), total in sorted(strokes.items()):
        same = right[system, kind]
        print(f"{system} {kind}: {same:,} of {total:,} agree ({same / total:.2%})")


def _describe(comparison: Comparison) -> str:
    """The words that only one reading takes for disjunctive; failing those, the words that the two rank otherwise."""
    words, paths = comparison.prosody.words, comparison.paths
    disputed = [index for index in comparison.differing if words[index].disjunctive != bool(paths[index])]
    places = (
        f"word {index + 1} {words[index].accent or 'unaccented'}, n={paths[index] or 'none'}"
        for index in disputed or comparison.differing
    )
    return f"{comparison.verse.ref.label}\t{'pause' if disputed else 'order'}\t{'; '.join(places)}"
