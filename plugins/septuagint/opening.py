"""Opening the Greek as a document of its own, as `treeditor septuagint` and `render --open septuagint` do."""

from treeditor.plugin import Document, Workspace

from .names import TARGET


def open_septuagint(target: str, workspace: Workspace) -> Document | None:
    if target != TARGET:
        return None
    from .corpus import default_corpus
    from .document import GreekDocument
    from .parallel import Parallel

    return GreekDocument(default_corpus(workspace.data), Parallel(workspace.bible()))
