"""The sentences that have a match, as CoNLL-U."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.conllu import conllu_of
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.conllu import format_sentence
from treeditor.formats.conllu.block import Block, split_comment
from treeditor.formats.conllu.boundaries import without_sentence
from treeditor.formats.text import replacing
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.workbench.search.results import Results


def write_sentences(document: Document, results: Results, path: Path, progress: Progress = no_progress) -> int:
    """Each sentence once, however many matches it has. Returns how many."""
    keys = results.sentence_keys()
    if isinstance(document, ConlluDocument):
        if path.exists() and path.samefile(document.file.path):
            raise TreeditorError(f"{path} is the file that was searched. Give the matches another name.")
        texts = _of_file(document, keys)
    elif isinstance(document, VerseDocument):
        enhanced = results.has_graph()  # UD wants one in every sentence of a file, or in none
        texts = (conllu_of(document.treebank.analyse(document.ref(key)), enhanced) for key in keys)
    else:
        texts = (format_sentence(sentence) for key in keys if (sentence := document.sentence(key)))
    with replacing(path) as file:
        for done, text in enumerate(texts):
            progress(done, len(keys))
            file.write(text.encode())
    return len(keys)


def _of_file(document: ConlluDocument, keys: Sequence[str]) -> Iterator[str]:
    """The first sentence takes the file's declarations, without which its columns and mentions cannot be read."""
    for key in keys:
        block = document.block(key)
        if key == keys[0]:
            block = without_sentence(_declarations(document, block), block)
        yield "\n".join(filter(None, block.written())) + "\n\n"


def _declarations(document: ConlluDocument, block: Block) -> Block:
    try:
        comments = document.block(document.first()).comments
    except InputError:
        comments = ()
    return replace(block, comments=tuple(each for each in comments if split_comment(each)[0].startswith("global.")))
