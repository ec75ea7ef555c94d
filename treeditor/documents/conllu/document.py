"""Any CoNLL-U file as a document. Each edit is saved to the file itself, with whatever must follow it there.

A sentence's key is its place in the file, as `#12`, since ids may be missing or repeated.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import islice
from pathlib import Path

from treeditor.documents.base import Command, Document, Entry
from treeditor.documents.conllu import review, whole_file
from treeditor.documents.conllu import sheet as conllu_sheet
from treeditor.documents.conllu.hebrew import hebrew_trees
from treeditor.documents.conllu.history import FileHistory, key_of
from treeditor.documents.conllu.names import position_of, short_names
from treeditor.documents.conllu.problems import Survey, file_problems, survey
from treeditor.documents.conllu.revision import Revision
from treeditor.documents.verse.sheets import DEPENDENCIES
from treeditor.formats.conllu import boundaries, columns
from treeditor.formats.conllu.block import Block, clean, parse_block
from treeditor.formats.conllu.boundaries import Difference
from treeditor.formats.conllu.file import ConlluFile, Patch, identifier_of
from treeditor.formats.conllu.plus import STANDARD, Schema, schema_of
from treeditor.formats.conllu.sentences import sentence_of
from treeditor.model.errors import EditError, InputError
from treeditor.model.reference import UnknownReference
from treeditor.model.review import CORRECTED
from treeditor.model.sentence import Sentence
from treeditor.model.sheet import NoTree, Problem, Sheet
from treeditor.pipeline.treebank import Treebank

_FOLDER = 100  # entries in a folder of the navigator
_CANCELLED = "Nothing was changed."
_WORD_LINE = re.compile(rb"^(?:\xef\xbb\xbf)?[0-9]++[\t ]++\S++[\t ]", re.MULTILINE)


def open_conllu(path: Path, bible: Callable[[], Treebank]) -> "ConlluDocument":
    if path.exists() and not path.is_file():
        raise InputError(path, "it is not an ordinary file")
    return ConlluDocument(checked_file(path), bible)


def checked_file(path: Path) -> ConlluFile:
    """Malformed sentences are let in, but not a file that has nothing like a word."""
    file = ConlluFile(path)
    declared = len(file) and file.schema.columns != STANDARD
    if not declared and not any(_WORD_LINE.search(raw) for raw in islice(file.raws(), 50)):
        raise InputError(path, "this is not CoNLL-U: no line has a word's columns" if len(file) else "it is empty")
    return file


class ConlluDocument(Document):
    history: FileHistory
    edits_file = True

    def __init__(self, file: ConlluFile, bible: Callable[[], Treebank]) -> None:
        self.file, self._bible, self.history = file, bible, FileHistory(file)
        self.title, self.target = file.path.name, str(file.path.resolve())
        # Position, version of the file and bytes: an edit is of what the user last saw.
        self._shown = (-1, file.version, b"")
        # The window asks the user: whether to go on though something cannot follow, and which comments to keep.
        self.confirm: Callable[[str, Sequence[str]], bool] = lambda description, cautions: True
        self.choose: Callable[[Sequence[Difference]], Mapping[str, str] | None] = _refuse_choice
        self._survey: tuple[object, Survey] | None = None
        self._labels: set[str] = set()
        self._identifiers: tuple[object, list[str]] = (None, [])

    def position(self, key: str) -> int:
        if not re.fullmatch("#[1-9][0-9]{0,8}", key):
            raise UnknownReference(f"“{key}” is not a sentence of {self.title}.")
        return int(key[1:]) - 1

    def block(self, key: str) -> Block:
        return self.file.block(self.position(key))

    def source(self, key: str) -> str:
        """The sentence's lines, even if it is malformed."""
        lines = self.file.raw(self.position(key)).decode(errors="replace").rstrip().split("\n")
        return "\n".join(map(clean, lines))

    def first(self) -> str:
        return key_of(0)

    def locate(self, text: str) -> str:
        """A key, a `sent_id`, a number, a verse that an id names, or a part of an id."""
        self.file.refresh()
        text = text.strip()
        number = re.fullmatch("(#|sentence |)([0-9]{1,9})", text.lower())
        identifiers = [] if number and number[1] else self._all_identifiers()
        if text and text in identifiers:
            return key_of(identifiers.index(text))
        if number and 1 <= int(number[2]) <= len(self.file):
            return key_of(int(number[2]) - 1)
        found = position_of(text, identifiers) if text and not number else None
        if found is None:
            has = f"Give a sent_id, or a number from 1 to {len(self.file):,}."
            raise UnknownReference(f"“{text}” is not a sentence of {self.title}. {has}")
        return key_of(found)

    def _all_identifiers(self) -> list[str]:
        version = (self.file.version, self.file.saves)
        if self._identifiers[0] != version:
            self._identifiers = version, [identifier_of(raw) for raw in self.file.raws()]
        return self._identifiers[1]

    def step(self, key: str, direction: int) -> str | None:
        position = self.position(key) + direction
        return key_of(position) if 0 <= position < len(self.file) else None

    def outline(self, folder: str | None = None) -> list[Entry]:
        start, stop = map(int, folder.split("+")) if folder else (0, len(self.file))
        size, stop = _folder_size(stop - start), min(stop, len(self.file))
        if size > 1:
            return [
                Entry(f"{at}+{at + size}", f"{at + 1}–{min(at + size, stop)}", True) for at in range(start, stop, size)
            ]
        raws = list(self.file.raws(start, stop))
        names = short_names(list(map(identifier_of, raws)))
        return [
            Entry(key_of(at), name or str(at + 1), False, self._status(raw))
            for at, name, raw in zip(range(start, stop), names, raws, strict=False)
        ]

    def _status(self, raw: bytes) -> str:
        if (block := self._parsed(raw)) is None:
            return "damaged"
        original = self._parsed(self.history.original(raw))
        return review.state_of(raw) or CORRECTED * (original is None or _annotation(original) != _annotation(block))

    def _parsed(self, raw: bytes) -> Block | None:
        return _parsed(raw, self.file.schema)

    def original(self, key: str) -> Block | None:
        """The sentence before the changes that can be undone."""
        return self._parsed(self.history.original(self.file.raw(self.position(key))))

    def file_problems(self, key: str) -> list[Problem]:
        """It reads the whole file, once for each state of it, so call it off the UI thread."""
        block, version = self._parsed(self.file.raw(self.position(key))), (self.file.version, self.file.saves)
        if (known := self._survey) is None or known[0] != version:
            known = self._survey = version, survey(self.file)
        return file_problems(block, known[1]) if block else []

    def folders_of(self, key: str) -> list[str]:
        folders, size, position = [], len(self.file), self.position(key)
        while (size := _folder_size(size)) > 1:
            start = position - position % size
            folders.append(f"{start}+{start + size}")
        return folders

    def sentence(self, key: str) -> Sentence | None:
        block = self._parsed(self.file.raw(self.position(key)))
        return sentence_of(block, key[1:]) if block else None

    def prepare(self, key: str) -> None:
        if block := self._parsed(self.file.raw(self.position(key))):
            hebrew_trees(block, conllu_sheet.rows_of(block), self._bible)

    def sheet(self, key: str) -> Sheet:
        self.file.refresh()
        position = min(self.position(key), max(0, len(self.file) - 1))  # the file may have shrunk
        raw, key = self.file.raw(position), key_of(position)
        self._shown = position, self.file.version, raw
        title = identifier_of(raw)[:200] or f"Sentence {position + 1}"
        try:
            block = self.file.parse(position, raw)
        except InputError as error:
            fault = f"Line {error.line}: {error.cause.rstrip('?')}{'?' if error.cause.endswith('?') else '.'}"
            advice = "The sentence is kept as it is. Mend it under Edit, Sentence as text."
            return Sheet(key, title, (), (NoTree(*DEPENDENCIES, f"{fault} {advice}"),), False, "", (Problem(fault),))
        self._labels.update(word.deprel for word in block.words)
        rows = conllu_sheet.rows_of(block)
        tree = conllu_sheet.dependency_tree(block, self._parsed(self.history.original(raw)), self._labels)
        others, origin = hebrew_trees(block, rows, self._bible)
        problems = tuple(conllu_sheet.tree_problems(block))
        return Sheet(key, title, rows, (tree, *others), conllu_sheet.is_right_to_left(block.text), origin, problems)

    def changed_on_disk(self) -> bool:
        """Whether another program has changed the file since the last sheet was made."""
        return self.file.changed_on_disk() or self._shown[1] != self.file.version

    def change(
        self, key: str, description: str, edit: Callable[[Block], Block | Sequence[Block]], seen: Block | None = None
    ) -> None:
        """Save what `edit` makes of a sentence: one sentence, or several. `seen` is how a dialog found it."""
        position, raw = self._seen(key)
        block = self.file.parse(position, raw)
        if seen and seen != block:
            raise EditError("The sentence has changed meanwhile, so the edit was not made.")
        result = edit(block)
        self._save(description, position, [raw], [result] if isinstance(result, Block) else result)

    def set_source(self, key: str, text: str) -> None:
        """Replace a sentence by typed CoNLL-U. A blank line in it starts another."""
        position, raw = self._seen(key)
        if text == self.source(key):
            return
        blocks, line = [], 1
        for part in re.findall(r"(?s).*?^[ \t]*[^#\s][^\n]*(?:\n[ \t]*+\n\s*+|\s*\Z)|.+", text, re.MULTILINE) or [""]:
            try:
                blocks.append(parse_block(part, "", line, self.file.schema))
            except InputError as error:
                raise EditError(f"Line {error.line}: {error.cause}") from error
            line += part.count("\n")
        if position == 0 and schema_of(text, self.title).columns != self.file.schema.columns:
            raise EditError("global.columns is about every sentence, so it cannot be changed in one.")
        self._save("Edit sentence", position, [raw], blocks)

    def join_with_next(self, key: str) -> None:
        position, raw = self._seen(key)
        if position + 1 == len(self.file):
            raise EditError("This is the last sentence.")
        following = self.file.raw(position + 1)
        first, second = self.file.parse(position, raw), self.file.parse(position + 1, following)
        boundaries.join_sentences(first, second)  # a refusal comes before any question
        differences = boundaries.differences(first, second)
        if (chosen := self.choose(differences) if differences else {}) is None:
            raise EditError(_CANCELLED)
        self._save("Join sentences", position, [raw, following], [boundaries.join_sentences(first, second, chosen)])

    def insert_sentence(self, key: str, text: str, before: bool = False) -> None:
        """A new sentence with the words of this text, in the same paragraph."""
        position, raw = self._seen(key)
        block = self.file.parse(position, raw)
        new = boundaries.new_sentence(text, block)
        places = [[place + len(new.words) * before] for place in range(len(block.words))]
        blocks = boundaries.with_headings_moved(block, new) if before else (block, new)
        self._save("Insert sentence", position, [raw], blocks, places)

    def delete_sentence(self, key: str) -> None:
        """What its comments say of the file, document or paragraph passes to the next sentence."""
        position, raw = self._seen(key)
        if len(self.file) == 1:
            raise EditError("A file needs at least one sentence.")
        last = position + 1 == len(self.file)
        neighbour = self.file.raw(position + (-1 if last else 1))
        start, raws = (position - 1, [neighbour, raw]) if last else (position, [raw, neighbour])
        gone, kept = self._parsed(raw), self._parsed(neighbour)
        if gone and kept:
            lost, places = [list[int]() for _ in gone.words], [[place] for place in range(len(kept.words))]
            kept = kept if last else boundaries.without_sentence(gone, kept)
            if any(word.item("Discourse") for word in gone.words):
                kept = kept.cautioned("Its discourse units are removed, and relations to them are left as they are.")
            self._save("Delete sentence", start, raws, [kept], places + lost if last else lost + places)
        elif re.search(rb"# *(global\.|newdoc)", raw):
            raise EditError("Mend the malformed sentence first, so that this one's headings can pass to the next.")
        else:
            self.history.apply("Delete sentence", [Patch(start, b"".join(raws), neighbour)], start)

    def mark(self, key: str, state: str | None, note: str = "", author: str = "") -> None:
        """Approve, flag or skip a sentence; with None, clear its state."""
        description = f"Mark as {state}" if state else "Clear review"
        self.change(key, description, lambda block: review.reviewed(block, state, note, author))

    def split_before(self, key: str, row: str) -> None:
        self.change(key, "Split sentence", lambda block: boundaries.split_sentence(block, row))

    def _seen(self, key: str) -> tuple[int, bytes]:
        position = self.position(key)
        raw = self.file.raw(position)
        (shown, version, seen), self._shown = self._shown, (position, self.file.version, raw)
        if shown == position and version != self.file.version and seen != raw:
            raise EditError(f"Another program changed this sentence of {self.title}, so the edit was not made.")
        return position, raw

    def _save(
        self,
        description: str,
        position: int,
        raws: Sequence[bytes],
        blocks: Sequence[Block],
        fates: list[list[int]] | None = None,
    ) -> None:
        revision = Revision(self.file)
        revision.replace(position, raws, blocks, fates)
        whole_file.follow(revision)
        patches, cautions = revision.patches(), revision.cautions()
        if patches and cautions and not self.confirm(description, cautions):
            raise EditError(_CANCELLED)
        self.history.apply(description, patches, position)

    def attach(
        self, key: str, tree: str, dependent: str, head: str, label: str | None = None, swap: bool = False
    ) -> None:
        self.change(key, "Attach word", lambda block: columns.attach(block, dependent, head, label, swap))

    def relabel(self, key: str, tree: str, dependent: str, label: str) -> None:
        self.change(key, "Change label", lambda block: columns.relabel(block, dependent, label))

    def commands(self, key: str, selection: Sequence[str]) -> list[Command]:
        block = self._parsed(self.file.raw(self.position(key)))
        line = block.by_id.get(selection[0]) if block and len(selection) == 1 else None
        commands = []
        for head, label in line.enhanced[:20] if line else ():
            if line and (head, label) != (line.head, line.deprel):
                edit = partial(columns.remove_enhanced, dependent=line.id, head=head, label=label)
                run = partial(self.change, key, "Remove enhanced dependency", edit)
                commands.append(Command(f"Remove enhanced dependency {head}:{label}", run))
        return commands


@lru_cache(2 * _FOLDER)
def _parsed(raw: bytes, schema: Schema) -> Block | None:
    try:
        return parse_block(raw.decode(), "", schema=schema)
    except (InputError, UnicodeDecodeError):
        return None


def _folder_size(count: int) -> int:
    """How many sentences each entry of a folder of `count` stands for."""
    size = 1
    while count > size * _FOLDER:
        size *= _FOLDER
    return size


def _annotation(block: Block) -> list[tuple[str, ...]]:
    """Less DEPS and MISC, which also change when they only follow an edit of another sentence."""
    return [line[:8] for line in block.lines]


def _refuse_choice(differences: Sequence[Difference]) -> None:
    listed = "; ".join(f"{name} is {first} and {second}" for name, first, second in differences)
    raise EditError(f"The two sentences' comments differ, and one of each must be chosen: {listed}.")
