"""The sentence on any sheet as CoNLL-U lines. A cell is edited by an override for a verse, and directly in a file."""

from collections.abc import Mapping

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse import edits, word_edits
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.conllu import columns, format_sentence
from treeditor.formats.conllu.block import Block, Line, parse_block
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.word_edits import FIELDS


class WordTable:
    """One that can only be read."""

    def __init__(self, block: Block, rows: Mapping[str, str]) -> None:
        self.block = block
        self.rows = rows  # the id of the sheet's row for each line that has one

    def line_of_row(self, row: str) -> Line | None:
        return next((self.block.by_id[line] for line, each in self.rows.items() if each == row), None)

    def nearest_row(self, line: Line) -> str | None:
        """For a multiword token its first word's, and for punctuation that has none its head's."""
        return self.rows.get(line.id.partition("-")[0]) or self.rows.get(line.head)

    def editable(self, line: Line) -> tuple[str, ...]:
        """Names of `Line`'s fields, and `gloss`."""
        return ()

    def change(self, line: Line, values: Mapping[str, str]) -> None:
        raise EditError("This sentence cannot be edited.")


class _FileTable(WordTable):
    def __init__(self, document: ConlluDocument, key: str) -> None:
        block, self._document, self._key = document.block(key), document, key
        super().__init__(block, {line.id: line.id for line in block.lines if not line.is_range})

    def editable(self, line: Line) -> tuple[str, ...]:
        return (*columns.editable_columns(line), *self.block.schema.extra)

    def change(self, line: Line, values: Mapping[str, str]) -> None:
        self._document.change(self._key, "Edit word", lambda b: columns.set_columns(b, line.id, values), self.block)


class _VerseTable(WordTable):
    def __init__(self, document: VerseDocument, key: str) -> None:
        self._document, self._key, sentence = document, key, document.sentence(key)
        rows = {str(number): word.id for number, word in enumerate(sentence.words, 1) if word.label != "punct"}
        super().__init__(_block_of(sentence), rows)

    def editable(self, line: Line) -> tuple[str, ...]:
        return (*FIELDS, "head", "deprel") if line.id in self.rows else ()

    def change(self, line: Line, values: Mapping[str, str]) -> None:
        """Tags and arcs are separate overrides, so `values` has only the one kind or the other."""
        changed = {name: value.strip() for name, value in values.items() if value != getattr(line, name)}
        analysis, word, head = self._document.analysis(self._key), self.rows[line.id], changed.get("head")
        if head is not None and head != "0" and head not in self.rows:
            raise EditError(f"“{head}” cannot be a head. Give the number of a word, or 0 for the root.")
        if head is not None or "deprel" in changed:
            edit = edits.attach(analysis, word, head and self.rows.get(head, ROOT), changed.get("deprel"))
            self._document.project.apply(edit)
        elif changed:
            self._document.project.apply(word_edits.set_word(analysis, word, changed))


def word_table(document: Document, key: str) -> WordTable | None:
    """None for a sheet that has no UD sentence. Its own panes say why."""
    try:
        if isinstance(document, ConlluDocument):
            return _FileTable(document, key)
        if isinstance(document, VerseDocument):
            return _VerseTable(document, key)
        sentence = document.sentence(key)
        if sentence is None:
            return None
        return WordTable(_block_of(sentence), {str(n): w.id for n, w in enumerate(sentence.words, 1)})
    except TreeditorError:
        return None


def _block_of(sentence: Sentence) -> Block:
    return parse_block(format_sentence(sentence), sentence.id)
