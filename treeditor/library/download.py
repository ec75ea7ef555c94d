"""Putting corpora in the data folder, by download or from a folder that the user has, and saying what is there."""

import filecmp
import hashlib
import shutil
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import rename, replacing, write_text
from treeditor.library import gold_train
from treeditor.library.catalogue import GOLD, GOLD_TRAIN, File, address_of, files_of
from treeditor.library.corpora import CORPORA, RECOMMENDED, Corpus
from treeditor.library.folder import corpus_folder
from treeditor.library.macula import MaculaSource
from treeditor.library.source import BIBLE, Chapter
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.progress import Progress, no_progress


class Holding(NamedTuple):
    """How much of a corpus is here. It goes by the files' names: only a download checks their contents."""

    summary: str
    missing: list[File]
    elsewhere: Path | None = None  # the folder that was added for it


def holding(data: Path, corpus: Corpus) -> Holding:
    files = files_of(corpus)
    if (pointer := _pointer(data, corpus)).is_file():
        folder = Path(pointer.read_text(encoding="utf-8", errors="replace").strip())
        return Holding("added" if corpus_folder(data, corpus.name) else "added, but gone", [], folder)
    missing = [file for file in files if not (data / corpus.name / file.path).is_file()]
    books = {file.book for file in files} - {""}
    whole = len(books - {file.book for file in missing})
    if len(missing) == len(files):
        return Holding("other files" if corpus_folder(data, corpus.name) else "not installed", missing)
    part = f"{whole} of {len(books)} books" if books else "incomplete"
    return Holding(part if missing else "installed", missing)


def recommended(data: Path) -> list[Corpus]:
    """The set for a reader, less what the user has a copy of elsewhere."""
    return [CORPORA[name] for name in RECOMMENDED if not _pointer(data, CORPORA[name]).is_file()]


def chosen_files(corpus: Corpus, books: Collection[str] = ()) -> list[File]:
    files = files_of(corpus)
    if books and not any(file.book for file in files):
        raise TreeditorError(f"{corpus.name} is not divided into books. Download it whole.")
    if unknown := [book for book in books if book not in BY_CODE]:
        raise TreeditorError(f"{corpus.name} has no book {unknown[0]}.")
    return [file for file in files if not books or file.book in ("", *books)]


class Watcher:
    """Is told how a download goes. Any of its methods may raise `Cancelled`."""

    def delayed(self, reason: str) -> None:
        """Why nothing is arriving; empty once it does again."""

    def readable(self, files: Sequence[File]) -> None:
        """These have been put in place."""


def download(
    data: Path,
    corpus: Corpus,
    books: Collection[str] = (),
    progress: Progress = no_progress,
    first: Chapter | None = None,
    watcher: Watcher | None = None,
) -> int:
    """Fetch what is missing or damaged of these books, or of all. Returns the number of files put in place.

    Files wait beside the corpus until their book is whole, so that no reader meets half of one, and so that a later
    call goes on where this one stopped. Only MACULA's chapter `first`, and the next, go ahead of their book, to be
    read at once. Progress is in kilobytes.
    """
    from treeditor.library.fetching import fetch

    if elsewhere := holding(data, corpus).elsewhere:
        advice = f"To download it instead, first run `treeditor data forget {corpus.name}`."
        raise TreeditorError(f"{corpus.name} is read from {elsewhere}. {advice}")
    folder, waiting, files = data / corpus.name, data / f".{corpus.name}.part", chosen_files(corpus, books)
    total, watcher = sum(file.size for file in files), watcher or Watcher()
    wanted = []
    for file in files:
        progress(0, total >> 10)
        if not _is_right(folder, file):
            wanted.append(file)
    if not wanted:
        return 0
    urgent = [file for file in _opening_files(corpus, first) if file in wanted]
    lots: dict[str, list[File]] = {file.path: [file] for file in urgent}  # each is put in place as one
    for file in sorted(wanted, key=lambda file: first is None or file.book != first[0]):
        if file not in urgent:
            lots.setdefault(file.book, []).append(file)
    absent = {file: lot for lot in lots.values() for file in lot if not _is_right(waiting, file)}
    had = total - sum(file.size for file in absent)

    def report(size: int, reason: str) -> None:
        watcher.delayed(reason)
        progress(min(had + size, total) >> 10, total >> 10)

    def settle(lot: list[File]) -> None:
        if not any(file in absent for file in lot):
            _put_in_place(lot, waiting, folder)
            watcher.readable(lot)

    def keep(file: File, content: bytes) -> None:
        (waiting / file.path).parent.mkdir(parents=True, exist_ok=True)
        (waiting / file.path).write_bytes(content)
        settle(absent.pop(file))

    with _alone(data, corpus):
        for lot in lots.values():
            settle(lot)
        train = next((file for file in absent if (corpus.name, file.path) == (GOLD, GOLD_TRAIN)), None)
        addresses = {file: address_of(corpus, file) for file in absent if file != train}
        parts = {}
        with closing(fetch(addresses | (gold_train.PARTS if train else {}), report, len(urgent))) as fetched:
            for file, content in fetched:
                if file in absent:
                    keep(file, content)
                else:
                    parts[file] = content
        if train:
            keep(train, gold_train.gathered(parts))
        if not any(path.is_file() for path in waiting.rglob("*")):
            shutil.rmtree(waiting, ignore_errors=True)
    return len(wanted)


def _opening_files(corpus: Corpus, first: Chapter | None) -> list[File]:
    if first is None or corpus.name != BIBLE:
        return []
    endings = tuple(f"-{chapter:03}-lowfat.xml" for chapter in (first[1], first[1] + 1))
    return [file for file in files_of(corpus) if file.book == first[0] and file.path.endswith(endings)]


def add(data: Path, corpus: Corpus, path: Path) -> Path:
    """Use a copy that the user has, such as a checkout of its repository. Returns where it will be read from."""
    if not path.exists():
        raise InputError(path, "there is no such file or folder")
    path = path.resolve()
    if corpus.origins[0].prefix:
        return _copy_treebank(data, corpus, path)
    if corpus.name == "macula":
        source = MaculaSource(path)
        source.chapter(*source.chapters()[0])
    else:
        files = files_of(corpus)
        enough = any if files[-1].book else all
        folders = (path, path / corpus.origins[0].folder, path / corpus.name)
        found = next((each for each in folders if enough((each / file.path).is_file() for file in files)), None)
        if found is None:
            lacking = next(file.path for file in reversed(files) if not (path / file.path).is_file())
            raise InputError(path, f"this is not {corpus.title}: it has no {lacking}")
        path = found
    with _alone(data, corpus):
        write_text(_pointer(data, corpus), f"{path}\n")
    return path


def forget(data: Path, corpus: Corpus) -> None:
    """Stop reading a corpus from the folder that was added for it. That folder is left as it is."""
    if not _pointer(data, corpus).is_file():
        raise TreeditorError(f"No folder was added for {corpus.name}.")
    _pointer(data, corpus).unlink()


def _copy_treebank(data: Path, corpus: Corpus, path: Path) -> Path:
    """UD's file names are not ours, so these small corpora are copied. The test set is never taken."""
    paths = sorted(path.glob("*.conllu")) if path.is_dir() else [path]
    found = {name: each for name in ("dev.conllu", "train.conllu") for each in paths if each.name.endswith(name)}
    if not found:
        raise InputError(
            path, f"this is not {corpus.title}: it has no {corpus.origins[0].prefix}dev.conllu or train.conllu"
        )
    folder = data / corpus.name
    with _alone(data, corpus):
        folder.mkdir(exist_ok=True)
        for name, source in found.items():
            if not ((folder / name).is_file() and filecmp.cmp(source, folder / name, shallow=False)):
                with source.open("rb") as stream, replacing(folder / name) as target:
                    shutil.copyfileobj(stream, target)
                    _set_aside(folder / name)
        _pointer(data, corpus).unlink(missing_ok=True)
    return folder


def _pointer(data: Path, corpus: Corpus) -> Path:
    return data / f"{corpus.name}.path"


def _is_right(folder: Path, file: File) -> bool:
    path = folder / file.path
    same_size = path.is_file() and path.stat().st_size == file.size
    return same_size and hashlib.sha256(path.read_bytes()).hexdigest() == file.sha256


def _put_in_place(files: list[File], waiting: Path, folder: Path) -> None:
    for file in files:
        (folder / file.path).parent.mkdir(parents=True, exist_ok=True)
        _set_aside(folder / file.path)
        rename(waiting / file.path, folder / file.path)


def _set_aside(path: Path) -> None:
    """A file that differs from the published one may hold the user's own edits."""
    backup = path
    while backup.exists():
        backup = backup.with_name(f"{backup.name}.old")
    if backup != path:
        rename(path, backup)


@contextmanager
def _alone(data: Path, corpus: Corpus) -> Iterator[None]:
    from filelock import FileLock, Timeout

    try:
        data.mkdir(parents=True, exist_ok=True)
        with FileLock(data / f".{corpus.name}.lock", timeout=0):
            yield
    except Timeout as error:
        raise TreeditorError(f"{corpus.name} is being downloaded by another window or command.") from error
    except OSError as error:
        raise TreeditorError(f"{error.filename or data} cannot be written: {error.strerror or error}") from error
