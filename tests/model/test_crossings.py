"""Crossings of rhythm and crossings of sense, on verses that the commentaries discuss."""

import json

import pytest

from treeditor.documents.workspace import Workspace
from treeditor.model.crossings import crossings_of
from treeditor.model.hebrew import consonants
from treeditor.model.reference import parse_reference


@pytest.fixture(scope="module")
def bible(corpora, tmp_path_factory):
    return Workspace(corpora("macula"), tmp_path_factory.mktemp("project"), "rules").bible()


def crossings(bible, reference):
    verse = bible.source.verse(parse_reference(reference))
    return crossings_of(verse, bible.prosody(verse))


@pytest.mark.parametrize("reference", ["Gen 1:2", "2 Kgs 11:4", "Jonah 1:3", "Dan 2:17", "Isa 40:10"])
def test_balance_and_introductions_are_rhythm(bible, reference):
    found = crossings(bible, reference)
    assert found.pairs and found.rivals == []
    assert {found.of_group(group) for group, _ in found.pairs} == {(True, True, "")}


@pytest.mark.parametrize(
    ("reference", "words", "accent", "side"),
    [
        ("Dan 9:25", "ושבעיםששיםושנים", "atnah", "follows"),
        ("Deut 26:5", "אבד", "pashta", "follows"),
        ("Deut 32:5", "לא", "tifha", "precedes"),
        ("Gen 49:24", "מידיאביריעקב", "atnah", "follows"),
    ],
)
def test_words_parted_from_their_head_imply_another_reading(bible, reference, words, accent, side):
    found = crossings(bible, reference)
    rival = max(found.rivals, key=lambda rival: rival.strength)
    moved = found.verse.morphemes[rival.moved[0] : rival.moved[1] + 1]
    assert consonants("".join(morpheme.text for morpheme in moved)) == words
    sentence = found.of_group(rival.group).rival
    assert f"pause at {accent} and read {found.quote(rival.moved)} with what {side}" in sentence
    assert sentence == found.of_division(rival.joint).rival


def test_the_three_stretches_of_a_rival_lie_next_to_each_other(bible):
    verses = [verse for chapter in (("PSA", 68), ("ISA", 1), ("DAN", 3)) for verse in bible.source.chapter(*chapter)]
    rivals = [rival for verse in verses for rival in crossings_of(verse, bible.prosody(verse)).rivals]
    assert 0 < len(rivals) < len(verses) / 4
    for rival in rivals:
        before, moved, after = sorted(rival[:3])
        assert moved == rival.moved and before[1] + 1 == moved[0] and moved[1] + 1 == after[0]


def test_the_command_lists_them_strongest_first(cli, corpora):
    status, output, errors = cli("crossings", "Dan 9", "--json", "--data", corpora("macula"))
    found = [json.loads(line) for line in output.splitlines()]
    assert status == 0 and f"{len(found)} crossings imply another reading" in errors
    assert [each["strength"] for each in found] == sorted((each["strength"] for each in found), reverse=True)
    assert "DAN 9:25" in [each["ref"] for each in found[:2]] and found[0]["accent"] == "atnah"
