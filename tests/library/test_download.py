import socket

import pytest

from support.mirror import serving
from treeditor.library import fetching, network
from treeditor.library.catalogue import File, address_of, files_of, survey
from treeditor.library.corpora import CORPORA
from treeditor.library.download import add, download, forget, holding
from treeditor.library.folder import corpus_folder
from treeditor.model.errors import Cancelled, TreeditorError

MACULA, BHSA = CORPORA["macula"], CORPORA["bhsa"]
RUTH, JONAH = ["08-Rut-001-lowfat.xml", "08-Rut-002-lowfat.xml"], "32-Jon-001-lowfat.xml"
FILES = {
    "macula": {RUTH[0]: ("RUT", b"first of Ruth"), RUTH[1]: ("RUT", b"second of Ruth"), JONAH: ("JON", b"Jonah one")},
    "bhsa": {"a.tf": ("", b"one feature"), "b.tf": ("", b"another feature")},
}


@pytest.fixture
def mirror(monkeypatch):
    monkeypatch.setattr(fetching, "_CONNECTIONS", 1)  # so that files come in order
    with serving(monkeypatch, FILES) as server:
        yield server


def names(folder):
    return sorted(path.name for path in folder.glob("*"))


def test_by_book_and_then_the_rest(mirror, tmp_path):
    assert download(tmp_path, MACULA, ["RUT"]) == 2
    assert (names(tmp_path / "macula"), holding(tmp_path, MACULA).summary) == (RUTH, "1 of 2 books")
    assert download(tmp_path, MACULA) == 1
    assert (mirror.asked, holding(tmp_path, MACULA).summary) == ([*RUTH, JONAH], "installed")
    assert (tmp_path / "macula" / JONAH).read_bytes() == b"Jonah one" and not (tmp_path / ".macula.part").exists()


@pytest.mark.parametrize("fault", [503, "cut", "wrong", "endless"])
def test_a_passing_fault_is_tried_again(mirror, tmp_path, fault):
    mirror.faults["b.tf"] = [fault, fault]
    download(tmp_path, BHSA)
    assert (tmp_path / "bhsa" / "b.tf").read_bytes() == b"another feature"


@pytest.mark.parametrize("fault, message", [(404, "status 404"), ("cut", "broke off"), ("wrong", "wrong checksum")])
def test_a_lasting_fault_installs_nothing_and_the_next_try_goes_on(mirror, tmp_path, fault, message):
    mirror.faults["b.tf"] = [fault] * 3
    with pytest.raises(network.DownloadError, match=message):
        download(tmp_path, BHSA)
    assert corpus_folder(tmp_path, "bhsa") is None
    mirror.faults.clear()
    download(tmp_path, BHSA)
    assert names(tmp_path / "bhsa") == ["a.tf", "b.tf"] and mirror.asked.count("a.tf") == 1


def test_cancel_does_not_wait_for_a_silent_server(mirror, tmp_path):
    def progress(done, total):
        if JONAH in mirror.asked and (tmp_path / "macula").exists():
            raise Cancelled("Cancelled.")

    mirror.faults[JONAH] = ["silence"]
    with pytest.raises(Cancelled):
        download(tmp_path, MACULA, progress=progress)
    assert names(tmp_path / "macula") == RUTH


def test_offline_is_said_plainly(mirror, monkeypatch, tmp_path, cli):
    with socket.socket() as deaf:  # ours, and not listening
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("TREEDITOR_MIRROR", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        status, _, error = cli("data", "download", "bhsa", "--data", tmp_path)
    assert status == 1 and "cannot be reached. Check that this computer is online." in error


@pytest.mark.parametrize("address", ["off", "mirror", "http://"])
def test_a_mirror_that_is_no_address_is_named(mirror, monkeypatch, tmp_path, address):
    monkeypatch.setenv("TREEDITOR_MIRROR", address)
    with pytest.raises(TreeditorError, match="TREEDITOR_MIRROR"):
        download(tmp_path, BHSA)


def test_a_file_that_differs_is_fetched_again_and_kept_aside(mirror, tmp_path):
    download(tmp_path, BHSA)
    (tmp_path / "bhsa" / "a.tf").write_bytes(b"my own edit")
    assert download(tmp_path, BHSA) == 1
    assert (tmp_path / "bhsa" / "a.tf.old").read_bytes() == b"my own edit"


def test_an_unwritable_data_folder_is_named(mirror, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(TreeditorError, match="cannot be written"):
        download(tmp_path / "file" / "data", BHSA)


def test_the_command_shows_the_licence_and_takes_books_as_typed(mirror, tmp_path, cli):
    assert "CC BY-NC 4.0. For non-commercial use only." in cli("data", "download", "bhsa", "--data", tmp_path)[2]
    assert cli("data", "download", "macula", "ruth", "--data", tmp_path)[0] == 0
    assert "macula        1 of 2 books" in cli("data", "list", "--data", tmp_path)[1]
    assert "1 file " in cli("data", "download", "macula", "Ruth", "Jonah", "--data", tmp_path)[1]
    assert "not divided into books" in cli("data", "download", "bhsa", "1", "Sam", "--data", tmp_path)[2]
    assert "The corpora are macula," in cli("data", "download", "bible", "--data", tmp_path)[2]


def test_a_checkout_is_used_where_it_is(mirror, tmp_path):
    features, data = tmp_path / "checkout" / "tf" / "2021", tmp_path / "data"
    features.mkdir(parents=True)
    (features / "a.tf").touch()
    with pytest.raises(TreeditorError, match=r"it has no b\.tf"):
        add(data, BHSA, tmp_path / "checkout")
    (features / "b.tf").touch()
    assert add(data, BHSA, tmp_path / "checkout") == corpus_folder(data, "bhsa") == features.resolve()
    with pytest.raises(TreeditorError, match="data forget bhsa"):
        download(data, BHSA)
    forget(data, BHSA)
    assert corpus_folder(data, "bhsa") is None and names(features) == ["a.tf", "b.tf"]


def test_a_ud_checkout_gives_train_and_dev_but_not_test(tmp_path):
    for part in ("train", "dev", "test"):
        (tmp_path / f"hbo_ptnk-ud-{part}.conllu").write_text(part)
    assert names(add(tmp_path / "data", CORPORA["ptnk-hbo"], tmp_path)) == ["dev.conllu", "train.conllu"]


def test_a_folder_that_is_not_macula_is_not_added(tmp_path, cli):
    status, _, error = cli("data", "add", "macula", tmp_path, "--data", tmp_path / "data")
    assert status == 1 and "no MACULA files" in error and not (tmp_path / "data").exists()


def test_addresses_are_pinned():
    hosea = next(file for file in files_of(MACULA) if file.book == "HOS")
    assert (
        str(address_of(MACULA, hosea))
        == f"CenterBLC/MT-LXX/{MACULA.origins[0].commit}/xml/2025-04-24/28-HOS/28-HOS-001-lowfat.xml"
    )
    assert address_of(MACULA, files_of(MACULA)[0]).path.endswith("/01-GEN/01-Gen-001-lowfat.xml")
    gold = CORPORA["ptnk-hbo"]
    assert str(address_of(gold, files_of(gold)[0])).endswith(f"/{gold.origins[0].commit}/hbo_ptnk-ud-dev.conllu")
    assert str(address_of(CORPORA["mam"], File("I Samuel.csv", "", 0, ""))).endswith("/csv/I%20Samuel.csv")
    assert address_of(CORPORA["bsb"], File("bsb_GEN.usfm", "", 0, "")).path == "output/bsb_usfms/bsb_GEN.usfm"


@pytest.mark.parametrize("name", CORPORA)
def test_the_checksums_are_those_of_the_corpora(corpora, name):
    assert list(survey(CORPORA[name], corpora(name) / name)) == files_of(CORPORA[name])
