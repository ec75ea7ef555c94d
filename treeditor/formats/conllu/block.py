"""One sentence of a CoNLL-U file, with every column and comment as it is written."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.conllu.plus import STANDARD, Schema
from treeditor.model.errors import InputError

MAX_LINES = 2000  # of words, multiword tokens and empty nodes in one sentence; and of its comments
NO_SPACE = "SpaceAfter=No"

_RANGE = re.compile("([1-9][0-9]{0,5})-([1-9][0-9]{0,5})")
_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|.)")
_PLAIN = Schema()
_EMPTY_NODE = re.compile(r"(0|[1-9][0-9]{0,5})\.[1-9][0-9]{0,5}")


class Line(NamedTuple):
    """A word (`3`), a multiword token (`3-4`) or an empty node (`3.1`)."""

    id: str
    form: str = "_"
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: str = "_"
    deprel: str = "_"
    deps: str = "_"
    misc: str = "_"

    @property
    def is_range(self) -> bool:
        return "-" in self.id

    @property
    def is_empty(self) -> bool:
        return "." in self.id

    @property
    def is_word(self) -> bool:
        return "-" not in self.id and "." not in self.id

    @property
    def items(self) -> list[str]:
        """MISC's items, which need not have a `=`."""
        return [] if self.misc == "_" else self.misc.split("|")

    @property
    def space_after(self) -> bool:
        return NO_SPACE not in self.items

    @property
    def gap(self) -> str:
        """What follows it in `# text`, where a tab or a line break has to be a space."""
        if "SpacesAfter=" not in self.misc or not self.space_after:
            return " " * self.space_after
        spaces = _ESCAPE.sub(lambda found: chr(int(found[1][1:] or "20", 16)), self.item("SpacesAfter"))
        return re.sub("[\x00-\x1f\x85\u2028\u2029]", " ", spaces) if spaces.isspace() else " "

    @property
    def gloss(self) -> str:
        return self.item("Gloss")

    @property
    def enhanced(self) -> list[tuple[str, str]]:
        """The heads and labels in DEPS."""
        return [] if self.deps == "_" else [pair.partition(":")[::2] for pair in self.deps.split("|")]

    def item(self, name: str) -> str:
        return next((item[len(name) + 1 :] for item in self.items if item.startswith(f"{name}=")), "")

    def with_item(self, name: str, value: str) -> Line:
        """Set one item of MISC, or with no value remove it. The others keep their order."""
        items = self.items
        place = next((index for index, item in enumerate(items) if item.startswith(f"{name}=")), None)
        if place is None:
            place = next((index for index, item in enumerate(items) if item > name), len(items))
            items.insert(place, "")
        items[place : place + 1] = [f"{name}={value}"] if value else []
        return self._replace(misc="|".join(items) or "_")

    def with_space(self, space_after: bool) -> Line:
        return self if space_after == self.space_after else self.with_item("SpaceAfter", "" if space_after else "No")

    def with_enhanced(self, pairs: Iterable[tuple[str, str]]) -> Line:
        """In the order that UD asks for: by head, then by label."""
        ordered = sorted(set(pairs), key=lambda pair: ([part.zfill(9) for part in pair[0].split(".")], pair[1]))
        return self._replace(deps="|".join(f"{head}:{label}" if label else head for head, label in ordered) or "_")


@dataclass(frozen=True)
class Block:
    comments: tuple[str, ...]
    lines: tuple[Line, ...]
    schema: Schema = field(default=_PLAIN, compare=False)
    # Edits leave these two behind. For each word, the numbers of the file's words that it was made from:
    sources: tuple[tuple[int, ...], ...] | None = field(default=None, compare=False)
    cautions: tuple[str, ...] = field(default=(), compare=False)  # and what could not follow

    @cached_property
    def by_id(self) -> dict[str, Line]:
        return {line.id: line for line in self.lines}

    @cached_property
    def words(self) -> list[Line]:
        return [line for line in self.lines if line.is_word]

    def tokens(self) -> Iterator[tuple[Line, list[Line]]]:
        """Each stretch of the text with its words. A word that is in no multiword token is its own."""
        covered = 0
        for line in self.lines:
            if line.is_range:
                first, covered = map(int, line.id.split("-"))
                yield line, self.words[first - 1 : covered]
            elif not line.is_empty and int(line.id) > covered:
                yield line, [line]

    def token_of(self, word: str) -> Line:
        return next((token for token, words in self.tokens() if self.by_id[word] in words), self.by_id[word])

    @property
    def text(self) -> str:
        """As the tokens spell it, whatever `# text` says."""
        return "".join([token.form + token.gap for token, _ in self.tokens()]).rstrip()

    def comment(self, name: str) -> str | None:
        return next((value for key, value in map(split_comment, self.comments) if key == name), None)

    def with_comment(self, name: str, value: str) -> Block:
        """Rewrite a comment in its place. One that the sentence lacks is not added."""
        comments = (f"# {name} = {value}" if split_comment(line)[0] == name else line for line in self.comments)
        return replace(self, comments=tuple(comments))

    def cautioned(self, *cautions: str) -> Block:
        return replace(self, cautions=tuple(dict.fromkeys((*self.cautions, *cautions)))) if cautions else self

    def written(self) -> list[str]:
        """In the file's own columns."""
        lines = self.lines if self.schema.columns == STANDARD else map(self.schema.unfolded, self.lines)
        return [*self.comments, *map("\t".join, lines)]


def split_comment(line: str) -> tuple[str, str]:
    """The value may hold further `=`, or be missing, as in `# newdoc`."""
    name, _, value = line[1:].partition("=")
    return name.strip(), value.strip()


def clean(line: str) -> str:
    """A line less what editors add: a byte-order mark, space at its ends, and spaces for its tabs."""
    line = line.strip(" \r\n\ufeff")
    if line.count("\t") == 9 and line[0] != "\t":
        return line
    line = line.strip(" \t\r")
    if line[:1] != "#" and "\t" not in line:
        for columns in (re.split(" {2,}", line), re.split(" +", line)):
            # A space inside a form would shift the columns, and leave no number where the head belongs.
            if len(columns) == 10 and re.fullmatch("[0-9]+|_", columns[6]) and not columns[7].isdecimal():
                return "\t".join(columns)
    return line


def parse_block(text: str, name: Path | str, start: int = 1, schema: Schema = _PLAIN) -> Block:
    """`start` is the number of its first line in the file. Heads are not checked: a wrong one can be edited."""
    comments: list[str] = []
    lines: list[Line] = []
    words = covered = 0
    empty: set[str] = set()
    plus, width = schema.columns != STANDARD, len(schema.columns)
    for number, line in enumerate(text.rstrip(" \t\r\n").split("\n"), start):
        columns = line.split("\t")
        if plus or len(columns) != 10 or not columns[0].isdecimal() or line[-1] <= " ":
            line = clean(line)
            columns = line.split("\t")
            if line[:1] in ("", "#") and (schema.columns[0] == "ID" or len(columns) != max(width, 2)):
                if lines:
                    raise InputError(name, "a comment stands among the words; is a blank line missing?", number)
                comments.append(line)
                if len(comments) > MAX_LINES:
                    raise InputError(name, f"the sentence has more than {MAX_LINES:,} comments, the limit", start)
                continue
            if len(columns) != width:
                cause = f"a word has {width} columns between tabs, and this line has {len(columns)}"
                raise InputError(name, cause, number)
            if plus:
                columns = schema.folded(columns, words + 1)
        identifier = columns[0]
        if identifier == str(words + 1):
            words += 1
        elif (span := _RANGE.fullmatch(identifier)) and covered < int(span[1]) == words + 1 <= int(span[2]):
            covered = int(span[2])
        elif (node := _EMPTY_NODE.fullmatch(identifier)) and int(node[1]) == words and identifier not in empty:
            empty.add(identifier)
        else:
            hint = "; is a blank line missing?" * (identifier == "1")
            raise InputError(name, f"the id “{identifier[:20]}” stands where word {words + 1} is due{hint}", number)
        lines.append(Line._make(columns))
        if len(lines) > MAX_LINES:
            raise InputError(name, f"the sentence has more than {MAX_LINES:,} words, the limit", start)
    if not words or covered > words:
        cause = f"a multiword token ends at word {covered}, but there are {words}" if words else "there are no words"
        raise InputError(name, cause, start)
    return Block(tuple(comments), tuple(lines), schema)
