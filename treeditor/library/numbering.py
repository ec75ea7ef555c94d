"""References as a reader types them, in the numbering of their own Bible, turned into the Hebrew numbering."""

import re
from contextlib import suppress
from pathlib import Path

from treeditor.library.versification import ENGLISH, GREEK, HEBREW, Numbering, numbering
from treeditor.model.books import BY_CODE, Book
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import WHOLE_BIBLE, Ref, UnknownReference, VerseRange, parse_range

_RELATIVE = re.compile(r"\s*(?:([0-9]{1,3})\s*[:., ]\s*)?([0-9]{1,3})\s*")
_GREEK_BOOKS = {"DAN": "DAG", "EST": "ESG"}
_EZRAS_CHAPTERS = 10  # the Greek goes on with Nehemiah in the same book


class OtherNumbering(UnknownReference):
    def __init__(self, message: str, offer: str = "") -> None:
        super().__init__(message)
        self.offer = offer  # what to type instead


def in_hebrew(text: str, name: str, data: Path) -> VerseRange:
    """The Hebrew verses that `text` names in the numbering `name`. A refusal offers another numbering's."""
    try:
        return _read(text, name, data)
    except UnknownReference as refusal:
        for other in (HEBREW, ENGLISH, GREEK):
            offer = ""
            with suppress(TreeditorError):
                there = _read(text, other, data)
                offer = label_in(there.first, name, data, there.last)
            if offer:
                raise OtherNumbering(f"{refusal} The {other.title()} {text.strip()} is {offer} here.", offer) from None
        raise


def label_in(ref: Ref, name: str, data: Path, last: Ref | None = None) -> str:
    """A Hebrew verse, or a run of them, as that numbering has it; empty if it has none."""
    if name == HEBREW:
        own = [ref, last or ref]
    else:
        own = [_as_named(each) for end in (ref, last or ref) for each in numbering(data, name).from_hebrew(end)]
    if not own:
        return ""
    first, end = own[0], own[-1]
    if first == end and first.verse == 0:
        return first.label.removesuffix(":0") + " title"
    first = first._replace(verse=first.verse or 1)  # a title that shares its verse
    if end.order <= first.order:
        return first.label
    return first.label + (f"-{end.verse}" if end.chapter == first.chapter else f"-{end.chapter}:{end.verse}")


def completed(text: str, here: Ref) -> str:
    """`53:7` is in the book on show, and `7` in its chapter."""
    found = _RELATIVE.fullmatch(text)
    return f"{here.book} {found[1] or here.chapter}:{found[2]}" if found else text


def shown_as(ref: Ref, name: str, data: Path) -> Ref:
    own = [] if name == HEBREW else numbering(data, name).from_hebrew(ref)
    return _as_named(own[-1]) if own else ref


def as_text(within: VerseRange) -> str:
    """What `parse_range` reads back."""
    return (
        "all"
        if within == WHOLE_BIBLE
        else str(within.first)
        if within.first == within.last
        else "-".join(map(str, within))
    )


def _read(text: str, name: str, data: Path) -> VerseRange:
    if name == HEBREW or text.strip().casefold() == "all":
        return parse_range(text)
    scheme = numbering(data, name)
    text, titles = re.subn(r"\s+title\s*$|[:.]0\s*$", "", text)
    typed = parse_range(text, lambda book: _last_verses(book, scheme, name), name.title())
    if titles:
        typed = VerseRange(typed.first._replace(verse=0), typed.first._replace(verse=0))
    elif typed.first.verse == 1 and typed.first != typed.last and not re.search(r"[0-9][:. ]+1\s*[-–]", text):
        typed = typed._replace(first=typed.first._replace(verse=0))  # a whole psalm has its title
    books = [book for book in BY_CODE.values() if typed.first.order[0] <= book.number <= typed.last.order[0]]
    named = (
        Ref(book.code, chapter, verse)
        for book in books
        for chapter, last in enumerate(_last_verses(book, scheme, name), 1)
        for verse in range(last + 1)
    )
    hebrew = [each for ref in named if typed.covers(ref) for each in scheme.to_hebrew(_as_filed(ref, name))]
    if not hebrew:
        raise UnknownReference(f"“{text}” in the {name.title()} numbering has no Hebrew verse.")
    return VerseRange(min(hebrew, key=lambda ref: ref.order), max(hebrew, key=lambda ref: ref.order))


def _last_verses(book: Book, scheme: Numbering, name: str) -> tuple[int, ...]:
    lasts: list[int] = []
    while last := scheme.last_verses.get(_as_filed(Ref(book.code, len(lasts) + 1, 1), name)[:2]):
        lasts.append(last)
    return tuple(lasts[:_EZRAS_CHAPTERS] if book.code == "EZR" else lasts) or book.verses


def _as_filed(ref: Ref, name: str) -> Ref:
    if name != GREEK:
        return ref
    if ref.book == "NEH":
        return Ref("EZR", ref.chapter + _EZRAS_CHAPTERS, ref.verse)
    return ref._replace(book=_GREEK_BOOKS.get(ref.book, ref.book))


def _as_named(ref: Ref) -> Ref:
    if ref.book == "EZR" and ref.chapter > _EZRAS_CHAPTERS:
        return Ref("NEH", ref.chapter - _EZRAS_CHAPTERS, ref.verse)
    return ref._replace(book={filed: named for named, filed in _GREEK_BOOKS.items()}.get(ref.book, ref.book))
