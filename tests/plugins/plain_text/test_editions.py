import csv
import re

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.texts import GOOD, LIGHT, editor_of, pasted, reopened
from treeditor.documents.workspace import Workspace
from treeditor.model.errors import InputError
from treeditor.model.hebrew import consonants, nfc
from treeditor_plugins.plain_text.pasted import read_pasted, read_pasted_file

TANACH_TEXT = f"""\u202axxxx    Unicode/XML Leningrad Codex [UXLC 2.1]\u202c
\u202axxxx    Genesis (50 chapters, 1533 verses).\u202c
\u202axxxx  Chapter 1   (31 verses)\u202c
\u202b\u00a03\u00a0\u00a0׃1\u00a0\u00a0 {LIGHT.replace("יְהִ֣י", "יְהִ֣י[t]")} פ \u202c
\u202b\u00a04\u00a0\u00a0׃1\u00a0\u00a0 *וירה **{GOOD}\u202c
"""


def _words(text, pattern):
    return "\n".join(pattern.format(word) for word in text.replace("־", "־ ").split())


TANACH_XML = f"""<?xml version="1.0" encoding="UTF-16"?>
<Tanach><teiHeader><title>בראשית</title></teiHeader><tanach><book><names><name>Genesis</name></names>
<c n="1"><v n="3">{_words(LIGHT, "<w>{}</w>").replace("מֶר", '<s t="large">מֶ</s><x>4</x>ר')}<pe/></v>
<v n="4"><k>וירה</k><q>{GOOD.split()[0]}</q>{_words(GOOD.partition(" ")[2], "<w>{}</w>")}</v><vs>31</vs></c>
</book></tanach></Tanach>"""

USFM = f"""\\id GEN a Hebrew Bible
\\usfm 3.0
\\h Genesis
\\mt Genesis
\\c 1
\\p
\\v 3
\\w וַ\u2060יֹּ֥אמֶר|lemma="אָמַר" strong="c:H0559" x-morph="He,C:Vhw3ms" \\w*
{LIGHT.partition(" ")[2]}פ
\\q1 \\v 4 \\va 5\\va* \\w וִירֵה|lemma="רָאָה" \\w*\\f + \\ft Q \\+w {GOOD.split()[0]}|lemma="רָאָה"\\+w*\\f*
\\k-s | x-tw="rc://*/tw"\\*{GOOD.partition(" ")[2]}\\k-e\\*\\f + \\ft Or brightness\\f*
"""

CSV = f'''Index Title,Genesis
Version Notes,"The <i>Masorah</i>, in a note
of two lines"
Genesis 1:3,"{LIGHT}&nbsp;<span class=""mam-spi-pe"">{{פ}}</span><br>"
Genesis 1:4,"<span class=""mam-kq-k"">(וירה)</span> [{GOOD.replace(" ", "] ", 1)}"
'''

FILES = {"a.txt": TANACH_TEXT, "a.xml": TANACH_XML, "a.usfm": USFM, "a.csv": CSV}
EDITIONS = pytest.mark.parametrize("name", FILES)


@EDITIONS
def test_an_edition_gives_its_verses_references_and_readings(name):
    first, second = read_pasted(FILES[name])
    assert [(each.book, each.chapter, each.number) for each in (first, second)] == [("GEN", 1, 3), ("GEN", 1, 4)]
    assert (first.text, second.text) == (nfc(f"{LIGHT} פ"), nfc(GOOD))
    assert (first.notes, [consonants(note) for note in second.notes]) == ((), ["וירה"])
    assert consonants(read_pasted(FILES[name], ketiv=True)[1].words[0].text) == "וירה"


@EDITIONS
def test_an_edition_opens_and_is_analysed(name, tmp_path, cli):
    (tmp_path / name).write_text(FILES[name], encoding="utf-16")
    document = Workspace(project=tmp_path / "project", engine="rules").open(tmp_path / name)
    assert document.sheet(document.locate("Gen 1:4")).title == "Gen 1:4"
    status, out, error = cli("analyse", tmp_path / name, "--engine", "rules")
    assert status == 0
    assert [each.metadata["sent_id"] for each in conllu.parse(out)] == [f"Masoretic-Genesis-1:{n}-hbo" for n in (3, 4)]
    assert "ketiv" in error


def test_usfm_keeps_its_own_morphology_and_numbers_a_title_0(tmp_path):
    (tmp_path / "a.sfm").write_text(USFM.replace("\\p\n", "\\d מִזְמוֹר\n"), encoding="utf-8")
    document = Workspace(project=tmp_path / "project", engine="rules").open(tmp_path / "a.sfm")
    assert document.sheet(document.first()).title == "Gen 1:0"
    verse = document.analysis(document.locate("1:3")).verses[-1]
    assert [each.morph for each in verse.morphemes[:2]] == ["C", "Vhw3ms"]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        (f"\\v 7 {LIGHT}", (None, 7)),
        (f" 7  ׃2  {LIGHT}", (2, 7)),
        (f'<Tanach><c n="2"><v n="7"><w>{LIGHT}</w></v></c></Tanach>', (2, 7)),
        (f"Index Title,Mishnah Avot\nMishnah Avot 2:7,{LIGHT}", (2, 7)),
        (f",Avot, INDEX TITLE \n,{LIGHT},Avot 2:7", (2, 7)),
        (f"Index Title;Avot\nAvot 2:7;Let there be;{LIGHT}", (2, 7)),
    ],
)
def test_an_excerpt_without_a_book_keeps_its_numbers(text, numbers):
    [verse] = read_pasted(text)
    assert (verse.book, verse.chapter, verse.number, verse.text) == (None, *numbers, nfc(LIGHT))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TANACH_XML[:-30], "cut short"),
        (TANACH_XML.replace('n="3"', 'n="x"'), "line 3: a <v> needs a number"),
        (USFM.replace("\\v 3", "\\v"), r"line 7: \\v needs a number"),
        (USFM.removesuffix("\\f*\n"), r"line 11: \\f is not closed"),
        (CSV[:-10], "line 5: the CSV is damaged"),
        (f"{CSV}Notes,{LIGHT}", "line 6: the row has Hebrew, but no reference"),
        ("\\id GEN\n\\c 1\n\\v 1 In the beginning", "not Hebrew"),
    ],
    ids=lambda value: value[:12],
)
def test_a_damaged_edition_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_pasted(text)


@EDITIONS
@given(st.data())
def test_a_mutated_edition_is_read_or_refused_but_never_called_foreign(name, data):
    parts = re.split(r"(\s+|(?=[\\<,]))", FILES[name])
    for _ in range(data.draw(st.integers(1, 4))):
        parts[data.draw(st.integers(0, len(parts) - 1))] = data.draw(st.sampled_from(parts) | st.text(max_size=3))
    try:
        assert all(verse.words for verse in read_pasted("".join(parts), by_line=data.draw(st.booleans())))
    except InputError as error:
        assert "this is not Hebrew" not in str(error)


def test_mam_is_read_letter_for_letter(corpora):
    path = corpora("mam") / "mam" / "Lamentations.csv"
    with path.open(encoding="utf-8", newline="") as file:
        rows = [text for name, text in csv.reader(file) if name.startswith("Lamentations ")]
    read = [consonants(re.sub(r'<span class="mam-(kq-k|spi-\w+)">.*?</span>', "", text)) for text in rows]
    assert [consonants("".join(word.text for word in verse.words)) for verse in read_pasted_file(path)] == read


@pytest.mark.parametrize(
    ("text", "accent"),
    [
        ("קוּמָ֣ה&thinsp;<small>׀</small>&thinsp;יְהוָ֗ה וְיָנֻ֖סוּ מִפָּנֶֽיךָ׃", "munah"),
        ("עָשׂ֣וּ&thinsp;<b>׀</b> כָּלָ֔ה וְאִם־לֹ֖א אֵדָֽעָה׃", "legarmeh"),
        ("יִשְׁמַ֤ע&thinsp;<small>׀</small> אֵ֭ל וְיַעֲנֵ֑ם סֶֽלָה׃", "mahpakh"),
    ],
)
def test_mams_strokes_are_obeyed_even_after_a_correction(tmp_path, text, accent):
    def first_accent(document):
        return document.analysis(document.first()).prosodies[0].words[0].accent

    assert first_accent(pasted(tmp_path / "plain", re.sub("</?[a-z]+>", "", text))) != accent
    document = pasted(tmp_path / "marked", text)
    assert first_accent(document) == accent
    document.project.apply(editor_of(document).analyse_again())
    assert first_accent(reopened(document)) == accent


def test_an_english_heading_does_not_make_a_file_foreign():
    [verse] = read_pasted(f"The first book of Moses, as a friend typed it\n{LIGHT}\n# the end of it all", by_line=True)
    assert (verse.text, len(verse.notes)) == (nfc(LIGHT), 2)
