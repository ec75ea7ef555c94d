"""What an annotator has said about a verse of a text, as records.

They name letters, never morphemes, whose ids change when a boundary moves. Each also holds the consonants of what it
names: one that no longer matches is stale, and is kept but not applied.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from treeditor.plugin import Morpheme, Record, Span, Step
from treeditor.plugin.hebrew import MAX_PIECES, consonants

from .pasted import PastedVerse, PastedWord
from .stored import decode_words, encode_words

WORDING, MORPHEMES, PIN, PARSE = KINDS = "wording", "morphemes", "pin", "parse"
WHOLE_VERSE = "verse"  # the key of a wording or a choice of parse
SET_ASIDE = "~"  # ends the key of a record whose word is gone
PARSES = 8  # how many the annotator can step through

_Value = TypeVar("_Value")
_UNSAID = "_"
_MARKED_LETTER = re.compile("[^א-ת\ufb1d-\ufb4f]*[א-ת\ufb1d-\ufb4f][^א-ת\ufb1d-\ufb4f]*")


class Letters(NamedTuple):
    """Where a morpheme stands: its written word, from 0, and its letters there. An implied article has none."""

    word: int
    start: int
    end: int


class Piece(NamedTuple):
    """A written morpheme. An empty tag or lemma is left to the tagger."""

    letters: str
    morph: str = ""
    lemma: str = ""


class Pin(NamedTuple):
    first: Letters
    last: Letters
    letters: str

    @property
    def key(self) -> str:
        return f"{self.first.word + 1:03}.{self.first.start}-{self.last.word + 1:03}.{self.last.end}"


class Corrections(NamedTuple):
    words: tuple[PastedWord, ...]  # the verse, as given or as reworded
    pieces: dict[int, tuple[Piece, ...]]  # by word
    pins: tuple[Pin, ...]
    rank: int  # of the chosen parse, from 1
    stale: tuple[Record, ...]


def read_corrections(words: tuple[PastedWord, ...], records: Iterable[Record]) -> Corrections:
    records, stale = list(records), []

    def read(kind: str, decode: Callable[[Record], _Value]) -> list[_Value]:
        values = []
        for record in records:
            if record.kind == kind:
                try:
                    if record.key.endswith(SET_ASIDE):
                        raise LookupError
                    values.append(decode(record))
                except (LookupError, TypeError, ValueError, AttributeError):
                    stale.append(record)
        return values

    words = next(iter(read(WORDING, lambda record: decode_words(record.data["word_letters"]))), words)
    pieces = dict(read(MORPHEMES, lambda record: _pieces(record, words)))
    pins, ranks = read(PIN, read_pin), read(PARSE, lambda record: range(1, PARSES + 1).index(record.data["rank"]) + 1)
    return Corrections(words, pieces, tuple(pins), ranks[0] if ranks else 1, tuple(stale))


def letters_of(morphemes: Sequence[Morpheme]) -> list[Letters]:
    found: list[Letters] = []
    word, offset = -1, 0
    for index, morpheme in enumerate(morphemes):
        if index == 0 or morpheme.word != morphemes[index - 1].word:
            word, offset = word + 1, 0
        found.append(Letters(word, offset, offset + len(consonants(morpheme.text))))
        offset = found[-1].end
    return found


def marked_letters(word: str) -> list[str]:
    """Each letter of a word, with the points, accents and signs that go with it."""
    return _MARKED_LETTER.findall(word)


def spelled(word: str, pieces: Sequence[Piece]) -> list[str]:
    """The pieces as the word writes them."""
    letters = iter(marked_letters(word))
    return ["".join(islice(letters, len(piece.letters))) for piece in pieces]


def pin_of(morphemes: Sequence[Morpheme], bracket: Span) -> Pin:
    places, (first, last) = letters_of(morphemes), bracket
    letters = "".join(consonants(each.text) + " " * bool(each.after) for each in morphemes[first : last + 1])
    return Pin(places[first], places[last], letters.strip())


def bracket_of(morphemes: Sequence[Morpheme], pin: Pin) -> Span | None:
    """The morphemes that a pin holds; None if it now ends inside one, or holds other letters."""
    places = letters_of(morphemes)
    firsts = [at for at, place in enumerate(places) if place[:2] == pin.first[:2]]
    lasts = [at for at, place in enumerate(places) if (place.word, place.end) == (pin.last.word, pin.last.end)]
    if not firsts or not lasts:
        return None
    # An implied article stands at the same letter as its noun, and is inside the pin only if it was when pinned.
    bracket = firsts[0 if pin.first.start == pin.first.end else -1], lasts[-1 if pin.last.start == pin.last.end else 0]
    return bracket if bracket[0] < bracket[1] and pin_of(morphemes, bracket).letters == pin.letters else None


def wording_record(words: Sequence[PastedWord], was: Sequence[PastedWord]) -> Record:
    text, was_text = (PastedVerse(tuple(each)).text for each in (words, was))
    return Record(WORDING, WHOLE_VERSE, {"text": text, "was_text": was_text, "word_letters": encode_words(words)})


def word_key(word: int) -> str:
    return f"{word + 1:03}"


def morphemes_record(word: int, pieces: Sequence[Piece], was: Sequence[Morpheme]) -> Record:
    written = [morpheme for morpheme in was if morpheme.text]
    data = {
        "letters": "".join(piece.letters for piece in pieces),
        "pieces": "|".join(piece.letters for piece in pieces),
        "was_pieces": "|".join(consonants(morpheme.text) for morpheme in written),
        "was_tags": "|".join(morpheme.morph for morpheme in written),
    }
    for name, said in (("tags", [piece.morph for piece in pieces]), ("lemmas", [piece.lemma for piece in pieces])):
        if any(said):
            data[name] = "|".join(each or _UNSAID for each in said)
    return Record(MORPHEMES, word_key(word), data)


def pin_record(pin: Pin) -> Record:
    return Record(PIN, pin.key, {"letters": pin.letters, "first": list(pin.first), "last": list(pin.last)})


def read_pin(record: Record) -> Pin:
    first, last = (Letters(*_integers(record.data[end])) for end in ("first", "last"))
    return Pin(first, last, str(record.data["letters"]))


def parse_step(unit: str, rank: int) -> Step:
    """The best parse needs no record."""
    return Step(
        unit, PARSE, WHOLE_VERSE, Record(PARSE, WHOLE_VERSE, {"rank": rank, "was_rank": 1}) if rank > 1 else None
    )


def _pieces(record: Record, words: Sequence[PastedWord]) -> tuple[int, tuple[Piece, ...]]:
    word = range(1, len(words) + 1).index(int(record.key))
    letters = record.data["pieces"].split("|")
    tags, lemmas = (
        [part.strip(_UNSAID) for part in record.data[name].split("|")] if name in record.data else [""] * len(letters)
        for name in ("tags", "lemmas")
    )
    pieces = tuple(Piece(*row) for row in zip(letters, tags, lemmas, strict=True))
    if not all(letters) or "".join(letters) != consonants(words[word].text) or len(pieces) > MAX_PIECES:
        raise ValueError
    return word, pieces


def _integers(values: Any) -> list[int]:
    if not all(type(value) is int for value in values):
        raise TypeError
    return list(values)
