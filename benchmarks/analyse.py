"""From plain Hebrew to trees: accuracy and speed end to end, on the text of the gold treebank's dev set."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import read_sentences
from treeditor.model.hebrew import without_accents, without_vowels
from treeditor.workbench.evaluation.scoring import score
from treeditor_plugins.plain_text.document import TextDocument
from treeditor_plugins.plain_text.library import pasted_text

_MARKINGS = {
    "vowels and accents": lambda text: text,
    "vowels alone": without_accents,
    "consonants alone": lambda text: without_vowels(without_accents(text)),
}
_LONG = 400  # words


def measure(data: Path) -> Iterator[tuple[str, str]]:
    gold = list(read_sentences(data / "ptnk-hbo" / "dev.conllu"))
    lines = [sentence.text for sentence in gold]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for marking, strip in _MARKINGS.items():
            seconds = _analyse([strip(line) for line in lines], folder)
            found = score(gold, list(read_sentences(folder / "out.conllu")))
            figures = f"words {found.words}, UPOS {found.upos}, UAS {found.uas}, LAS {found.las}"
            yield f"analyse dev, {marking}", f"{figures}; {len(lines) / seconds:.0f} sentences a second"
        yield "analyse one verse, start-up included", f"{_analyse(lines[1:2], folder):.2f} s"

        workspace = Workspace(folder / "no corpora", folder / "project")
        first, *later = (_shown(line, workspace) for line in lines[1::10])
        usual = statistics.median(later)
        yield (
            "a pasted verse to its three trees",
            f"{usual * 1000:.0f} ms CPU; the first, loading models, {first:.2f} s",
        )
        words = " ".join(lines).replace("׃", "").replace("־", " ").replace("׀", "").split()
        short, long = (_shown(" ".join(words[:size]), workspace) for size in (_LONG // 10, _LONG))
        yield (
            f"sentences of {_LONG // 10} and {_LONG} words",
            f"{short:.2f} and {long:.2f} s CPU: {long / short:.0f} times",
        )


def _analyse(lines: Sequence[str], folder: Path) -> float:
    """Seconds that the command takes, with no corpus installed."""
    (folder / "in.txt").write_text("\n".join(lines), encoding="utf-8")
    places = ["--data", folder / "no corpora", "--project", folder / "project"]
    command = [sys.executable, "-m", "treeditor", "analyse", folder / "in.txt", "-o", folder / "out.conllu", *places]
    start = time.perf_counter()
    subprocess.run([str(part) for part in command], check=True, capture_output=True)
    return time.perf_counter() - start


def _shown(line: str, workspace: Workspace) -> float:
    start = time.process_time()
    document = TextDocument(pasted_text("", line), workspace, "")
    document.sheet(document.first())
    return time.process_time() - start
