"""A text as the user gave it, and the record that keeps it in a project."""

import hashlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from treeditor.plugin import InputError, Morpheme, Record, Ref, Step, TreeditorError, put
from treeditor.plugin.bible import BY_CODE
from treeditor.plugin.editing import Project
from treeditor.plugin.files import OsisVerse
from treeditor.plugin.hebrew import MAX_MORPHEMES, category_of, consonants

from .corrections import Piece, spelled
from .pasted import PastedVerse, PastedWord, TaggedWord
from .stored import FORMAT, decode_morphemes, decode_words, encode_morphemes, encode_words, require_format

PREFIX = "texts/"
TEXT = "text"  # the record's kind and key, and the last part of its unit
OWN_BOOK = "txt"  # the book of a text that does not say which it is
MAX_VERSES = 30_000
MAX_TITLE = 80

_PAGE = 40  # a chapter is analysed whole, so a text without numbers is cut into chapters of this many verses
_ID = re.compile("[a-z0-9-]{1,60}")


class GivenVerse(NamedTuple):
    ref: Ref
    words: tuple[PastedWord, ...]
    morphemes: tuple[Morpheme, ...] = ()  # the file's own analysis, if it has one
    notes: tuple[str, ...] = ()  # what the reader left out
    strokes: tuple[tuple[int, str], ...] = ()  # as `PastedVerse.strokes`


class Text(NamedTuple):
    id: str
    title: str
    verses: tuple[GivenVerse, ...]


def text_id(title: str, content: bytes) -> str:
    """The same title and content give the same id, so a file that is opened again finds its corrections."""
    name = "-".join(re.findall("[a-z0-9]+", title.lower()))[:30].strip("-") or "text"
    return f"{name}-{hashlib.sha256(title.encode(errors='replace') + content).hexdigest()[:10]}"


def new_text(title: str, verses: Sequence[GivenVerse], content: bytes) -> Text:
    shown = "".join(filter(str.isprintable, " ".join(title.split())))[:MAX_TITLE] or "Untitled"
    if len(verses) > MAX_VERSES:
        raise InputError(shown, f"it has more than {MAX_VERSES:,} verses, the limit")
    return Text(text_id(title, content), shown, tuple(verses))


def from_pasted(verses: Sequence[PastedVerse]) -> list[GivenVerse]:
    """Verses keep the text's own numbers as far as those rise, and are numbered on where it has none."""
    if refs := bible_refs(verses):
        return sorted(map(given_verse, refs, verses), key=lambda verse: verse.ref.order)
    given: list[GivenVerse] = []
    chapter, number, on_page = 1, 0, 0
    for verse in verses:
        following = verse.chapter or chapter, number + 1 if verse.number is None else verse.number
        if given and (following <= (chapter, number) or (verse.number is None and on_page >= _PAGE)):
            following = chapter + 1, following[1]
        on_page = on_page + 1 if following[0] == chapter else 1
        chapter, number = following
        given.append(given_verse(Ref(OWN_BOOK, chapter, number), verse))
    return given


def bible_refs(verses: Sequence[PastedVerse]) -> list[Ref] | None:
    """The verses' references, if the text gives each one of its own in the Bible."""
    refs = [Ref(v.book, v.chapter, v.number) for v in verses if v.book and v.chapter and v.number is not None]
    return refs if len(set(refs)) == len(verses) else None


def given_verse(ref: Ref, verse: PastedVerse) -> GivenVerse:
    return GivenVerse(ref, verse.words, _tagged_morphemes(verse), verse.notes, verse.strokes)


def _tagged_morphemes(verse: PastedVerse) -> tuple[Morpheme, ...]:
    """The edition's own analysis. A word that it does not analyse is one morpheme with no code."""
    if not verse.tagged:
        return ()
    left, morphemes = list(verse.tagged), []
    for number, (text, after) in enumerate(verse.words, 1):
        at = next((at for at, word in enumerate(left) if "".join(word.pieces) == consonants(text)), None)
        word = TaggedWord((consonants(text),), ("",), ("",), "H") if at is None else left[at]
        left = left if at is None else left[at + 1 :]
        texts = spelled(text, [Piece(letters) for letters in word.pieces])
        for place, (piece, morph, strong) in enumerate(zip(texts, word.morphs, word.strongs, strict=True), 1):
            made = Morpheme(f"o00000000{number:03}{place}", piece, after if place == len(texts) else "", number, morph)
            morphemes.append(
                made._replace(category=category_of(morph) if morph else "", language=word.language, strong=strong)
            )
    return tuple(morphemes) if len(morphemes) <= MAX_MORPHEMES else ()


def from_osis(verses: Sequence[OsisVerse]) -> list[GivenVerse]:
    ordered = sorted(verses, key=lambda verse: verse.ref.order)
    return [GivenVerse(verse.ref, words_of(verse.morphemes), verse.morphemes) for verse in ordered]


def by_word(morphemes: Sequence[Morpheme]) -> list[list[Morpheme]]:
    words: dict[int, list[Morpheme]] = {}
    for morpheme in morphemes:
        words.setdefault(morpheme.word, []).append(morpheme)
    return list(words.values())


def words_of(morphemes: Sequence[Morpheme]) -> tuple[PastedWord, ...]:
    return tuple(PastedWord("".join(piece.text for piece in word), word[-1].after) for word in by_word(morphemes))


def text_unit(identifier: str) -> str:
    return f"{PREFIX}{identifier}/{TEXT}"


def storing(text: Text) -> Step:
    rows = [
        [*verse.ref, encode_words(verse.words), encode_morphemes(verse.morphemes), list(verse.notes)]
        for verse in text.verses
    ]
    data = {"format": FORMAT, "title": text.title, "verses": rows}
    # Apart from the verses, so that a release that knows nothing of strokes still reads those.
    if strokes := [[at, *stroke] for at, verse in enumerate(text.verses) for stroke in verse.strokes]:
        data["strokes"] = strokes
    return put(text_unit(text.id), Record(TEXT, TEXT, data))


def stored_record(project: Project, identifier: str) -> Record | None:
    records = project.records(text_unit(identifier)) if _ID.fullmatch(identifier) else ()
    return next((record for record in records if record.kind == TEXT), None)


def stored_text(project: Project, identifier: str) -> Text | None:
    record = stored_record(project, identifier)
    if record is None:
        return None
    try:
        require_format(record.data)
        verses = [_verse(*row) for row in record.data["verses"]]
        for at, word, kind in record.data.get("strokes", ()):
            stroke = range(len(verses[at].words)).index(word), str(kind)
            verses[at] = verses[at]._replace(strokes=(*verses[at].strokes, stroke))
        order = [verse.ref.order for verse in verses]
        if not verses or order != sorted(set(order)):
            raise ValueError("its verses are not in order")
        return Text(identifier, str(record.data["title"]), tuple(verses))
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(Path(project.folder, text_unit(identifier)), f"this text cannot be read: {error}") from error


def stored_titles(project: Project) -> dict[str, str]:
    """The project's texts, by id. A damaged one is listed under its id, and says what is wrong when opened."""
    titles = {}
    for unit in project.units(PREFIX):
        identifier, _, rest = unit.removeprefix(PREFIX).partition("/")
        try:
            if rest == TEXT and (record := stored_record(project, identifier)):
                titles[identifier] = str(record.data.get("title", identifier))
        except TreeditorError:
            titles[identifier] = identifier
    return titles


def _verse(book: Any, chapter: Any, number: Any, words: Any, morphemes: Any, notes: Any) -> GivenVerse:
    if book not in (OWN_BOOK, *BY_CODE) or not all(type(each) is int and each >= 0 for each in (chapter, number)):
        raise ValueError(f"{book} {chapter}:{number} is not a verse")
    verse = GivenVerse(
        Ref(book, chapter, number), decode_words(words), decode_morphemes(morphemes), (*map(str, notes),)
    )
    if verse.morphemes and words_of(verse.morphemes) != verse.words:
        raise ValueError(f"the morphemes of {verse.ref} do not spell its words")
    return verse
