"""Train the converter on the gold treebank, the model-labelled sentences, and a project's approved sentences."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

from treeditor.plugin import Setting, TreeditorError, Workspace
from treeditor.plugin.bible import BIBLE, Etcbc
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.editing import Treebank
from treeditor.plugin.files import corpus_folder

from ..learned.engine import MAX_WORDS
from ..learned.evidence import Sources
from ..learned.model import project_model, save
from ..learned.network import Networks, forward
from .calibration import Trial, calibrated, checked
from .corpus import Corpus, numbered, read_corpus, unannotated
from .distillation import FOLDS, opinion_of, shown_to, train_student, train_teacher
from .fitting import Recipe

GOLD = "ptnk-hbo"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="FILE", help="default: the project's converter/model.npz")
    add("--approved", action="store_true", help="learn from the project's approved sentences too")
    add("--gold", type=Path, metavar="FILE", help=f"the trees to learn (default: {GOLD}'s and the model-labelled)")
    add(
        "--networks",
        type=_up_to(FOLDS),
        default=4,
        metavar="N",
        help="how many to train (default: %(default)s)",
    )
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
    tempfile.TemporaryFile(dir=output.parent).close()  # an unwritable place is found before the work is done
    gold = arguments.gold or _installed(workspace.data, GOLD) / "train.conllu"
    corpus = read_corpus(treebank, gold, arguments.approved, with_labelled=arguments.gold is None)
    if corpus.left_out:
        print(f"Left out {corpus.left_out:,} sentences: in the chapters kept for scoring, or over {MAX_WORDS} words.")
    if not corpus.refs():
        raise TreeditorError(f"{gold} has no sentence to learn from.")
    labelled = f", and {len(corpus.labelled) + len(corpus.doubtful):,} model-labelled" if corpus.labelled else ""
    print(f"Learning from {len(corpus.gold):,} gold and {len(corpus.approved):,} approved sentences{labelled}.")
    etcbc = Etcbc(workspace.data)
    if not (etcbc.has_words and etcbc.has_clauses):
        print("Without the bhsa and ctt corpora, the model cannot learn to use them.")
    sources = Sources(Setting(workspace.data, None, treebank.prosody))
    save(_train(treebank, corpus, sources, arguments.networks, Recipe(epochs=arguments.epochs)), output)
    print(f"Wrote {output}")


def _train(treebank: Treebank, corpus: Corpus, sources: Sources, count: int, recipe: Recipe) -> Networks:
    with progress_bar("Reading") as progress:
        vocabulary, known = numbered(corpus, sources, progress)
    networks, trials = [], list[Trial]()
    for number in range(count):
        shown = shown_to(number, known)
        with progress_bar(f"Training network {number + 1} of {count}") as progress:
            networks.append(train_teacher(number, shown, vocabulary, recipe, progress))
        for example, fold, _, beyond_gold in known:
            if fold == number and len(shown) < len(known):
                trials.append(Trial(forward(networks[-1], example.features), example, beyond_gold))
    for beyond_gold, books in ((False, "the Torah and Ruth"), (True, "the other books")):
        if (check := checked([trial for trial in trials if trial.beyond_gold == beyond_gold])).sentences:
            scores = f"LAS {check.las:.2f}, exact {check.exact:.1f}%"
            print(f"Cross-validation, one network at a time, on {check.sentences:,} sentences of {books}: {scores}.")
    if count > 2:
        # The last network takes no part in the teaching, so that its errors differ from the student's.
        *teachers, partner = networks
        with progress_bar("Parsing the rest of the Bible") as progress:
            rest = unannotated(treebank, corpus.refs(), sources, vocabulary, progress)
            opinions = [opinion_of(teachers, features) for features in rest]
        with progress_bar("Distilling") as progress:
            networks = [train_student(teachers[0], known, opinions, vocabulary, recipe, progress), partner]
    return Networks(vocabulary, networks, calibrated(trials))


def _installed(data: Path, name: str) -> Path:
    folder = corpus_folder(data, name)
    if folder is None:
        raise TreeditorError(f"Training needs {name}, which is not in {data}. Run “treeditor data download {name}”.")
    return folder
