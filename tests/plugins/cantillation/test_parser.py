import unicodedata
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.accented import PASTED, POETRY, PROSE, accented, nested
from treeditor.library.sample import SampleSource
from treeditor.model.prosody import cross
from treeditor.model.reference import Ref
from treeditor_plugins.cantillation.parser import parse


def names(codes, ref=PROSE):
    return ", ".join(word.accent for word in parse(accented(codes, ref)).words)


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ("A8+99 94 96 BD", "pashta, zaqef qatan, tifha, silluq"),
        ("99+99 94 96 BD", "pashta, zaqef qatan, tifha, silluq"),
        ("AE 92 96 91 96 BD", "zarqa, segolta, tifha, atnah, tifha, silluq"),
        ("98 92+92 96 91 96 BD", "zarqa, segolta, tifha, atnah, tifha, silluq"),
        ("98+AE 92 96 91 96 BD", "zarqa, segolta, tifha, atnah, tifha, silluq"),
        ("A9+A9 A8 9D 9B 96 BD", "telisha qetanna, qadma, geresh, tevir, tifha, silluq"),
        ("A3| A3 97 9B 96 BD", "legarmeh, munah, revia, tevir, tifha, silluq"),
        ("96 A3| 91 96 BD", "tifha, munah, atnah, tifha, silluq"),
        ("A4| 99 A3+94 96 BD", "mahpakh, pashta, zaqef qatan, tifha, silluq"),
        ("96- 91 96 BD- BD+BD", "mayela, atnah, tifha, maqqef, silluq"),
        ("96+91 96 BD", "atnah, tifha, silluq"),
    ],
)
def test_prose_accents(codes, expected):
    assert names(codes) == expected
    assert parse(accented(codes)).notes == ()


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ("AE AB+A5 AD+A3 91 9D+97 BD", "tsinnor, ole-weyored, dehi, atnah, revia mugrash, silluq"),
        ("97 AB _- A5 91 96 A3 BD", "revia qatan, ole, maqqef, ole-weyored, atnah, tarha, munah, silluq"),
        ("A2 A5 97 AD 91 9D BD", "galgal, ole-weyored, revia gadol, dehi, atnah, revia mugrash, silluq"),
        ("AD 97 A4| AC BD", "dehi, revia mugrash, mahpakh legarmeh, illuy, silluq"),
        (
            "A5| 98+A4 A8| 97 91 93| 96 BD",
            "merkha, mahpakh, azla legarmeh, revia gadol, atnah, shalshelet gedola, tarha, silluq",
        ),
        ("AD- _ 91 93 AC BD", "maqqef, dehi, atnah, shalshelet qetanna, illuy, silluq"),
    ],
)
def test_poetic_accents(codes, expected):
    assert names(codes, POETRY) == expected
    assert names(codes, PASTED) == expected


@pytest.mark.parametrize(
    ("codes", "ref", "tree"),
    [
        ("94 94 96 BD", PROSE, [0, [1, [2, 3]]]),
        ("9C 99 94 96 91 96 BD", PROSE, [[[[0, 1], 2], [3, 4]], [5, 6]]),
        ("A8 _- A4 _- 99 94 96 BD", PROSE, [[[0, [[1, 2], [3, 4]]], 5], [6, 7]]),
        ("AB+A5 AD 91 BD", POETRY, [0, [[1, 2], 3]]),
        ("A8| AD 91 BD", POETRY, [0, [[1, 2], 3]]),
        ("A4 A8| AD 91 BD", POETRY, [[[[0, 1], 2], 3], 4]),
    ],
)
def test_strongest_cuts_first_and_then_the_first_of_equals(codes, ref, tree):
    assert nested(parse(accented(codes, ref)).tree) == tree


@pytest.mark.parametrize(
    ("place", "system"), [((3, 1), "prose"), ((3, 2), "poetic"), ((42, 6), "poetic"), ((42, 7), "prose")]
)
def test_jobs_frame_is_prose(place, system):
    assert parse(accented("96 BD", Ref("JOB", *place))).system == system


def test_the_system_can_be_set_and_is_otherwise_detected():
    assert parse(accented("96 A3 91 96 A5 BD", PASTED)).system == "prose"
    assert parse(accented("A5 91 96 A3 BD", PASTED)).system == "poetic"
    assert parse(accented("96 BD"), "poetic").words[0].accent == "tarha"


def test_meteg_alone_is_no_accentuation():
    assert parse(accented("_ BD- _ BD")) is None


@pytest.mark.parametrize(
    ("codes", "note"),
    [
        ("96 91", "The last word has atnah in place of silluq."),
        ("96 _ BD", "Word 2 has no accent."),
        ("96 91 91 96 BD", "Word 2 has an atnah, and another follows."),
        ("9E+A0 9B 96 BD", "Word 1 has both telisha gedola and gershayim."),
        ("9B 94 96 BD", "Word 1 has tevir, which does not divide the domain of zaqef qatan."),
        ("94 BD", "Word 1 has zaqef qatan as the last pause before silluq, where tifha is expected."),
    ],
)
def test_an_irregular_verse_gets_a_tree_and_a_note(codes, note):
    assert note in parse(accented(codes)).notes


def test_two_strands_on_one_word_are_separated():
    prosody = parse(accented("A3 _- 9B+A9 A5+A8 96+9C _- BD+97"))  # the accents of Exod 20:3
    assert [word.accent for word in prosody.words if word.disjunctive] == ["tevir", "tifha", "silluq"]
    assert "twice" in prosody.notes[0]


def test_morphemes_and_raised_function_words():
    verse = SampleSource().verse(Ref("GEN", 1, 2))
    prosody = parse(verse)
    brackets = {
        " ".join(m.gloss for m in verse.morphemes[d.bracket[0] : d.bracket[1] + 1])
        for d in prosody.divisions()
        if d.bracket
    }
    assert "face the waters" in brackets
    assert not any(bracket.startswith(("upon", "and")) for bracket in brackets)
    assert nested(prosody.tree)[0][0][0] == [0, [1, 2]]  # and [the earth]


def test_a_phrase_does_not_cross_the_accents_by_its_function_words_alone():
    verse = SampleSource().verse(Ref("GEN", 1, 2))
    prosody = parse(verse)
    phrases = [node for node in verse.tree.walk() if node.rule in ("PrepNp", "NPofNP")]
    cuts = prosody.divisions()
    assert any(cross((node.first, node.last), cut.span) for node in phrases for cut in cuts)
    raised = [prosody.raised(node.first, node.last) for node in phrases]
    assert not any(cross(span, cut.bracket) for span in raised for cut in cuts if cut.bracket)
    assert all(verse.morphemes[first].category not in ("prep", "art") for first, _ in raised)


def test_the_order_of_marks_does_not_matter():
    for verse in SampleSource().chapter("PSA", 117):
        morphemes = tuple(m._replace(text=unicodedata.normalize("NFD", m.text)[::-1]) for m in verse.morphemes)
        assert parse(replace(verse, morphemes=morphemes)).tree == parse(verse).tree


@pytest.mark.parametrize("word", ["A3", "94", "96+9C"])
def test_a_very_long_verse_does_not_exhaust_the_stack(word):
    assert len(parse(accented(f"{word} " * 998 + "BD")).divisions()) == 998


SIGNS = st.lists(st.integers(0x91, 0xAF).map("{:X}".format), max_size=3).map("+".join)
WORDS = st.lists(st.tuples(SIGNS, st.sampled_from("__-|")).map("".join), min_size=1, max_size=14)


@given(WORDS, st.sampled_from([PROSE, POETRY, PASTED]))
def test_any_accents_give_a_binary_tree_over_every_word(words, ref):
    prosody = parse(accented(" ".join(words), ref))
    if prosody:
        divisions = prosody.divisions()
        leaves = [half for node in divisions for half in (node.before, node.after) if isinstance(half, int)]
        assert sorted(leaves or [prosody.tree]) == list(range(len(words)))
        assert sum(node.kind == "disjunctive" for node in divisions) == sum(w.disjunctive for w in prosody.words) - 1
