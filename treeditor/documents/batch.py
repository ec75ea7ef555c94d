"""Running a job over many chapters, on every core."""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace
from treeditor.library.source import Chapter
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.pipeline.plugins import installed
from treeditor.pipeline.treebank import Treebank

Result = TypeVar("Result")
Job = Callable[[Treebank, str, int], Result]

_CHAPTERS_WORTH_A_PROCESS = 8
_MOST_ON_WINDOWS = 61  # it cannot wait on more processes
_treebank: Treebank  # a worker's own


def cores() -> int:
    """How many processes to run: `TREEDITOR_JOBS`, or every core that this one may use."""
    if (named := os.environ.get("TREEDITOR_JOBS", "")).isdecimal():
        count = max(1, int(named))
    else:
        count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count


def collect_seldom() -> None:
    """For a process that only converts. Trees have no cycles, so frequent collections would walk them in vain."""
    gc.set_threshold(200_000, 20, 20)


def map_chapters(
    treebank: Treebank, job: Job[Result], chapters: Sequence[Chapter], progress: Progress = no_progress
) -> Iterator[Result]:
    """`job(treebank, book, chapter)` for each chapter, in order. The job and its results must pickle."""
    workers = min(cores(), len(chapters) // _CHAPTERS_WORTH_A_PROCESS)
    if workers < 2 or treebank.registry is not installed():
        results: Iterator[Result] = (job(treebank, *chapter) for chapter in chapters)
    else:
        results = _in_processes(treebank, job, chapters, workers)
    progress(0, len(chapters))
    for done, result in enumerate(results, 1):
        yield result
        progress(done, len(chapters))


def _in_processes(treebank: Treebank, job: Job[Result], chapters: Sequence[Chapter], workers: int) -> Iterator[Result]:
    from concurrent.futures import Future
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    recipe = (treebank.data, treebank.project.folder, treebank.engine, treebank.source.target)
    # Spawned, as on Windows and macOS: forking a process that has Qt's threads is not safe.
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker, recipe)
    waiting: deque[Future[Result]] = deque()
    try:
        for chapter in chapters:
            waiting.append(pool.submit(_work, job, chapter))
            if len(waiting) > 8 * workers:  # results wait in memory until their turn
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool as error:
        raise TreeditorError("A worker process stopped. Set TREEDITOR_JOBS=1 to work in one process.") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(data: Path | None, project: Path, engine: str | None, target: str) -> None:
    global _treebank
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl+C
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"  # every core already has a process
    collect_seldom()
    document = Workspace(data, project, engine).open(target)
    assert isinstance(document, VerseDocument)
    _treebank = document.treebank
    _treebank.data = data


def _work(job: Job[Result], chapter: Chapter) -> Result:
    return job(_treebank, *chapter)
