"""A passage as a web page, in a real browser."""

import pytest
from lxml import html

from support.browser import chromium
from support.window import action
from treeditor import Corpus
from treeditor.gui import dialogs
from treeditor.gui.features.exporting.passage import PassageDialog

MARKUP = '</bdi><script>document.title = "ran"</script><img src=x> & "so"'
MARKED = "[...document.querySelectorAll('{} .marked')].map(each => each.textContent).join(' ')"


def test_the_page_links_text_english_and_trees_and_fetches_nothing(cli, qapp, corpora, tmp_path):
    data, project, path = corpora("macula", "bsb", "oshb"), tmp_path / "project", tmp_path / "ruth.html"
    next(iter(Corpus(data=data, project=project, engine="rules").sentences("Ruth 3:5"))).review("flagged", MARKUP)
    assert cli("passage", "Ruth 3:4-5", "-o", path, "--data", data, "--project", project, "--engine", "rules")[0] == 0
    with chromium(tmp_path / "browser") as browser:
        browser.open(path)
        assert browser.value("document.title") == "Ruth 3:4 – Ruth 3:5"
        assert browser.value("[...document.fonts].map(font => font.status)") == ["loaded", "loaded"]
        browser.point_at(
            "[...document.querySelectorAll('.english span')].find(each => each.textContent.includes('feet'))"
        )
        assert browser.value(MARKED.format(".hebrew")).startswith("מַר")
        assert (
            browser.value("[...document.querySelectorAll('svg')].filter(t => t.querySelector('.marked')).length") == 3
        )
        browser.point_at("document.querySelectorAll('svg')[2].querySelectorAll('.band')[3]")
        assert "lies" in browser.value(MARKED.format(".english"))
        text = browser.value("document.body.textContent")
        assert MARKUP in text and "Written (ketiv): nothing. Read (qere): אֵל" in text and "Berean" in text
        fetched = [
            each["params"]["request"]["url"]
            for each in browser.events
            if each.get("method") == "Network.requestWillBeSent"
        ]
        assert [url for url in fetched if not url.startswith("data:")] == [path.as_uri()]
        assert [
            each for each in browser.events if each.get("method") in ("Log.entryAdded", "Runtime.exceptionThrown")
        ] == []


def test_the_window_writes_a_page_without_the_optional_corpora(window, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "ask_save_path", lambda *_: tmp_path / "page.html")
    action(window, "Export passage").trigger()
    window.findChild(PassageDialog).export()
    qtbot.waitUntil(lambda: "Wrote 5 sentences" in window.statusBar().currentMessage(), timeout=30_000)
    page = html.parse(tmp_path / "page.html").getroot()
    assert len(page.findall(".//svg")) == 15 and "model-labelled" in page.findtext(".//footer/p[2]")


@pytest.mark.parametrize(("verses", "name", "said"), [("Ps 23", "page.pdf", ".html"), ("all", "page.html", "up to 50")])
def test_a_page_that_cannot_be_made_says_why(cli, qapp, corpora, tmp_path, verses, name, said):
    status, _, errors = cli("passage", verses, "-o", tmp_path / name, "--data", corpora("macula"))
    assert status == 1 and said in errors and not (tmp_path / name).exists()
