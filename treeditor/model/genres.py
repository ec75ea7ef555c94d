"""The kinds of text that accuracy is reported by. A book is of one genre, but for its Aramaic."""

from treeditor.model.reference import Ref, VerseRange

TORAH = "torah"  # with Ruth: the books that have gold trees
NARRATIVE, PROPHECY, POETRY, ARAMAIC = "narrative", "prophecy", "poetry", "aramaic"
GENRES = (TORAH, NARRATIVE, PROPHECY, POETRY, ARAMAIC)

_BOOKS = {
    TORAH: "GEN EXO LEV NUM DEU RUT",
    NARRATIVE: "JOS JDG 1SA 2SA 1KI 2KI 1CH 2CH EZR NEH EST DAN",
    PROPHECY: "ISA JER EZK HOS JOL AMO OBA JON MIC NAM HAB ZEP HAG ZEC MAL",
    POETRY: "PSA JOB PRO SNG LAM ECC",
}
_GENRE_OF_BOOK = {book: genre for genre, books in _BOOKS.items() for book in books.split()}
_ARAMAIC = (
    VerseRange(Ref("EZR", 4, 8), Ref("EZR", 6, 18)),
    VerseRange(Ref("EZR", 7, 12), Ref("EZR", 7, 26)),
    VerseRange(Ref("JER", 10, 11), Ref("JER", 10, 11)),
    VerseRange(Ref("DAN", 2, 4), Ref("DAN", 7, 28)),
)


def genre_of(ref: Ref) -> str:
    return ARAMAIC if any(passage.covers(ref) for passage in _ARAMAIC) else _GENRE_OF_BOOK[ref.book]
