"""What importing and exporting share: the published names of words, and the account of what was done."""

import re
from bisect import bisect_right
from typing import NamedTuple

from treeditor.library.etcbc import Etcbc
from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import Ref
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank

SENTENCE = "published_sentence"  # in an imported record's data: the number that its file gave the sentence

_BHSA_NUMBER = re.compile(r"Ref\[BHSA\]=([0-9]+)")


class Transfer(NamedTuple):
    arcs: int
    heads: int
    problems: tuple[str, ...]  # each line that was left out or has no effect, and why
    summary: str


class WordNames:
    """Translates between a book's BHSA names (w183, w183p) and the words of our sentences."""

    def __init__(self, treebank: Treebank, book: str) -> None:
        etcbc = Etcbc(treebank.data) if treebank.data and treebank.source.canonical else None
        if etcbc is None or not etcbc.has_words:
            raise TreeditorError(
                "Arc override files name words by their number in the BHSA, which is not installed. "
                "Get it with `treeditor data download bhsa`."
            )
        self._etcbc, self._book = etcbc, BY_CODE[book]
        self._starts: list[int] = []
        self._refs: list[Ref] = []
        for chapter in range(1, len(self._book.verses) + 1):
            for verse, words in enumerate(etcbc.words(book, chapter), 1):
                self._starts.append(words[0].number)
                self._refs.append(Ref(book, chapter, verse))
        self._before, self._count = self._starts[0] - 1, words[-1].number - self._starts[0] + 1

    def verse_of(self, name: str) -> Ref:
        number = int(name.strip("wp"))
        if number > self._count:
            raise TreeditorError(f"there is no {name}: {self._book.name} has {self._count:,} words in the BHSA")
        return self._refs[bisect_right(self._starts, self._before + number) - 1]

    def words(self, analysis: Analysis) -> dict[str, str]:
        """Each name's word id. The later members of a name that the BHSA writes as one word have no name."""
        owners = {morpheme: word.id for word in reversed(analysis.current.words) for morpheme in word.morphemes}
        names: dict[str, str] = {}
        for verse in analysis.verses:
            for morpheme, link in zip(verse.morphemes, self._etcbc.align(verse).links, strict=True):
                if link and link.part in ("word", "suffix") and morpheme.id in owners:
                    name = f"w{link.word.number - self._before}{'p' * (link.part == 'suffix')}"
                    names.setdefault(name, owners[morpheme.id])
        # A converter may follow the BHSA in making a word that is no morpheme of MACULA's.
        for word in analysis.current.words:
            if found := _BHSA_NUMBER.search(word.misc):
                names.setdefault(f"w{int(found[1]) - self._before}", word.id)
        return names
