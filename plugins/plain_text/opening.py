"""Which targets are texts. The window asks at every opening, so the models are imported only for one that is."""

from pathlib import Path

from treeditor.plugin import Document, Workspace
from treeditor.plugin.files import is_osis

from .targets import BY_LINE, IN_PROJECT, KETIV


def open_text(target: str, workspace: Workspace) -> Document | None:
    """A text of the project, a .txt file or an OSIS file."""
    path = Path(target.removeprefix(KETIV))
    if target.startswith(BY_LINE):
        from .lines import open_for_worker

        return open_for_worker(target, workspace)
    if target.startswith(IN_PROJECT):
        from .library import open_stored

        return open_stored(target.removeprefix(IN_PROJECT), workspace)
    if path.is_file() and (path.suffix.lower() == ".txt" or is_osis(path)):
        from .library import open_file

        return open_file(path, workspace, target.startswith(KETIV))
    return None
