"""A project with ten times the usual number of overrides: do time and memory grow only tenfold?"""

import gc
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from pathlib import Path

from treeditor.model.books import BOOKS
from treeditor.model.records import Edit, Record, Step, put
from treeditor.project.store import Project
from treeditor.workbench.merging.merge import merge_projects
from treeditor.workbench.review.catalogue import Catalogue

_SIZES = (5_000, 50_000)
_TO_A_VERSE = 4
_EDITS = 200
_UNITS = [
    f"{book.code}/{chapter:03}/{verse:03}"
    for book in BOOKS
    for chapter, verses in enumerate(book.verses, 1)
    for verse in range(1, verses + 1)
]


def measure(data: Path) -> Iterator[tuple[str, str]]:
    usual, large = (_costs(size) for size in _SIZES)
    for name in usual:
        unit = "MB" if name.startswith("memory") else "ms CPU"
        figures = f"{usual[name]:,.1f} and {large[name]:,.1f} {unit}: {large[name] / usual[name]:.1f} times"
        yield f"5,000 and 50,000 overrides, {name}", figures


def _costs(size: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        project = Project(folder, "Benchmark")
        everything = Edit("Import", tuple(_override(number, "obl") for number in range(size)))
        rounds = max(_SIZES) // size  # the same work at each size, so that both meet the same noise
        costs = {
            "saving all as one edit": _milliseconds(lambda: project.apply(everything)),
            "opening and reading one verse": _milliseconds(lambda: Project(folder).records(_UNITS[0]), 1000),
            "reading all": _milliseconds(lambda: _read_all(folder), rounds),
            "looking for changes on disk": _milliseconds(project.refresh, 3 * rounds),
        }
        costs["listing all corrections"] = _milliseconds(lambda: Catalogue(Project(folder)).read(), rounds)
        costs["merging all into an empty project (the plan)"] = _milliseconds(
            lambda: merge_projects(Project(Path(folder, "empty")), Path(folder)), rounds
        )
        edits = (Edit("Change label", (_override(number, "obj"),)) for number in range(_EDITS))
        costs["one edit"] = _milliseconds(lambda: project.apply(next(edits)), _EDITS)
        tracemalloc.start()
        _read_all(folder)
        costs["memory with all read"] = tracemalloc.get_traced_memory()[1] / 2**20
        tracemalloc.stop()
    return costs


def _override(number: int, label: str) -> Step:
    data = {"head": "o010010010021", "head_letters": "ברא", "label": label, "letters": "אלהים", "was_label": "nsubj"}
    return put(_UNITS[number // _TO_A_VERSE], Record("arc", f"o{number:012}", data))


def _read_all(folder: str) -> None:
    project = Project(folder)
    for unit in project.units():
        project.records(unit)


def _milliseconds(work: Callable[[], object], times: int = 1) -> float:
    gc.collect()
    start = time.process_time()
    for _ in range(times):
        work()
    return (time.process_time() - start) * 1000 / times
