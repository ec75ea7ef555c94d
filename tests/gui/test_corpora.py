import pytest

from support.macula_files import LOWFAT
from support.mirror import serving
from support.window import action
from treeditor.gui.features.corpora import offer_download
from treeditor.gui.features.corpora.manager import Manager

RUTH = "08-Rut-001-lowfat.xml"


@pytest.fixture
def mirror(monkeypatch):
    with serving(monkeypatch, {"macula": {RUTH: ("RUT", LOWFAT.encode())}}) as server:
        yield server


@pytest.fixture
def manager(mirror, window):
    action(window, "Corpora").trigger()
    return window.findChild(Manager)


def test_a_downloaded_book_takes_the_place_of_the_sample(manager, window, qtbot):
    manager.books.setCurrentIndex(manager.books.findData("RUT"))
    manager.start.click()
    qtbot.waitUntil(lambda: window.sheet.title == "Ruth 1:1", timeout=20_000)
    assert manager.status.text() == "MACULA Hebrew is ready." and manager.list.topLevelItem(0).text(3) == "installed"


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
