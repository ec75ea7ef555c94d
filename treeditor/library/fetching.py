"""Fetching files of known size and checksum, several at a time."""

import hashlib
import os
import queue
import threading
from collections import deque
from collections.abc import Callable, Generator, Mapping
from urllib.parse import urlsplit

import requests

from treeditor import __version__
from treeditor.library.catalogue import File
from treeditor.model.errors import TreeditorError

HOST = "https://raw.githubusercontent.com"
PAUSES = (0.5, 2.0)  # seconds before a second and a third try
TIMEOUT = 20.0  # seconds of silence

_CONNECTIONS = 4
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)


class DownloadError(TreeditorError):
    """A file could not be had. Trying again later may help."""


def base_address() -> str:
    address = os.environ.get("TREEDITOR_MIRROR") or HOST
    if address == "off":
        raise TreeditorError("Downloads are switched off, by TREEDITOR_MIRROR=off.")
    if not address.startswith(("http://", "https://")):
        raise TreeditorError("TREEDITOR_MIRROR must be an address that starts with https:// or http://, or be off.")
    return address.rstrip("/")


def fetch(addresses: Mapping[File, str], report: Callable[[int], None]) -> Generator[tuple[File, bytes], None, None]:
    """Each file once it is whole and right. `report` is told the bytes so far ten times a second, and may raise.

    The threads touch no disk, so one that waits on a silent server can be left behind without harm.
    """
    base, waiting, stop = base_address(), deque(addresses), threading.Event()
    received: dict[File, int] = dict.fromkeys(addresses, 0)
    results: queue.Queue[tuple[File, bytes] | Exception] = queue.Queue()

    def work() -> None:
        with requests.Session() as session:
            session.headers["User-Agent"] = f"treeditor/{__version__}"
            while not stop.is_set():
                try:
                    file = waiting.popleft()
                except IndexError:
                    return
                try:
                    results.put((file, _patiently(session, f"{base}/{addresses[file]}", file, received, stop)))
                except Exception as error:
                    results.put(error)
                    return

    for _ in range(min(_CONNECTIONS, len(addresses))):
        threading.Thread(target=work, name="treeditor download", daemon=True).start()
    try:
        left = len(addresses)
        while left:
            report(sum(received.values()))
            try:
                result = results.get(timeout=0.1)
            except queue.Empty:
                continue
            if isinstance(result, Exception):
                raise result
            left -= 1
            yield result
    finally:
        stop.set()


def _patiently(
    session: requests.Session, address: str, file: File, received: dict[File, int], stop: threading.Event
) -> bytes:
    for pause in (*PAUSES, None):
        data = bytearray()
        try:
            host = urlsplit(address).hostname
            with session.get(address, stream=True, timeout=TIMEOUT) as response:
                status = response.status_code
                for chunk in response.iter_content(2**16) if status == 200 else ():
                    data += chunk
                    received[file] = min(len(data), file.size)
                    if len(data) > file.size or stop.is_set():
                        break
        except requests.exceptions.SSLError:
            raise DownloadError(
                f"{host} has a certificate that cannot be trusted. Check the clock and proxy."
            ) from None
        except (requests.ConnectionError, requests.Timeout):
            cause = f"{host} cannot be reached. Check that this computer is online."
        except ValueError:
            raise TreeditorError("TREEDITOR_MIRROR, or the proxy's address, is not a valid address.") from None
        except requests.RequestException:
            cause = f"The connection to {host} broke off during {file.path}."
        else:
            if hashlib.sha256(data).hexdigest() == file.sha256:
                return bytes(data)
            cause = f"{file.path} came from {host} with the wrong checksum, and was discarded."
            if status != 200:
                cause = f"{host} did not give {file.path}: it answered with status {status}."
                pause = pause if status in _WORTH_RETRYING else None
        if pause is None or stop.wait(pause):
            break
    raise DownloadError(cause)
