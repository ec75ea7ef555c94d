import pytest

from treeditor.library.macula import MaculaSource
from treeditor.library.sample import SampleSource
from treeditor.model.hebrew import consonants
from treeditor.model.reference import UnknownReference

SAMPLE = SampleSource()
VERSES = [verse for chapter in SAMPLE.chapters() for verse in SAMPLE.chapter(*chapter)]


def test_each_tree_covers_its_verse():
    assert len(VERSES) == 7
    for verse in VERSES:
        assert verse.tree.leaves() == list(range(len(verse.morphemes)))
        assert verse.words[-1].after == "׃"


def test_a_missing_chapter_says_what_there_is():
    with pytest.raises(UnknownReference, match="Ruth 1 is not in the sample, which has Gen 1:1-5 and Ps 117:1-2"):
        SAMPLE.chapter("RUT", 1)


def test_corrections_carry_over_to_macula(corpora):
    macula = MaculaSource(corpora("macula") / "macula")
    for verse in VERSES:
        ours, theirs = (
            [(m.id, consonants(m.text)) for m in each.morphemes] for each in (verse, macula.verse(verse.ref))
        )
        assert ours == theirs
