"""Figures, from the command line and the window."""

import re

import pytest
from lxml import etree
from PySide6.QtGui import QGuiApplication, QImage

from support.window import press
from treeditor.gui.figures import figure
from treeditor.gui.fonts import Fonts
from treeditor.layout.options import Options
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Arc, ArcTree, Bar, Branch, PhraseTree, Row, Sheet

MARKUP = r"<b>&\input{x}%$#_^~[]" + "\x01"
HOSTILE = Sheet(
    "key",
    MARKUP + "\n" + MARKUP,
    (Row("a", MARKUP, "<i>"), Row("b", "שָׁלוֹם")),
    (
        ArcTree("arcs", MARKUP, (Arc("a", "b", MARKUP), Arc("b", ROOT, MARKUP)), (Bar("bar", MARKUP, 0, 1),)),
        PhraseTree("phrases", "Phrases", (Branch("top", MARKUP, MARKUP, (Branch("a"), Branch("b"))),)),
    ),
)


@pytest.fixture
def render(cli, qapp, tmp_path):
    def run(suffix, *options):
        path = tmp_path / f"figure{suffix}"
        assert cli("render", "Gen 1:1", "-o", path, "--engine", "rules", *options)[0] == 0
        return path.read_bytes()

    return run


def test_svg_needs_no_font_and_has_word_one_rightmost(render):
    root = etree.fromstring(render(".svg", "--tree", "dependencies", "--no-accents", "--no-vowels"))
    places = {text.text: float(text.get("x")) for text in root.iter("{*}text")}
    assert places["ב"] > places["ראשית"] > places["ברא"] > places["ארץ׃"]
    for text in root.iter("{*}text"):
        assert text.get("fill-opacity") == "0" and len(text.getprevious().get("d")) > 50


def test_png_and_pdf_hold_the_drawing(render):
    picture = QImage.fromData(render(".png"))
    assert picture.width() > 1500
    assert len({picture.pixel(x, y) for x in range(0, 1500, 7) for y in range(0, picture.height(), 7)}) > 20
    pdf = render(".pdf")
    assert pdf.startswith(b"%PDF") and b"Cardo" in pdf and b"/FontFile2" in pdf


def test_latex_runs_right_to_left_in_both_packages(render):
    source = render(".tex", "--words", "1-3").decode()
    assert r"{2}{3}{case}" in source and re.search(r"\\deproot\[.*\]\{1\}", source)
    assert source.count(r"\begin{forest}") == source.count("grow'=south") == 2


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["-o", "figure.gif"], "ends in one of .svg"),
        (["-o", "figure.svg", "--tree", "oak"], "Choose from dependencies"),
        (["-o", "figure.svg", "--words", "3-99"], "has words 1-11"),
    ],
)
def test_a_figure_that_cannot_be_made_says_why(cli, qapp, tmp_path, monkeypatch, options, said):
    monkeypatch.chdir(tmp_path)
    status, _, errors = cli("render", "Gen 1:1", "--engine", "rules", *options)
    assert status == 1 and said in errors and list(tmp_path.iterdir()) == []


def test_users_text_stays_text(qapp):
    root = etree.fromstring(figure(HOSTILE, ".svg", Options(), Fonts()))
    assert {etree.QName(node).localname for node in root} == {"title", "rect", "path", "polygon", "text"}
    assert MARKUP[:-1] in root.itertext()
    source = figure(HOSTILE, ".tex", Options(), Fonts()).decode()
    assert r"\input" not in source and "\x01" not in source and r"<b>\symbol{38}\symbol{92}input" in source


def test_the_selection_is_copied_as_a_picture_and_as_svg(window):
    press(window, "Down", "Shift+Down", "Ctrl+Shift+C")
    content = QGuiApplication.clipboard().mimeData()
    texts = set(etree.fromstring(content.data("image/svg+xml").data()).itertext())
    assert content.hasImage() and "beginning" in texts and "created" not in texts
    QGuiApplication.clipboard().clear()


def test_every_format_has_the_width_that_was_asked_for(render):
    root = etree.fromstring(render(".svg", "--width", "7cm"))
    assert root.get("width") == "70mm" and "Gen 1:1" in [text.text for text in root.iter("{*}text")]
    picture = QImage.fromData(render(".png", "--width", "70mm"))
    assert picture.width() / picture.dotsPerMeterX() == pytest.approx(0.07, rel=0.01)
    pages = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", render(".pdf", "--page", "column", "--width", "50mm"))
    assert len(pages) > 1 and all(round(float(wide)) == 142 and float(tall) < 653 for wide, tall in pages)
    source = render(".tex", "--width", "70mm").decode()
    unit, right = re.search(r"x=([\d.]+)bp.*?rectangle \(([\d.]+),", source, re.DOTALL).groups()
    assert float(unit) * float(right) == pytest.approx(70 / 25.4 * 72, rel=0.01)
