"""The Septuagint: how much of it is linked, how fast it is parsed, and how soon a verse appears in its pane."""

import io
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from benchmarks._apart import measured_apart
from treeditor.documents.workspace import Workspace
from treeditor.library.folder import corpus_folder
from treeditor_plugins.septuagint.corpus import treebank_corpus
from treeditor_plugins.septuagint.export import write_greek
from treeditor_plugins.septuagint.names import BRENTON, METHODS, PROJECTION, PROSODY
from treeditor_plugins.septuagint.opening import greek_document
from treeditor_plugins.septuagint.parallel import Parallel
from treeditor_plugins.septuagint.text.spelling import plain

_GENESIS = 1533  # verses
_VERSES, _READING = 60, 0.3  # seconds between steps
_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "NUM")


def measure(data: Path) -> Iterator[tuple[str, str]]:
    places = [place for place in treebank_corpus(data).places if place.refs and place.refs[0].book == "GEN"]
    verses = len({ref for place in places for ref in place.refs})
    for method in METHODS:
        start = time.process_time()
        write_greek(Parallel(Workspace(data).bible()), places, io.BytesIO(), method)
        spent = time.process_time() - start
        whole = f"{spent * _GENESIS / verses:.0f} s for all {_GENESIS:,} at that rate"
        yield f"{verses:,} verses of Genesis by {method}, with their Hebrew", f"{spent:.1f} s CPU; {whole}"

    parallel, words = Parallel(Workspace(data, engine="rules").bible()), []
    for place in places:
        analysis = parallel.analyse(place.read(), PROSODY)
        cited = [plain(word.morpheme.greek) for word in analysis.hebrew.words]
        for token, link in zip(analysis.greek.tokens, analysis.links, strict=True):
            if found := plain(token.form) in cited:
                cited.remove(plain(token.form))
            words.append((token.upos in _CONTENT, found, link >= 0))
    for name, chosen in (("Greek words", words), ("content words", [word for word in words if word[0]])):
        cites, links = (sum(word[column] for word in chosen) / len(chosen) for column in (1, 2))
        yield name, f"{cites:.1%} are cited by MACULA, {links:.1%} are linked"

    if corpus_folder(data, BRENTON):
        yield from _whole(data)
    yield from measured_apart(__name__)


def _whole(data: Path) -> Iterator[tuple[str, str]]:
    """Brenton's text: every verse is matched, and a seeded chapter of every book is converted and validated."""
    document = greek_document(BRENTON, Workspace(data))
    books: dict[str, list[str]] = {}
    for key in document.places:
        books.setdefault(document.chapter_of(key)[0], []).append(key)
    random, sample = Random(0), []
    for keys in books.values():
        chapter = document.chapter_of(random.choice(keys))
        sample += [key for key in keys if document.chapter_of(key) == chapter]
    with TemporaryDirectory() as folder, (path := Path(folder) / "sample.conllu").open("wb") as file:
        start = time.process_time()
        write_greek(document.parallel, [document.places[key] for key in sample], file, PROJECTION, edition=True)
        spent = time.process_time() - start
        file.flush()
        script = "from udtools.cli import main; main()"
        command = [sys.executable, "-c", script, "--lang", "grc", "--level", "5", "--max-err", "0", str(path)]
        report = subprocess.run(command, capture_output=True, encoding="utf-8").stderr
    invalid = {found[1] for found in re.finditer(r"Sent (\S+?)(?: Node \S+)?\]: \[L\d (?!WARNING)", report, re.I)}
    whole = f"{spent * len(document.places) / len(sample) / 60:.1f} min for all {len(document.places):,} at that rate"
    yield f"{len(sample):,} verses of Brenton, tagged and parsed", f"{spent:.0f} s CPU; {whole}"
    yield "valid at level 5", f"{1 - len(invalid) / len(sample):.1%}"
    for book, keys in books.items():
        matched = [bool(document.counterpart(key)) for key in keys if not document.places[key].letter]
        if any(matched):
            yield f"{book}: unlettered verses with a Hebrew counterpart", f"{sum(matched) / len(matched):.1%}"


def _window() -> None:
    from treeditor.gui.start import start_qt

    application = start_qt()
    from treeditor.gui.application import finish_opening, open_window, shorten_collections
    from treeditor_plugins.septuagint.gui.pane import SeptuagintPane
    from treeditor_plugins.septuagint.sheets import TREE

    window = open_window("Gen 1:1")
    window.resize(1366, 768)
    finish_opening(window)
    shorten_collections()
    toggle = next(action for _, action in window.menus.actions() if action.text() == "Septuagint")

    def timed(action: Callable[[], object]) -> tuple[float, float]:
        """Milliseconds, on the clock and of the UI thread's CPU, until the Hebrew and the Greek are both repainted."""
        until = time.perf_counter() + _READING
        while time.perf_counter() < until or any(pane.preparing for pane in panes):
            application.processEvents()
            time.sleep(0.005)
        start = time.perf_counter(), time.thread_time()
        action()
        while any(pane.busy for pane in panes or window.findChildren(SeptuagintPane)):
            application.processEvents()
            time.sleep(0.001)
        application.processEvents()
        return (time.perf_counter() - start[0]) * 1000, (time.thread_time() - start[1]) * 1000

    def report(name: str, times: list[tuple[float, float]]) -> None:
        clock, cpu = (f"{median(each):.0f} and {quantiles(each, n=20)[-1]:.0f} ms" for each in zip(*times, strict=True))
        print(f"{name}, median and 95th percentile\t{clock} ({cpu} CPU)")

    def step() -> None:
        window.go(window.document.step(window.key, 1) or window.key)

    panes: list[SeptuagintPane] = []
    alone = [timed(step) for _ in range(_VERSES // 2)]
    window.go(window.document.first())
    print("opening the pane\t{:.0f} ms ({:.0f} ms CPU)".format(*timed(toggle.trigger)))
    [pane] = panes = list(window.findChildren(SeptuagintPane))
    steps, edits = [], []
    for _ in range(_VERSES):
        steps.append(timed(step))
        if pane.analysis:
            word = next(word for word in pane.analysis.sentence.words if word.label not in ("root", "punct"))
            edits.append(timed(partial(pane.board.relabel_requested.emit, TREE, word.id, "dep")))
    report("next verse without the pane", alone)
    report("next verse with its Greek", steps)
    report("correcting a Greek arc", edits)
    window.close()


if __name__ == "__main__":
    _window()
