"""List, download and add corpora."""

import argparse
import sys
from pathlib import Path

from treeditor.cli.progress import progress_bar
from treeditor.library import download
from treeditor.library.catalogue import CORPORA, Corpus, files_of, find_corpus, megabytes
from treeditor.library.folder import data_folder
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import find_book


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
            command.add_argument("name", metavar="NAME", help=", ".join(CORPORA))
    commands["download"].add_argument("book", nargs="*", metavar="BOOK", help="such as Ruth, or 1 Sam, 2 Sam")
    commands["add"].add_argument("path", type=Path, metavar="PATH")


def run(arguments: argparse.Namespace) -> None:
    arguments.action(data_folder(arguments.data), arguments)


def _list(data: Path, arguments: argparse.Namespace) -> None:
    print(f"Data folder: {data}")
    for corpus in CORPORA.values():
        held, size = download.holding(data, corpus), megabytes(sum(file.size for file in files_of(corpus)))
        place = f" ({held.elsewhere})" if held.elsewhere else ""
        print(f"{corpus.name:9} {held.summary:15} {size:>7}  {corpus.licence:18} {corpus.title}{place}")


def _download(data: Path, arguments: argparse.Namespace) -> None:
    from treeditor.library.fetching import DownloadError

    corpus, books = find_corpus(arguments.name), _books(arguments.book)
    size = megabytes(sum(file.size for file in download.chosen_files(corpus, books)))
    print(f"{_terms(corpus)}\nSize: {size}", file=sys.stderr)
    try:
        with progress_bar(f"Downloading {corpus.name}") as progress:
            count = download.download(data, corpus, books, progress)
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
