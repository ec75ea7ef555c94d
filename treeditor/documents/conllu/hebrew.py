"""The two further trees of a Hebrew CoNLL-U sentence: cantillation from its accents, and MACULA's by its id."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from itertools import accumulate

from treeditor.documents.conllu.sheet import implied_words
from treeditor.documents.verse import sheets
from treeditor.formats.conllu.block import Block
from treeditor.library.source import SAMPLE
from treeditor.model.errors import TreeditorError
from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ, consonants
from treeditor.model.reference import Ref, UnknownReference, VerseRange
from treeditor.model.sentence_ids import verses_of_id
from treeditor.model.sheet import NoTree, Row, Tree
from treeditor.model.verse import Constituent, Morpheme, Verse, leaf
from treeditor.pipeline.treebank import Treebank

_ACCENT = re.compile("[\u0591-\u05ae]")
_MARK = re.compile(f"[{MAQQEF}{PASEQ}{SOF_PASUQ}]")
_CLASSES = {"ADP": "prep", "CCONJ": "cj", "SCONJ": "cj", "DET": "art", "PART": "ptcl"}  # MACULA's, for function words
_LEAST_LIKENESS = 0.8
_MAX_WORDS = 400


def hebrew_trees(block: Block, rows: Sequence[Row], bible: Callable[[], Treebank]) -> tuple[list[Tree], str]:
    """Those of the two that the sentence has, and a caution about their source."""
    within, accents = verses_of_id(block.comment("sent_id") or ""), _ACCENT.findall(block.text)
    if not (within or accents) or len(block.words) > _MAX_WORDS:
        return [], ""
    trees: list[Tree] = []
    origin = ""
    if within:
        try:
            treebank = bible()
            verses = _macula(treebank, within)
            row_of = _aligned(verses, [row for row in rows if _is_hebrew_word(block, row)])
            prosodies = [treebank.prosody(verse) for verse in verses]
            trees.append(sheets.constituency_tree(verses, prosodies, row_of))
            origin = treebank.source.origin
            # With the same accents, MACULA's morphemes give the same tree, and show where the two cross.
            if sorted(accents) == sorted(_ACCENT.findall("".join(m.text for verse in verses for m in verse.morphemes))):
                return [*trees, sheets.cantillation_tree(verses, prosodies, row_of)], origin
        except TreeditorError as error:
            trees.append(NoTree(*sheets.CONSTITUENTS, str(error)))
    if accents:
        try:
            verses = _own_verses(block, within.first if within else Ref("TXT", 1, 1))
            prosodies = [bible().prosody(verse) for verse in verses]
            trees.append(sheets.cantillation_tree(verses, prosodies, {row.id: row.id for row in rows}))
        except TreeditorError as error:
            trees.append(NoTree(*sheets.CANTILLATION, str(error)))
    return trees, origin


def _macula(treebank: Treebank, within: VerseRange) -> list[Verse]:
    source, first, last = treebank.source, within.first, within.last
    try:
        chapters = [source.chapter(first.book, number) for number in sorted({first.chapter, last.chapter})]
        return [verse for verses in chapters for verse in verses if within.covers(verse.ref)] or [source.verse(first)]
    except UnknownReference as error:
        if source.target == SAMPLE:
            raise UnknownReference("This tree comes with MACULA. Download it under File, Corpora.") from error
        raise


def _is_hebrew_word(block: Block, row: Row) -> bool:
    line = block.by_id[row.id]
    return line.is_word and line.upos != "PUNCT" and (row.implied or bool(consonants(row.text)))


def _aligned(verses: Sequence[Verse], rows: Sequence[Row]) -> dict[str, str]:
    """The row that each morpheme opens, found by the letters: ids are missing from much of the treebank."""
    morphemes = [morpheme for verse in verses for morpheme in verse.morphemes]
    theirs = [consonants(morpheme.text) for morpheme in morphemes]
    ours = ["" if row.implied else consonants(row.text) for row in rows]
    one, other = "".join(theirs), "".join(ours)
    places = dict(enumerate(range(len(one))))
    if one != other:
        matcher = SequenceMatcher(None, one, other[: 2 * len(one)], autojunk=False)
        if matcher.ratio() < _LEAST_LIKENESS:
            raise TreeditorError(f"This sentence is not the text of {verses[0].ref.label} in MACULA.")
        places = {a + n: b + n for _, a, end, b, stop in matcher.get_opcodes() for n in range(min(end - a, stop - b))}
    row_at = {(start, not text): row.id for row, text, start in zip(rows, ours, _starts(ours), strict=False)}
    found = {
        morpheme.id: row_at.pop((places.get(start, -1), not text), "")
        for morpheme, text, start in zip(morphemes, theirs, _starts(theirs), strict=False)
    }
    return {morpheme: row for morpheme, row in found.items() if row}


def _starts(texts: Sequence[str]) -> list[int]:
    return list(accumulate(map(len, texts), initial=0))


def _own_verses(block: Block, first: Ref) -> list[Verse]:
    """The sentence's own words as morphemes, a verse to each sof pasuq."""
    verses: list[list[Morpheme]] = [[]]
    number, open_word = 0, False
    for token, words in block.tokens():
        marks, morphemes = "".join(_MARK.findall(token.form)), verses[-1]
        if consonants(token.form) and words[0].upos != "PUNCT":
            if morphemes and SOF_PASUQ in morphemes[-1].after:
                verses.append(morphemes := [])
            number += not open_word
            implied = implied_words(token, words)
            for word in words:
                # Where the words do not spell the token, it is the token that has the accents.
                text = token.form * (word is words[0]) if implied is None else word.form * (word.id not in implied)
                morph = "Sp" * (word.upos == "PRON" and word is words[-1] and len(words) > 1)
                category = _CLASSES.get(word.upos, "")
                morphemes.append(Morpheme(word.id, _MARK.sub("", text), "", number, morph, category=category))
        open_word = not (token.space_after or marks or token.upos == "PUNCT")
        if morphemes and not open_word:
            morphemes[-1] = morphemes[-1]._replace(after=morphemes[-1].after.strip() + marks or " ")
    return [
        Verse(first._replace(verse=first.verse + offset), tuple(morphemes), _flat(morphemes))
        for offset, morphemes in enumerate(verses)
        if morphemes
    ]


def _flat(morphemes: Sequence[Morpheme]) -> Constituent:
    leaves = tuple(leaf(morpheme, index) for index, morpheme in enumerate(morphemes))
    return Constituent("verse", "", "", "", leaves, 0, len(leaves) - 1)
