import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.model.errors import InputError
from treeditor.model.hebrew import consonants, nfc, without_accents, without_vowels
from treeditor_plugins.plain_text.pasted import MAX_WORDS, read_pasted, read_pasted_file

FIRST = nfc("וַיֹּ֥אמֶר אֱלֹהִ֖ים יְהִ֣י א֑וֹר וַֽיְהִי־אֽוֹר׃")
SECOND = nfc("וַיַּ֧רְא אֱלֹהִ֛ים אֶת־הָא֖וֹר כִּי־ט֑וֹב׃")


def texts(text, **options):
    return [verse.text for verse in read_pasted(text, **options)]


def bare(text):
    return without_vowels(without_accents(text))


@pytest.mark.parametrize("strip", [str, without_accents, bare])
@pytest.mark.parametrize(
    "layout",
    [
        "{} {}",
        "{}\r\n\r\n{}\r\n",
        "3 {} 4 {}",
        "³{}⁴{}",
        "1:3\t{}\n1:4\t{}",
        "(ג) {} (ד) {}",
        "ג  {}  ד  {}",
        "ג. {}\nד. {}",
        "ג׳ {}\nד׳ {}",
        "א,ג {}\nא,ד {}",
        "Gen. 1:3 ¶ {}\nGen. 1:4 {}",
        "“{} {}” (Genesis 1:3–4 HMT-W4)",
        "Genesis 1:3-4\n{}\n{}",
        "בראשית פרק א\n{}\n{}",
        "בראשית א׳:ג׳-ד׳\n{}\n{}",
        "\ufeff\u202b{}\u200f\u202c\u00a0\u2067{}\u2069",
        "<p><b>{}</b>&nbsp;<br>{}</p>",
        "{}\n3 And God said that there should be light.\n{}\n4 And God saw that it was good.",
        "{} ׆ {}",
    ],
)
def test_what_surrounds_the_verses_is_set_aside(layout, strip):
    verses = [strip(FIRST), strip(SECOND)]
    assert texts(layout.format(*verses)) == verses


@pytest.mark.parametrize("by_line", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("׃", ":"),
        lambda text: text.replace("׃", " :"),
        lambda text: text.replace("־", "-"),
        lambda text: text.replace("־", "\u2011"),
        lambda text: text.replace("־", "־ "),
        lambda text: text.replace(" ", "\u00a0"),
        lambda text: text.replace(" ", " \u200f"),
        lambda text: text.replace("וֹ", "\ufb4b").replace("ל", "\ufb25"),
        lambda text: text.replace("\u05b9\u05bc", "\u05bc\u05b9"),
        lambda text: text.replace("\u05b7", "\u05b7\u034f\u05b7"),
        lambda text: text.replace("וַ", "וַ/", 1),
        lambda text: text.replace("מֶר", "[מֶר]"),
        lambda text: text.replace("מֶר", "מֶר*(בספרים אחרים אחרת)"),
        lambda text: text.replace("מֶר", "מֶר[1]"),
        lambda text: text.encode().decode("latin-1"),
    ],
)
def test_other_spellings_read_alike(change, by_line):
    assert change(FIRST) != FIRST
    assert texts(change(FIRST), by_line=by_line) == [FIRST]


@given(st.randoms())
def test_the_order_of_marks_does_not_matter(random):
    clusters = []
    for character in SECOND:
        clusters.append([character]) if not unicodedata.combining(character) else clusters[-1].append(character)
    shuffled = "".join(letter + "".join(random.sample(marks, len(marks))) for letter, *marks in clusters)
    assert texts(shuffled) == [SECOND]


@pytest.mark.parametrize("sign", ["פ", "{פ}", "(פ)", "[פ]", "\nפ"])
def test_a_paragraph_sign_follows_its_verse(sign):
    first, second = read_pasted(f"{FIRST} {sign}\n{SECOND}")
    assert (first.words[-1].after, second.text) == ("׃פ", SECOND)


@pytest.mark.parametrize("paseq", ["׀ ", " ׀ ", " | ", "\u2009׀ "])
def test_paseq_belongs_to_the_word_before(paseq):
    assert [word.after for word in read_pasted(f"אֱלֹהִ֤ים{paseq}לָאוֹר֙")[0].words] == ["׀", " "]


@pytest.mark.parametrize(
    "variant",
    [
        *("הוצא [הַיְצֵ֣א]", "הוצא (הַיְצֵ֣א)", "(הוצא) [הַיְצֵ֣א]", "[הוצא] הַיְצֵ֣א", "הַיְצֵ֣א (הוצא)", "הוצא[הַיְצֵ֣א]"),
        *("[הוצא כ] (הַיְצֵ֣א ק)", "*הוצא **הַיְצֵ֣א", "הַיְצֵ֣א (כתיב: הוצא)", "(הוֹצֵא) [הַיְצֵ֣א]", "הוֹצֵא [הַיְצֵ֣א]"),
    ],
)
def test_ketiv_and_qere(variant):
    text = f"עַל־הָאָ֖רֶץ {variant} אִתָּ֑ךְ"
    (verse,) = read_pasted(text)
    assert verse.text == nfc("עַל־הָאָ֖רֶץ הַיְצֵ֣א אִתָּ֑ךְ")
    assert "ketiv" in verse.notes[0]
    assert bare(texts(text, ketiv=True)[0]) == "על־הארץ הוצא אתך"


@pytest.mark.parametrize(
    ("text", "qere", "ketiv"),
    [
        ("וַתֹּאמֶר בגד [בָּא גָד]׃", "ותאמר בא גד׃", "ותאמר בגד׃"),
        ("רֹקַע הָאָרֶץ מי אתי [מֵאִתִּי]׃", "רקע הארץ מאתי׃", "רקע הארץ מי אתי׃"),
        ("כִּי (אם) גֹאֵל אָנֹכִי", "כי גאל אנכי", "כי אם גאל אנכי"),
        ("אֲשֶׁר־תֹּאמְרִי [אֵלַי] אֶעֱשֶׂה", "אשר־תאמרי אלי אעשה", "אשר־תאמרי אעשה"),
        ("על הארץ הוצא [היצא] אתך", "על הארץ היצא אתך", "על הארץ הוצא אתך"),
        ("לא [לוֹ] עָשָׂה", "לו עשה", "לא עשה"),
    ],
)
def test_readings_of_different_lengths(text, qere, ketiv):
    assert [bare(texts(text, ketiv=choice)[0]) for choice in (False, True)] == [qere, ketiv]


def test_mechon_mamre_punctuation():
    text = "ג וַיֹּאמֶר אֱלֹהִים: יְהִי אוֹר; וַיְהִי-אוֹר.  ד וַיַּרְא אֱלֹהִים--כִּי-טוֹב. {פ}"
    verses = read_pasted(text)
    assert [bare(verse.text) for verse in verses] == ["ויאמר אלהים יהי אור ויהי־אור׃", "וירא אלהים כי־טוב׃ פ"]
    assert [verse.number for verse in verses] == [3, 4]


def test_a_word_that_could_be_a_numeral_is_one_only_in_sequence():
    assert texts("לא תרצח\nלא תגנב") == ["לא תרצח", "לא תגנב"]
    assert texts("ל ויהי כן\nלא לא תגנב") == ["ויהי כן", "לא תגנב"]


def test_where_verses_end():
    broken = FIRST.replace(" ", "\n", 2)
    assert texts(f"{broken}\n{SECOND}") == [FIRST, SECOND]
    assert texts(f"{FIRST[:-1]}\n{SECOND}") == [FIRST[:-1], SECOND]
    assert texts(f"1 {SECOND[:-1]} 2 {FIRST}") == [SECOND[:-1], FIRST]
    assert texts(f"{FIRST} ס {SECOND}\n\n{FIRST}", by_line=True) == [f"{FIRST} ס {SECOND}", FIRST]


def test_doubled_accents_are_kept_for_the_cantillation_parser():
    assert texts("תֹ֙הוּ֙ וָבֹ֔הוּ") == ["תֹ֙הוּ֙ וָבֹ֔הוּ"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1255"])
def test_encodings(tmp_path, encoding):
    text = without_accents(FIRST)
    (tmp_path / "a.txt").write_bytes(f"{text}\r\n".encode(encoding))
    assert [verse.text for verse in read_pasted_file(tmp_path / "a.txt")] == [text]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"In the beginning", "not Hebrew"),
        ("Ἐν ἀρχῇ ἐποίησεν ὁ θεός".encode(), "not Hebrew"),
        ("В начале сотворил Бог небо и землю".encode("cp1251"), "not Hebrew"),
        ("Au commencement, Dieu créa les cieux".encode("cp1252"), "not Hebrew"),
        (f"{FIRST}\nThe word אור means light, as all know".encode(), "line 2: the line is mostly not Hebrew"),
        ("ויאמר אלהים יקוו המים מתחת השמים"[::-1].encode(), "backwards"),
        (FIRST.encode()[:-1], "not UTF-8"),
        (b"PK\x03\x04", "not plain text"),
        ("א".encode() * 41, "40 letters"),
        (("א" + "\u05b7\u0591" * 500_000).encode(), "20 marks"),
        ("אור ".encode() * (MAX_WORDS + 1), f"line 1: the sentence has more than {MAX_WORDS} words"),
        ("אור ".encode() * 500_000, f"more than {MAX_WORDS} words"),
        ("1 ס".encode(), "no Hebrew words"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_cause(tmp_path, data, cause):
    (tmp_path / "a.txt").write_bytes(data)
    with pytest.raises(InputError, match=f"a.txt.*{cause}"):
        read_pasted_file(tmp_path / "a.txt", by_line=True)


def test_the_longest_sentence_is_read():
    assert len(read_pasted("אור " * MAX_WORDS)[0].words) == MAX_WORDS


PARTS = [
    *FIRST.split(),
    *[
        "אב",
        "לא",
        "ס",
        "פ",
        "ק",
        "כ",
        "ה",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "*",
        "-",
        ":",
        ".",
        "׃",
        "־",
        "׀",
        "|",
        "/",
        "'",
        '"',
        "1",
        "2",
        "a",
        "<",
        ">",
        "&lrm;",
        "ַ",
    ],
    " ",
    "\n",
]


@given(st.lists(st.sampled_from(PARTS) | st.just(" ") | st.text(max_size=2)).map("".join), st.booleans(), st.booleans())
def test_any_text_is_read_or_refused(text, by_line, ketiv):
    with suppress(InputError):
        for verse in read_pasted(text, by_line=by_line, ketiv=ketiv):
            assert verse.words
            assert all(consonants(word.text[0]) and word.after and " " not in word.text for word in verse.words)


@given(st.binary(max_size=60))
def test_any_bytes_are_read_or_refused(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "pasted.txt"
    path.write_bytes(data)
    with suppress(InputError):
        assert read_pasted_file(path)
