"""A data folder and a project, and opening documents in them."""

from contextlib import suppress
from os import PathLike
from pathlib import Path

from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.library.folder import corpus_folder, data_folder, user_folder
from treeditor.library.macula import MaculaSource
from treeditor.library.source import BIBLE, SAMPLE, Source
from treeditor.model.errors import TreeditorError
from treeditor.pipeline.plugins import PluginError, Registry, installed
from treeditor.pipeline.treebank import Treebank
from treeditor.project.disk import MARKER
from treeditor.project.store import Project

_CONLLU_SUFFIXES = (".conllu", ".conllup", ".cupt")


def is_project(folder: Path) -> bool:
    return (folder / MARKER).is_file()


class Workspace:
    def __init__(
        self,
        data: str | PathLike[str] | None = None,
        project: str | PathLike[str] | Project | None = None,
        engine: str | None = None,
        registry: Registry | None = None,
    ) -> None:
        self.data = data_folder(Path(data) if data else None)
        self.project = project if isinstance(project, Project) else Project(project or user_folder() / "project")
        self.engine = engine
        self.registry = registry or installed()
        self._bible: Treebank | None = None

    def bible(self) -> Treebank:
        """MACULA from the data folder, or the built-in sample if it is not there."""
        if self._bible is None:
            folder = corpus_folder(self.data, BIBLE)
            self._bible = self.treebank(_installed_bible(folder) if folder else _sample())
        return self._bible

    def treebank(self, source: Source) -> Treebank:
        return Treebank(source, self.project, self.data, self.engine, self.registry)

    def corpora_changed(self) -> None:
        """Look at the data folder again, after a download."""
        self._bible = None

    def open(self, target: str | PathLike[str] = BIBLE) -> Document:
        """Open `macula`, `sample`, a CoNLL-U file, a MACULA file or folder, or whatever a plugin knows."""
        name, path = str(target), Path(target)
        if name in (BIBLE, SAMPLE):
            return VerseDocument(self.bible() if name == BIBLE else self.treebank(_sample()))
        if path.suffix.lower() in _CONLLU_SUFFIXES:
            return self._open_conllu(path)
        failures = []
        for offer in self.registry.offers("openers").values():
            try:
                document: Document | None = offer.load()(name, self)
            except Exception as error:
                if isinstance(error, TreeditorError) and not isinstance(error, PluginError):
                    raise  # the plugin knows this kind of target, and says what is wrong with it
                failures.append(str(offer.failure(error)))
            else:
                if document is not None:
                    return document
        if path.suffix.lower() == ".conll" or _names_its_columns(path):
            return self._open_conllu(path)
        if not path.exists():
            raise TreeditorError(" ".join((f"{name}: there is no such file or folder.", *failures)))
        return VerseDocument(self.treebank(MaculaSource(path.resolve())))

    def _open_conllu(self, path: Path) -> Document:
        from treeditor.documents.conllu.document import open_conllu

        return open_conllu(path, self.bible)


def _names_its_columns(path: Path) -> bool:
    """CoNLL-U Plus has no suffix of its own."""
    if not path.is_file():
        return False
    with suppress(OSError), path.open("rb") as file:
        return b"global.columns" in file.read(200)
    return False


def _installed_bible(folder: Path) -> Source:
    source = MaculaSource(folder, "MACULA")
    source.target = BIBLE  # not its path, so that reopening it follows the data folder
    return source


def _sample() -> Source:
    from treeditor.library.sample import SampleSource

    return SampleSource()
