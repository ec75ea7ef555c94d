"""Requests that trust the system's certificates, use its proxy, and wait when the host asks them to."""

import os
import ssl
import threading
import time
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any
from urllib.parse import urlsplit

import requests
import truststore
from requests.adapters import HTTPAdapter

from treeditor import __version__
from treeditor.model.errors import Cancelled, TreeditorError

FILE_HOST, ARCHIVE_HOST = "https://raw.githubusercontent.com", "https://github.com"
TIMEOUT = 20.0  # seconds of silence
FIRST_WAIT, LONGEST_WAIT = 60.0, 3700.0  # seconds; GitHub's limits are by the hour

_MOST_REFUSALS = 10  # in a row; with the wait doubling, some hours


class DownloadError(TreeditorError):
    """A file could not be had. Trying again later may help."""


def base_address(host: str) -> str:
    address = os.environ.get("TREEDITOR_MIRROR") or host
    if address == "off":
        raise TreeditorError("Downloads are switched off, by TREEDITOR_MIRROR=off.")
    if not address.startswith(("http://", "https://")):
        raise TreeditorError("TREEDITOR_MIRROR must be an address that starts with https:// or http://, or be off.")
    return address.rstrip("/")


class _SystemTrust(HTTPAdapter):
    """A university's proxy signs with an authority of its own, which only the system knows."""

    def init_poolmanager(self, *arguments: Any, **options: Any) -> None:
        super().init_poolmanager(*arguments, ssl_context=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT), **options)

    def proxy_manager_for(self, proxy: str, **options: Any) -> Any:
        return super().proxy_manager_for(proxy, ssl_context=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT), **options)

    def send(self, request: requests.PreparedRequest, *arguments: Any, **options: Any) -> requests.Response:
        # GNOME writes socks://, which names no version.
        proxies = options.get("proxies") or {}
        options["proxies"] = {scheme: proxy.replace("socks://", "socks5h://") for scheme, proxy in proxies.items()}
        return super().send(request, *arguments, **options)


def new_session() -> requests.Session:
    session = requests.Session()
    session.headers["User-Agent"] = f"treeditor/{__version__}"
    for scheme in ("http://", "https://"):
        session.mount(scheme, _SystemTrust())
    return session


class Patience:
    """Shared by the connections to one host, so that all of them wait when one is told to."""

    def __init__(self, stop: threading.Event) -> None:
        self._stop = stop
        self._until, self._host = 0.0, ""

    def get(self, session: requests.Session, address: str, refused: Callable[[], None]) -> requests.Response:
        """The first answer that is not a request to wait. `refused` is called at each that is."""
        for refusals in range(_MOST_REFUSALS):
            if self._stop.wait(max(0.0, self._until - time.monotonic())):
                raise Cancelled("Cancelled.")
            response = session.get(address, stream=True, timeout=TIMEOUT)
            wait = _wait_asked_for(response, FIRST_WAIT * 2**refusals)
            if wait is None:
                return response
            response.close()
            self._host = urlsplit(address).hostname or ""
            self._until = max(self._until, time.monotonic() + min(wait, LONGEST_WAIT))
            refused()
        raise DownloadError(f"{self._host} keeps refusing, since it has had too many requests from this network.")

    def reason(self) -> str:
        """Why nothing is arriving, or nothing if no wait is on."""
        left = round(self._until - time.monotonic() + 0.5)
        wait = f"{left // 60} min {left % 60} s" if left >= 60 else f"{left} s"
        return f"{self._host} limits how often it may be asked. Going on by itself in {wait}." if left > 0 else ""


def _wait_asked_for(response: requests.Response, otherwise: float) -> float | None:
    headers, status = response.headers, response.status_code
    asked, exhausted = headers.get("Retry-After", "").strip(), headers.get("X-RateLimit-Remaining") == "0"
    if not (status == 429 or (status in (403, 503) and (asked or exhausted))):
        return None
    try:
        if asked.isdecimal():
            seconds = float(asked)
        elif asked:
            seconds = (parsedate_to_datetime(asked) - datetime.now(UTC)).total_seconds()
        else:
            seconds = int(headers.get("X-RateLimit-Reset", "")) - time.time()
    except (ValueError, TypeError):
        return otherwise
    # A time that is already past, by a wrong clock perhaps, must not make us ask again at once.
    return seconds if seconds > 0 else otherwise / 60


def explained(error: Exception, address: str, what: str) -> str:
    """What a failed request means to the user. Raises where trying again cannot help."""
    host = urlsplit(address).hostname
    if isinstance(error, requests.exceptions.SSLError):
        raise DownloadError(f"{host} has a certificate that this computer does not trust. Check the clock and proxy.")
    if isinstance(error, requests.exceptions.ProxyError) or "SOCKS" in str(error):
        return f"{host} cannot be reached through the proxy. Check the proxy's settings."
    if isinstance(error, requests.ConnectionError | requests.Timeout):
        return f"{host} cannot be reached. Check that this computer is online."
    if isinstance(error, ValueError):
        raise TreeditorError("TREEDITOR_MIRROR, or the proxy's address, is not a valid address.")
    return f"The connection to {host} broke off during {what}."
