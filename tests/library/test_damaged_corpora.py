import shutil

import pytest

from treeditor.cli.search import read_query
from treeditor.library.translation import Translation
from treeditor.library.versification import numbering
from treeditor.model.errors import InputError
from treeditor.plugin import Workspace


def cut_copy(data, target, corpus, name, share, pattern="*"):
    (target / corpus).mkdir()
    for path in (data / corpus).glob(pattern):
        shutil.copy(path, target / corpus)
    lines = (data / corpus / name).read_bytes().splitlines(keepends=True)
    (target / corpus / name).write_bytes(b"".join(lines[: int(len(lines) * share)]))


@pytest.mark.parametrize(
    ("name", "share", "pattern", "chapter"),
    [
        ("08RUTBSB.SFM", 0.5, "08*", ("RUT", 4)),
        ("bsb_ISA.usfm", 0.5, "*ISA*", ("ISA", 66)),
        ("bsb_ISA.usfm", 0, "*ISA*", ("ISA", 66)),
    ],
)
def test_a_translation_that_is_cut_short_says_so(corpora, tmp_path, name, share, pattern, chapter):
    data = corpora("macula", "bsb")
    cut_copy(data, tmp_path, "bsb", name, share, pattern)
    verses = Workspace(data, tmp_path / "project", "rules").bible().source.chapter(*chapter)
    assert len(Translation(data).of(verses)) == len(verses)
    with pytest.raises(InputError, match=name):
        Translation(tmp_path).of(verses)


@pytest.mark.parametrize("share", [0.1, 0.4, 0.6])
def test_english_verse_numbers_that_are_cut_short_are_refused(corpora, tmp_path, share):
    cut_copy(corpora("versification"), tmp_path, "versification", "eng.vrs.txt", share)
    with pytest.raises(InputError, match=r"eng\.vrs\.txt.*cut short"):
        numbering(tmp_path, "english")


def test_an_empty_file_of_rules_is_named(tmp_path):
    (tmp_path / "rules.grs").write_text("\n", "utf-8")
    with pytest.raises(InputError, match=r"rules\.grs: it is empty"):
        read_query(tmp_path / "rules.grs")
