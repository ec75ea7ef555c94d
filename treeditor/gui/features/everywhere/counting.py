"""Which correction the user means, and how many places are like it."""

from collections.abc import Sequence

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.features.search.running import index_for
from treeditor.model.errors import EditError
from treeditor.model.progress import Progress
from treeditor.workbench.everywhere import Pattern, corrected_nodes, narrowest_offer, pattern_of
from treeditor.workbench.search import TreebankIndex

_QUICKLY_INDEXED = 4  # chapters


def meant(document: VerseDocument, key: str, selected: Sequence[str]) -> Pattern:
    """The selected word's or phrase's correction, or else the sentence's latest."""
    analysis = document.analysis(key)
    nodes = sorted(corrected_nodes(analysis), key=lambda node: node not in selected)
    if not nodes:
        raise EditError("Correct an arc, a head or a word first. Then it can be fixed everywhere.")
    return pattern_of(analysis, nodes[0])


def count_places(document: VerseDocument, key: str, selected: Sequence[str], progress: Progress) -> int | None:
    """None if counting would first take a long indexing."""
    pattern, index = meant(document, key, selected), index_for(document)
    if not isinstance(index, TreebankIndex) or index.backlog(progress) > _QUICKLY_INDEXED:
        return None
    return len(narrowest_offer(index, pattern, None, progress)[1].proposals)
