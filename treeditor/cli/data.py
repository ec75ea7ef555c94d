"""List, download and add corpora."""

import argparse
import sys
from pathlib import Path

from treeditor.cli.progress import progress_bar
from treeditor.library import download
from treeditor.library.catalogue import files_of, find_corpus, megabytes, size_of
from treeditor.library.corpora import CORPORA, RECOMMENDED_SET, Corpus
from treeditor.library.folder import data_folder
from treeditor.library.source import Chapter
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import find_book, parse_reference


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_list)
    actions = parser.add_subparsers(metavar="ACTION")
    commands = {}
    for name, action, summary in (
        ("list", _list, "list the corpora, with their licences and how much of each is here"),
        ("download", _download, "fetch a corpus or one of its books; run it again to go on, or to mend damaged files"),
        ("add", _add, "use a copy that you have, such as a checkout of its repository"),
        ("forget", _forget, "stop using the copy that was added"),
    ):
        command = commands[name] = actions.add_parser(name, help=summary, description=summary)
        command.set_defaults(action=action)
        if name != "list":
            sets = [RECOMMENDED_SET] if name == "download" else []
            command.add_argument("name", metavar="NAME", help=", ".join([*sets, *CORPORA]))
    commands["download"].add_argument("book", nargs="*", metavar="BOOK", help="such as Ruth, or 1 Sam, 2 Sam")
    commands["download"].add_argument("--first", metavar="REF", help="the chapter of MACULA to fetch before the rest")
    commands["add"].add_argument("path", type=Path, metavar="PATH")


def run(arguments: argparse.Namespace) -> None:
    arguments.action(data_folder(arguments.data), arguments)


def _list(data: Path, arguments: argparse.Namespace) -> None:
    print(f"Data folder: {data}")
    for corpus in CORPORA.values():
        held, size = download.holding(data, corpus), megabytes(size_of(corpus))
        place = f" ({held.elsewhere})" if held.elsewhere else ""
        print(f"{corpus.name:13} {held.summary:15} {size:>7}  {corpus.licence:18} {corpus.title}{place}")


class _Reasons(download.Watcher):
    """Says once why a wait has begun."""

    def __init__(self) -> None:
        self._waiting = False

    def delayed(self, reason: str) -> None:
        if reason and not self._waiting:
            print(reason, file=sys.stderr)
        self._waiting = bool(reason)


def _download(data: Path, arguments: argparse.Namespace) -> None:
    books, first = _books(arguments.book), parse_reference(arguments.first)[:2] if arguments.first else None
    if arguments.name.lower() != RECOMMENDED_SET:
        _download_one(data, find_corpus(arguments.name), books, first)
        return
    for corpus in download.recommended(data):
        divided = any(file.book for file in files_of(corpus))
        _download_one(data, corpus, books if divided else [], first)


def _download_one(data: Path, corpus: Corpus, books: list[str], first: Chapter | None) -> None:
    from treeditor.library.network import DownloadError

    size = megabytes(sum(file.size for file in download.chosen_files(corpus, books)))
    print(f"{_terms(corpus)}\nSize: {size}", file=sys.stderr)
    try:
        with progress_bar(f"Downloading {corpus.name}") as progress:
            count = download.download(data, corpus, books, progress, first, _Reasons())
    except DownloadError as error:
        raise TreeditorError(f"{error} Run the command again to go on from where it stopped.") from error
    done = f"Downloaded {count:,} file{'s' * (count != 1)} to" if count else "Every file is already in"
    print(f"{done} {data / corpus.name}")


def _books(words: list[str]) -> list[str]:
    """A name may be several words, so commas divide them; without commas, each word may be a book."""
    names = [name for name in " ".join(words).split(",") if name.strip() not in ("", "all")]
    try:
        return [find_book(name).code for name in names]
    except TreeditorError:
        if len(names) > 1 or len(words) == 1:
            raise
        return [find_book(word).code for word in words]


def _add(data: Path, arguments: argparse.Namespace) -> None:
    corpus = find_corpus(arguments.name)
    print(f"{corpus.name} is now read from {download.add(data, corpus, arguments.path)}")


def _forget(data: Path, arguments: argparse.Namespace) -> None:
    download.forget(data, find_corpus(arguments.name))


def _terms(corpus: Corpus) -> str:
    return f"{corpus.title}: {corpus.credit}\nLicence: {corpus.licence}. {corpus.caution}".rstrip()
