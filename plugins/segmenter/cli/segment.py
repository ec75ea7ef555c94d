"""Cut Hebrew words into their prefixes, stems and suffixes.

The file has a word on each line, in running order. The same lines come out, with | between the pieces.
"""

import argparse
import sys
from pathlib import Path

from treeditor.plugin import InputError
from treeditor.plugin.files import read_hebrew_file, read_hebrew_stream, write_text
from treeditor.plugin.hebrew import consonants


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a word a line; - is standard input")
    parser.add_argument("--language", choices=("biblical", "modern"), default="biblical", help="default: biblical")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")


def run(arguments: argparse.Namespace) -> None:
    from ..lines import segment_lines

    name = "standard input" if arguments.file == "-" else arguments.file
    text = read_hebrew_stream(sys.stdin.buffer, name) if arguments.file == "-" else read_hebrew_file(Path(name))
    lines = text.removesuffix("\n").split("\n") if text else []
    if any(map(str.isalpha, text)) and not any(map(consonants, lines)):
        raise InputError(name, "this is not Hebrew: it has no Hebrew letters")
    output = "".join(f"{line}\n" for line in segment_lines(lines, arguments.language))
    if arguments.output:
        write_text(arguments.output, output)
    else:
        sys.stdout.write(output)
