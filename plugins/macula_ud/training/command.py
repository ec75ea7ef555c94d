"""Train the converter's learned engine on the gold treebank, and on a project's approved sentences."""

import argparse
from collections.abc import Callable
from pathlib import Path

from treeditor.plugin import Setting, TreeditorError, Workspace
from treeditor.plugin.bible import BIBLE, Etcbc
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.editing import Treebank
from treeditor.plugin.files import corpus_folder, replacing
from treeditor.plugin.learning import split_of

from ..gold import Example, read_examples
from ..learned.engine import MAX_WORDS, Sources
from ..learned.model import project_model, save
from .ensemble import FOLDS, train
from .fitting import Recipe
from .lessons import approved_examples, lesson_of

GOLD = "ptnk-hbo"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="FILE", help="default: the project's converter/model.npz")
    add("--approved", action="store_true", help="learn from the project's approved sentences too")
    add("--gold", type=Path, metavar="FILE", help=f"the gold trees (default: {GOLD}/train.conllu in the data folder)")
    add("--networks", type=_up_to(FOLDS), default=4, metavar="N", help="how many to average (default: %(default)s)")
    add("--epochs", type=_up_to(200), default=Recipe().epochs, metavar="N", help="default: %(default)s")


def _up_to(limit: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not 1 <= int(text) <= limit:
            raise argparse.ArgumentTypeError(f"it must be from 1 to {limit}")
        return int(text)

    return number


def run(arguments: argparse.Namespace) -> None:
    workspace = Workspace(arguments.data, arguments.project, "rules")  # a damaged model must not stop its own remaking
    _installed(workspace.data, BIBLE)
    treebank, output = workspace.bible(), arguments.output or project_model(workspace.project.folder)
    output.parent.mkdir(parents=True, exist_ok=True)
    if output.is_dir():
        raise TreeditorError(f"{output} is a folder. Name a file, such as {output / 'model.npz'}.")
    examples = _examples(
        treebank, arguments.gold or _installed(workspace.data, GOLD) / "train.conllu", arguments.approved
    )
    etcbc = Etcbc(workspace.data)
    if not (etcbc.has_words and etcbc.has_clauses):
        print("Without the bhsa and ctt corpora, the model cannot learn to use them.")
    sources, lessons = Sources(Setting(workspace.data, None, treebank.prosody)), []
    with replacing(output) as file:  # opened first, so that an unwritable place is found before the work is done
        with progress_bar("Reading") as progress:
            for done, example in enumerate(examples, 1):
                lessons.append((example.verses[0].ref[:2], lesson_of(sources.evidence(example.verses), example)))
                progress(done, len(examples))
        del examples
        with progress_bar("Training") as progress:
            model, check = train(lessons, arguments.networks, Recipe(epochs=arguments.epochs), progress)
        save(model, file)
    if check.sentences:
        scores = f"LAS {check.las:.2f}, exact {check.exact:.1f}%"
        print(f"Cross-validation, one network at a time, on {check.sentences:,} sentences: {scores}.")
    print(f"Wrote {output}")


def _installed(data: Path, name: str) -> Path:
    folder = corpus_folder(data, name)
    if folder is None:
        raise TreeditorError(f"Training needs {name}, which is not in {data}. Run “treeditor data download {name}”.")
    return folder


def _examples(treebank: Treebank, gold: Path, with_approved: bool) -> list[Example]:
    approved = list(approved_examples(treebank)) if with_approved else []
    replaced = {verse.ref for example in approved for verse in example.verses}
    others = [each for each in read_examples(gold, treebank.source) if not replaced & {v.ref for v in each.verses}]
    usable = [[each for each in found if _is_usable(each)] for found in (others, approved)]
    if left_out := len(others) + len(approved) - sum(map(len, usable)):
        print(f"Left out {left_out:,} sentences: those in the chapters kept for scoring, or over {MAX_WORDS} words.")
    if not any(usable):
        raise TreeditorError(f"{gold} has no sentence to learn from.")
    print(f"Learning from {len(usable[0]):,} gold and {len(usable[1]):,} approved sentences.")
    return usable[0] + usable[1]


def _is_usable(example: Example) -> bool:
    size = sum(len(verse.morphemes) for verse in example.verses)
    return split_of(*example.verses[0].ref[:2]) == "train" and size <= MAX_WORDS
