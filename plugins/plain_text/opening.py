"""Which targets are texts. The window asks at every opening, so the models are imported only for one that is."""

import re
from pathlib import Path

from treeditor.plugin import Document, Workspace
from treeditor.plugin.files import is_osis

from .targets import BY_LINE, IN_PROJECT, KETIV

_SUFFIXES = (".txt", ".text", ".md", ".usfm", ".sfm", ".csv")
_EDITION = re.compile(rb"<[Tt]anach[\s>]|^\W{0,3}\\id [0-9A-Z]{3}")


def open_text(target: str, workspace: Workspace) -> Document | None:
    """A text of the project, a text file, or an edition in OSIS, USFM, CSV or the XML of tanach.us."""
    path = Path(target.removeprefix(KETIV))
    if target.startswith(BY_LINE):
        from .lines import open_for_worker

        return open_for_worker(target, workspace)
    if target.startswith(IN_PROJECT):
        from .library import open_stored

        return open_stored(target.removeprefix(IN_PROJECT), workspace)
    if path.is_file() and (path.suffix.lower() in _SUFFIXES or is_osis(path) or _is_edition(path)):
        from .library import open_file

        return open_file(path, workspace, target.startswith(KETIV))
    return None


def _is_edition(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return _EDITION.search(file.read(8192).replace(b"\0", b"")) is not None
    except OSError:
        return False
