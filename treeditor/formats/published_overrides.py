"""The override files that were published with the gold treebank: a file to a book, in two folders.

manual-arcs/ruth.tsv     #12                              names a sentence
                         w230  w222  _override><@advcl    a word, its head or _, and tags; @ marks the label
manual-heads/ruth.tsv    0800400400710030  0              a MACULA node and the index of its head child

`w230` is the book's 230th word in the BHSA, `w230p` is its suffix, and a head of 0 is the root.
"""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple, TypeVar

from treeditor.formats.text import read_text
from treeditor.model.errors import InputError

ARCS_FOLDER, HEADS_FOLDER = "manual-arcs", "manual-heads"
ROOT_NAME = "0"
MAX_BYTES = 8 * 2**20

_WORD = re.compile(r"w[1-9][0-9]{0,5}p?")
_HEADING = re.compile(r"#\s*([0-9]{1,5})(?:\s+-?\s*(.*))?")
_NODE_DIGITS = 16
_BLANK, _TAG_JOINER = "_", "><"


class Heading(NamedTuple):
    sentence: int = 0  # counted through the book; 0 before the first heading
    note: str = ""


class ArcLine(NamedTuple):
    word: str
    head: str | None
    label: str | None
    tags: tuple[str, ...]  # all but the label
    heading: Heading = Heading()
    line: int = 0


class HeadLine(NamedTuple):
    node: str
    child: int
    heading: Heading = Heading()
    line: int = 0


Line = TypeVar("Line", ArcLine, HeadLine)


def read_arcs(path: Path) -> tuple[list[ArcLine], list[InputError]]:
    """The lines that can be read, and what is wrong with each of the others."""
    return _read(path, _arc_line)


def read_heads(path: Path) -> tuple[list[HeadLine], list[InputError]]:
    return _read(path, _head_line)


def format_lines(lines: Iterable[ArcLine | HeadLine]) -> str:
    rows, heading = [], Heading()
    for line in lines:
        if line.heading != heading:
            heading, note = line.heading, " ".join(line.heading.note.split())
            rows.append(f"#{heading.sentence} - {note}" if note else f"#{heading.sentence}")
        if isinstance(line, HeadLine):
            rows.append(f"{line.node}\t{line.child}")
            continue
        tags = _TAG_JOINER.join([*([f"@{line.label}"] if line.label else []), *line.tags])
        rows.append("\t".join(filter(None, (line.word, line.head or _BLANK, tags))))
    return "".join(row + "\n" for row in rows)


def _read(path: Path, parse: Callable[[list[str]], Line]) -> tuple[list[Line], list[InputError]]:
    lines, errors, heading = [], [], Heading()
    for number, raw in enumerate(read_text(path, MAX_BYTES).split("\n"), 1):
        # No field has a space, comma, semicolon or quotation mark of its own, so a spreadsheet's can be dropped.
        text = raw.strip().lstrip("\ufeff").rstrip(";,").strip()
        if text.startswith('"'):
            text = text[1:].removesuffix('"').replace('""', '"').strip()
        if found := _HEADING.fullmatch(text):
            heading = Heading(int(found[1]), found[2] or "")
        elif (fields := re.findall(r'[^\s";,]+', text)) and not text.startswith("#"):
            try:
                lines.append(parse(fields)._replace(heading=heading, line=number))
            except ValueError as error:
                errors.append(InputError(path, str(error), number))
    return lines, errors


def _arc_line(fields: list[str]) -> ArcLine:
    word, *rest = fields
    if not _WORD.fullmatch(word) or not rest:
        raise ValueError(f"“{' '.join(fields)[:60]}” should be a word, a tab and its head, such as w183, tab, w182")
    head = _BLANK if rest[0].startswith("@") else rest.pop(0)
    if head not in (_BLANK, ROOT_NAME) and not _WORD.fullmatch(head):
        raise ValueError(f"the head “{head[:40]}” should be a word such as w182, 0 for the root, or _")
    tags = [tag for field in rest for tag in field.split(_TAG_JOINER) if tag not in ("", _BLANK)]
    labels = {tag[1:] for tag in tags if tag.startswith("@")}
    if len(labels) > 1:
        raise ValueError("it gives more than one label")
    if "" in labels:
        raise ValueError("its @ should be followed by a label, such as @obj")
    others = tuple(tag for tag in tags if not tag.startswith("@"))
    return ArcLine(word, None if head == _BLANK else head, labels.pop() if labels else None, others)


def _head_line(fields: list[str]) -> HeadLine:
    # A spreadsheet drops the zero that starts the ids of the first nine books.
    if len(fields) != 2 or not re.fullmatch("[0-9]{15,16}", fields[0]) or not re.fullmatch("[0-9]{1,3}", fields[1]):
        shown = " ".join(fields)[:60]
        raise ValueError(f"“{shown}” should be a node id of {_NODE_DIGITS} digits, a tab and a child's index")
    return HeadLine(fields[0].zfill(_NODE_DIGITS), int(fields[1]))
