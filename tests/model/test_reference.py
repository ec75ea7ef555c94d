from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.model.books import BOOKS
from treeditor.model.reference import WHOLE_BIBLE, Ref, UnknownReference, parse_range, parse_reference, ref_of_id


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Gen 1:1", "GEN 1:1"),
        ("gen 1.1", "GEN 1:1"),
        ("Genesis 1 1", "GEN 1:1"),
        ("GEN_1.1", "GEN 1:1"),
        ("  gen.\u00a02,3 ", "GEN 2:3"),
        ("1 Sam", "1SA 1:1"),
        ("I Samuel 3:4", "1SA 3:4"),
        ("2nd Kings 2", "2KI 2:1"),
        ("Psalm 23", "PSA 23:1"),
        ("Song of Songs 2:1", "SNG 2:1"),
        ("Obad 5", "OBA 1:5"),
        ("בְּרֵאשִׁית 2:3", "GEN 2:3"),
        ("תהלים כ״ג א", "PSA 23:1"),
        ("שמואל ב ג ד", "2SA 3:4"),
    ],
)
def test_references_are_read_as_people_type_them(typed, meant):
    assert str(parse_reference(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "first", "last"),
    [
        ("Gen 1:1-5", "GEN 1:1", "GEN 1:5"),
        ("Gen 1:1–2:3", "GEN 1:1", "GEN 2:3"),
        ("Gen 2-3", "GEN 2:1", "GEN 3:24"),
        ("Ruth", "RUT 1:1", "RUT 4:22"),
        ("Gen-Exod", "GEN 1:1", "EXO 40:38"),
        ("ALL", "GEN 1:1", "MAL 3:24"),
    ],
)
def test_ranges(typed, first, last):
    assert tuple(map(str, parse_range(typed))) == (first, last)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Gen 51", "chapters 1-50"),
        ("Ruth 1:23", "verses 1-22"),
        ("Genisis 1", "Did you mean Genesis"),
        ("Jo 1", "Joshua or"),
        ("Matthew 1", "The books are Gen, "),
        ("Gen 3-2", "ends before it starts"),
        ("", "Type one like"),
    ],
)
def test_a_reference_that_does_not_exist_says_what_does(typed, said):
    with pytest.raises(UnknownReference, match=said):
        parse_range(typed)


@given(st.sampled_from(BOOKS), st.data())
def test_every_name_of_every_book_leads_back_to_it(book, data):
    chapter = data.draw(st.integers(1, len(book.verses)))
    ref = Ref(book.code, chapter, data.draw(st.integers(1, book.verses[chapter - 1])))
    for name in (book.code, book.osis, book.name, book.hebrew):
        assert parse_reference(f"{name} {ref.chapter}:{ref.verse}") == ref
    assert ref_of_id(f"o{book.number:02}{ref.chapter:03}{ref.verse:03}0011") == ref


PIECES = st.sampled_from(["Gen", "1", "0", "999", "ii", "Sam", "-", ":", " ", "א", "²", "٣", "\0", "1st", "all"])


@given(st.text() | st.lists(PIECES | st.characters()).map("".join))
def test_any_text_is_a_real_range_or_is_refused(text):
    with suppress(UnknownReference):
        first, last = parse_range(text)
        assert WHOLE_BIBLE.covers(first) and WHOLE_BIBLE.covers(last) and first.order <= last.order
