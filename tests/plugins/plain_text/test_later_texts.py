"""Scrolls, rabbinic texts and Aramaic."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.texts import GOOD, pasted
from treeditor.model.errors import InputError
from treeditor.model.hebrew import consonants
from treeditor_plugins.plain_text.dialects import caution
from treeditor_plugins.plain_text.pasted import read_pasted

WORDS = ["אשר", "אמר", "הנביא", "על", "כול", "בני", "אור", "ואת", "מלחמה"]


def words_of(text, **options):
    return [word.text for verse in read_pasted(text, **options) for word in verse.words]


@pytest.mark.parametrize(
    "line",
    [
        "א]שר אמר [הנביא על׃ כול ב]ני",
        "אש]ר אמר הנביא על כול ב[ני",
        "א?ש#ר אמ\u0307ר הנ°ביא על כול בני",
        "[א]שר א{מ}ר הנ^ב^יא ע<ל> כ⟦ו⟧ל בני",
        "אשר[ אמר ]הנביא [על] כול ] בני",
        "\U00010900\U00010914\U00010913 אמר הנביא על כול בני",
    ],
)
@pytest.mark.parametrize("by_line", [False, True])
def test_an_editors_signs_cut_no_word(line, by_line):
    assert words_of(line, by_line=by_line) == WORDS[:6]


def test_signs_cut_no_pointed_word_either():
    assert [consonants(word) for word in words_of("וַיֹּ]אמֶר אֱלֹ?הִים יְ#הִי [אוֹר׃ וַיְ]הִי")] == [
        "ויאמר",
        "אלהים",
        "יהי",
        "אור",
        "ויהי",
    ]


def test_what_is_left_of_a_word_in_a_scroll_is_no_number_or_sign():
    verses = read_pasted("]ב אשר אמר[\n]ס על כול ר[")
    assert [verse.text for verse in verses] == ["ב אשר אמר", "ס על כול ר"]
    assert all("brackets" in verse.notes[0] for verse in verses)


@given(st.lists(st.sampled_from(WORDS), min_size=2, max_size=8).map(" ".join), st.data())
def test_a_transcription_keeps_every_word(text, data):
    marked = list(text)
    for _ in range(data.draw(st.integers(0, 6))):
        marked.insert(data.draw(st.integers(0, len(marked))), data.draw(st.sampled_from("[]?#{}°\u0307")))
    assert words_of("ו]" + "".join(marked)) == f"ו{text}".split()


PARTS = [
    *WORDS,
    *"אבגהספרכקש[](){}*?#,:.׃־'\n1",
    "אוֹר",
    "פרק ב",
    "(שם ב)",
    "(אור כ)",
    "[אוֹר ק]",
    "אור*(הערה)",
    "ה'",
    " ",
    " ",
    " ",
    " ",
]


@given(st.lists(st.sampled_from(PARTS), max_size=14).map("".join), st.booleans(), st.booleans())
def test_no_letter_is_dropped_without_a_note(text, by_line, ketiv):
    try:
        verses = read_pasted(text, by_line=by_line, ketiv=ketiv)
    except InputError as error:
        assert "this is not Hebrew" not in str(error) or not consonants(text)
    else:
        kept = consonants("".join(verse.text for verse in verses))
        assert kept == consonants(text) or any(verse.notes for verse in verses)


@pytest.mark.parametrize("citation", ["(עמוס ג)", "(תהלים ק)", "(ישעיה מ, ג)", "(שמואל א טו)", "(שם כג)", "(ברכות ב)"])
def test_a_citation_is_no_ketiv(citation):
    for ketiv in (False, True):
        [verse] = read_pasted(f"שֶׁנֶּאֱמַר {citation} אַרְיֵה שָׁאָג", ketiv=ketiv)
        assert [consonants(word.text) for word in verse.words] == ["שנאמר", "אריה", "שאג"]
        assert verse.notes == (f"The citation {citation} was left out.",)


@pytest.mark.parametrize("name", ["ה'", "ה׳", "ה’", "יְיָ", "יי"])
def test_the_divine_name_abbreviated(tmp_path, name):
    document = pasted(tmp_path, f"{name} מֶלֶךְ וְשִׁירוּ לַ{name} שִׁיר")
    words = document.sentence(document.first()).words
    assert [(word.upos, consonants(word.lemma)) for word in (words[0], words[-2])] == [("PROPN", "יהוה")] * 2
    assert words[-3].upos == "ADP"
    assert consonants(words[0].form) == consonants(name)


@pytest.mark.parametrize(
    ("text", "looks"),
    [
        ("בקדמין ברא יי ית שמיא וית ארעא", "Aramaic"),
        ("מאימתי קורין את שמע בערבית", "post-biblical"),
        ("כיא אל ידע את כול מעשיהם", "post-biblical"),
        ("אני חושב שזה הספר של אבא", "post-biblical"),
        (GOOD, ""),
        ("ויוציא הנביא את הנשיא", ""),
    ],
)
def test_other_dialects_get_a_caution(tmp_path, cli, text, looks):
    note = caution(text.split())
    assert (looks in note, bool(note)) == (True, bool(looks))
    document = pasted(tmp_path, text)
    assert any("looks like" in each[0] for each in document.sheet(document.first()).problems) == bool(looks)
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    assert ("looks like" in cli("analyse", tmp_path / "a.txt", "--engine", "rules")[2]) == bool(looks)
