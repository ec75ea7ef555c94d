"""The Modern Hebrew segmenter beside its peer, on SPMRL test.

RFTOKENIZER names the Python of an environment that has the PyPI package rftokenizer.
"""

import json
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from treeditor.model.errors import TreeditorError
from treeditor_plugins.segmenter.boundaries.model import Segmenter
from treeditor_plugins.segmenter.boundaries.training import train
from treeditor_plugins.segmenter.cli.train_segmenter import TREES
from treeditor_plugins.segmenter.corpora import Modern
from treeditor_plugins.segmenter.scoring import score_boundaries

_WHERE = "import rftokenizer; print(rftokenizer.__path__[0])"
_PEER = """
import json, sys, time
from rftokenizer import RFTokenizer
words, peer = json.load(sys.stdin), RFTokenizer(model="heb")
peer.rf_tokenize(words[:20])
start = time.perf_counter()
pieces = peer.rf_tokenize(words)
print(json.dumps([time.perf_counter() - start, pieces]))
"""


def measure(data: Path) -> Iterator[tuple[str, str]]:
    python = os.environ.get("RFTOKENIZER")
    if not python:
        raise TreeditorError("set RFTOKENIZER to a Python that has the package rftokenizer")
    corpus = Modern(Path(_output(python, _WHERE)))
    model = Segmenter(train(*corpus.training(), TREES))
    for name, examples in corpus.tests().items():
        yield f"perfect words, {name}", f"{score_boundaries(model, examples)['perfect words']:.2f}%"
    words = ["".join(example.pieces) for example in corpus.tests()["SPMRL test"]]
    start = time.perf_counter()
    model.cuts(words)
    ours = time.perf_counter() - start
    theirs, _ = json.loads(_output(python, _PEER, json.dumps(words)))
    speeds = f"{len(words) / ours:,.0f}, and the peer {len(words) / theirs:,.0f}: {theirs / ours:.1f} times"
    yield "words a second, with the models loaded", speeds


def _output(python: str, program: str, given: str = "") -> str:
    done = subprocess.run([python, "-c", program], input=given, capture_output=True, text=True, check=False)
    if done.returncode:
        raise TreeditorError(f"the peer failed: {done.stderr.strip().splitlines()[-1]}")
    return done.stdout.splitlines()[-1]
