"""Compare the cantillation trees with the divisions in the OSHB, and list the verses that differ."""

import argparse
from collections import Counter

from treeditor.plugin import TreeditorError
from treeditor.plugin.bible import BY_CODE, parse_range
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.files import corpus_folder, data_folder

from .agreement import Comparison, compare_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="*", default=["all"], metavar="RANGE", help="default: all")


def run(arguments: argparse.Namespace) -> None:
    within, data = parse_range(" ".join(arguments.range)), data_folder(arguments.data)
    folder = corpus_folder(data, "oshb")
    asked = [book for book in BY_CODE.values() if within.first.order[0] <= book.number <= within.last.order[0]]
    paths = [path for book in asked if folder and (path := folder / f"{book.osis}.xml").is_file()]
    if not paths:
        raise TreeditorError(f"{data} lacks these books of the OSHB; get them with `treeditor data download oshb`.")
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


def _describe(comparison: Comparison) -> str:
    """The words that only one reading takes for disjunctive; failing those, the words that the two rank otherwise."""
    words, paths = comparison.prosody.words, comparison.paths
    disputed = [index for index in comparison.differing if words[index].disjunctive != bool(paths[index])]
    places = (
        f"word {index + 1} {words[index].accent or 'unaccented'}, n={paths[index] or 'none'}"
        for index in disputed or comparison.differing
    )
    return f"{comparison.verse.ref.label}\t{'pause' if disputed else 'order'}\t{'; '.join(places)}"
