"""Opening the Greek as a document of its own, as `treeditor septuagint` and `convert --open septuagint` do."""

from typing import TYPE_CHECKING

from treeditor.plugin import Document, Workspace

from .names import BRENTON, TARGET

if TYPE_CHECKING:
    from .document import GreekDocument


def open_septuagint(target: str, workspace: Workspace) -> Document | None:
    return greek_document(target, workspace) if target in (TARGET, BRENTON) else None


def greek_document(target: str, workspace: Workspace) -> "GreekDocument":
    from .corpus import default_corpus
    from .document import GreekDocument
    from .parallel import Parallel

    return GreekDocument(default_corpus(workspace.data, target), Parallel(workspace.bible()), target)
