import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.accented import PASTED, POETRY, PROSE, accented, nested
from treeditor.library.macula import MaculaSource
from treeditor.model.accents import with_accents, with_accentuation
from treeditor.model.reference import Ref
from treeditor_plugins.cantillation.parser import parse


def names(verse):
    return [word.accent for word in parse(verse).words]


@pytest.mark.parametrize(
    ("codes", "index", "name"),
    [
        ("A3| A3 97 96 BD", 0, "legarmeh"),
        ("A3| A3| A3 97 96 BD", 0, "legarmeh"),
        ("A3| 97 96 BD", 0, "legarmeh"),
        ("A3| A8 9C 99 94 96 BD", 0, "legarmeh"),
        ("A5 A3| A4 99 94 96 BD", 1, "legarmeh"),
        ("A3| A4 99 94 96 BD", 0, "munah"),
        ("A3| A0 97 96 BD", 0, "munah"),
        ("A3| A3 A1 97 96 BD", 0, "munah"),
        ("A3| AE 92 96 91 96 BD", 0, "munah"),
        ("A3| 94 96 BD", 0, "munah"),
    ],
)
def test_a_stroke_after_munah(codes, index, name):
    assert names(accented(codes))[index] == name


def test_a_given_reading_wins_and_the_tree_follows():
    verse = accented("A3| A3 97 96 BD")
    assert nested(parse(verse).tree) == [[[0, [1, 2]], 3], 4]
    assert names(with_accents(verse, {0: "paseq"}))[0] == names(with_accents(verse, {0: "munah"}))[0] == "munah"
    assert names(with_accents(accented("A3| 94 96 BD"), {0: "legarmeh"}))[0] == "legarmeh"
    assert nested(parse(with_accents(verse, {1: "atnah"})).tree) == [[0, 1], [[2, 3], 4]]


def test_paseq_and_legarmeh_can_be_given_in_poetry():
    verse = accented("A5 A4| AC| 97 91 BD", POETRY)
    assert names(verse)[1:3] == ["mahpakh legarmeh", "illuy"]
    assert names(with_accents(verse, {1: "paseq", 2: "legarmeh"}))[1:3] == ["mahpakh", "azla legarmeh"]


def test_an_accent_of_the_other_system_is_noted_and_not_obeyed():
    prosody = parse(with_accents(accented("96 BD"), {0: "dehi"}))
    assert prosody.words[0].accent == "tifha"
    assert "no prose accent" in prosody.notes[0]


@given(st.data(), st.sampled_from([PROSE, POETRY]))
def test_any_word_can_be_read_with_any_accent(data, ref):
    signs = st.sampled_from(["A3|", "A3", "97", "96", "96-", "91", "A5", "AB", "A8|", "_-", "AD-", "9B+A9", "94+91"])
    verse = accented(" ".join(["97", *data.draw(st.lists(signs, max_size=6)), "BD"]), ref)
    choices = st.sampled_from(parse(verse).accent_names)
    chosen = data.draw(st.dictionaries(st.integers(0, len(verse.words) - 1), choices, max_size=3))
    read = names(with_accents(verse, chosen))
    assert {index: read[index] for index in chosen} == chosen


def test_either_of_two_printed_accentuations_can_be_chosen():
    verse = accented("9B+A9 A5+A8 96+9C BD+97", PASTED)
    assert parse(verse).accentuations == ("lower", "upper")
    assert names(verse) == names(with_accentuation(verse, "lower")) == ["tevir", "merkha", "tifha", "silluq"]
    assert names(with_accentuation(verse, "upper")) == ["telisha qetanna", "qadma", "geresh", "revia"]
    assert parse(accented("96 BD")).accentuations == ()


@pytest.mark.parametrize(("book", "chapter", "count"), [("GEN", 35, 1), ("EXO", 20, 11), ("DEU", 5, 12)])
def test_the_other_accentuation_is_regular_too(corpora, book, chapter, count):
    verses = MaculaSource(corpora("macula") / "macula").chapter(book, chapter)
    twice = [verse for verse in verses if parse(verse).accentuations]
    assert len(twice) == count
    for verse in twice:
        other = {"lower": "upper", "upper": "lower"}[parse(verse).accentuation]
        prosody = parse(with_accentuation(verse, other))
        assert prosody.accentuation == other
        assert prosody.words != parse(verse).words
        assert prosody.notes[1:] == (), verse.ref


def test_the_lower_accentuation_ends_a_verse_inside_gen_35_22(corpora):
    verse = MaculaSource(corpora("macula") / "macula").verse(Ref("GEN", 35, 22))
    assert (parse(verse).tree.accent, parse(with_accentuation(verse, "lower")).tree.accent) == ("atnah", "silluq")


def test_a_marked_stroke_belongs_to_the_accentuation_that_has_munah():
    verse = with_accents(accented("9B+A9 A5+A8 96+A3| A5+A3 BD+97", PASTED), {2: "legarmeh stroke"})
    assert [names(with_accentuation(verse, each))[2] for each in ("lower", "upper")] == ["tifha", "legarmeh"]


def test_a_twice_printed_verse_is_not_taken_for_another_of_its_length():
    verse = accented("A4+A3 99+A3 94+AE 96+A3 _- BD+92", PASTED)  # Exod 20:9, which has as many words as 20:6
    assert [names(with_accentuation(verse, each))[2] for each in ("lower", "upper")] == ["zaqef qatan", "zarqa"]
