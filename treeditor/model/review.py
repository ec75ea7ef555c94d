"""A sentence's review state. An approval holds the whole tree, so no later converter can change it."""

import zlib
from collections.abc import Iterable, Sequence

from treeditor.model.attachment import is_tree
from treeditor.model.breaks import parts_of
from treeditor.model.hebrew import consonants
from treeditor.model.records import Record
from treeditor.model.sentence import Sentence, Token, Word
from treeditor.model.verse import Verse

REVIEW, REVIEW_KEY = "review", "sentence"
APPROVED, FLAGGED, SKIPPED, CORRECTED = "approved", "flagged", "skipped", "corrected"

_COLUMNS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "label", "misc", "gloss")


def review_of(records: Iterable[Record]) -> Record | None:
    return next((record for record in records if record.kind == REVIEW), None)


def status_of(records: Sequence[Record]) -> str:
    """Approved, flagged, skipped, corrected, or empty for what nobody has looked at."""
    review = review_of(records)
    return str(review.data.get("status", "")) if review else CORRECTED if records else ""


def verses_reviewed(review: Record) -> int:
    """How many verses the reviewed sentence has, starting with the one that holds the record."""
    count = review.data.get("verses")
    return count if isinstance(count, int) and count > 0 else 1


def review_record(status: str, verses: Sequence[Verse], sentence: Sentence, note: str = "") -> Record:
    data: dict[str, object] = {"status": status, "verses": len(verses)}
    if status == APPROVED:
        data.update(
            source=_fingerprint(verses),
            words=[[*(getattr(word, name) for name in _COLUMNS), " ".join(word.morphemes)] for word in sentence.words],
            tokens=[list(token) for token in sentence.tokens],
        )
    return Record(REVIEW, REVIEW_KEY, data, note)


def approved_sentence(review: Record, identifier: str, verses: Sequence[Verse]) -> Sentence | None:
    """The tree as it was approved; None if the record is not of these words, or holds no tree."""
    try:
        if review.data["source"] != _fingerprint(verses):
            return None
        words = tuple(_word(*row) for row in review.data["words"])
        tokens = tuple(Token(str(form), int(size), bool(space)) for form, size, space in review.data["tokens"])
    except (KeyError, TypeError, ValueError):
        return None
    arcs = {word.id: (word.head, word.label) for word in words}
    whole = len(arcs) == len(words) == sum(token.size for token in tokens) and all(t.size > 0 for t in tokens)
    sentence = Sentence(identifier, words, tokens, confidence=1.0)
    return sentence if whole and (is_tree(arcs) or are_trees(sentence)) else None


def are_trees(sentence: Sentence) -> bool:
    """Whether it is a tree, or as a verse that was split is, trees side by side."""
    parts = parts_of(sentence)
    return all(is_tree({word.id: (word.head, word.label) for word in part.words}) for part in parts) and all(
        any(word.morphemes for word in part.words) for part in parts
    )


def drifted(approved: Sentence, current: Sentence) -> tuple[str, ...]:
    """Ids of the words on which the converter and overrides no longer give what was approved."""

    def annotations(sentence: Sentence) -> dict[str, tuple[str, ...]]:
        return {w.id: (w.head, w.label, w.upos, w.lemma, w.feats) for w in sentence.words if w.label != "punct"}

    then, now = annotations(approved), annotations(current)
    return tuple(word for word in then | now if then.get(word) != now.get(word))


def _word(*row: str) -> Word:
    if not all(isinstance(value, str) for value in row):
        raise TypeError("a word's columns are strings")
    identifier, form, lemma, upos, xpos, feats, head, label, misc, gloss, morphemes = row
    return Word(identifier, form, lemma, upos, xpos, feats, head, label, misc, gloss, tuple(morphemes.split()))


def _fingerprint(verses: Sequence[Verse]) -> str:
    text = " ".join(morpheme.id + consonants(morpheme.text) for verse in verses for morpheme in verse.morphemes)
    return f"{zlib.crc32(text.encode()):08x}"
