"""Exporting a range of the Septuagint, and giving its trees to the search."""

import io
import json
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, BinaryIO

from treeditor.plugin import Progress, Sentence
from treeditor.plugin.bible import BY_CODE
from treeditor.plugin.files import Block, Line, sentence_of

from .chapters import inputs_of, over_chapters, remembered
from .corpus import Place
from .export import Tally, analyses, block_of, write_greek
from .parallel import Parallel
from .text.books import HEBREW_BOOK, name_of

if TYPE_CHECKING:
    from .document import GreekDocument


def write_keys(
    document: "GreekDocument", keys: Sequence[str], file: BinaryIO, progress: Progress
) -> tuple[int, list[str]]:
    """Returns the number of sentences, and notes that name each verse that was not read or has no Hebrew."""
    total = Tally()
    for text, tally in over_chapters(document, partial(_written, document.method, document.edition), keys, progress):
        file.write(text)
        total.add(tally)
    notes = [*(f"A book is left out: {error}" for error in document.corpus.unread), *total.unread]
    books = {place.refs[0].book for key in keys if (place := document.places[key]).refs}
    own = {name_of(book, short=True) for book in books if HEBREW_BOOK.get(book, book) not in BY_CODE}
    if own:
        notes.append(f"Not in the Hebrew Bible, and so parsed on their own: {', '.join(sorted(own))}.")
    for book, titles in groupby(total.alone, lambda title: title.partition(" ")[0]):
        if book not in own:
            verses = ", ".join(title.partition(" ")[2] for title in titles)
            notes.append(f"No Hebrew was found for {book} {verses}; parsed alone.")
    if total.stale:
        notes.append(f"Corrections that no longer fit their words, and were not applied: {total.stale:,}.")
    return total.sentences, notes


def _written(method: str, edition: bool, parallel: Parallel, places: Sequence[Place]) -> tuple[bytes, Tally]:
    stream = io.BytesIO()
    tally = write_greek(parallel, places, stream, method, edition=edition)
    return stream.getvalue(), tally


def searched(document: "GreekDocument", keys: Sequence[str]) -> Iterator[tuple[str, str, str, Sentence]]:
    """One chapter's sentences, each with its key, title and book. Its words have their Hebrew in MISC."""
    parallel, places = document.parallel, [document.places[key] for key in keys]
    refs = list(dict.fromkeys(ref for key in keys for ref in document.counterpart(key)))
    for chapter in dict.fromkeys(ref[:2] for ref in refs):
        parallel.treebank.analyse_chapter(*chapter)
    hebrew = [[word[:8] for word in parallel.treebank.analyse(ref).sentence.words] for ref in refs]

    def parse() -> str:
        found = analyses(parallel, places, document.method, unread=[])
        blocks = ((places.index(each.greek.place), block_of(each, edition=True)) for each in found)
        return json.dumps([(index, block.comments, block.lines) for index, block in blocks], ensure_ascii=False)

    text = remembered("trees", places[0], (inputs_of(parallel, places), hebrew, document.method), parse)
    for index, comments, lines in json.loads(text):
        place, block = places[index], Block(tuple(comments), tuple(map(Line._make, lines)))
        book = document.chapter_of(keys[index])[0]
        yield keys[index], place.title, HEBREW_BOOK.get(book, book), sentence_of(block, place.id)
