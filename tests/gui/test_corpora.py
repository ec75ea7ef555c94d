import pytest

from support.macula_files import LOWFAT
from support.mirror import serving
from support.window import action
from treeditor.gui.features.corpora import offer_download
from treeditor.gui.features.corpora.manager import Manager
from treeditor.library import fetching
from treeditor.library.catalogue import files_of
from treeditor.library.corpora import CORPORA, RECOMMENDED

RUTH = "08-Rut-001-lowfat.xml"


@pytest.fixture
def mirror(monkeypatch):
    with serving(monkeypatch, {"macula": {RUTH: ("RUT", LOWFAT.encode())}}) as server:
        yield server


@pytest.fixture
def manager(mirror, window):
    action(window, "Corpora").trigger()
    window.findChild(Manager).choose("macula")
    return window.findChild(Manager)


def test_a_downloaded_book_takes_the_place_of_the_sample(manager, window, qtbot):
    manager.books.setCurrentIndex(manager.books.findData("RUT"))
    manager.start.click()
    qtbot.waitUntil(lambda: window.sheet.title == "Ruth 1:1", timeout=20_000)
    qtbot.waitUntil(lambda: manager.status.text() == "MACULA Hebrew is ready.", timeout=20_000)
    assert manager.list.topLevelItem(1).text(3) == "installed"


def test_the_wanted_chapter_is_read_while_the_rest_of_the_set_is_kept_waiting(monkeypatch, window, qtbot):
    genesis = "01-Gen-001-lowfat.xml"
    corpora = {name: {files_of(CORPORA[name])[0].path: ("", b"small")} for name in RECOMMENDED}
    corpora["macula"] = {genesis: ("GEN", LOWFAT.replace("RUT", "GEN").encode()), RUTH: ("RUT", LOWFAT.encode())}
    monkeypatch.setattr(fetching, "_CONNECTIONS", 1)
    with serving(monkeypatch, corpora) as mirror:
        mirror.allowance = 1
        action(window, "Corpora").trigger()
        manager = window.findChild(Manager)
        manager.first.setText("Ruth 1")
        manager.start.click()
        qtbot.waitUntil(lambda: window.sheet.title == "Ruth 1:1", timeout=20_000)
        qtbot.waitUntil(lambda: "Going on by itself in" in window.statusBar().currentMessage(), timeout=20_000)
        assert mirror.asked == [RUTH] and not manager.isVisible()
        mirror.allowance = None
        qtbot.waitUntil(lambda: manager.status.text() == "The recommended set is ready.", timeout=20_000)
    assert window.sheet.title == "Ruth 1:1" and [entry.key for entry in window.document.outline()] == ["GEN", "RUT"]


def test_the_licence_is_shown_before_anything_is_fetched(manager, mirror, window):
    offer_download(window, "bhsa")
    assert manager.isVisible() and "non-commercial" in manager.caution.text() and mirror.asked == []


def test_cancel_failure_and_retry(manager, mirror, window, qtbot):
    mirror.faults[RUTH] = ["silence", 404]
    manager.start.click()
    qtbot.waitUntil(lambda: bool(mirror.asked), timeout=20_000)
    manager.cancel.click()
    qtbot.waitUntil(lambda: manager.status.text().startswith("Cancelled"), timeout=20_000)
    assert manager.start.text() == "Try again"
    manager.start.click()
    qtbot.waitUntil(lambda: "status 404" in manager.status.text(), timeout=20_000)
    manager.start.click()
    qtbot.waitUntil(lambda: window.sheet.title == "Ruth 1:1", timeout=20_000)
