"""A server on the loopback address that stands in for the corpora's host, and small corpora for it to serve."""

import hashlib
import io
import tarfile
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

from treeditor.library import catalogue, fetching
from treeditor.library.corpora import CORPORA


class Mirror(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files, self.asked = {}, []
        self.faults = {}  # for a file's name, what goes wrong with each of its next requests
        self.counting = threading.Lock()
        self.archives = True  # whether it has each repository's archive
        self.allowance, self.refusals = None, 0  # how many more requests it will answer, and how many it refused
        self.refusal = 429, {"Retry-After": "1"}
        self.renewal = None  # the allowance after a refusal
        self.release = threading.Event()

    def archive(self, path):
        """As GitHub makes them: one top folder, and files that nobody asked for."""
        repository, _, name = path.partition("/archive/")
        folder = f"{repository}/{name.removesuffix('.tar.gz')}/"
        files = {unquote(path.removeprefix(folder)): each for path, each in self.files.items() if folder in path}
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w:gz", compresslevel=1) as archive:
            for inner, content in {"../README.md": b"not ours", **dict(sorted(files.items()))}.items():
                member = tarfile.TarInfo(f"top/{inner}")
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))
        return packed.getvalue()

    def handle_error(self, request, client_address):
        """A client that cancels hangs up."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name, content = self.path.rpartition("/")[2], self.server.files.get(self.path)
        if self._refused():
            return
        if "/archive/" in self.path and self.server.archives:
            name, content = "archive", self.server.archive(self.path)
        self.server.asked.append(name)
        fault = (self.server.faults.get(name) or [None]).pop(0)
        if fault == "silence":
            self.server.release.wait(30)
        if content is None or isinstance(fault, int):
            self.send_error(fault or 404)
            return
        self.send_response(200)
        if fault != "endless":
            self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        while fault == "endless":
            self.wfile.write(content * 1000)
        self.wfile.write({"cut": content[: len(content) // 2], "wrong": content[::-1]}.get(fault, content))

    def _refused(self):
        server = self.server
        with server.counting:
            if server.allowance is None:
                return False
            server.allowance -= 1
            if server.allowance >= 0:
                return False
            server.refusals += 1
            server.allowance = server.renewal or 0
        self.send_response(server.refusal[0])
        for header in {**server.refusal[1], "Content-Length": "0"}.items():
            self.send_header(*header)
        self.end_headers()
        return True

    def log_message(self, *arguments):
        pass


@contextmanager
def serving(monkeypatch, corpora, tls=None):
    """`corpora` maps names to {path: (book, content)}, which take the place of their files in the catalogue."""
    listed = dict(catalogue._listed())
    with Mirror() as mirror:
        if tls:
            mirror.socket = tls.wrap_socket(mirror.socket, server_side=True)
        for name, files in corpora.items():
            listed[name] = []
            for path, (book, content) in files.items():
                listed[name].append(
                    file := catalogue.File(path, book, len(content), hashlib.sha256(content).hexdigest())
                )
                if (name, path) != (catalogue.GOLD, catalogue.GOLD_TRAIN):
                    mirror.files[f"/{catalogue.address_of(CORPORA[name], file)}"] = content
        monkeypatch.setattr(catalogue, "_listed", lambda: listed)
        monkeypatch.setattr(fetching, "PAUSES", (0, 0))
        monkeypatch.setenv("TREEDITOR_MIRROR", f"{'https' if tls else 'http'}://127.0.0.1:{mirror.server_port}/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        thread = threading.Thread(target=mirror.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield mirror
        finally:
            mirror.release.set()
            mirror.shutdown()
            thread.join()
