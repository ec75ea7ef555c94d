"""Putting corpora in the data folder, by download or from a folder that the user has, and saying what is there."""

import filecmp
import hashlib
import shutil
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import replacing, write_text
from treeditor.library.catalogue import Corpus, File, address_of, files_of
from treeditor.library.folder import corpus_folder
from treeditor.library.macula import MaculaSource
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


def chosen_files(corpus: Corpus, books: Collection[str] = ()) -> list[File]:
    files = files_of(corpus)
    if books and not any(file.book for file in files):
        raise TreeditorError(f"{corpus.name} is not divided into books. Download it whole.")
    if unknown := [book for book in books if book not in BY_CODE]:
        raise TreeditorError(f"{corpus.name} has no book {unknown[0]}.")
    return [file for file in files if not books or file.book in ("", *books)]


def download(data: Path, corpus: Corpus, books: Collection[str] = (), progress: Progress = no_progress) -> int:
    """Fetch what is missing or damaged of these books, or of all. Returns the number of files put in place.

    Files wait beside the corpus until their book is whole, so that no reader meets half of one, and so that a later
    call goes on where this one stopped. Progress is in kilobytes.
    """
    from treeditor.library.fetching import fetch

    if elsewhere := holding(data, corpus).elsewhere:
        advice = f"To download it instead, first run `treeditor data forget {corpus.name}`."
        raise TreeditorError(f"{corpus.name} is read from {elsewhere}. {advice}")
    folder, waiting, files = data / corpus.name, data / f".{corpus.name}.part", chosen_files(corpus, books)
    total = sum(file.size for file in files)
    wanted = []
    for file in files:
        progress(0, total >> 10)
        if not _is_right(folder, file):
            wanted.append(file)
    if not wanted:
        return 0
    absent = {file: address_of(corpus, file) for file in wanted if not _is_right(waiting, file)}
    left, had = Counter(file.book for file in absent), total - sum(file.size for file in absent)
    with _alone(data, corpus):
        for book in {file.book for file in wanted} - set(left):
            _put_in_place([file for file in wanted if file.book == book], waiting, folder)
        with closing(fetch(absent, lambda size: progress((had + size) >> 10, total >> 10))) as fetched:
            for file, content in fetched:
                (waiting / file.path).parent.mkdir(parents=True, exist_ok=True)
                (waiting / file.path).write_bytes(content)
                left[file.book] -= 1
                if not left[file.book]:
                    _put_in_place([each for each in wanted if each.book == file.book], waiting, folder)
        if not any(path.is_file() for path in waiting.rglob("*")):
            shutil.rmtree(waiting, ignore_errors=True)
    return len(wanted)


def add(data: Path, corpus: Corpus, path: Path) -> Path:
    """Use a copy that the user has, such as a checkout of its repository. Returns where it will be read from."""
    if not path.exists():
        raise InputError(path, "there is no such file or folder")
    path = path.resolve()
    if corpus.prefix:
        return _copy_treebank(data, corpus, path)
    if corpus.name == "macula":
        source = MaculaSource(path)
        source.chapter(*source.chapters()[0])
    else:
        files = files_of(corpus)
        enough = any if files[-1].book else all
        folders = (path, path / corpus.folder, path / corpus.name)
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
        raise InputError(path, f"this is not {corpus.title}: it has no {corpus.prefix}dev.conllu or train.conllu")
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
        (waiting / file.path).replace(folder / file.path)


def _set_aside(path: Path) -> None:
    """A file that differs from the published one may hold the user's own edits."""
    backup = path
    while backup.exists():
        backup = backup.with_name(f"{backup.name}.old")
    if backup != path:
        path.replace(backup)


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
