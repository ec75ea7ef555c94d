"""A passage as one web page that needs no network: text, ketiv, translation and trees, linked on pointing.

The page is built as a tree of elements, so whatever a corpus or an annotator wrote can only ever be text in it.
"""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path

from lxml import html

from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.text import replacing
from treeditor.gui.figures.passage.elements import Element, add
from treeditor.gui.figures.passage.sentence import add_sentence
from treeditor.gui.fonts import DEFAULT_FAMILY, Fonts, font_file
from treeditor.layout.options import Options
from treeditor.layout.scene import FONT_SIZES
from treeditor.layout.theme import DARK, LIGHT, PRINT, Theme
from treeditor.library.corpora import CORPORA
from treeditor.library.oshb import Oshb
from treeditor.library.source import BIBLE, Chapter
from treeditor.library.translation import Translation
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange

MOST_CHAPTERS = 50  # which make about 60 MB
_FOLDER = Path(__file__).parent
_KEY = (
    "Point at a word, a label or the English to see it marked everywhere; rest on a label for its meaning. "
    "An arrow leads to a word from the word that it depends on. ◆\u00a0marks a phrase's head, and ×\u00a0a place "
    "where the accents imply another reading than the syntax."
)


def save_passage(
    document: VerseDocument, within: VerseRange | None, path: Path, options: Options, progress: Progress = no_progress
) -> int:
    """Returns the number of sentences. Qt must be running, to measure the text."""
    chapters = document.treebank.chapters(within)
    if path.suffix.lower() not in (".html", ".htm"):
        raise TreeditorError(f"A page's file name ends in .html, not “{path.suffix}”.")
    if len(chapters) > MOST_CHAPTERS:
        raise TreeditorError(f"A page holds up to {MOST_CHAPTERS} chapters, and this range has {len(chapters)}.")
    page = html.Element("html", lang="en")
    head, body = add(page, "head"), add(page, "body")
    header, main = add(body, "header"), add(body, "main")
    sources = set(_add_chapters(main, document, chapters, within, options, progress))
    titles = [str(section.findtext("div/h2")) for section in main]
    title = " – ".join(dict.fromkeys(titles[:1] + titles[-1:]))
    add(header, "h1", title)
    add(header, "p", _KEY)
    switch = add(header, "label")
    add(switch, "input", type="checkbox", id="trees", checked="").tail = " Show the trees"
    _add_credits(add(body, "footer"), document, sources)
    _add_machinery(head, body, title)
    with replacing(path) as file:
        file.write(html.tostring(page, doctype="<!DOCTYPE html>", encoding="utf-8"))
    return len(titles)


def _add_chapters(
    main: Element,
    document: VerseDocument,
    chapters: Sequence[Chapter],
    within: VerseRange | None,
    options: Options,
    progress: Progress,
) -> Iterator[str]:
    """Yields the corpora that it drew on."""
    treebank, fonts = document.treebank, Fonts()
    data = treebank.data if document.source.canonical else None
    for done, chapter in enumerate(chapters):
        english = Translation(data).of(document.source.chapter(*chapter)) if data else {}
        variants = Oshb(data).variants(*chapter) if data else {}
        yield from ["bsb"] * bool(english) + ["oshb"] * bool(variants)
        for analysis in treebank.analyse_chapter(*chapter, within):
            progress(done, len(chapters))
            add_sentence(main, document.sheet(analysis.units[0]), analysis, english, variants, options, fonts)


def _add_credits(footer: Element, document: VerseDocument, sources: set[str]) -> None:
    made = "The dependency trees were derived by a program, and may be wrong where a sentence is not marked approved."
    add(footer, "p", f"Made with treeditor. {made}")
    if origin := document.source.origin:
        add(footer, "p", f"{document.title}: {origin}.")
    for name in [BIBLE] * document.source.canonical + sorted(sources):
        add(footer, "p", f"{CORPORA[name].title}: {CORPORA[name].credit}; {CORPORA[name].licence}.")
    add(footer, "p", "Set in Cardo, by David J. Perry, under the SIL Open Font License.")


def _add_machinery(head: Element, body: Element, title: str) -> None:
    script = (_FOLDER / "page.js").read_text(encoding="utf-8")
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; font-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    add(head, "meta", charset="utf-8")
    add(head, "meta", http_equiv="Content-Security-Policy", content=policy)
    add(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    add(head, "title", title)
    add(head, "style").text = "\n".join(_style())
    add(body, "script").text = script


def _style() -> Iterator[str]:
    def palette(theme: Theme) -> str:
        return ":root {" + "".join(f"--{name}: {colour};" for name, colour in theme._asdict().items()) + "}"

    yield palette(LIGHT)
    yield f"@media (prefers-color-scheme: dark) {{{palette(DARK)}}}"
    yield f"@media print {{{palette(PRINT)}}}"
    yield from (f".{name} {{ color: var(--{name}) }}" for name in Theme._fields)
    yield from (f".font-{name} {{ font-size: {size}px }}" for name, size in FONT_SIZES.items())
    yield (_FOLDER / "page.css").read_text(encoding="utf-8")
    for style, file in (("normal", "Regular"), ("italic", "Italic")):
        font = b64encode(font_file(DEFAULT_FAMILY, file).read_bytes()).decode()
        yield f"@font-face {{ font-family: Cardo; font-style: {style}; src: url(data:font/ttf;base64,{font}) }}"
