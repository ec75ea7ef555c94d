"""Shapes of tree that are put right after either engine, and the verses that are joined."""

import pytest

from support.bracketed import arcs
from support.placed import listed
from treeditor.documents.workspace import Workspace
from treeditor.model.hebrew import consonants
from treeditor.model.reference import parse_reference

REPAIRED = {
    "an oracle after a time": ("Mic 4:6", "parataxis(אספה, נאם)"),
    "an oracle after an adverb": ("Joel 2:12", "root(, שבו) parataxis(שבו, נאם)"),
    "a time before “and”": ("Obad 1:8", "root(, האבדתי) obl(האבדתי, יום)"),
    "a reason before “therefore”": ("Ezek 22:19", "ccomp(אמר, קבץ) advcl(קבץ, סגים)"),
    "narrative inside a speech": ("1 Sam 15:17", "conj(ראש, ימשח)"),
    "a reply, which is not inside it": ("2 Sam 2:20", "conj(יפן, יאמר)"),
    "a retort": ("Ezek 18:25", "parataxis(אמרתם, שמעו)"),
    "a second quotation": ("Josh 2:24", "ccomp(יאמרו, נתן) conj(נתן, נמגו)"),
    "a speech that opens with a reason": ("1 Kgs 9:9", "ccomp(אמרו, הביא) obl(הביא, על)"),
    "nested names": ("1 Chr 8:30", "conj(עבדון, קיש) conj(עבדון, נדב)"),
    "a list over two verses": ("1 Chr 2:2", "conj(ראובן, דן)"),
    "infinitives over two verses": ("Jer 44:8", "conj(הכרית, הכעס)"),
    "a gapped line": ("1 Chr 16:24", "conj(ספרו, נפלאתי) orphan(נפלאתי, כל)"),
    "a phrase after a copula": ("Ezek 44:12", "obl(מכשול, בית)"),
    "the copula of an oblique": ("Judg 2:15", "cop(רעה, היתה)"),
}


@pytest.fixture
def bible(corpora, tmp_path):
    return Workspace(corpora("macula"), tmp_path, "learned").bible()


def test_repairs_outlast_the_model(bible):
    missing = {}
    for kind, (reference, expected) in REPAIRED.items():
        sentence = bible.analyse(parse_reference(reference)).sentence
        bare = sentence.with_words(word._replace(form=consonants(word.form)) for word in sentence.words)
        missing[kind] = listed(expected) - arcs(bare)
    assert not {kind: lost for kind, lost in missing.items() if lost}


@pytest.mark.parametrize(("reference", "verses"), [("Jer 49:34", 1), ("Jer 1:2", 2), ("Ezek 14:5", 2)])
def test_a_heading_starts_a_sentence_and_a_purpose_does_not(bible, reference, verses):
    assert len(bible.analyse(parse_reference(reference)).verses) == verses
