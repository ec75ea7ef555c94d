"""Train the Septuagint parser on tagged Greek with gold trees, by default those of ptnk-grc.

Chapters of the development and test splits are left out, whatever the files hold.
"""

import argparse
import sys
from pathlib import Path

from treeditor.plugin import TreeditorError, Workspace
from treeditor.plugin.bible import BIBLE
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.files import corpus_folder

from ..corpus import Corpus, default_corpus
from ..model import save_model, trained_path
from .examples import training_sentences
from .fitting import EPOCHS
from .lexicon import count_lexicon
from .training import NETWORKS, train


def _positive(text: str) -> int:
    if not 0 < int(text) <= 200:
        raise argparse.ArgumentTypeError("give a number from 1 to 200")
    return int(text)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="CoNLL-U, or a folder (default: ptnk-grc)")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: where this machine will use it")
    parser.add_argument("--networks", type=_positive, default=NETWORKS, metavar="N", help=f"default: {NETWORKS}")
    parser.add_argument("--epochs", type=_positive, default=EPOCHS, metavar="N", help=f"default: {EPOCHS}")
    parser.add_argument("--no-hebrew", action="store_true", help="learn from the Greek alone, for comparison")


def run(arguments: argparse.Namespace) -> None:
    workspace = Workspace(arguments.data, arguments.project)
    if not corpus_folder(workspace.data, BIBLE):
        raise TreeditorError(f"MACULA is not in {workspace.data}; get it with `treeditor data download macula`.")
    if arguments.no_hebrew and not arguments.output:
        raise TreeditorError("A model without the Hebrew is for comparison; name a file for it with -o.")
    sentences = training_sentences(Corpus(arguments.file) if arguments.file else default_corpus(workspace.data))
    engines = workspace.registry.offers("converters")
    treebanks = [Workspace(workspace.data, workspace.project, engine).bible() for engine in sorted(engines)]
    with progress_bar("Counting MACULA's Greek") as progress:
        lexicon = count_lexicon(workspace.bible().source, progress)
    with progress_bar("Training") as progress:
        model = train(
            sentences, [] if arguments.no_hebrew else treebanks, lexicon, arguments.networks, arguments.epochs, progress
        )
    path = arguments.output or trained_path()
    save_model(model, path)
    print(f"Trained on {len(sentences):,} sentences. Wrote {path}", file=sys.stderr)
