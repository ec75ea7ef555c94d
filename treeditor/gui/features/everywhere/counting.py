"""Which correction the user means, and how many places are like it."""

from collections.abc import Sequence

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.features.search.running import index_for
from treeditor.model.errors import EditError
from treeditor.model.progress import Progress
from treeditor.workbench.everywhere import Pattern, corrected_nodes, narrowest_offer, pattern_of
from treeditor.workbench.everywhere.file_patterns import file_pattern
from treeditor.workbench.everywhere.fixers import fixer_of, spoiled
from treeditor.workbench.search import TreebankIndex
from treeditor.workbench.search.file_index import FileIndex

_QUICKLY_INDEXED = 4  # chapters, or volumes of a file


def meant(document: Document, key: str, selected: Sequence[str]) -> Pattern:
    """The selected word's or phrase's correction, or else the sentence's latest."""
    if isinstance(document, ConlluDocument):
        return file_pattern(document, key, selected)
    assert isinstance(document, VerseDocument)
    analysis = document.analysis(key)
    nodes = sorted(corrected_nodes(analysis), key=lambda node: node not in selected)
    if not nodes:
        raise EditError("Correct an arc, a head or a word first. Then it can be fixed everywhere.")
    return pattern_of(analysis, nodes[0])


def count_places(document: Document, key: str, selected: Sequence[str], progress: Progress) -> tuple[int | None, bool]:
    """None if counting would first take a long indexing; and whether the first place would get a UD error."""
    pattern, index = meant(document, key, selected), index_for(document)
    if not isinstance(index, TreebankIndex | FileIndex) or index.backlog(progress) > _QUICKLY_INDEXED:
        return None, False
    proposals = narrowest_offer(index, pattern, None, progress)[1].proposals
    return len(proposals), bool(spoiled(fixer_of(document), pattern, proposals[:1], progress).errors)
