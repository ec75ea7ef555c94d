from contextlib import suppress

import pytest

from support.macula_files import LOWFAT, NODES
from treeditor.library.macula import MaculaSource
from treeditor.model.errors import InputError
from treeditor.model.hebrew import consonants
from treeditor.model.reference import Ref, UnknownReference


def folder_of(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return root


def test_a_checkout_is_read_from_its_lowfat_and_never_its_tei(tmp_path):
    files = {"WLC/tei/08-Rut-002.xml": "<TEI/>", "WLC/nodes/08-Rut-001.xml": NODES}
    source = MaculaSource(folder_of(tmp_path, {**files, "WLC/lowfat/08-Rut-001-lowfat.xml": LOWFAT}))
    assert source.chapters() == [("RUT", 1)]
    assert source.file("RUT", 1).parent.name == "lowfat"
    assert MaculaSource(tmp_path / "WLC" / "nodes").chapter("RUT", 1)[0].tree == source.chapter("RUT", 1)[0].tree


def test_a_file_of_any_name(tmp_path):
    for path in (folder_of(tmp_path, {"mine.XML": NODES}), tmp_path / "mine.XML"):
        assert MaculaSource(path).chapters() == [("RUT", 1)]


def test_a_damaged_chapter_spoils_no_other(tmp_path):
    files = {"08-Rut-001-lowfat.xml": LOWFAT, "08-Rut-002-lowfat.xml": "<", "08-Rut-003-lowfat.xml": LOWFAT}
    source = MaculaSource(folder_of(tmp_path, files))
    with pytest.raises(InputError, match=r"Rut-002.*damaged"):
        source.chapter("RUT", 2)
    with pytest.raises(InputError, match="its name says RUT 3"):
        source.chapter("RUT", 3)
    with pytest.raises(UnknownReference, match="has chapter 1, 2, 3 of it"):
        source.chapter("RUT", 4)
    assert len(source.chapter("RUT", 1)) == 1


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "no MACULA files"),
        ({"a.xml": LOWFAT, "b.xml": NODES}, r"a\.xml holds RUT 1 too"),
        ({f"{number}.xml": "" for number in range(101)}, "over 100 XML files"),
    ],
)
def test_folders_that_are_refused(tmp_path, files, message):
    with pytest.raises(InputError, match=message):
        MaculaSource(folder_of(tmp_path, files))


def test_the_corpus(corpora):
    source = MaculaSource(corpora("macula") / "macula")
    assert len(source.chapters()) == 929
    assert len(source.chapter("HOS", 1)) == 9
    assert len(source.verse(Ref("EST", 8, 9)).morphemes) == 81
    assert source.verse(Ref("GEN", 1, 1)).morphemes[1].greek == "ἀρχῇ"
    assert all(word.after for word in source.verse(Ref("GEN", 1, 12)).words)
    assert [consonants(word.text) for word in source.verse(Ref("GEN", 4, 22)).words[5:7]] == ["תובל", "קין"]


def index_of(*names):
    includes = "".join(f'\n<xi:include href="{name}"/>' for name in names)
    return f'<maculaHebrew xmlns:xi="http://www.w3.org/2001/XInclude">{includes}</maculaHebrew>'


def test_an_index_opens_the_files_that_it_includes(tmp_path):
    files = {"08-Rut-001-lowfat.xml": LOWFAT, "more/a b.xml": LOWFAT.replace("RUT 1", "RUT 2")}
    files |= {"all.xml": index_of("08-Rut-001-lowfat.xml", "more/index.xml", "all.xml")}
    folder = folder_of(tmp_path, {**files, "more/index.xml": index_of("a%20b.xml")})
    source = MaculaSource(folder / "all.xml")
    assert [source.chapter(*chapter)[0].ref[:2] for chapter in source.chapters()] == [("RUT", 1), ("RUT", 2)]
    assert MaculaSource(folder / "more").chapters() == [("RUT", 2)]


@pytest.mark.parametrize("name", ["../out.xml", "%2e%2e/out.xml", "{out}", "file://{out}", "link.xml", "gone.xml"])
def test_an_index_includes_nothing_from_outside_its_folder(tmp_path, name):
    outside = tmp_path / "out.xml"
    folder_of(tmp_path, {"out.xml": LOWFAT, "in/all.xml": index_of(name.format(out=outside.as_posix()))})
    with suppress(OSError):  # Windows may refuse the link, which is then a missing file
        (tmp_path / "in" / "link.xml").symlink_to(outside)
    with pytest.raises(InputError, match=r"all\.xml, line 2: it includes .*(outside its folder|not there)"):
        MaculaSource(tmp_path / "in" / "all.xml")
