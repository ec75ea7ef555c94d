import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.library.macula import MaculaSource
from treeditor.model import glossary
from treeditor.model.glosses import plain_gloss, with_names, word_gloss
from treeditor.model.hebrew import nfc
from treeditor.model.transliteration import transliterated
from treeditor.model.verse import Morpheme


def word(text, morphs="Nc", glosses="", after=" ", language="H"):
    parts = zip(text.split("/"), morphs.split("/"), [*glosses.split("/"), "", "", ""], strict=False)
    return [
        Morpheme(str(place), piece, after, 1, morph, gloss=gloss, language=language)
        for place, (piece, morph, gloss) in enumerate(parts)
    ]


@pytest.mark.parametrize(
    "text, morphs, expected",
    [
        ("בְּ/רֵאשִׁ֖ית", "R/Ncfsa", "bərēʾšît"),
        ("הַ/שָּׁמַ֖יִם", "Td/Ncmpa", "haššāmayim"),
        ("ר֣וּחַ", "Ncbsc", "rûaḥ"),
        ("חָכְמָ֑ה", "Ncfsa", "ḥokmâ"),
        ("שָׁמְרָ֣ה", "Vqp3fs", "šāmərâ"),
        ("וַ/יָּ֥קָם", "C/Vqw3ms", "wayyāqom"),
        ("וַ/יֹּאמְר֖וּ", "C/Vqw3mp", "wayyōʾmərû"),
        ("יִשְׁמְר֥וּ", "Vqi3mp", "yišmərû"),
        ("מֶ֣לֶךְ", "Ncmsa", "melek"),
        ("אַ֣תְּ", "Pp2fs", "ʾatt"),
        ("עָוֺ֖ן", "Ncbsa", "ʿāwōn"),
        ("מִצְוֺ֣ת", "Ncfpc", "miṣwōt"),
        ("צִוָּ֥ה", "Vpp3ms", "ṣiwwâ"),
        ("גָּבֹ֖הַּ", "Aamsa", "gābōah"),
        ("סוּסָ֖/יו", "Ncmpc/Sp3ms", "sûsāyw"),
        ("יְרוּשָׁלִַ֖ם", "Np", "yərûšālayim"),
        ("יִשְׂרָאֵ֑ל", "Np", "yiśrāʾēl"),
        ("לַ/יהוָ֔ה", "R/Np", "layhwh"),
    ],
)
@pytest.mark.parametrize("form", [str, nfc])
def test_transliteration(text, morphs, expected, form):
    assert "".join(transliterated(word(form(text), morphs)).values()) == expected


@given(st.lists(st.text(st.characters(min_codepoint=0x591, max_codepoint=0x5EA), max_size=8), min_size=1, max_size=3))
def test_any_pointing_is_transliterated_without_hebrew(pieces):
    shares = transliterated(word("/".join(pieces), "C/Vqp/Sp"))
    assert len(shares) == len(pieces) and all(
        letter < "\u0370" or letter > "\u1000" for letter in "".join(shares.values())
    )


@pytest.mark.parametrize(
    "morphs, glosses, language, expected",
    [
        ("Ncbsc/Sp1cs", "soul/my", "H", "my soul"),
        ("C/R/Ncfsc/Sp3fs", "and/in/hand/her", "H", "and in her hand"),
        ("Vqp3ms/Sp3fs", "saw/her", "H", "saw her"),
        ("C/Vhw3ms/Sp1cp", "and/brought ~ out/us", "H", "and brought us out"),
        ("Vhi3ms/Sp3ms", "put ~ todeath/him", "H", "put him to death"),
        ("Vqp3cp", "gathered ~ together", "H", "gathered together"),
        ("R/Sp1cp", "to/we", "H", "to us"),
        ("C/To", "and/(et)", "H", "and"),
        ("To", "(et)", "H", "[object]"),
        ("To/Sp3ms", "/him", "H", "him"),
        ("Td/Ncmsa/Sd", "the/hill/to", "H", "to the hill"),
        ("Ncmsd/Td", "king/the", "A", "the king"),
    ],
)
def test_a_written_word_reads_as_english(morphs, glosses, language, expected):
    assert word_gloss(word("/".join("א" * len(morphs.split("/"))), morphs, glosses, language=language)) == expected


@pytest.mark.parametrize("chapter", [("PSA", 23), ("DAN", 2), ("JOS", 15), ("EXO", 13)])
def test_every_word_has_a_transliteration_and_every_name_a_gloss(corpora, chapter):
    for verse in MaculaSource(corpora("macula") / "macula").chapter(*chapter):
        shares, named = transliterated(verse.morphemes), with_names(verse.morphemes)
        for each in verse.words:
            pieces = named[each.first : each.last + 1]
            assert "".join(shares[piece.id] for piece in pieces).isalpha()
            glosses = word_gloss(pieces) + "".join(plain_gloss(piece.gloss) for piece in pieces)
            assert "~" not in glosses and "(et)" not in glosses
        names = {each.lemma for each in named if each.morph == "Np" and not each.strong}
        assert names <= {each.lemma for each in named if each.gloss}


def test_every_term_of_the_bible_is_explained_with_a_verse():
    from treeditor.documents.workspace import Workspace
    from treeditor_plugins.cantillation.grammar import ACCENTS

    terms = [*glossary._examples(), *(("accent", name) for system in ACCENTS.values() for name in system)]
    terms += [("label", label) for label in Workspace(engine="rules").bible().labels if label != "dep"]
    assert len(terms) > 1200
    assert [term for term in terms if not re.search(r"[a-z] [0-9]+:[0-9]+", glossary.explain(*term))] == []
    assert glossary.plain_name("label", "nsubj") == "subject" and glossary.explain("label", "nonsense") == ""
