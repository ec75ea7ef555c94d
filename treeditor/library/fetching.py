"""Fetching files of known checksum: singly, several at a time, or many at once out of a repository's archive."""

import hashlib
import queue
import tarfile
import threading
import zlib
from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from functools import partial
from urllib.parse import urlsplit

import requests
import urllib3

from treeditor.library.catalogue import Address, File, megabytes
from treeditor.library.network import (
    ARCHIVE_HOST,
    FILE_HOST,
    DownloadError,
    Patience,
    base_address,
    explained,
    new_session,
)

PAUSES = (0.5, 2.0)  # seconds before a second and a third try
WORTH_AN_ARCHIVE = 20  # files

_CONNECTIONS = 4
_WORTH_RETRYING = (408, 500, 502, 503, 504)
_LARGEST_ARCHIVE = 8 * 2**30  # unpacked
_ARCHIVE_FAULTS = (
    OSError,
    EOFError,
    ValueError,
    zlib.error,
    tarfile.TarError,
    urllib3.exceptions.HTTPError,
    DownloadError,
)

Revision = tuple[str, str]  # a repository and a commit
Report = Callable[[int, str], None]  # the bytes so far, and why they may be slow to come


def fetch(
    addresses: Mapping[File, Address], report: Report, urgent: int = 0
) -> Generator[tuple[File, bytes], None, None]:
    """Each file once it is whole and right. `report` is called ten times a second, and may raise.

    The first `urgent` files are asked for singly and at once, whatever route the rest take.
    """
    fetcher = _Fetcher(addresses, urgent)
    try:
        fetcher.start()
        left = set(addresses)
        while left:
            report(sum(fetcher.received.values()), fetcher.note())
            try:
                result = fetcher.results.get(timeout=0.1)
            except queue.Empty:
                continue
            if isinstance(result, Exception):
                raise result
            if result[0] in left:  # it may come by both routes
                left.remove(result[0])
                yield result
    finally:
        fetcher.stop.set()


class _Fetcher:
    """Its threads touch no disk, so one that waits on a silent server can be left behind without harm."""

    def __init__(self, addresses: Mapping[File, Address], urgent: int) -> None:
        self._addresses, self._urgent = addresses, list(addresses)[:urgent]
        self._file_host, self._archive_host = base_address(FILE_HOST), base_address(ARCHIVE_HOST)
        self.stop = threading.Event()
        self.results: queue.Queue[tuple[File, bytes] | Exception] = queue.Queue()
        self.received = dict.fromkeys(addresses, 0)
        self._for_files, self._for_archives = Patience(self.stop), Patience(self.stop)
        self._singly: queue.Queue[File] = queue.Queue()
        self._arrived: set[File] = set()
        self._archives: set[Revision] = set()  # those that were tried
        self._passed_over = ""  # a note on the archive that is being read
        self._lock = threading.Lock()

    def start(self) -> None:
        bulky = {_revision(address) for address in self._addresses.values() if address.origin.archive}
        archived = {revision for revision in bulky if len(self._lacking(revision)) >= WORTH_AN_ARCHIVE}
        for file, address in self._addresses.items():
            if file in self._urgent or _revision(address) not in archived:
                self._singly.put(file)
        for _ in range(_CONNECTIONS):
            self._spawn(self._fetch_singly)
        for revision in archived:
            self._try_archive(revision)

    def note(self) -> str:
        return self._for_archives.reason() or self._passed_over or self._for_files.reason()

    def _spawn(self, work: Callable[[requests.Session], None]) -> None:
        def run() -> None:
            try:
                with new_session() as session:
                    work(session)
            except Exception as error:
                self.results.put(error)

        threading.Thread(target=run, name="treeditor download", daemon=True).start()

    def _lacking(self, revision: Revision) -> dict[str, File]:
        addresses = self._addresses.items()
        return {at.path: file for file, at in addresses if _revision(at) == revision and file not in self._arrived}

    def _accept(self, file: File, content: bytes) -> bool:
        right = hashlib.sha256(content).hexdigest() == file.sha256
        if right:
            self._arrived.add(file)
            self.received[file] = len(content)
            self.results.put((file, content))
        return right

    def _fetch_singly(self, session: requests.Session) -> None:
        while not self.stop.is_set():
            with suppress(queue.Empty):
                file = self._singly.get(timeout=0.1)
                if file not in self._arrived:
                    self._fetch_file(session, file)

    def _fetch_file(self, session: requests.Session, file: File) -> None:
        address = f"{self._file_host}/{self._addresses[file]}"
        throttled = partial(self._try_archive, _revision(self._addresses[file]))
        for pause in (*PAUSES, None):
            data = bytearray()
            try:
                host = urlsplit(address).hostname
                with self._for_files.get(session, address, throttled) as response:
                    status = response.status_code
                    for chunk in response.iter_content(2**16) if status == 200 else ():
                        data += chunk
                        self.received[file] = min(len(data), file.size)
                        if len(data) > file.size or self.stop.is_set():
                            break
            except (requests.RequestException, ValueError) as error:
                cause = explained(error, self._file_host, file.path)
            else:
                if self._accept(file, bytes(data)):
                    return
                cause = f"{file.path} came from {host} with the wrong checksum, and was discarded."
                if status != 200:
                    cause = f"{host} did not give {file.path}: it answered with status {status}."
                    pause = pause if status in _WORTH_RETRYING else None
            if pause is None or self.stop.wait(pause):
                break
        if file not in self._arrived:
            raise DownloadError(cause)

    def _try_archive(self, revision: Revision) -> None:
        with self._lock:
            if revision not in self._archives and len(self._lacking(revision)) >= WORTH_AN_ARCHIVE:
                self._archives.add(revision)
                self._spawn(partial(self._fetch_archive, revision))

    def _fetch_archive(self, revision: Revision, session: requests.Session) -> None:
        """Whatever the archive does not give, for any reason, is then asked for singly."""
        address = "{}/{}/archive/{}.tar.gz".format(self._archive_host, *revision)
        with suppress(*_ARCHIVE_FAULTS), self._for_archives.get(session, address, lambda: None) as response:
            if response.status_code == 200:
                self._read_archive(response, self._lacking(revision))
        self._passed_over = ""
        for file in self._lacking(revision).values():
            self._singly.put(file)

    def _read_archive(self, response: requests.Response, wanted: dict[str, File]) -> None:
        """Members are only compared with the names that we want: no name in the archive becomes a path."""
        with tarfile.open(fileobj=response.raw, mode="r|gz") as archive:
            for member in archive:
                file = wanted.pop(member.name.partition("/")[2], None)
                content = archive.extractfile(member) if file and member.isfile() and member.size <= file.size else None
                if file and content:
                    self._accept(file, content.read())
                read = megabytes(response.raw.tell())
                self._passed_over = "" if file else f"Looking for the files in the repository's archive: {read} read."
                if not wanted or self.stop.is_set() or member.offset_data + member.size > _LARGEST_ARCHIVE:
                    return


def _revision(address: Address) -> Revision:
    return address.origin.repository, address.origin.commit
