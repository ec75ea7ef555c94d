from dataclasses import replace

import pytest

from support import greek
from treeditor.formats.conllu import parse_sentences
from treeditor.model.sentence import Word
from treeditor.model.verse import Morpheme
from treeditor_plugins.septuagint.greek import tokens_of
from treeditor_plugins.septuagint.hebrew import CONJUNCTIVE, MAQQEF, Hebrew, HebrewWord, Pause
from treeditor_plugins.septuagint.prosody.chunks import Chunk, chunks_of
from treeditor_plugins.septuagint.prosody.merging import derive
from treeditor_plugins.septuagint.prosody.statistics import Statistics


def tokens(words):
    return tokens_of(next(parse_sentences(greek.conllu("1", words))))


def hebrew(*tiers):
    words = (HebrewWord(Word("", ""), Morpheme("", "", "", 0), None, -1, index) for index in range(len(tiers)))
    return Hebrew((), tuple(words), tuple(Pause(tier, "") for tier in tiers))


def merged(words, *tiers):
    """With each word as a chunk of its own."""
    chunks = [Chunk([index], index, Pause(tier, "")) for index, tier in enumerate([*tiers, 0])]
    return list(zip(*derive(tokens(words), chunks).tree, strict=True))


def test_the_merges_of_the_papers_table_6(open_greek):
    analysis = open_greek().analysis("3")
    chunks, stages, _ = analysis.derivation
    assert [chunk.words for chunk in chunks] == [[0, 1], [2, 3], [4], [5], [6, 7], [8]]
    assert [stage.description.split()[-1] for stage in stages[1:-1]] == ["maqqef", "munah", "merkha", "tifha", "atnah"]
    assert sorted(stages[3].parts) == [[0, 1, 2, 3], [4, 5], [6, 7, 8]]
    assert sorted(stages[4].parts) == [[0, 1, 2, 3, 4, 5], [6, 7, 8]]


@pytest.mark.parametrize("key", "1234")
def test_the_trees_of_the_test_verses(open_greek, key):
    analysis = open_greek().analysis(key)
    assert [word[6:8] for word in analysis.sentence.words] == [word[6:8] for word in analysis.greek.given.words]


def test_poetry_is_merged_by_its_own_accents(open_greek):
    stages = open_greek().analysis("4").derivation.stages
    assert [stage.description for stage in stages[-3:-1]] == ["merged at revia mugrash", "merged at atnah"]


def test_the_accents_decide_between_two_readings():
    words = "ἦλθεν ἔρχομαι VERB I3s; Ἀδάμ Ἀδάμ PROPN Nms; καὶ καί CCONJ; Εὔα Εὔα PROPN Nfs; ἔμεινεν μένω VERB I3s"
    assert merged(words, CONJUNCTIVE, 1, MAQQEF, 2)[3] == (4, "nsubj")
    assert merged(words, CONJUNCTIVE, 2, MAQQEF, 1)[3] == (1, "conj")


def test_the_function_words_of_the_papers_table_7():
    settled = merged("εἰς εἰς ADP; γῆν γῆ NOUN Afs; οἰκουμένην οἰκέω VERB PAfs", MAQQEF, CONJUNCTIVE)
    stayed = merged("μετὰ μετά ADP; Λαβὰν Λαβάν PROPN Gms; παρῴκησα παροικέω VERB I1s", MAQQEF, CONJUNCTIVE)
    assert settled == [(1, "case"), (-1, "root"), (1, "acl:relcl")]
    assert stayed == [(1, "case"), (2, "obl"), (-1, "root")]


@pytest.mark.parametrize(("pronoun", "antecedent"), [("ὃ ὅς PRON RNns", 1), ("ὃς ὅς PRON RNms", 0)])
def test_a_relative_clause_goes_to_the_noun_that_agrees(pronoun, antecedent):
    words = f"καρπὸς καρπός NOUN Nms; ξύλου ξύλον NOUN Gns; {pronoun}; ἔπεσεν πίπτω VERB I3s"
    assert merged(words, CONJUNCTIVE, 2, CONJUNCTIVE)[3] == (antecedent, "acl:relcl")


DWELLERS = "κατοικοῦντας κατοικέω VERB PAmp; ἐν ἐν ADP; πόλεσιν πόλις NOUN Dfp"


@pytest.mark.parametrize(
    ("commonest", "expected"), [("ADP NOUN", [[0], [1, 2]]), ("VERB ADP", [[0, 1], [2]]), ("ADP", [[0], [1], [2]])]
)
def test_an_unlinked_word_makes_the_commonest_pattern(commonest, expected):
    statistics = Statistics.counted([[("VERB", 2), (commonest, MAQQEF), ("NOUN", 0)]] * 5)
    chunks = chunks_of(tokens(DWELLERS), hebrew(2, 0), [0, -1, 1], statistics)
    assert [chunk.words for chunk in chunks] == expected
    assert [chunk.pause.tier for chunk in chunks if chunk.predicted] == [MAQQEF] * (commonest == "ADP")


def test_the_pause_of_an_untranslated_word_is_kept():
    chunks = chunks_of(tokens(DWELLERS), hebrew(CONJUNCTIVE, 1, MAQQEF, 0), [0, 2, 3], Statistics({}, {}))
    assert [chunk.pause.tier for chunk in chunks] == [1, MAQQEF, 0]


def test_a_pause_stays_after_words_that_change_places():
    words = tokens("ἔτη ἔτος NOUN Anp; ἑπτά ἑπτά NUM; ἔζησεν ζάω VERB I3s")
    chunks = chunks_of(words, hebrew(CONJUNCTIVE, 1, 0), [1, 0, 2], Statistics({}, {}))
    assert [chunk.pause.tier for chunk in chunks] == [CONJUNCTIVE, 1, 0]


def test_a_postpositive_goes_back_to_its_hebrew_place(open_greek):
    analysis = open_greek().analysis("2")
    assert analysis.derivation.chunks[0].words == [1, 0, 2]
    without = [replace(token, lemma="καί") if token.postpositive else token for token in analysis.greek.tokens]
    assert chunks_of(without, analysis.hebrew, analysis.links, Statistics({}, {}))[0].words == [0, 1, 2]
