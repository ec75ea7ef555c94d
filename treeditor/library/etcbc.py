"""The ETCBC's two corpora, the BHSA's words and CTT's clauses, aligned with MACULA's verses. Either may be absent."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.ctt import read_ctt
from treeditor.library.alignment import letters_of, link_words, overlaps
from treeditor.library.bhsa import BOOK_ORDER, Bhsa
from treeditor.library.folder import corpus_folder
from treeditor.model.bhsa import Aligned, BhsaWord, ClauseAtom, Link, Place
from treeditor.model.verse import Morpheme, Verse

_DUTCH_NAMES = (
    *("genesis", "exodus", "leviticus", "numeri", "deuteronomium", "jozua", "richteren", "isamuel", "iisamuel"),
    *("ikoningen", "iikoningen", "jesaja", "jeremia", "ezechiel", "hosea", "joel", "amos", "obadja", "jona", "micha"),
    *("nahum", "habakuk", "zefanja", "haggai", "zacharia", "maleachi", "psalmen", "job", "spreuken", "ruth"),
    *("hooglied", "prediker", "klaagliederen", "esther", "daniel", "ezra", "nehemia", "ikronieken", "iikronieken"),
)
CTT_FOLDERS = dict(zip(BOOK_ORDER, _DUTCH_NAMES, strict=True))
_CHAPTERS_KEPT = 6


class _Clauses(NamedTuple):
    atoms: Mapping[int, ClauseAtom]
    verses: Mapping[int, list[tuple[str, Place]]]  # the words of the atoms that start in each verse


class Etcbc:
    def __init__(self, data: Path) -> None:
        self.data = data
        bhsa, self._ctt = corpus_folder(data, "bhsa"), corpus_folder(data, "ctt")
        self.has_words, self.has_clauses = bhsa is not None, self._ctt is not None
        self._words = lru_cache(_CHAPTERS_KEPT)(Bhsa(bhsa).chapter) if bhsa else None
        self._clauses = lru_cache(_CHAPTERS_KEPT)(self._read_clauses)

    def __reduce__(self) -> tuple[type["Etcbc"], tuple[Path]]:
        return Etcbc, (self.data,)

    def words(self, book: str, chapter: int) -> Sequence[tuple[BhsaWord, ...]]:
        """The BHSA's words for each verse of a chapter."""
        return self._words(book, chapter) if self._words else []

    def align(self, verse: Verse) -> Aligned:
        """What the installed corpora say of each morpheme."""
        book, chapter, number = verse.ref
        verses = self.words(book, chapter)
        words = verses[number - 1] if 1 <= number <= len(verses) else ()
        links: list[Link | None] = [None] * len(verse.morphemes)
        problems: list[str] = []
        if words:
            links, problems = link_words(verse.morphemes, words)
        clauses = self._clauses(book, chapter)
        places = _places(verse.morphemes, _stretch(clauses.verses, verse))
        return Aligned(tuple(links), tuple(places), words, clauses.atoms, tuple(problems))

    def _read_clauses(self, book: str, chapter: int) -> _Clauses:
        if self._ctt is None or book not in CTT_FOLDERS:
            return _Clauses({}, {})
        name = CTT_FOLDERS[book]
        numbers = [f"{chapter:0{width}}" for width in (2, 3, 1)]  # padded to the width of the book's last
        paths = (self._ctt / name / folder / f"{name}{file}.CTT" for folder in numbers for file in numbers)
        path = next((path for path in paths if path.is_file()), None)
        atoms = read_ctt(path) if path else ()
        verses: dict[int, list[tuple[str, Place]]] = {}
        for atom in atoms:
            words = verses.setdefault(atom.verse, [])
            for position, phrase in enumerate(atom.phrases):
                for index, part in enumerate(phrase.parts):
                    place = Place(atom, phrase, index, position)
                    words += [(word, place) for word in part.words]
        return _Clauses({atom.number: atom for atom in atoms}, verses)


def _stretch(verses: Mapping[int, list[tuple[str, Place]]], verse: Verse) -> list[tuple[str, Place]]:
    """The words that may be this verse's. A clause atom that starts in an earlier verse can run on into it."""
    own = verses.get(verse.ref.verse, [])
    if "".join([text for text, _ in own]).startswith("".join(letters_of(verse.morphemes))):
        return own
    earlier = verses.get(max((number for number in verses if number < verse.ref.verse), default=0), [])
    return [word for word in earlier if word[1].atom is earlier[-1][1].atom] + own


def _places(morphemes: Sequence[Morpheme], words: Sequence[tuple[str, Place]]) -> list[Place | None]:
    shared = overlaps(letters_of(morphemes), [text for text, _ in words]) if words else [[] for _ in morphemes]
    places = [words[indexes[0]][1] if indexes else None for indexes in shared]
    # An implied article goes with its noun, and a suffix that the ketiv spells otherwise with its stem.
    for index, morpheme in enumerate(morphemes):
        if places[index] is None:
            neighbours = (index + 1, index - 1) if not morpheme.text else (index - 1, index + 1)
            beside = [places[n] for n in neighbours if 0 <= n < len(places) and morphemes[n].word == morpheme.word]
            places[index] = next(filter(None, beside), None)
    return places
