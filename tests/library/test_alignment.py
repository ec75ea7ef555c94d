import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.etcbc import ctt_line, write_bhsa
from treeditor.library.alignment import link_words
from treeditor.library.bhsa import Bhsa
from treeditor.library.etcbc import Etcbc
from treeditor.library.macula import MaculaSource
from treeditor.library.sample import SampleSource
from treeditor.model.bhsa import BhsaWord
from treeditor.model.errors import InputError
from treeditor.model.verse import Morpheme


def linked(ours, theirs):
    """`ours` are morphemes as text/morph. Gives each one's BHSA word and part, and the problems."""
    morphemes = [
        Morpheme(f"m{i}", each.split("/")[0], "", 1, each.split("/")[1]) for i, each in enumerate(ours.split())
    ]
    words = [BhsaWord(number, text, "X" if text else "H") for number, text in enumerate(theirs, 1)]
    links, problems = link_words(morphemes, words)
    return " ".join(f"{link.word.number}{link.part}" if link else "-" for link in links), problems


@pytest.mark.parametrize(
    ("ours", "theirs", "links"),
    [
        ("מַלְכּ/Nc וֹ/Sp3ms", ["מלכו"], "1word 1suffix"),
        ("אַרְצ/Nc ָה/Sd", ["ארצה"], "1word 1ending"),
        ("בֵּית/Np לֶחֶם/Np", ["ביתלחם"], "1word 1rest"),
        ("בַּ/Rd /Td בַּיִת/Nc", ["ב", "", "בית"], "1word 2word 3word"),
        ("שְׁמ/Nc ָ/Sp3fs טוֹב/Aa", ["שם", "טוב"], "1word 1suffix 2word"),
        ("דָּוִד/Np בָּא/V", ["דויד", "בא"], "1word 2word"),
        ("לָמָּה/Ti בָּא/V", ["ל", "מה", "בא"], "1word 3word"),
    ],
    ids=["suffix", "directional he", "name", "implied article", "vowel suffix", "full spelling", "finer cut"],
)
def test_rules_explain_the_usual_differences(ours, theirs, links):
    assert linked(ours, theirs) == (links, [])


@pytest.mark.parametrize(
    ("ours", "theirs", "problem"),
    [
        ("מלך/Nc טוב/Aa", ["מלך"], "m1 (טוב) is not in the BHSA"),
        ("מלך/Nc", ["מלך", "טוב"], "is not in MACULA"),
        ("מלך/Nc", ["מלט"], "spelled otherwise"),
        ("מרע/Nc הו/Sp", ["מ", "רעהו"], "cut elsewhere"),
    ],
)
def test_any_other_difference_is_named(ours, theirs, problem):
    assert problem in linked(ours, theirs)[1][0]


@given(*[st.lists(st.text("אבגו", max_size=3), min_size=1, max_size=6)] * 2)
def test_links_keep_the_order_of_any_two_texts(ours, theirs):
    morphemes = [Morpheme(str(index), text, "", index) for index, text in enumerate(ours)]
    links, _ = link_words(morphemes, [BhsaWord(number, text) for number, text in enumerate(theirs)])
    numbers = [link.word.number for link in links if link]
    assert len(links) == len(ours)
    assert numbers == sorted(numbers)


def test_words_and_clauses_are_found_through_a_cache_that_may_be_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("TREEDITOR_CACHE", str(tmp_path / "cache"))
    data, verse = write_bhsa(tmp_path / "data"), SampleSource().chapter("GEN", 1)[2]
    chapter = data / "ctt" / "genesis" / "01" / "genesis01.CTT"
    chapter.parent.mkdir(parents=True)
    texts = ("[W-<Cj>] [J>MR <Pr>] [>LHJM <Su>]", "[JHJ <Pr>] [>WR <Su>]", "[W-<Cj>] [JHJ <Pr>] [>WR <Su>]")
    chapter.write_text("".join(ctt_line(number, 1, text, verse=3) for number, text in enumerate(texts, 1)))
    aligned = Etcbc(data).align(verse)
    assert [link.word.number for link in aligned.links] == list(range(32, 40))
    assert [f"{place.atom.number}{place.phrase.function}" for place in aligned.places][2:5] == ["1Su", "2Pr", "2Su"]
    [cache] = (tmp_path / "cache").iterdir()
    cache.write_bytes(b"damaged")
    assert pickle.loads(pickle.dumps(Etcbc(data))).align(verse) == aligned


def test_without_the_corpora_nothing_is_linked(tmp_path):
    aligned = Etcbc(tmp_path).align(SampleSource().chapter("GEN", 1)[0])
    assert set(aligned.links) == set(aligned.places) == {None}


@pytest.mark.parametrize(("name", "cause"), [("lex", "cut short"), ("trailer_utf8", "verses"), ("gloss", "missing")])
def test_a_partial_download_is_named(tmp_path, name, cause):
    path = write_bhsa(tmp_path) / "bhsa" / f"{name}.tf"
    path.unlink() if cause == "missing" else path.write_text("@node\n\na\nb\n")
    with pytest.raises(InputError, match=f"{name}.tf.*{cause}"):
        Bhsa(path.parent).chapter("GEN", 1)


def test_nearly_every_verse_of_the_bible_aligns(corpora):
    """Every twentieth chapter; `treeditor evaluate --alignment` checks them all."""
    data = corpora("macula", "bhsa", "ctt")
    source, etcbc = MaculaSource(data / "macula"), Etcbc(data)
    aligned = [etcbc.align(verse) for chapter in source.chapters()[::20] for verse in source.chapter(*chapter)]
    assert sum(not each.problems and None not in each.places for each in aligned) >= 0.995 * len(aligned) > 1000
    assert [link.word.number for link in aligned[0].links] == list(range(1, 12))
