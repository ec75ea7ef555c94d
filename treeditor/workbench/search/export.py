"""The sentences that have a match, as CoNLL-U."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.conllu import conllu_of
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.conllu import format_sentence
from treeditor.formats.conllu.block import clean
from treeditor.formats.text import replacing
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.workbench.search.results import Results

_HEADING = re.compile(r"# *(global\.\w+|newdoc)")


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
    """Sentences bring along the file's declarations and their document's start, since entities' ids are by document."""
    wanted = set(map(document.position, keys))
    waiting: dict[str, str] = {}
    for position, raw in enumerate(document.file.raws(0, max(wanted, default=-1) + 1)):
        if b"global." in raw or b"newdoc" in raw:
            comments = [clean(line) for line in raw.decode(errors="replace").split("\n") if "#" in line[:2]]
            waiting |= {found[1]: line for line in comments if (found := _HEADING.match(line))}
        if position in wanted:
            own = [line for line in document.file.parse(position, raw).written() if line]
            yield "\n".join([*(line for line in waiting.values() if line not in own), *own]) + "\n\n"
            waiting.clear()
