"""Reading a grammar so that it can do nothing but change trees.

CG-3 starts programs with EXTERNAL, reads files with INCLUDE (whose name a shell expands), and takes options that write
files from CMDARGS. It is never shown the project's file, only a copy in which those three words cannot be spelled. So
safety does not rest on agreeing with CG-3 about where a comment or a string ends; only the quality of the message does.
"""

import re
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import decode, read_bytes
from treeditor.model.errors import InputError
from treeditor.model.hebrew import nfc

_MAX_BYTES = 4 << 20
_BINARY = b"CG3B"
_FORBIDDEN = {
    "external": "would start another program",
    "include": "would read another file; put its rules in this one",
    "cmdargs": "would give vislcg3 options, which can read and write files",
}
_WEDGE = "\ue000"  # a private-use character, which is driven into each of those words
_INSIDE_FORBIDDEN = re.compile("|".join(f"(?<={word[0]})(?={word[1:]})" for word in _FORBIDDEN), re.IGNORECASE)
_COMMENT_OR_STRING = re.compile(r'\\.|#.*|"(?:\\.|[^"\\\n])*"')
_STATEMENT = re.compile(rf"(?<![^\s;])({'|'.join(_FORBIDDEN)})(?![\w-])|(?<![^\s;])(cmdargs)-override", re.I | re.A)
_LINE_BREAK = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")


class Grammar(NamedTuple):
    path: Path
    text: str

    @property
    def harmless_text(self) -> str:
        """The spaces keep it from being taken for a binary grammar, or for a file too short to read."""
        return f"    {defused(self.text)}\n"

    def rule_at(self, line: int) -> str:
        """The text of the rule that starts on this line."""
        return " ".join(self.text.split("\n")[line - 1 : line + 20]).partition(";")[0]


def defused(text: str) -> str:
    return _INSIDE_FORBIDDEN.sub(_WEDGE, text)


def restored(text: str) -> str:
    return text.replace(_WEDGE, "")


def read_grammar(path: Path, project: Path) -> Grammar:
    if not path.resolve().is_relative_to(project.resolve()):
        raise InputError(path, "it is a link to a file outside the project, which is not followed")
    if not path.is_file():
        raise InputError(path, "it is not an ordinary file")
    data = read_bytes(path, _MAX_BYTES)
    if data.startswith(_BINARY):
        raise InputError(path, "it is a compiled grammar, which cannot be checked; put its source text here")
    text = nfc(_LINE_BREAK.sub("\n", decode(data, path)))
    if "\0" in text:
        raise InputError(path, "it holds a NUL character", text.partition("\0")[0].count("\n") + 1)
    for number, line in enumerate(text.split("\n"), 1):
        if found := _STATEMENT.search(_COMMENT_OR_STRING.sub(" ", line)):
            word = (found[1] or found[2]).lower()
            raise InputError(path, f"{word.upper()} is not allowed, since it {_FORBIDDEN[word]}", number)
    return Grammar(path, text)
