"""What both file formats share: a file is blocks of lines, and a malformed block spoils no other."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from treeditor.plugin import InputError

from ..graph import Graph, GraphError


class Lines:
    """A block's lines, trimmed. It knows which of them was last handed out, so that an error can name it."""

    def __init__(self, text: str, first: int) -> None:
        self._lines, self.number = enumerate(text.split("\n"), first), first

    def __iter__(self) -> Lines:
        return self

    def __next__(self) -> str:
        for number, line in self._lines:
            if line := line.strip():
                self.number = number
                return line
        raise StopIteration


class Block:
    """The text of one graph, which is parsed when first wanted."""

    def __init__(self, path: Path, line: int, text: str, parse: Callable[[Lines], Graph]) -> None:
        self.path, self.line, self.text, self._parse = path, line, text, parse

    @cached_property
    def parsed(self) -> Graph | InputError:
        lines = Lines(self.text, self.line)
        try:
            return self._parse(lines)
        except GraphError as error:
            return InputError(self.path, str(error), lines.number)
        except InputError as error:  # in a file that the graph refers to
            return error


def quoted(text: str) -> str:
    shown = "".join([each if each.isprintable() else ascii(each)[1:-1] for each in text[:60]])
    return f"“{shown}{'…' * (len(text) > 60)}”"
