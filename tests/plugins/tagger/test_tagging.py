from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.library.sample import SampleSource
from treeditor.library.training import macula_verses
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.pipeline.hooks import Tag
from treeditor_plugins.tagger.model import TAGGER
from treeditor_plugins.tagger.morphology import likely_tags, morphemes_of
from treeditor_plugins.tagger.scoring import score_tags
from treeditor_plugins.tagger.training import train

WORDS = [("וַיֵּשֶׁב", " "), ("דָּוִד", " "), ("בַּבַּיִת", "׃")]
letters = st.builds("".join, st.tuples(st.sampled_from("אבהוילמנש"), st.sampled_from(["", "\u05b0", "\u05b7"])))


def test_morphology_lemmas_and_the_implied_article():
    found = morphemes_of(WORDS)
    assert [each.morph for each in found] == ["C", "Vqw3ms", "Np", "Rd", "Td", "Ncmsa"]
    assert [consonants(each.lemma) for each in found] == ["ו", "ישב", "דוד", "ב", "ה", "בית"]
    assert found[4].text == "" and likely_tags(found, 4) == []


def test_an_annotators_boundary_and_tag_win():
    found = morphemes_of(WORDS, cuts={2: ()}, tags={(1, 0): Tag("Ncmsa", lemma="דּוֹד")})
    assert [each.text for each in found[2:]] == ["דָּוִד", "בַּבַּיִת"]
    assert (found[2].morph, consonants(found[2].lemma)) == ("Ncmsa", "דוד")


@pytest.mark.parametrize("cuts", [(0,), (3,), (2, 1), (1, 1)])
def test_a_boundary_must_stand_between_letters(cuts):
    with pytest.raises(EditError):
        morphemes_of(WORDS, cuts={1: cuts})


@given(st.lists(st.lists(letters, min_size=1, max_size=9).map("".join), max_size=8))
def test_any_words_are_tagged_whole(texts):
    found = morphemes_of([(text, " ") for text in texts])
    assert "".join(each.text + each.after for each in found) == "".join(f"{text} " for text in texts)
    assert len({each.id for each in found}) == len(found)
    assert all(each.morph and each.category for each in found)


def test_training_learns_its_verses_and_the_model_survives_its_file(tmp_path):
    source = SampleSource()
    verses = [verse.morphemes for chapter in source.chapters() for verse in source.chapter(*chapter)]
    TAGGER.save(tmp_path / "tagger.npz", train(verses * 10, 30))
    assert score_tags(partial(morphemes_of, model=TAGGER.load(tmp_path / "tagger.npz")), verses)["morphology"] > 90


def test_accuracy_on_dev(corpora):
    dev = [verse.morphemes for verse in macula_verses(corpora("macula"), "dev")[::3]]
    assert score_tags(morphemes_of, dev)["class"] >= 97
