"""CoNLL-U: opening against udapi, a first sentence of 50,000, and whether ten times the file costs ten times."""

import gc
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path

from treeditor.documents.base import Document
from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import read_sentences
from treeditor.formats.conllu.file import ConlluFile

_USUAL, _LARGE = 50_000, 500_000
_SHORT = 1200  # bytes; longer sentences would make the large file 2.7 GB


def measure(data: Path) -> Iterator[tuple[str, str]]:
    import udapi

    gold = data / "ptnk-hbo" / "dev.conllu"
    _opened(data, gold)  # so that no figure includes imports
    theirs = min(_seconds(lambda: udapi.Document(str(gold))) for _ in range(3))
    for name, work in (
        ("opening the dev set to its first sheet", lambda: _opened(data, gold)),
        ("reading every sentence of it", lambda: list(read_sentences(gold))),
    ):
        ours = min(_seconds(work) for _ in range(3))
        yield f"CoNLL-U, {name}", f"{ours * 1000:.0f} ms CPU, {ours / theirs:.2f} times udapi's {theirs * 1000:.0f} ms"

    sentences = list(ConlluFile(gold).raws())
    with tempfile.TemporaryDirectory() as folder:
        path = _written(Path(folder), sentences, _USUAL)
        name = f"CoNLL-U, 50,000 Hebrew sentences ({path.stat().st_size / 1e6:.0f} MB)"
        yield f"{name}, to the first sheet", f"{_seconds(lambda: _opened(data, path)):.2f} s CPU"
        document, start = _opened(data, path), time.perf_counter()
        cpu = _seconds(lambda: _edit(document))
        yield f"{name}, saving an edit", f"{cpu:.2f} s CPU, {time.perf_counter() - start:.2f} s with the disk"
        short = [sentence for sentence in ConlluFile(data / "ptnk-grc" / "dev.conllu").raws() if len(sentence) < _SHORT]
        usual, large = (_costs(data, _written(Path(folder), short, count)) for count in (_USUAL, _LARGE))
    for name in usual:
        unit = "MB" if name in ("size", "peak memory") else "s CPU"
        figures = f"{usual[name]:,.2f} and {large[name]:,.2f} {unit}: {large[name] / usual[name]:.1f} times"
        yield f"CoNLL-U, 50,000 and 500,000 short sentences, {name}", figures


def _costs(data: Path, path: Path) -> dict[str, float]:
    costs = {"size": path.stat().st_size / 1e6, "opening": min(_seconds(lambda: _opened(data, path)) for _ in range(2))}
    tracemalloc.start()
    document = _opened(data, path)
    costs["peak memory"] = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    costs["saving an edit"] = _seconds(lambda: _edit(document))
    costs["finding an id"] = _seconds(lambda: document.locate("Septuagint"))
    return costs


def _written(folder: Path, sentences: list[bytes], count: int) -> Path:
    path = folder / "large.conllu"
    with path.open("wb") as file:
        file.writelines(islice(cycle(sentences), count))
    return path


def _opened(data: Path, path: Path) -> Document:
    document = Workspace(data).open(path)
    document.outline()
    document.sheet(document.first())
    return document


def _edit(document: Document) -> None:
    word = next(word for word in document.sentence(document.first()).words if word.label != "root")  # type: ignore[union-attr]
    document.relabel(document.first(), "dependencies", word.id, "reparandum")


def _seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start
