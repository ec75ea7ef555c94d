"""Searching every layer of a treebank. docs/search.md describes the queries."""

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.document import VerseDocument
from treeditor.workbench.search.document_index import DocumentIndex, Searchable
from treeditor.workbench.search.file_index import FileIndex
from treeditor.workbench.search.index import Index, TreebankIndex
from treeditor.workbench.search.query import QueryError
from treeditor.workbench.search.results import Hit, Results, search
from treeditor.workbench.search.spreadsheet import write_csv

__all__ = ["Hit", "Index", "QueryError", "Results", "TreebankIndex", "index_of", "search", "write_csv"]


def index_of(document: Document) -> Index:
    """Keep it for further queries: it follows the document's changes by itself."""
    if isinstance(document, VerseDocument):
        return TreebankIndex(document.treebank)
    if isinstance(document, ConlluDocument):
        return FileIndex(document.file)
    if isinstance(document, Searchable):
        return DocumentIndex(document)
    raise QueryError(f"{document.title} cannot be searched. Search works on Hebrew verses and on CoNLL-U files.")
