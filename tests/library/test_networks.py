"""Downloads from a host that throttles, behind a proxy, and with a certificate of the system's own."""

import hashlib
import select
import socket
import socketserver
import ssl
import sys
import threading
import time
from email.utils import formatdate

import pytest
import trustme

from support.mirror import serving
from treeditor.library import gold_train, network
from treeditor.library.corpora import CORPORA
from treeditor.library.download import Watcher, download, holding
from treeditor.model.errors import Cancelled

MACULA, BHSA = CORPORA["macula"], CORPORA["bhsa"]
PSALMS = {f"19-Psa-{number:03}-lowfat.xml": ("PSA", f"Psalm {number}".encode()) for number in range(1, 151)}
FILES = {"macula": PSALMS, "bhsa": {"a.tf": ("", b"one feature")}}


class Log(Watcher):
    def __init__(self):
        self.reasons, self.lots = set(), []

    def delayed(self, reason):
        self.reasons.add(reason)

    def readable(self, files):
        self.lots.append([file.path for file in files])


@pytest.fixture
def mirror(monkeypatch):
    with serving(monkeypatch, FILES) as server:
        yield server


def test_a_whole_corpus_takes_a_few_requests(mirror, tmp_path):
    mirror.allowance = 60
    assert download(tmp_path, MACULA, first=("PSA", 23)) == 150
    assert len(mirror.asked) <= 3 and mirror.refusals == 0
    assert {path.name: ("PSA", path.read_bytes()) for path in tmp_path.rglob("*.*") if path.suffix != ".lock"} == PSALMS


def test_the_wanted_chapter_does_not_wait_for_the_archive(mirror, tmp_path):
    class Reader(Log):
        def readable(self, files):
            super().readable(files)
            if len(self.lots) == 2:
                mirror.release.set()

    mirror.faults["archive"] = ["silence"]
    download(tmp_path, MACULA, first=("PSA", 23), watcher=(log := Reader()))
    assert sorted(log.lots[:2]) == [["19-Psa-023-lowfat.xml"], ["19-Psa-024-lowfat.xml"]] and len(log.lots[2]) == 148


@pytest.mark.parametrize("fault", [404, 500, "cut", "wrong"])
def test_what_an_archive_does_not_give_is_fetched_singly(mirror, tmp_path, fault):
    mirror.faults["archive"] = [fault]
    download(tmp_path, MACULA)
    assert holding(tmp_path, MACULA).summary == "installed" and mirror.asked.count("archive") == 1


def test_an_archives_files_meet_the_same_checksums(mirror, tmp_path):
    mirror.files[next(iter(mirror.files))] = b"Psalm 0"
    with pytest.raises(network.DownloadError, match="wrong checksum"):
        download(tmp_path, MACULA)
    assert not (tmp_path / "macula").exists()


def test_sixty_requests_at_a_time_and_no_archive_is_waited_out_and_explained(mirror, tmp_path):
    mirror.archives, mirror.allowance, mirror.renewal = False, 60, 60
    assert download(tmp_path, MACULA, watcher=(log := Log())) == 150
    assert mirror.refusals == 2 and any("limits how often" in reason for reason in log.reasons)


@pytest.mark.parametrize(
    "status, headers",
    [
        (429, lambda later: {"Retry-After": "1800"}),
        (503, lambda later: {"Retry-After": formatdate(later, usegmt=True)}),
        (403, lambda later: {"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": str(int(later))}),
    ],
)
def test_the_wait_is_as_long_as_the_host_asks_and_can_be_cancelled(mirror, tmp_path, status, headers):
    class Impatient(Watcher):
        def delayed(self, reason):
            if reason:
                raise Cancelled(reason)

    mirror.allowance, mirror.refusal = 0, (status, headers(time.time() + 1800))
    with pytest.raises(Cancelled, match=r"Going on by itself in (29|30) min"):
        download(tmp_path, BHSA, watcher=Impatient())
    assert mirror.refusals == 1


@pytest.mark.parametrize("headers", [{}, {"Retry-After": "soon"}, {"Retry-After": "0"}])
def test_a_host_that_never_relents_is_given_up_at_last(mirror, monkeypatch, tmp_path, cli, headers):
    monkeypatch.setattr(network, "FIRST_WAIT", 0.0001)
    mirror.allowance, mirror.refusal = 0, (429, headers)
    status, _, error = cli("data", "download", "bhsa", "--data", tmp_path)
    assert status == 1 and "too many requests" in error and mirror.refusals == 10


@pytest.mark.skipif(sys.platform != "linux", reason="only OpenSSL's store can be replaced for a test")
@pytest.mark.parametrize("trusted", [True, False])
def test_the_systems_certificates_are_trusted_and_no_others(monkeypatch, tmp_path, trusted):
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    (authority if trusted else trustme.CA()).cert_pem.write_to_path(tmp_path / "system.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "system.pem"))
    for name in ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"):
        monkeypatch.delenv(name, raising=False)
    with serving(monkeypatch, FILES, context):
        if trusted:
            assert download(tmp_path, BHSA) == 1
        else:
            with pytest.raises(network.DownloadError, match="does not trust"):
                download(tmp_path, BHSA)


@pytest.mark.parametrize("scheme", ["socks5", "socks5h", "socks"])
def test_a_socks_proxy_is_used(mirror, monkeypatch, tmp_path, scheme):
    carried = []

    class Socks(socketserver.BaseRequestHandler):
        """It leads to the mirror, wherever it is asked to."""

        def handle(self):
            client = self.request
            client.recv(255)
            client.sendall(b"\x05\x00")
            carried.append(client.recv(255))
            with socket.create_connection(mirror.server_address) as server:
                client.sendall(b"\x05\x00\x00\x01" + bytes(6))
                while (ready := select.select([client, server], [], [], 5)[0]) and (data := ready[0].recv(2**16)):
                    (server if ready[0] is client else client).sendall(data)

    with socketserver.TCPServer(("127.0.0.1", 0), Socks) as proxy:
        threading.Thread(target=proxy.handle_request, daemon=True).start()
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.setenv(name, "")
        for name in ("http_proxy", "all_proxy"):
            monkeypatch.setenv(name, f"{scheme}://127.0.0.1:{proxy.server_address[1]}")
        assert download(tmp_path, BHSA) == 1 and len(carried) == 1


def test_train_is_gathered_without_the_held_out_chapters(monkeypatch, tmp_path):
    def sentences(*names):
        return "".join(f"# sent_id = Masoretic-{name}-hbo\n1\tword\n\n" for name in names).encode()

    contents = {
        "GEN": sentences("Genesis-30:43", "Genesis-31:1-2", "Ruth-1:1"),
        "DEU": sentences("Deuteronomy-6:25", "Deuteronomy-12:31", "Deuteronomy-13:1"),
        "RUT": sentences("Ruth-1:1").rstrip(),
    }
    train = sentences("Genesis-31:1-2", "Deuteronomy-13:1", "Ruth-1:1")
    with serving(monkeypatch, {"ptnk-hbo": {"dev.conllu": ("", b"dev"), "train.conllu": ("", train)}}) as mirror:
        parts = {}
        for file, address in gold_train.PARTS.items():
            if content := contents.get(file.book):
                parts[file._replace(sha256=hashlib.sha256(content).hexdigest())] = address
                mirror.files[f"/{address}"] = content
        monkeypatch.setattr(gold_train, "PARTS", parts)
        assert [download(tmp_path, CORPORA["ptnk-hbo"]) for _ in range(2)] == [2, 0]
    assert sorted(path.read_bytes() for path in tmp_path.rglob("*.conllu")) == [train, b"dev"]


def test_gathering_keeps_the_real_training_set_as_it_is(corpora):
    train = (corpora("ptnk-hbo") / "ptnk-hbo/train.conllu").read_bytes()
    assert gold_train.gathered(dict.fromkeys(gold_train.PARTS, train)) == train
