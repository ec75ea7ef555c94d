"""Lemmas and features, which must not depend on what is installed."""

from support.bracketed import NOTHING_INSTALLED, convert, verse
from treeditor.documents.workspace import Workspace
from treeditor_plugins.macula_ud.dictionary import ANY, SHIPPED, Key, shipped_dictionary
from treeditor_plugins.macula_ud.dictionary.learning import Example, Examples, learn
from treeditor_plugins.macula_ud.rules_engine import RulesEngine


def keys(morph, letters):
    return Key("x", morph[:2], ANY), Key("x", morph, ANY), Key("x", morph, letters)


def test_an_entry_is_made_for_the_word_and_for_each_form_that_departs_from_it():
    examples = Examples(
        {
            Example(keys("Ncbsa", "a"), "Gender", "", "Fem"): 9,
            Example(keys("Ncbpa", "b"), "Gender", "", "Masc"): 2,
            Example(keys("Ncbsa", "a"), "lemma", "x", "x"): 9,
        }
    )
    assert learn(examples).entries == {
        Key("x", "Nc", ANY): {"Gender": "Fem"},
        Key("x", "Ncbpa", ANY): {"Gender": "Masc"},
    }


def test_a_stated_gender_outvotes_many_silences():
    examples = Examples(
        {Example(keys("Np", "a"), "Gender", "", ""): 500, Example(keys("Np", "a"), "Gender", "", "Masc"): 3}
    )
    assert learn(examples).entries == {Key("x", "Np", ANY): {"Gender": "Masc"}}


def test_the_shipped_dictionary_reads_back_as_it_was_written():
    assert shipped_dictionary().text() == SHIPPED.read_text(encoding="utf-8")


def test_the_rules_engine_uses_no_non_commercial_dictionary():
    assert RulesEngine(NOTHING_INSTALLED).dictionary is None


def test_a_pausal_suffix_has_the_gender_of_the_one_addressed():
    def suffix(verb):
        text = f"[V-PP v:לקח/{verb} pp:[PrepNp ל/R+ ך/Sp2fs]]"
        return convert(RulesEngine(NOTHING_INSTALLED), verse(text)).sentence.words[2].feats

    assert "Gender=Masc" in suffix("Vqv2ms")
    assert "Gender=Fem" in suffix("Vqv2fs")


def test_the_bhsa_changes_no_boundary_lemma_or_gender(corpora, tmp_path):
    full, alone = corpora("macula", "bhsa", "ctt"), tmp_path / "data"
    alone.mkdir()
    (alone / "macula").symlink_to(full / "macula", target_is_directory=True)

    def words(data):
        analyses = Workspace(data, tmp_path / "project", "learned").bible().analyse_chapter("PSA", 23)
        return [
            (each.sentence.id, word.lemma, word.xpos, word.feats) for each in analyses for word in each.sentence.words
        ]

    assert words(full) == words(alone)
