"""Learn the converter's dictionary of lemmas and genders, from the gold treebank and the BHSA."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from treeditor.plugin import Sentence, TreeditorError, Word, Workspace
from treeditor.plugin.bible import Etcbc
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.files import corpus_folder, read_sentences, write_text
from treeditor.plugin.hebrew import consonants
from treeditor.plugin.learning import split_of

from ..draft import Draft
from ..gold import with_verses
from ..grammar import Grammar
from ..rules_engine import draft_of
from .learning import Examples, from_bhsa, from_gold, learn

_GOLD = "ptnk-hbo"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", required=True)


def run(arguments: argparse.Namespace) -> None:
    workspace = Workspace(arguments.data, arguments.project, "rules")
    folder, etcbc = corpus_folder(workspace.data, _GOLD), Etcbc(workspace.data)
    if folder is None or not corpus_folder(workspace.data, "macula"):
        raise TreeditorError(f"Training needs macula and {_GOLD} in {workspace.data}. See “treeditor data list”.")
    if arguments.output.is_dir() or not arguments.output.parent.is_dir():
        raise TreeditorError(f"{arguments.output} cannot be written: name a file in a folder that exists.")
    source, grammar, examples, gold = workspace.bible().source, Grammar(), Examples(), folder / "train.conllu"
    for verses, sentence in with_verses(read_sentences(gold), gold, source):
        if split_of(*verses[0].ref[:2]) == "train":
            draft = draft_of(verses, grammar)
            examples.update(from_gold(draft, _paired(draft, sentence)))
    if not etcbc.has_words:
        print("Without the bhsa corpus, the dictionary will know only the words of the gold treebank.")
    chapters = [chapter for chapter in source.chapters() if etcbc.has_words and split_of(*chapter) == "train"]
    with progress_bar("Reading") as progress:
        for done, chapter in enumerate(chapters, 1):
            for verse in source.chapter(*chapter):
                draft, links = draft_of([verse], grammar), etcbc.align(verse).links
                examples.update(from_bhsa(draft, [links[term.position] for term in draft.terms]))
            progress(done, len(chapters))
    dictionary = learn(examples)
    write_text(arguments.output, dictionary.text())
    print(f"Wrote {len(dictionary.entries):,} entries to {arguments.output}")


def _paired(draft: Draft, sentence: Sentence) -> Iterator[Word | None]:
    """The gold's word for each of the draft's. A sentence that the gold divides otherwise teaches nothing."""
    words = [word for word in sentence.words if word.upos != "PUNCT"]
    if len(words) != len(draft.terms):
        yield from [None] * len(draft.terms)
        return
    for term, word in zip(draft.terms, words, strict=True):
        yield word if consonants(word.form).startswith(consonants(term.pieces[0].text)[:1]) else None
