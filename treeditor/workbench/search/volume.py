"""A part of the index, such as a book: its sentences, their words and their phrases."""

from __future__ import annotations

import json
import zlib
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from treeditor.workbench.search.columns import Columns, Numbers, runs

Kind = Literal["sentence", "word", "phrase", "arc"]

ENHANCED = "E:"  # before the label of an enhanced arc, as in Grew
NONE = -1  # a link to nothing
PREFIX_END, SUFFIX_START = "\x01", "\x02"  # inside a written word


class SentenceRow(NamedTuple):
    key: str
    title: str
    sent_id: str
    text: str
    confidence: str
    projective: str
    words: int  # how many
    phrases: int = 0
    status: str = ""
    book: str = ""
    chapter: int = 0
    first_verse: int = 0
    last_verse: int = 0
    digest: str = ""  # of all that it was made from
    shape: str = "tree"  # or forest, or cyclic
    comments: str = ""  # a line for each, as name=value
    correction: str = ""  # the kinds of its records, with spaces between


class WordRow(NamedTuple):
    """Links count from the sentence's first word or phrase. What belongs to a written word stands on its stem."""

    id: str
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    deprel: str
    gloss: str
    probability: str
    corrected: str
    head: int
    written: int  # which written word it is in
    word: str  # that word's text
    after: str
    misc: str = ""
    source_lemma: str = ""  # pointed, as MACULA has it
    morph: str = ""  # with its language letter
    strong: str = ""
    accent: str = ""  # name/kind/rank
    cut: str = ""  # the same, of the cantillation tree's division after this word
    cut_depth: int = 0
    role: str = ""  # these four are of the largest constituent that the word heads
    within: str = ""
    child: str = ""
    upper: int = NONE
    parent: int = NONE
    deps: str = ""  # its enhanced arcs, as head:label with | between
    textform: str = ""  # these two as Grew has them, where they are not the form
    wordform: str = ""
    correction: str = ""


class PhraseRow(NamedTuple):
    """A sentence's phrases are listed parents first, so those under one phrase follow it."""

    id: str
    phrase: str
    rule: str
    role: str
    within: str
    child: str
    children: str
    head_child: str
    crossing: str
    corrected: str
    head: int
    first: int
    last: int
    parent: int
    under: int  # how many phrases
    correction: str = ""


class Rows(NamedTuple):
    sentence: SentenceRow
    words: list[WordRow]
    phrases: list[PhraseRow]


class Volume:
    def __init__(self, sentences: Columns, words: Columns, phrases: Columns) -> None:
        self.tables: dict[Kind, Columns] = {"sentence": sentences, "word": words, "phrase": phrases}
        self.sentences, self.words, self.phrases = sentences, words, phrases

    @classmethod
    def of(cls, all_rows: Iterable[Rows]) -> Volume:
        listed = list(all_rows)
        return cls(
            Columns.of(SentenceRow, [rows.sentence for rows in listed]),
            Columns.of(WordRow, [word for rows in listed for word in rows.words]),
            Columns.of(PhraseRow, [phrase for rows in listed for phrase in rows.phrases]),
        )

    @classmethod
    def gathered(cls, volumes: Sequence[Volume], digests: Iterable[str]) -> Volume:
        """The sentences with these digests, in this order, from whichever volume has each."""
        whole = cls(*(Columns.joined([volume.tables[kind] for volume in volumes]) for kind in volumes[0].tables))
        places = {digest: index for index, digest in enumerate(whole.sentences.values("digest"))}
        chosen = np.array([places[digest] for digest in digests], np.intp)
        words, phrases = (runs(starts[chosen], np.diff(starts)[chosen]) for starts in whole.starts.values())
        return cls(whole.sentences.taken(chosen), whole.words.taken(words), whole.phrases.taken(phrases))

    @cached_property
    def starts(self) -> dict[Kind, Numbers]:
        """Each sentence's first word and first phrase, and then the end."""
        words, phrases = (np.append(0, np.cumsum(self.sentences.numbers[name])) for name in ("words", "phrases"))
        return {"word": words, "phrase": phrases}

    @cached_property
    def arcs(self) -> Columns:
        """The basic and the enhanced arcs, by dependent. Unlike other links, their ends count through the volume."""
        words, codes = self.words, {label: code for code, label in enumerate(self.words.vocabulary("deprel"))}
        listed = [[pair.split(":", 1) for pair in deps.split("|") if pair] for deps in words.vocabulary("deps")]
        heads = np.array([int(head) for pairs in listed for head, _ in pairs], np.intp)
        labels = [codes.setdefault(ENHANCED + label, len(codes)) for pairs in listed for _, label in pairs]
        sizes, which = np.array(list(map(len, listed)), np.intp), words.numbers["deps"]
        chosen = runs((np.cumsum(sizes) - sizes)[which], sizes[which])
        dependents = np.repeat(np.arange(len(words)), sizes[which])
        firsts = self.starts["word"][self.owners("word")[dependents]]
        basic = np.flatnonzero(words.numbers["deprel"] != codes.get("", NONE))
        numbers = {
            "dependent": np.append(basic, dependents),
            "head": np.append(
                self.links("word", "head", "word")[basic], np.where(heads[chosen] == NONE, NONE, heads[chosen] + firsts)
            ),
            "deprel": np.append(words.numbers["deprel"][basic], np.array(labels, np.intp)[chosen]),
        }
        order = np.argsort(numbers["dependent"], kind="stable")
        return Columns({name: column[order] for name, column in numbers.items()}, {"deprel": list(codes)})

    def table(self, kind: Kind) -> Columns:
        return self.arcs if kind == "arc" else self.tables[kind]

    def span(self, kind: Kind, sentence: int) -> slice:
        return slice(*self.starts[kind][sentence : sentence + 2].tolist())

    def owners(self, kind: Kind) -> Numbers:
        """The sentence of each word, phrase or arc."""
        if kind == "arc":
            return self.owners("word")[self.arcs.numbers["dependent"]]
        return np.repeat(np.arange(len(self.sentences)), np.diff(self.starts[kind]))

    def links(self, kind: Kind, column: str, target: Kind) -> Numbers:
        """A column of links, counted through the volume."""
        local = self.tables[kind].numbers[column]
        return np.where(local == NONE, NONE, local + np.repeat(self.starts[target][:-1], np.diff(self.starts[kind])))

    def packed(self, notes: object) -> bytes:
        """A checksum, a line of JSON, and the columns. `notes` come back with the volume."""
        layouts, blocks = [], []
        for table in self.tables.values():
            layout, its_blocks = table.packed()
            layouts.append(layout)
            blocks += its_blocks
        header = json.dumps([notes, layouts, [len(block) for block in blocks]]).encode()
        body = b"".join([header, b"\n", *blocks])
        return b"%08x" % zlib.crc32(body) + body

    @classmethod
    def unpacked(cls, data: bytes) -> tuple[Volume, Any]:
        """Raises `ValueError` if the data is damaged."""
        view = memoryview(data)
        if data[:8] != b"%08x" % zlib.crc32(view[8:]):
            raise ValueError("the checksum is wrong")
        start = data.index(b"\n") + 1
        notes, layouts, sizes = json.loads(data[8:start])
        blocks = (view[first:last] for first, last in pairwise(accumulate(sizes, initial=start)))
        return cls(*(Columns.unpacked(layout, blocks) for layout in layouts)), notes
