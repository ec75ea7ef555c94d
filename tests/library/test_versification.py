import pytest

from treeditor.library.versification import NoVersification, numbering, renumber
from treeditor.model.books import BOOKS
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref

ENGLISH = """# a comment
PSA 50:23 51:19
1SA 20:42 21:15
MAL 3:18 4:6
-MAL 3:2
#! *MAL 3:1,-,a
PSA 51:0 = PSA 51:1
PSA 51:0 = PSA 51:2
PSA 51:1-19 = PSA 51:3-21 # the title has two verses
1SA 20:42 = 1SA 21:1
MAL 4:1-6 = MAL 3:19-24
"""


def install(data, text):
    (data / "versification").mkdir()
    (data / "versification" / "eng.vrs.txt").write_text(text, encoding="utf-8-sig", newline="\r\n")
    return data


@pytest.mark.parametrize(
    ("english", "hebrew"),
    [
        (("PSA", 50, 3), [("PSA", 50, 3)]),
        (("PSA", 51, 0), [("PSA", 51, 1), ("PSA", 51, 2)]),
        (("PSA", 51, 19), [("PSA", 51, 21)]),
        (("1SA", 20, 42), [("1SA", 20, 42), ("1SA", 21, 1)]),
        (("MAL", 4, 6), [("MAL", 3, 24)]),
        (("MAL", 3, 2), []),
        (("MAL", 3, 19), []),
    ],
)
def test_verses_map_both_ways(tmp_path, english, hebrew):
    data = install(tmp_path, ENGLISH)
    assert renumber(data, Ref(*english), "english", "hebrew") == hebrew
    assert all(renumber(data, Ref(*ref), "hebrew", "english") == [english] for ref in hebrew)


@pytest.mark.parametrize(("text", "cause"), [("PSA 1:6\nPSA 1 = 2\n", "line 2: .*neither"), ("", "no books")])
def test_a_damaged_file_is_named(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"eng.vrs.txt.*{cause}"):
        numbering(install(tmp_path, text), "english")


def test_a_missing_corpus_says_how_to_get_it(tmp_path):
    with pytest.raises(NoVersification, match="download versification"):
        numbering(tmp_path, "greek")


def test_the_real_files(corpora):
    data = corpora("versification")
    chapters = [(book.code, number, last) for book in BOOKS for number, last in enumerate(book.verses, 1)]
    verses = [Ref(code, number, verse) for code, number, last in chapters for verse in range(1, last + 1)]
    english = numbering(data, "english")
    assert [ref for ref in verses if not english.from_hebrew(ref)] == []
    assert renumber(data, Ref("JER", 31, 31), "hebrew", "greek") == [("JER", 38, 31)]
    assert renumber(data, Ref("JER", 33, 14), "hebrew", "greek") == []
    assert renumber(data, Ref("PSA", 51, 1), "english", "greek") == [("PSA", 50, 3)]
    assert renumber(data, Ref("EZR", 11, 1), "greek", "hebrew") == [("NEH", 1, 1)]
