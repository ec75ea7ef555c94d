"""Run the official UD checks on a CoNLL-U file, or on verses as they would be exported."""

import argparse
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from treeditor.cli.options import add_engine, add_open, open_range
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import tab_separated
from treeditor.documents.batch import map_chapters
from treeditor.documents.conllu.document import checked_file
from treeditor.documents.verse.conllu import conllu_of
from treeditor.formats.conllu.file import ConlluFile, identifier_of
from treeditor.formats.conllu.plus import STANDARD
from treeditor.model.enhanced import numbers_of
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.reference import VerseRange
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.checker import ANY_LANGUAGE, Checker, Finding, language_of

# UD has no code for Aramaic yet; and an export gives every sentence an enhanced graph if any has one.
_NO_FAULT = ("unknown-lang", "edeps-only-sometimes")
_Placed = tuple[str, Finding]  # with where it is: a file and line, or a verse and word


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="+", metavar="FILE|RANGE", help="CoNLL-U files, or verses such as Ruth or all")
    parser.add_argument("--lang", metavar="CODE", help="default: hbo for verses; for a file, by its name or its ids")
    parser.add_argument("--level", type=int, choices=range(1, 6), default=5, help="how strict to be (default: 5)")
    parser.add_argument("--coref", action="store_true", help="also check a file's mentions, as CorefUD writes them")
    parser.add_argument("--no-warnings", action="store_true", help="list only errors")
    parser.add_argument("--json", action="store_true", help="a finding to a line")
    add_open(parser)
    add_engine(parser)


def run(arguments: argparse.Namespace) -> int:
    """The status is 1 if there is an error; warnings alone pass."""
    first = arguments.range[0]
    files = Path(first).is_file() or re.search(r"\.[A-Za-z]{3,}$|[/\\]", first)
    counts: Counter[str] = Counter()
    kinds: Counter[str] = Counter()
    with progress_bar("Validating") as progress:
        for place, finding in (_files if files else _verses)(arguments, progress, counts):
            if finding.error or not arguments.no_warnings:
                severity = "error" if finding.error else "warning"
                counts[severity] += 1
                kinds[finding.test] += finding.error
                if arguments.json:
                    print(json.dumps({"place": place, **finding._asdict()}, ensure_ascii=False))
                else:
                    print(tab_separated((place, finding.sentence, severity, finding.test, finding.message)))
    totals = [f"{counts[name]:,} {name}{'s' * (counts[name] != 1)}" for name in ("sentence", "error", "warning")]
    for test, count in (+kinds).most_common():
        print(f"{count:7,} {test}", file=sys.stderr)
    print(f"{'Failed' if counts['error'] else 'Passed'}: {', '.join(totals)}.", file=sys.stderr)
    return int(counts["error"] > 0)


def _files(arguments: argparse.Namespace, progress: Progress, counts: Counter[str]) -> Iterator[_Placed]:
    for path in map(Path, arguments.range):
        file = checked_file(path)
        language = arguments.lang or language_of(path.name, identifier_of(file.raw(0)))
        if language == ANY_LANGUAGE and not arguments.lang and arguments.level > 3:
            print(f"treeditor: levels 4 and 5 are left out for {path}; they need --lang.", file=sys.stderr)
        if not file.is_plain or not file.raw(len(file) - 1).endswith(b"\n\n"):
            form = "UTF-8 with no byte-order mark, line feeds and a final blank line"
            print(f"treeditor: a UD release must be {form}; {path} is checked as if it were.", file=sys.stderr)
        counts["sentence"] += len(file)
        for finding in Checker(language, arguments.level, arguments.coref).check_lines(_lines(file, progress)):
            yield f"{path}:{finding.line}", finding


def _lines(file: ConlluFile, progress: Progress) -> Iterator[str]:
    for index, raw in enumerate(file.raws()):
        progress(index, len(file))
        try:
            text = raw.decode()
        except UnicodeDecodeError as error:
            line = file.line_number(index) + raw.count(b"\n", 0, error.start)
            raise InputError(file.path, "this is not UTF-8 text; save the file as UTF-8", line) from error
        for row in text.removeprefix("\ufeff").removesuffix("\n").split("\n"):
            cells = row.removesuffix("\r").split("\t")
            if file.schema.columns != STANDARD and len(cells) == len(file.schema.columns) and row[:1] != "#":
                given = dict(zip(file.schema.columns, cells, strict=True))  # UD's checks know only its own ten
                cells = [given.get(name, "_") for name in STANDARD]
            yield "\t".join(cells)


def _verses(arguments: argparse.Namespace, progress: Progress, counts: Counter[str]) -> Iterator[_Placed]:
    if arguments.lang not in (None, "hbo", ANY_LANGUAGE):
        raise TreeditorError("Verses are checked with --lang hbo, or with --lang ud for the universal checks alone.")
    treebank, within = open_range(arguments)
    job = partial(_chapter, within, arguments.lang or "hbo", arguments.level)
    for sentences, found in map_chapters(treebank, job, treebank.chapters(within), progress):
        counts["sentence"] += sentences
        yield from found


def _chapter(
    within: VerseRange | None, language: str, level: int, treebank: Treebank, book: str, chapter: int
) -> tuple[int, list[_Placed]]:
    checker, analyses, found = Checker(language, level), treebank.analyse_chapter(book, chapter, within), []
    parts = [part for analysis in analyses for part in analysis.parts]
    for part in parts:
        names = {number: word for word, number in numbers_of(part.sentence, part.graph).items()}
        for finding in checker.check(conllu_of(part).split("\n")[:-1]):
            if finding.test not in _NO_FAULT:
                found.append((f"{part.title} {names.get(finding.word, '')}".strip(), finding))
    return len(parts), found
