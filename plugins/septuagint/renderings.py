"""How each Hebrew lemma is rendered in the Greek, and what each Greek lemma renders, counted from the links."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from treeditor.plugin import InputError, Progress, Workspace, no_progress
from treeditor.plugin.bible import BIBLE, BY_CODE
from treeditor.plugin.editing import Treebank
from treeditor.plugin.files import corpus_folder
from treeditor.plugin.hebrew import consonants, nfc, without_accents

from .chapters import file_stamp, inputs_of, over_chapters, remembered
from .corpus import Place
from .document import GreekDocument
from .parallel import Parallel
from .text.books import HEBREW_BOOK
from .text.spelling import plain, standard

NOTHING = "—"


class Pair(NamedTuple):
    """A Greek word and its Hebrew, in a verse that has both languages. Either side may be empty."""

    key: str  # the Greek sentence's
    word: str  # the Greek word's id
    greek_lemma: str
    greek_form: str
    hebrew_lemma: str
    hebrew_form: str
    gloss: str


class Rendering(NamedTuple):
    source: str  # the lemma that was asked for; bare letters may be several
    lemma: str  # its counterpart, or NOTHING
    pairs: list[Pair]


class Renderings:
    """The links of some sentences. Each chapter's are kept on disk, so only the first count is slow."""

    def __init__(self, document: GreekDocument, keys: Iterable[str], progress: Progress = no_progress) -> None:
        own = document.parallel.treebank
        books = {*BY_CODE, *HEBREW_BOOK}
        chosen = [key for key in keys if document.chapter_of(key)[0] in books]
        key_of = {document.places[key].id: key for key in chosen}
        # Links do not depend on the Hebrew's arcs, so the quicker converter serves.
        quick = own.engine == "rules" or "rules" not in own.registry.offers("converters")
        treebank = own if quick else Workspace(own.data, own.project, "rules", own.registry).treebank(own.source)
        self._by_lemma: defaultdict[str, list[Pair]] = defaultdict(list)
        for text in over_chapters(document, partial(_chapter, _hebrew_inputs(own)), chosen, progress, treebank):
            words: dict[str, str] = {}  # so that a repeated word is kept once
            for identifier, rows in json.loads(text):
                for row in rows:
                    pair = Pair(key_of[identifier], *map(words.setdefault, row, row))
                    for lemma in filter(None, (pair.greek_lemma, pair.hebrew_lemma)):
                        self._by_lemma[lemma].append(pair)

    def of(self, word: str) -> list[Rendering]:
        """The commonest first. `word` is a lemma in either language, with or without its points and accents."""
        greek = bool(plain(word))
        found = []
        for source in sorted(self._lemmas(word.strip(), greek), key=lambda lemma: -len(self._by_lemma[lemma])):
            groups: defaultdict[str, list[Pair]] = defaultdict(list)
            for pair in self._by_lemma[source]:
                groups[(pair.hebrew_lemma if greek else pair.greek_lemma) or NOTHING].append(pair)
            found += sorted((Rendering(source, *group) for group in groups.items()), key=lambda each: -len(each.pairs))
        return found

    def _lemmas(self, word: str, greek: bool) -> list[str]:
        bare, exact = (plain, standard) if greek else (consonants, _pointed)
        alike = [lemma for lemma in self._by_lemma if bare(word) and bare(lemma) == bare(word)]
        return [lemma for lemma in alike if exact(lemma) == exact(word) and (greek or word != bare(word))] or alike


def _pointed(lemma: str) -> str:
    return nfc(without_accents(lemma))


def _hebrew_inputs(treebank: Treebank) -> object:
    """The files that the Hebrew's words and numbers come from."""
    folders = [corpus_folder(treebank.data, name) for name in (BIBLE, "versification")] if treebank.data else []
    files = [file_stamp(path)[1:] for folder in folders if folder for path in folder.rglob("*.*")]
    return treebank.source.target, sum(size + changed for size, changed in files)


def _chapter(hebrew_inputs: object, parallel: Parallel, places: Sequence[Place]) -> str:
    book = places[0].refs[0].book
    books = ("EZR", "NEH") if book == "EZR" else HEBREW_BOOK.get(book, book)
    units = sorted(unit for unit in parallel.project.units() if unit.startswith(books))
    inputs = inputs_of(parallel, places), hebrew_inputs, [parallel.project.records(unit) for unit in units]
    return remembered("links", places[0], inputs, lambda: json.dumps(_pairs(parallel, places), ensure_ascii=False))


def _pairs(parallel: Parallel, places: Sequence[Place]) -> Sequence[tuple[str, Sequence[tuple[str, ...]]]]:
    linked = []
    for place in places:
        with suppress(InputError):
            if parallel.counterpart(place):
                linked.append(parallel.link(place.read()))
    # A Hebrew verse may be shared by two Greek ones, and a word is untranslated only if neither has it.
    settled = {each.hebrew.words[link].word.id for each in linked for link in each.links if link >= 0}
    found = []
    for greek, hebrew, links, _, _ in linked:
        sides = [(_pointed(each.lemma), each.word.form, each.word.gloss) for each in hebrew.words] + [("", "", "")]
        rows = [
            (token.id, token.lemma, token.form, *sides[link]) for token, link in zip(greek.tokens, links, strict=True)
        ]
        rows += [
            ("", "", "", *side) for each, side in zip(hebrew.words, sides, strict=False) if each.word.id not in settled
        ]
        settled.update(each.word.id for each in hebrew.words)
        found.append((greek.place.id, rows))
    return found
