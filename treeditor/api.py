"""treeditor from Python. `treeditor` itself exports the public names."""

import warnings
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from treeditor.documents.base import Document
from treeditor.documents.export import Only, export_conllu
from treeditor.documents.verse import edits, sheets
from treeditor.documents.verse.conllu import conllu_of
from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import format_sentence
from treeditor.formats.text import replacing
from treeditor.layout.figure import excerpt
from treeditor.layout.options import Options
from treeditor.layout.pages import Page, page_of
from treeditor.library.source import BIBLE
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import WHOLE_BIBLE, VerseRange, parse_range
from treeditor.model.sentence import Sentence, Word
from treeditor.model.sheet import ArcTree, Branch, NoTree, PhraseTree, Sheet
from treeditor.workbench.review.invalid import Invalid, find_invalid, invalid_among, warning_lines

if TYPE_CHECKING:
    from conllu import TokenList
    from networkx import DiGraph

Folder = str | PathLike[str] | None


class Corpus:
    """The Hebrew Bible, or a file or folder that the window could open, with a project's corrections."""

    def __init__(
        self,
        source: str | PathLike[str] = BIBLE,
        *,
        data: Folder = None,
        project: Folder = None,
        engine: str | None = None,
    ) -> None:
        self._document = Workspace(data, project, engine).open(source)

    def __getitem__(self, reference: str) -> "Trees":
        return Trees(self._document, self._document.locate(reference))

    def __iter__(self) -> Iterator["Trees"]:
        key: str | None = self._document.first()
        while key is not None:
            yield Trees(self._document, key)
            key = self._document.step(key, 1)

    def sentences(self, verses: str) -> Iterator["Trees"]:
        """The sentences of a range such as `Ruth 1` or `Gen 1:1-5`."""
        treebank, within = _verses(self._document).treebank, _range(verses)
        for chapter in treebank.chapters(within):
            for analysis in treebank.analyse_chapter(*chapter, within):
                yield Trees(self._document, analysis.units[0])

    def export(self, verses: str, path: str | PathLike[str], only: Only = None) -> int:
        """Write a range as CoNLL-U, or `only` its "corrected" or "approved" sentences. Returns how many."""
        treebank, within = _verses(self._document).treebank, _range(verses)
        count = export_conllu(treebank, within, Path(path), only)
        _warn(find_invalid(treebank, within, only))
        return count

    def undo(self) -> None:
        self._document.history.undo()

    def redo(self) -> None:
        self._document.history.redo()


class Trees:
    """One sentence. It always shows the present state, and each change is saved before it returns."""

    def __init__(self, document: Document, key: str) -> None:
        self._document, self._key = document, key

    def __repr__(self) -> str:
        return f"<Trees of {self.title}>"

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()

    @property
    def title(self) -> str:
        return self._sheet().title

    @property
    def words(self) -> tuple[Word, ...]:
        """The dependency tree: each word has the id of its head, or "root", and a label."""
        return self._sentence().words

    @property
    def constituents(self) -> tuple[Branch, ...]:
        """One tree for each verse of the sentence. A leaf's id is its word's."""
        return self._phrases(sheets.CONSTITUENTS[0])

    @property
    def cantillation(self) -> tuple[Branch, ...]:
        """One tree for each verse of the sentence. A branch is named for the accent that cuts it in two."""
        return self._phrases(sheets.CANTILLATION[0])

    def conllu(self) -> str:
        if isinstance(self._document, VerseDocument):
            return conllu_of(self._document.analysis(self._key))
        return format_sentence(self._sentence())

    def token_list(self) -> "TokenList":
        """The sentence as the conllu library has it."""
        import conllu

        parsed = conllu.parse(self.conllu())
        if len(parsed) > 1:
            raise TreeditorError(f"{self.title} was split into several sentences. Parse `conllu()` to get them all.")
        return parsed[0]

    def graph(self, tree: str = "dependencies") -> "DiGraph[str]":
        """A tree by its name, with edges from each head or phrase to what is under it."""
        from treeditor.workbench import graphs

        sentence = self._document.sentence(self._key) if tree == sheets.DEPENDENCIES[0] else None
        if sentence is not None:
            return graphs.of_sentence(sentence)
        self._document.wanted_trees = frozenset([tree])
        sheet = self._sheet()
        found = self._tree(sheet, tree)
        return graphs.of_arcs(found, sheet) if isinstance(found, ArcTree) else graphs.of_phrases(found, sheet)

    def figure(self, *trees: str, width: str | None = None, page: str | None = None, **switches: bool) -> "Figure":
        """The named trees, or all, wrapped to a width such as "160mm" or a page such as "a4"."""
        self._document.wanted_trees = frozenset(trees)
        options = Options(**{"stacked": True, "doubts": False, **switches})
        return Figure(excerpt(self._sheet(), trees), options, page_of(width, page))

    def attach(self, word: str, head: str | None = None, label: str | None = None) -> None:
        """Give a word a new head, a new label, or both."""
        tree = next((tree.name for tree in self._sheet().trees if isinstance(tree, ArcTree)), "")
        if head is not None:
            self._document.attach(self._key, tree, word, head, label)
        elif label is not None:
            self._document.relabel(self._key, tree, word, label)

    def set_head(self, phrase: str, child: int) -> None:
        """Make another of its `children`, counted from 0, the head of one of the `constituents`."""
        self._document.set_head(self._key, sheets.CONSTITUENTS[0], phrase, child)

    def review(self, status: str | None, note: str = "") -> None:
        """Mark the sentence "approved", "flagged" or "skipped", or with None as not looked at."""
        document = _verses(self._document)
        document.project.apply(edits.review(document.analysis(self._key), status, note))
        if status == "approved":
            _warn(invalid_among([document.analysis(self._key)]))

    def _sheet(self) -> Sheet:
        return self._document.sheet(self._key)

    def _sentence(self) -> Sentence:
        sentence = self._document.sentence(self._key)
        if sentence is None:
            raise TreeditorError(f"{self.title} has no Universal Dependencies tree.")
        return sentence

    def _phrases(self, name: str) -> tuple[Branch, ...]:
        tree = self._tree(self._sheet(), name)
        assert isinstance(tree, PhraseTree)
        return tree.roots

    def _tree(self, sheet: Sheet, name: str) -> ArcTree | PhraseTree:
        tree = sheet.tree(name)
        if tree is None:
            has = ", ".join(each.name for each in sheet.trees)
            raise TreeditorError(f"{sheet.title} has no tree “{name}”. It has {has}.")
        if isinstance(tree, NoTree):
            raise TreeditorError(tree.message)
        return tree


class Figure:
    """A picture that a notebook displays."""

    def __init__(self, sheet: Sheet, options: Options, page: Page | None = None) -> None:
        self._sheet, self._options, self._page = sheet, options, page

    def __repr__(self) -> str:
        return f"<Figure of {self._sheet.title}>"

    def _repr_svg_(self) -> str:
        return self._content(".svg").decode()

    def save(self, path: str | PathLike[str]) -> None:
        """The suffix chooses the format: .svg, .png, .pdf or .tex."""
        content = self._content(Path(path).suffix)
        with replacing(Path(path)) as file:
            file.write(content)

    def _content(self, suffix: str) -> bytes:
        from treeditor.gui.start import start_qt

        start_qt(screen=False)
        from treeditor.gui.figures import figure
        from treeditor.gui.fonts import Fonts

        return figure(self._sheet, suffix, self._options, Fonts(), page=self._page)


def _warn(invalid: Sequence[Invalid]) -> None:
    for line in warning_lines(invalid):
        warnings.warn(line, stacklevel=3)


def _verses(document: Document) -> VerseDocument:
    if not isinstance(document, VerseDocument):
        raise TreeditorError(f"{document.title} is not a text of Hebrew verses.")
    return document


def _range(verses: str) -> VerseRange | None:
    within = parse_range(verses)
    return None if within == WHOLE_BIBLE else within
