"""Train the Septuagint parser on tagged Greek with gold trees, by default those of ptnk-grc.

It pretrains on GLAUx's trees, if they are downloaded.
Chapters of the development and test splits are left out, whatever the files hold.
"""

import argparse
import sys
from pathlib import Path

from treeditor.plugin import TreeditorError, Workspace
from treeditor.plugin.bible import BIBLE
from treeditor.plugin.cli import destination, positive, progress_bar
from treeditor.plugin.files import corpus_folder

from ..corpus import Corpus, treebank_corpus
from ..model import PARSER, save_model
from ..names import BRENTON
from .examples import repunctuated, training_sentences
from .fitting import EPOCHS
from .lexicon import count_lexicon
from .silver import GLAUX, glaux_files, read_glaux
from .training import NETWORKS, train


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="CoNLL-U, or a folder (default: ptnk-grc)")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: where this machine will use it")
    parser.add_argument("--networks", type=positive, default=NETWORKS, metavar="N", help=f"default: {NETWORKS}")
    parser.add_argument("--epochs", type=positive, metavar="N", help=f"default: {EPOCHS}, or twice that unpretrained")
    parser.add_argument("--no-pretraining", action="store_true", help="leave GLAUx out, which is quicker")
    parser.add_argument("--no-hebrew", action="store_true", help="learn from the Greek alone, for comparison")


def run(arguments: argparse.Namespace) -> None:
    workspace = Workspace(arguments.data, arguments.project)
    if not corpus_folder(workspace.data, BIBLE):
        raise TreeditorError(f"MACULA is not in {workspace.data}; get it with `treeditor data download macula`.")
    if arguments.no_hebrew and not arguments.output:
        raise TreeditorError("A model without the Hebrew is for comparison; name a file for it with -o.")
    path = destination(arguments.output, PARSER.name)
    sentences = training_sentences(Corpus(arguments.file) if arguments.file else treebank_corpus(workspace.data))
    engines = workspace.registry.offers("converters")
    treebanks = [Workspace(workspace.data, workspace.project, engine).bible() for engine in sorted(engines)]
    with progress_bar("Counting MACULA's Greek") as progress:
        lexicon = count_lexicon(workspace.bible().source, progress)
    glaux, brenton = (corpus_folder(workspace.data, name) for name in (GLAUX, BRENTON))
    if not glaux and not arguments.no_pretraining:
        print(f"Not pretraining, for lack of GLAUx: `treeditor data download {GLAUX}`.", file=sys.stderr)
    files = glaux_files(glaux) if glaux and not arguments.no_pretraining else []
    silver = [verse for file in files for verse in read_glaux(file)]
    epochs = arguments.epochs or (EPOCHS if silver else 2 * EPOCHS)
    views = repunctuated(sentences, brenton) if brenton else {}
    with progress_bar("Training") as progress:
        hebrew = [] if arguments.no_hebrew else treebanks
        model = train(sentences, hebrew, lexicon, arguments.networks, epochs, progress, silver, views)
    save_model(model, path)
    print(f"Trained on {len(sentences):,} sentences. Wrote {path}", file=sys.stderr)
