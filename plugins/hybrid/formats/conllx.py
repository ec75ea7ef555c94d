"""The extended CoNLL-X of Dukes and Habash (2011): a node a line, and an empty line after each graph.

The columns are Node, Type (T terminal, E elided, P phrase), Extent, Form, Tag, Head, Dep and Features. Two features
are ours: `LOC:2:255:1` gives a word's place, and `REFERENCE` marks a word repeated from another graph.
"""

import re
from pathlib import Path

from ..graph import Builder, Edge, Graph, GraphError, Phrase, Terminal, format_location
from .blocks import Block, Lines, quoted

_COLUMNS = ("Node", "Type", "Extent", "Form", "Tag", "Head", "Dep", "Features")
NOTHING = ("", "_", "-", "–", "—")  # ways to write an empty cell
_REFERENCE = "REFERENCE"
_BLOCK = re.compile(r"(?:^[^\S\n]*+\S.*\n?)+", re.MULTILINE)
_LOCATION = re.compile("LOC:([0-9]{1,6}):([0-9]{1,6}):([0-9]{1,6})")
_EXTENT = re.compile("([0-9]{1,6}) ?[-–] ?([0-9]{1,6})")
_NUMBER = re.compile("[0-9]{1,6}")
_NODE = re.compile(r"^ *[0-9]+ *\t *[TEP] *\t", re.MULTILINE)


def looks_extended(text: str) -> bool:
    """Whether the text has a line with a node's number and type. In plain CoNLL the second column is the form."""
    nodes = len(_NODE.findall(text[:8192]))
    return nodes * 2 > len(re.findall(r"^ *[0-9]+ *\t", text[:8192], re.MULTILINE))


def read_conllx(text: str, path: Path) -> list[Block]:
    blocks, line, position = [], 1, 0
    for found in _BLOCK.finditer(text):
        line += text.count("\n", position, found.start())
        position = found.start()
        if not all(map(_is_remark, Lines(found[0], line))):
            blocks.append(Block(path, line, found[0], _parse))
    return blocks


def _is_remark(line: str) -> bool:
    return line.startswith("#") or line.lower().split()[:2] == ["node", "type"]


def _parse(lines: Lines) -> Graph:
    builder, edges = Builder(), []
    for line in lines:
        if _is_remark(line):
            continue
        cells = [cell.strip() for cell in line.split("\t")]
        if not 5 <= len(cells) <= len(_COLUMNS):
            raise GraphError(f"a node has {len(_COLUMNS)} columns between tabs, and this line has {len(cells)}")
        cells = ["" if cell in NOTHING else cell for cell in cells] + [""] * (len(_COLUMNS) - len(cells))
        number, kind, extent, form, tag, head, label, features = cells
        if number != str(builder.size + 1):
            raise GraphError(f"node {builder.size + 1} is next, not {quoted(number)}; an empty line ends each graph")
        if len(tag.split()) != 1:
            raise GraphError("a node needs a tag, of one word")
        if kind == "E" and len(form.split()) > 1:
            raise GraphError("an elided node is one word")
        if head or label:
            if not _NUMBER.fullmatch(head) or len(label.split()) != 1:
                raise GraphError("an edge needs both a head's number and a relation, of one word")
            edges.append((lines.number, Edge(builder.size, int(head) - 1, label)))
        if kind == "P" and (span := _EXTENT.fullmatch(extent)):
            builder.add_phrase(Phrase(tag, int(span[1]) - 1, int(span[2]) - 1))
        elif kind in ("T", "E") and not extent:
            builder.add_terminal(_terminal(form, tag, features.split(), kind == "E"))
        else:
            raise GraphError("the type must be T or E with no extent, or P with one such as 3-5")
    for lines.number, edge in edges:
        builder.add_edge(edge)
    return builder.graph()


def _terminal(form: str, tag: str, features: list[str], elided: bool) -> Terminal:
    place = next(filter(None, map(_LOCATION.fullmatch, features)), None)
    rest = tuple([each for each in features if each != _REFERENCE and not _LOCATION.fullmatch(each)])
    location = (int(place[1]), int(place[2]), int(place[3])) if place else None
    return Terminal("" if elided and form == "*" else form, tag, rest, location, elided, _REFERENCE in features)


def format_conllx(graph: Graph) -> str:
    nodes = [
        ("E" if each.elided else "T", "", each.form, each.tag, " ".join(_features(each))) for each in graph.terminals
    ]
    nodes += [("P", f"{first + 1}-{last + 1}", "", tag, "") for tag, first, last in graph.phrases]
    edges = {dependent: (str(head + 1), label) for dependent, head, label in graph.edges}
    lines = [
        "\t".join([cell or "_" for cell in (str(node + 1), *cells, *edges.get(node, ("", "")), features)]) + "\n"
        for node, (*cells, features) in enumerate(nodes)
    ]
    return "".join(lines)


def _features(terminal: Terminal) -> list[str]:
    place = [f"LOC:{format_location(terminal.location)}"] if terminal.location else []
    return [*terminal.features, *place, *[_REFERENCE] * terminal.reference]
