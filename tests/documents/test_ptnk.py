"""A book as the published treebank has it."""

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.documents.ptnk import parallel_id
from treeditor.documents.ptnk.romanisation import romanised, romanised_word
from treeditor.formats.conllu import read_sentences


@pytest.mark.parametrize(
    ("hebrew", "latin"),
    [("שָׁלוֹם", "shalom"), ("וּמֶלֶךְ", "umelekh"), ("דְּבָרִים", "devarim"), ("שָׂרָה", "śarah"), ("חַי", "ḥai"), ("־", "")],
)
def test_romanisation(hebrew, latin):
    assert romanised(hebrew) == latin


def test_the_holam_of_a_suffix_goes_with_the_word_before():
    assert (romanised_word("קוֹל", "וֹ"), romanised_word("וֹ", "")) == ("ḳolo", "ṿ")


@given(st.text(st.characters(min_codepoint=0x591, max_codepoint=0x5EA) | st.sampled_from("|= a")))
def test_any_text_is_romanised_to_a_value_that_misc_can_hold(text):
    assert not set(romanised(text)) & set("|= ")


@pytest.mark.parametrize(
    ("verses", "name"),
    [("1Samuel-3:4", "1samuel-3-4"), ("Genesis-1:17-18", "genesis-1-17-18"), ("Psalms-23:1b", "psalms-23-1/part2")],
)
def test_parallel_ids(verses, name):
    assert parallel_id(f"Masoretic-{verses}-hbo") == f"bible/{name}"


def test_each_field_agrees_with_the_gold(cli, corpora, tmp_path):
    data, output = corpora("macula", "bhsa", "oshb", "ptnk-hbo"), tmp_path / "out.conllu"
    assert cli("convert", "Deut 6:4-9", "--ptnk", "-o", output, "--data", data, "--project", tmp_path / "p")[0] == 0
    gold = {sentence.id: sentence for sentence in read_sentences(data / "ptnk-hbo" / "dev.conllu")}
    pairs = [pair for ours in read_sentences(output) for pair in zip(ours.words, gold[ours.id].words, strict=False)]
    assert sum((ours.misc, ours.gloss) == (theirs.misc, theirs.gloss) for ours, theirs in pairs) > 0.9 * len(pairs) > 50


def test_a_corrected_and_approved_tree_keeps_its_corrections(cli, corpora, tmp_path):
    places = ("--data", corpora("macula"), "--project", tmp_path)
    assert cli("override", "arc", "o320010030042", "--label", "obl:npmod", *places)[0] == 0
    assert cli("review", "approve", "Jonah 1:3", *places)[0] == 0
    (sentence,) = conllu.parse(cli("convert", "Jonah 1", "--approved", "--ptnk", *places)[1])
    assert sentence.metadata["parallel_id"] == "bible/jonah-1-3"
    assert sentence.metadata["translit"].startswith("ṿayaḳam yonah")
    assert [word["deprel"] for word in sentence].count("obl:npmod") == 1
    assert {word["misc"]["Ref"] for word in sentence if isinstance(word["id"], int)} == {"JONAH_1.3"}
    assert sum((word["feats"] or {}).get("Case") == "Loc" for word in sentence) == 2


def test_a_missing_corpus_is_named_with_what_is_lost(cli, corpora, tmp_path):
    (tmp_path / "macula").symlink_to(corpora("macula") / "macula", target_is_directory=True)
    status, text, warnings = cli("convert", "Ruth 1:1", "--ptnk", "--data", tmp_path, "--project", tmp_path / "p")
    assert (status, "Ref[BHSA]" in text, "LId[Strongs]=1961" in text) == (0, False, True)
    assert "without bhsa" in warnings and "without oshb" in warnings
