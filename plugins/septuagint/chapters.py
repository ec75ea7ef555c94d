"""Work on many chapters of the downloaded Greek: on every core, and with slow results kept on disk."""

import gzip
import hashlib
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from treeditor.plugin import Progress, TreeditorError
from treeditor.plugin.editing import Chapter, Treebank, map_chapters
from treeditor.plugin.files import cache_folder, replacing

from .corpus import Place, TextFile, default_corpus
from .model import PARSER
from .overrides import unit_of
from .parallel import Parallel
from .tagging.tagger import TAGGER

if TYPE_CHECKING:
    from .document import GreekDocument

Result = TypeVar("Result")
Job = Callable[[Parallel, Sequence[Place]], Result]


def over_chapters(
    document: "GreekDocument",
    job: Job[Result],
    keys: Sequence[str],
    progress: Progress,
    treebank: Treebank | None = None,
) -> Iterator[Result]:
    """`job(parallel, places)` for each chapter's share of these sentences, in order. It and its result must pickle."""
    chosen: dict[Chapter, list[int]] = {}
    for key in keys:
        chosen.setdefault(document.chapter_of(key), []).append(int(key) - 1)
    treebank = treebank or document.parallel.treebank
    if document.edition and treebank.data and len(chosen) > 1:
        # Consecutive sentences are sent as a range, since every chapter's job carries them all.
        places = {chapter: _compact(indexes) for chapter, indexes in chosen.items()}
        try:
            yield from map_chapters(treebank, partial(_run, job, document.target, places), list(chosen), progress)
        finally:
            _opened.cache_clear()
        return
    parallel = document.parallel if treebank is document.parallel.treebank else Parallel(treebank)
    for done, indexes in enumerate(chosen.values()):
        progress(done, len(chosen))
        yield job(parallel, [document.corpus.places[index] for index in indexes])


def _compact(indexes: list[int]) -> Sequence[int]:
    whole = range(indexes[0], indexes[-1] + 1)
    return whole if list(whole) == indexes else indexes


def _run(
    job: Job[Result], target: str, chosen: dict[Chapter, Sequence[int]], treebank: Treebank, book: str, chapter: int
) -> Result:
    parallel, places = _opened(treebank, target)
    return job(parallel, [places[index] for index in chosen[book, chapter]])


@lru_cache(1)
def _opened(treebank: Treebank, target: str) -> tuple[Parallel, Sequence[Place]]:
    assert treebank.data
    return Parallel(treebank), default_corpus(treebank.data, target).places


def inputs_of(parallel: Parallel, places: Sequence[Place]) -> tuple[object, ...]:
    """All on the Greek side that these sentences' analyses depend on."""
    texts = [(p.id, p.file.text(p.number) if isinstance(p.file, TextFile) else p.file.raw(p.number)) for p in places]
    records = [parallel.project.records(unit) for unit in dict.fromkeys(map(unit_of, places))]
    return texts, records, file_stamp(parallel.model_path or PARSER.in_use), file_stamp(TAGGER.in_use), _code()


def file_stamp(path: Path) -> tuple[str, int, int]:
    return str(path), path.stat().st_size, path.stat().st_mtime_ns


@lru_cache(1)
def _code() -> list[object]:
    return [file_stamp(path) for path in sorted(Path(__file__).parent.rglob("*.py"))]


def remembered(kind: str, place: Place, inputs: object, make: Callable[[], str]) -> str:
    """The text that `make` returns for the chapter that starts at `place`. It is made again when `inputs` change."""
    path = cache_folder() / "septuagint" / kind / f"{zlib.crc32(place.id.encode(errors='replace')):08x}.gz"
    digest = hashlib.sha256(repr(inputs).encode(errors="replace")).hexdigest()
    with suppress(OSError, EOFError, ValueError, zlib.error):
        stored, _, text = gzip.decompress(path.read_bytes()).decode().partition("\n")
        if stored == digest:
            return text
    text = make()
    with suppress(OSError, TreeditorError):  # a cache that cannot be written only costs time
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(gzip.compress(f"{digest}\n{text}".encode(), 3))
    return text
