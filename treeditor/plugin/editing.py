"""For documents that build on the Bible's own: sources of verses, their sheets and their corrections. Provisional."""

from treeditor.documents.batch import map_chapters
from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.verse.edits import correction
from treeditor.documents.verse.sheets import CONSTITUENTS, constituency_tree, dependency_tree, rows_of
from treeditor.library.source import Chapter, Source
from treeditor.model.attachment import ancestors, check_label, impose, is_tree, reattach
from treeditor.model.overrides import HEAD, arcs_of
from treeditor.model.review import APPROVED, CORRECTED
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import Project

__all__ = [
    "APPROVED",
    "CONSTITUENTS",
    "CORRECTED",
    "HEAD",
    "Chapter",
    "Project",
    "Source",
    "Treebank",
    "VerseDocument",
    "ancestors",
    "arcs_of",
    "check_label",
    "constituency_tree",
    "correction",
    "dependency_tree",
    "impose",
    "is_tree",
    "map_chapters",
    "reattach",
    "rows_of",
]
