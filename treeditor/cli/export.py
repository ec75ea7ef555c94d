"""Load a CoNLL-U file and save it as the editor does: with no edit, to the same bytes."""

import argparse
import codecs
import sys
from contextlib import nullcontext
from pathlib import Path

from treeditor.cli.progress import progress_bar
from treeditor.documents.conllu.document import checked_file
from treeditor.formats.conllu.block import Block
from treeditor.formats.text import replacing
from treeditor.model.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE.conllu")
    parser.add_argument("-o", "--output", metavar="FILE", default="-", help="default: standard output")
    tidy = "write UTF-8 with line feeds, tabs, and one blank line after each sentence, as UD asks"
    parser.add_argument("--tidy", action="store_true", help=tidy)


def run(arguments: argparse.Namespace) -> None:
    file = checked_file(arguments.file)
    output = nullcontext(sys.stdout.buffer) if arguments.output == "-" else replacing(Path(arguments.output))
    with output as target, progress_bar("Saving") as progress:
        for index, raw in enumerate(file.raws()):
            progress(index, len(file))
            try:
                block = file.parse(index, raw)
            except InputError as error:
                print(f"treeditor: {error} (the sentence is kept as it is)", file=sys.stderr)
                block = None
            if arguments.tidy:
                target.write(_tidied(raw, block))
        if arguments.tidy:
            target.write(file.tail().replace(b"\r\n", b"\n"))
        else:
            file.write(target)
    if arguments.output != "-":
        print(f"Wrote {len(file):,} sentence{'s' * (len(file) != 1)} to {arguments.output}", file=sys.stderr)


def _tidied(raw: bytes, block: Block | None) -> bytes:
    if block is None:
        return raw.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").strip() + b"\n\n"
    return "\n".join(filter(None, block.written())).encode() + b"\n\n"
