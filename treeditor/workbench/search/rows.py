"""A sentence with all its layers, as rows for the index."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from treeditor.documents.verse.sheets import spaced
from treeditor.model.hebrew import nfc
from treeditor.model.overrides import HEAD
from treeditor.model.prosody import Division, Prosody, cross
from treeditor.model.reference import Ref
from treeditor.model.sentence import Sentence, Word
from treeditor.model.verse import Constituent, Morpheme, Verse
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.search.volume import NONE, PREFIX_END, SUFFIX_START, PhraseRow, Rows, SentenceRow, WordRow

_VERSE_END = ("silluq/disjunctive/0", 0)
_INSIDE_MORPHEME = ("/morpheme/", 2**14)  # where the annotator split one
_UNKNOWN_CUT = ("", 2**14)


def rows_of_sentence(key: str, sentence: Sentence, ref: Ref | None) -> Rows:
    """A sentence of a CoNLL-U file. Its punctuation marks are words, as in the window."""
    position = {word.id: index for index, word in enumerate(sentence.words)}
    words, remaining = [], iter(sentence.words)
    for written, token in enumerate(sentence.tokens):
        for index, word in zip(range(token.size), remaining, strict=False):
            text, after = ("", "") if index else (nfc(token.form), " " * token.space_after)
            words.append(WordRow(*_columns(word, position), written, text, after, _value(word.misc)))
    row = _sentence_row(key, ref.label if ref else sentence.id, sentence, words)
    return Rows(row._replace(book=ref.book) if ref else row, words, [])


def rows_of_analysis(analysis: Analysis, digest: str) -> Rows:
    """A sentence of Hebrew verses. Punctuation is no word here, so that a maqqef does not part two neighbours."""
    words = [word for word in analysis.sentence.words if word.label != "punct"]
    position = {word.id: index for index, word in enumerate(words)}
    morphemes = {morpheme.id: morpheme for verse in analysis.verses for morpheme in verse.morphemes}
    accents, cuts = _accents(analysis.verses, analysis.prosodies)
    phrases = _Phrases(analysis, words)
    rows = []
    for written, pieces in enumerate(_written_words(analysis.sentence)):
        sources = [[morphemes[name] for name in word.morphemes if name in morphemes] for word in pieces]
        stem = max((i for i, each in enumerate(sources) if each and not _is_suffix(each[0], i)), default=0)
        for index, (word, source) in enumerate(zip(pieces, sources, strict=True)):
            text, after, accent = "", "", ""
            if index == stem:
                text, after = _written(pieces, sources, stem)
                accent = accents.get(source[-1].id, "") if source else ""
            split = index + 1 < len(pieces) and (not sources[index + 1] or sources[index + 1] == source)
            cut = _INSIDE_MORPHEME if split or not source else cuts.get(source[-1].id, _UNKNOWN_CUT)
            lexical = ("", "", "")
            if source:
                derived = analysis.derived.by_id.get(word.id)
                lemma = source[0].lemma if derived and derived.lemma == word.lemma else ""
                lexical = (lemma, source[0].language + source[0].morph, source[0].strong)
            place = phrases.places.get(position[word.id], ())
            rows.append(WordRow(*_columns(word, position), written, text, after, "", *lexical, accent, *cut, *place))
    first, last = analysis.verses[0].ref, analysis.verses[-1].ref
    sentence = _sentence_row(analysis.units[0], analysis.title, analysis.sentence, rows)._replace(
        phrases=len(phrases.rows),
        status=analysis.status,
        book=first.book,
        chapter=first.chapter,
        first_verse=first.verse,
        last_verse=last.verse,
        digest=digest,
    )
    return Rows(sentence, rows, phrases.rows)


def _sentence_row(key: str, title: str, sentence: Sentence, words: Sequence[WordRow]) -> SentenceRow:
    projective = _yes(_is_projective([word.head for word in words]))
    return SentenceRow(key, title, sentence.id, sentence.text, _number(sentence.confidence), projective, len(words))


def _columns(word: Word, position: Mapping[str, int]) -> tuple[str, str, str, str, str, str, str, str, str, str, int]:
    return (
        word.id,
        nfc(word.form),
        nfc(_value(word.lemma)),
        _value(word.upos),
        _value(word.xpos),
        _value(word.feats),
        _value(word.label),
        word.gloss,
        _number(word.probability),
        _yes(word.corrected),
        position.get(word.head, NONE),
    )


def _value(text: str) -> str:
    return "" if text == "_" else text


def _number(value: float | None) -> str:
    return "" if value is None else f"{value:.3f}"


def _yes(truth: bool) -> str:
    return "yes" if truth else "no"


def _is_projective(heads: Sequence[int]) -> bool:
    """No arc crosses another, the root's included, which comes from before the first word."""
    ends: list[int] = []
    for start, end in sorted([(head, -word) if head < word else (word, -head) for word, head in enumerate(heads)]):
        while ends and ends[-1] <= start:
            ends.pop()
        if ends and ends[-1] < -end:
            return False
        ends.append(-end)
    return True


def _written_words(sentence: Sentence) -> Iterator[list[Word]]:
    start = 0
    for token in sentence.tokens:
        if pieces := [word for word in sentence.words[start : start + token.size] if word.label != "punct"]:
            yield pieces
        start += token.size


def _is_suffix(morpheme: Morpheme, index: int) -> bool:
    return index > 0 and (morpheme.morph[:1] == "S" or (morpheme.language == "A" and morpheme.morph == "Td"))


def _written(pieces: Sequence[Word], sources: Sequence[Sequence[Morpheme]], stem: int) -> tuple[str, str]:
    """The word as its source spells it, with its affixes marked off, and what follows it."""
    joints: dict[Morpheme, str] = {}
    for index, source in enumerate(sources):
        for morpheme in source:
            joints.setdefault(morpheme, PREFIX_END if index < stem else SUFFIX_START)
    if not joints:
        return "".join([word.form for word in pieces]), " "
    *inner, last = joints
    text = "".join([each.text + (each.after or joints[each]) for each in inner if each.text]) + last.text
    return text, spaced(last.after or " ")


def _accents(
    verses: Sequence[Verse], prosodies: Sequence[Prosody | None]
) -> tuple[dict[str, str], dict[str, tuple[str, int]]]:
    """For each morpheme, its word's accent, and the division after it with that division's depth in the tree."""
    accents, cuts = {}, {}
    for verse, prosody in zip(verses, prosodies, strict=True):
        if prosody is None:
            continue
        cuts[verse.morphemes[-1].id] = _VERSE_END
        waiting = [(prosody.tree, 1)]
        for node, depth in waiting:
            if isinstance(node, Division):
                end = node.before if isinstance(node.before, int) else node.before.span[1]
                rank = "" if node.rank is None else node.rank
                cuts[verse.morphemes[end].id] = (f"{node.accent}/{node.kind}/{rank}", depth)
                waiting += ((node.before, depth + 1), (node.after, depth + 1))
        for word, accented in zip(verse.words, prosody.words, strict=True):
            _, kind, grade = cuts[verse.morphemes[word.last].id][0].split("/")
            for morpheme in verse.morphemes[word.first : word.last + 1]:
                accents[morpheme.id] = f"{accented.accent}/{kind}/{grade}"
    return accents, cuts


class _Phrases:
    """The phrases' rows, and each word's place among them."""

    def __init__(self, analysis: Analysis, words: Sequence[Word]) -> None:
        self.rows: list[PhraseRow] = []
        self.places: dict[int, list[Any]] = {}  # the last five columns of a word's row
        self._heads = analysis.heads
        self._corrected = {r.key for r in analysis.records if r.kind == HEAD and r not in analysis.stale}
        self._owners = {name: index for index, word in reversed(list(enumerate(words))) for name in word.morphemes}
        for self._verse, self._prosody in zip(analysis.verses, analysis.prosodies, strict=True):
            divisions = self._prosody.divisions() if self._prosody else []
            self._brackets = [division.bracket for division in divisions if division.bracket]
            self._add(self._verse.tree, NONE, "", "")

    def _add(self, node: Constituent, parent: int, within: str, child: str) -> int:
        """Returns the word that heads the node. A group inside one word is no phrase."""
        first, last = (self._owners.get(self._verse.morphemes[end].id, NONE) for end in (node.first, node.last))
        if not node.children or (first == last and len(node.children) > 1) or NONE in (first, last):
            if first != NONE:
                self.places.setdefault(first, [node.role, within, child, parent, parent])
            return first
        index = len(self.rows)
        self.rows.append(None)  # type: ignore[arg-type]  # its place, ahead of those under it
        heads = [self._add(each, index, node.rule, str(number)) for number, each in enumerate(node.children)]
        head_child = self._heads.get(node.id, node.head or 0)
        head = heads[head_child]
        if place := self.places.get(head):
            place[:4] = node.role or place[0], within, child, parent
        self.rows[index] = PhraseRow(
            *(node.id, node.category, node.rule, node.role, within, child, str(len(heads)), str(head_child)),
            *(_yes(self._crosses(node)), _yes(node.id in self._corrected)),
            *(head, first, last, parent, len(self.rows) - index - 1),
        )
        return head

    def _crosses(self, node: Constituent) -> bool:
        span = self._prosody.raised(node.first, node.last) if self._prosody else (0, 0)
        return span[0] < span[1] and any(cross(span, bracket) for bracket in self._brackets)
