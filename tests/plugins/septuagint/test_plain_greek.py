import unicodedata

import pytest

from treeditor.plugin import InputError
from treeditor_plugins.septuagint.corpus import Corpus
from treeditor_plugins.septuagint.text.spelling import plain, standard

SAID, SAW = "καὶ εἶπεν ὁ θεός.", "καὶ εἶδεν."


def places_of(tmp_path, text, name="text.txt"):
    (tmp_path / name).write_text(text, "utf-8")
    return Corpus(tmp_path / name).places


@pytest.mark.parametrize(
    "text",
    [
        f"Genesis 1\n3{SAID} 4{SAW}",
        f"Gen 1\n³{SAID} ⁴{SAW}",
        f"Gen 1\n[3] {SAID} (4) {SAW}",
        f"Gen 1\n3\n{SAID}\n4\n\n{SAW}",
        f"Gen 1:3\n{SAID}\n\nGen 1:4\n{SAW}",
        f"Gen 1:3 καὶ εἶπεν\n  ὁ θεός.\n# a note on 2 words: ὁ θεός\n4 {SAW}",
        f"Gen 1,3 {SAID} 4 {SAW}",
        f"Gen 1:3-4 {SAID} 4 {SAW}",
        f"Gen 1:3–4\n3 {SAID} 4 {SAW}",
        f"Gen\u00a01:3\u00a0{SAID} 4 {SAW}",
        f"Gen\t1\t3\t{SAID}\nGen\t1\t4\t{SAW}",
        f"Gen 2\nChapter 1\n3 {SAID} 4 {SAW}",
        unicodedata.normalize("NFD", f"Gen 1:3 {SAID} 4 {SAW}"),
        f"Gen 1:3 καὶ εἶπεν ὁ θε\u1f79ς. 4 {SAW}",
    ],
)
def test_verses_are_the_same_however_they_are_laid_out(tmp_path, text):
    usual = [place.id for place in places_of(tmp_path, f"Gen 1:3 {SAID}\n4 {SAW}")]
    places = places_of(tmp_path, text)
    assert [(place.title, place.read().block.text) for place in places] == [("Gen 1:3", SAID), ("Gen 1:4", SAW)]
    assert [place.id for place in places] == usual  # which corrections are kept under


def test_verse_numbers_are_no_words_where_no_book_is_named(tmp_path):
    assert [place.read().block.text for place in places_of(tmp_path, f"3 {SAID} 4 {SAW}")] == [SAID, SAW]


@pytest.mark.parametrize(("typed", "meant"), [("θεóς", "θεός"), ("Kαὶ", "Καὶ"), ("φῶϲ", "φῶς"), ("ΘEOϹ", "ΘΕΟΣ")])
def test_look_alike_letters_are_read_as_greek(typed, meant):
    assert (plain(typed), standard(typed)) == (plain(meant), standard(meant))


def test_a_latin_word_stays_latin():
    assert (plain("Book καί"), standard("Book")) == ("και", "book")


def test_a_book_of_brenton_s_that_is_cut_short_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"RUT_src\.tex, line 2: it is cut short"):
        places_of(tmp_path, "\\ChapOne{1}{\\PP \\VerseOne{1}ΚΑΙ ἐγένετο.\n\\VS{2}Καὶ ὄνο", "RUT_src.tex")
