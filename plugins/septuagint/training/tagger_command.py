"""Train the Greek tagger and lemmatiser on tagged Greek, by default that of ptnk-grc, with GLAUx and MorphGNT.

Chapters of the development and test splits are left out, whatever the files hold. It is then scored on the former,
and against GLAUx's automatic tags on five books of poetry and prophecy that it never learns from.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from treeditor.plugin import TreeditorError, Workspace
from treeditor.plugin.cli import add_training_options, destination, positive, progress_bar
from treeditor.plugin.editing import Source
from treeditor.plugin.files import corpus_folder
from treeditor.plugin.learning import split_of

from ..corpus import TREEBANK, Corpus, Greek, treebank_corpus
from ..counterpart import Concordance
from ..tagging import tagger
from .examples import tagged_words, training_sentences
from .scoring import against_glaux, on_treebank
from .silver import GLAUX, HELD_OUT, MORPHGNT, glaux_files, read_glaux, read_morphgnt
from .tagging import EPOCHS, Verse, train_tagger


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="CoNLL-U, or a folder (default: ptnk-grc)")
    add_training_options(parser)
    parser.add_argument("--epochs", type=positive, default=EPOCHS, metavar="N", help=f"default: {EPOCHS}")


def run(arguments: argparse.Namespace) -> None:
    workspace, path = Workspace(arguments.data, arguments.project), None
    source, (glaux, morphgnt) = workspace.bible().source, (corpus_folder(workspace.data, n) for n in (GLAUX, MORPHGNT))
    if not arguments.score:
        path = destination(arguments.output, tagger.TAGGER.name)
        if not (glaux and morphgnt):
            missing = MORPHGNT if glaux else GLAUX
            raise TreeditorError(
                f"The tagger also learns from {missing}; get it with `treeditor data download {missing}`."
            )
        gold = training_sentences(Corpus(arguments.file) if arguments.file else treebank_corpus(workspace.data))
        silver = [Verse(verse.words, GLAUX) for file in glaux_files(glaux) for verse in read_glaux(file)]
        silver += [Verse(verse.words, MORPHGNT) for verse in read_morphgnt(morphgnt)]
        with progress_bar("Training") as progress:
            trained = train_tagger(_with_hebrew(gold, source), silver, arguments.epochs, progress)
        tagger.save_tagger(trained, path)
        print(f"Trained on {len(gold):,} sentences, and {len(silver):,} other verses. Wrote {path}", file=sys.stderr)
    scored = tagger.TAGGER.load(path)
    places = treebank_corpus(workspace.data).places if corpus_folder(workspace.data, TREEBANK) else ()
    if dev := [place.read() for place in places if place.refs and split_of(*place.refs[0][:2]) == "dev"]:
        print(f"development split\t{on_treebank(scored, _with_hebrew(dev, source))}")
    for file in glaux_files(glaux, held_out=True) if glaux else ():
        print(f"{HELD_OUT[file.stem]}, against GLAUx\t{against_glaux(scored, read_glaux(file))}")


def _with_hebrew(sentences: Sequence[Greek], source: Source) -> list[Verse]:
    concordance, verses = Concordance(source), []
    for greek in sentences:
        refs = concordance.counterpart(greek.tokens, greek.place.refs)
        chapter = greek.place.refs[0][:2] if greek.place.refs else greek.place.number // 30
        morphemes = [morpheme for ref in refs for morpheme in source.verse(ref).morphemes]
        verses.append(Verse(tagged_words(greek), tagger.TREEBANK, chapter, morphemes))
    return verses
