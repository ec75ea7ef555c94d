"""Tag and parse Septuagint verses, with the help of their Hebrew.

FILE is CoNLL-U, tagged or not, with the verse in each sentence's id or in its words' Ref; or plain Greek, whose lines
may begin with their verse.
Heads that it already has are ignored. The project's corrections, to the Greek and to the Hebrew, are applied.
"""

import argparse
import sys
from contextlib import nullcontext
from pathlib import Path

from treeditor.plugin.bible import BIBLE
from treeditor.plugin.cli import add_engine, progress_bar, workspace_of
from treeditor.plugin.files import corpus_folder, replacing

from .names import METHODS, PROJECTION


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="CoNLL-U or plain Greek, or a folder of CoNLL-U")
    parser.add_argument("-o", "--output", metavar="FILE", default="-", help="default: standard output")
    parser.add_argument("--method", choices=METHODS, default=PROJECTION, help="default: projection")
    parser.add_argument("--no-hebrew", action="store_true", help="parse the Greek on its own")
    parser.add_argument("--model", type=Path, metavar="FILE", help="one written by `treeditor train septuagint`")
    add_engine(parser)


def run(arguments: argparse.Namespace) -> None:
    from .corpus import Corpus
    from .export import write_greek
    from .parallel import Parallel

    workspace, corpus, output = workspace_of(arguments), Corpus(arguments.file), Path(arguments.output)
    corpus.refuse_as_output(output)
    parallel = Parallel(workspace.bible(), arguments.model)
    target = nullcontext(sys.stdout.buffer) if arguments.output == "-" else replacing(output)
    with progress_bar("Parsing the Greek") as progress, target as stream:
        tally = write_greek(parallel, corpus.places, stream, arguments.method, not arguments.no_hebrew, progress)
    notes = [f"Wrote {tally.sentences:,} sentence{'s' * (tally.sentences != 1)} to {output}"] * (
        arguments.output != "-"
    )
    if tally.alone and not arguments.no_hebrew:
        notes += [
            f"No Hebrew counterpart, and so parsed on their own: {len(tally.alone):,} (marked `# hebrew = none`)."
        ]
        if not corpus_folder(workspace.data, BIBLE):
            notes += [f"MACULA is not in {workspace.data}; get it with `treeditor data download macula`."]
        elif not any(place.refs for place in corpus.places):
            notes += [
                "Name each verse in its sent_id (Genesis-1:1), in MISC (Ref=GEN_1.1), or at the start of its line."
            ]
    if tally.stale:
        notes += [f"Corrections that no longer fit their words, and were not applied: {tally.stale:,}."]
    for note in notes:
        print(note, file=sys.stderr)
