"""Which targets are hybrid graphs: `quran`, a place in it, the corpus's folder, or a file in either format."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING

from treeditor.plugin import InputError
from treeditor.plugin.files import read_text, sniff_encoding

from .. import CORPUS
from ..formats.conllx import looks_extended, read_conllx
from ..formats.quran import MORPHOLOGY, SYNTAX, TEXT, Quran
from ..formats.syntax import looks_like_syntax
from .document import GraphDocument
from .sources import FileSource, QuranSource, Source

if TYPE_CHECKING:
    from treeditor.plugin import Workspace

_PLACE = re.compile("[0-9]+(:[0-9]+){1,2}")
_SNIFFED = 16384  # bytes


def open_graphs(target: str, workspace: Workspace) -> GraphDocument | None:
    if _PLACE.fullmatch(target):
        return GraphDocument(QuranSource(Quran.installed(workspace.data), CORPUS), workspace.project, target)
    source = open_source(target, workspace.data)
    return GraphDocument(source, workspace.project) if source else None


def open_source(target: str, data: Path) -> Source | None:
    path = Path(target)
    if target == CORPUS:
        return QuranSource(Quran.installed(data), CORPUS)
    folder = path.parent if path.name in (TEXT, MORPHOLOGY, SYNTAX) else path
    if all((folder / name).is_file() for name in (TEXT, MORPHOLOGY, SYNTAX)):
        return QuranSource(Quran(folder), str(folder.resolve()))
    if not path.is_file():
        return None
    source: Source
    start = _start_of(path)
    if looks_like_syntax(start):
        source = QuranSource(Quran.installed(data), str(path.resolve()), path)
    elif looks_extended(start) or path.suffix.lower() == ".conllx":
        source = FileSource(path, read_conllx(read_text(path), path))
    else:
        return None
    if not source.places:
        raise InputError(path, "it has no graphs")
    return source


def _start_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_SNIFFED)
    except OSError as error:
        raise InputError(path, error.strerror or str(error)) from error
    mark, encoding = sniff_encoding(data)
    return data[len(mark) :].decode(encoding, errors="replace").replace("\r", "\n")
