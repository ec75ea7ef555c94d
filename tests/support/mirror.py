"""A server on the loopback address that stands in for the corpora's host, and small corpora for it to serve."""

import hashlib
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from treeditor.library import catalogue, fetching


class Mirror(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files, self.asked = {}, []
        self.faults = {}  # for a file's name, what goes wrong with each of its next requests
        self.release = threading.Event()

    def handle_error(self, request, client_address):
        """A client that cancels hangs up."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name, content = self.path.rpartition("/")[2], self.server.files.get(self.path)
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
        self.wfile.write({"cut": content[:3], "wrong": content[::-1]}.get(fault, content))

    def log_message(self, *arguments):
        pass


@contextmanager
def serving(monkeypatch, corpora):
    """`corpora` maps names to {path: (book, content)}, which take the place of their files in the catalogue."""
    listed = dict(catalogue._listed())
    with Mirror() as mirror:
        for name, files in corpora.items():
            listed[name] = []
            for path, (book, content) in files.items():
                listed[name].append(
                    file := catalogue.File(path, book, len(content), hashlib.sha256(content).hexdigest())
                )
                mirror.files["/" + catalogue.address_of(catalogue.CORPORA[name], file)] = content
        monkeypatch.setattr(catalogue, "_listed", lambda: listed)
        monkeypatch.setattr(fetching, "PAUSES", (0, 0))
        monkeypatch.setenv("TREEDITOR_MIRROR", f"http://127.0.0.1:{mirror.server_port}/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        thread = threading.Thread(target=mirror.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield mirror
        finally:
            mirror.release.set()
            mirror.shutdown()
            thread.join()
