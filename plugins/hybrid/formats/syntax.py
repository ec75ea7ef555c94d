"""The treebank's own format, `syntax.txt`. Its graphs name words of the text by their place.

n1, n2 = word(1:2:3)
n3 = PRON(*)
n4 = VS(n1 - n3)
subj(n3 - n1)
go
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from pathlib import Path

from treeditor.plugin import TreeditorError

from ..arabic import in_script
from ..graph import Builder, Edge, Graph, GraphError, Location, Phrase, Terminal, format_location
from .blocks import Block, Lines, quoted

Words = Callable[[Location], tuple[Terminal, ...]]  # gives a word's segments

_NUMBER = "([0-9]{1,6})"
_LOCATION = rf"\s*{_NUMBER}:{_NUMBER}:{_NUMBER}\s*"
_END = re.compile(r"^[^\S\n]*go[^\S\n]*(?:\n|\Z)", re.MULTILINE)
_OWN_WORD = re.compile(rf"=[^\S\n]*word[^\S\n]*\({_LOCATION}\)")
_LINE = re.compile(r"(?:([^=()]*)=)?\s*+([A-Za-z][^\s=()]*+)\s*\((.*)\)")
_PAIR = re.compile(rf"\s*n{_NUMBER}\s*-\s*n{_NUMBER}\s*")


def looks_like_syntax(text: str) -> bool:
    return bool(re.search(r"^[ \t]*n[0-9]+[ \t,n0-9]*=[ \t]*word[ \t]*\(", text, re.MULTILINE))


def read_syntax(text: str, path: Path, words: Words) -> list[Block]:
    parse = partial(_parse, words)
    return [Block(path, line, piece, parse) for line, piece in _pieces(text)]


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    start, line = 0, 1
    for end in _END.finditer(text):
        yield line, text[start : end.end()]
        line += text.count("\n", start, end.end())
        start = end.end()
    if any(not rest.startswith("--") for rest in Lines(text[start:], line)):
        yield line, text[start:]


def own_words(block: Block) -> list[Location]:
    """The words that a graph analyses, found without parsing it, so that a malformed one still has its place."""
    return [(int(chapter), int(verse), int(word)) for chapter, verse, word in _OWN_WORD.findall(block.text)]


def _parse(words: Words, lines: Lines) -> Graph:
    builder = Builder()
    for line in lines:
        if line == "go":
            return builder.graph()
        if line.startswith("--"):
            continue
        found = _LINE.fullmatch(line)
        if not found:
            raise GraphError(f"{quoted(line)} is neither a node, as n1 = word(1:1:1), nor an edge, as gen(n2 - n1)")
        names, name, value = found.groups()
        if names is not None:
            _add_node(builder, [each.strip() for each in names.split(",")], name, value, words)
        elif pair := _PAIR.fullmatch(value):
            builder.add_edge(Edge(int(pair[1]) - 1, int(pair[2]) - 1, name))
        else:
            raise GraphError(f"an edge joins two nodes, as {name}(n2 - n1)")
    raise GraphError("the graph does not end in “go”; the file may be cut short")


def _add_node(builder: Builder, names: list[str], tag: str, value: str, words: Words) -> None:
    if names != [f"n{builder.size + count}" for count in range(1, len(names) + 1)]:
        raise GraphError(f"nodes are numbered in order, and n{builder.size + 1} is next")
    if tag in ("word", "reference"):
        place = re.fullmatch(_LOCATION, value)
        if not place:
            raise GraphError(f"{quoted(value)} is not chapter:verse:word")
        segments = words((int(place[1]), int(place[2]), int(place[3])))
        if len(segments) != len(names):
            raise GraphError(f"word {value} has {len(segments)} segments, not {len(names)}")
        for segment in segments:
            builder.add_terminal(segment._replace(reference=True) if tag == "reference" else segment)
    elif len(names) > 1:
        raise GraphError("only a word can be several nodes")
    elif pair := _PAIR.fullmatch(value):
        builder.add_phrase(Phrase(tag, int(pair[1]) - 1, int(pair[2]) - 1))
    elif re.match(r"\s*n[0-9]", value):
        raise GraphError(f"a phrase runs between two nodes, as {tag}(n1 - n2)")
    elif not re.fullmatch(r"\s*[^\s()]+\s*", value):
        raise GraphError(f"an elided node is one word or a star, as {tag}(*)")
    else:
        builder.add_terminal(Terminal("" if value.strip() == "*" else value.strip(), tag, elided=True))


def format_syntax(graph: Graph) -> str:
    words = []
    # An elided word stands alone, and a written word's segments share a line.
    for _, run in groupby(enumerate(graph.terminals, 1), lambda pair: pair[0] if pair[1].elided else pair[1][3:]):
        numbers, (first, *_) = zip(*run, strict=True)
        if first.elided:
            value = f"{first.tag}({in_script(first.form) or '*'})"
        elif first.location:
            value = f"{'reference' if first.reference else 'word'}({format_location(first.location)})"
        else:
            raise TreeditorError(f"“{first.form}” has no place in the Quran, so only CoNLL-X can hold its graph.")
        words.append(f"{', '.join(f'n{number}' for number in numbers)} = {value}")
    phrases = [
        f"n{number} = {tag}(n{first + 1} - n{last + 1})"
        for number, (tag, first, last) in enumerate(graph.phrases, len(graph.terminals) + 1)
    ]
    edges = [f"{label}(n{dependent + 1} - n{head + 1})" for dependent, head, label in graph.edges]
    sections = {"words": words, "phrases": phrases, "edges": edges}
    return "".join("\n".join([f"-- {name}", *lines, "\n"]) for name, lines in sections.items() if lines) + "go\n"
