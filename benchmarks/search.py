"""Indexing the whole Bible, and queries on it."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from unittest.mock import patch

from lxml import etree

from treeditor.documents.verse import edits
from treeditor.documents.workspace import Workspace
from treeditor.model.reference import Ref
from treeditor.workbench.search import TreebankIndex, search

QUERIES = {
    "unpointed word": "מלך",
    "pointed words in a row": "וַיֹּאמֶר יְהוָה",
    "a pasted verse": "בראשית ברא אלהים את השמים ואת הארץ",
    "gloss": "king",
    "word that is nowhere": "zebra",
    "morphology": "X [stem=piel, conjugation=wayyiqtol]",
    "regular expression on forms": 'X [form=re"ה.*ים"]',
    "MACULA rule": "P [rule=NpAdjp]",
    "object cut off by an atnah": "V -[obj]-> O; cut(V, O) = atnah",
    "pattern with a filter": "pattern { V [upos=VERB]; V -[obj]-> O; O << V } without { V -[nsubj]-> * }",
    "every arc": "X -> Y",
    "a lemma twice in a sentence": "X [upos=VERB]; X.lemma = Y.lemma; X << Y",
    "verb anywhere under a verb": "X [upos=VERB]; Y [upos=VERB]; X ->> Y",
    "word in a phrase": "P [phrase=pp]; X [upos=VERB]; P contains X",
    "crossing arcs": "e: A -> B; f: C -> D; e >< f",
}
_MIXED = QUERIES["object cut off by an atnah"]


def measure(data: Path) -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as name, patch.dict(os.environ, TREEDITOR_CACHE=name, TREEDITOR_JOBS="1"):
        folder = Path(name)
        parsing = _seconds(lambda: all(etree.parse(path) for path in (data / "macula").rglob("*.xml")))
        indexing = _seconds(TreebankIndex(Workspace(data, folder / "project", "rules").bible()).scope)
        size = sum(path.stat().st_size for path in folder.rglob("*.index")) / 2**20
        yield (
            "index of the Bible, by rules",
            f"{indexing:.0f} s CPU: {indexing / parsing:.1f} times lxml; {size:.0f} MB",
        )
        yield from queries(data, folder / "project")


def queries(data: Path, project: Path) -> Iterator[tuple[str, str]]:
    """Each query has the index freshly opened, as the first of a run has. It is timed up to its first 50 matches."""
    treebank = Workspace(data, project, "rules").bible()
    for name, query in QUERIES.items():
        start = time.process_time()
        results = search(TreebankIndex(treebank), query)
        _ = results.notes(), [hit.context() for hit, _ in zip(results, range(50), strict=False)]
        yield f"query: {name}", f"{time.process_time() - start:.2f} s CPU, {len(results):,} matches"
    index, analysis = TreebankIndex(treebank), treebank.analyse(Ref("JER", 1, 5))
    search(index, _MIXED)
    yield "the atnah query again", f"{_seconds(lambda: search(index, _MIXED)):.2f} s CPU"
    word = next(word for word in analysis.sentence.words if word.label == "obj")
    treebank.project.apply(edits.attach(analysis, word.id, label="obl"))
    yield "the same after a correction", f"{_seconds(lambda: search(index, _MIXED)):.2f} s CPU"
    command = [
        "-m",
        "treeditor",
        "search",
        _MIXED,
        "--count",
        "--engine",
        "rules",
        "--data",
        data,
        "--project",
        project,
    ]
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, command)], check=True, capture_output=True)
    yield "the same as a command, start to end", f"{time.perf_counter() - start:.2f} s"


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
