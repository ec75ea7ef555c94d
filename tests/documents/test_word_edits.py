import tempfile
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.documents.verse import edits
from treeditor.documents.verse.word_edits import cuts_of, join_words, set_word, split_word
from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import format_sentence
from treeditor.model.attachment import is_tree
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.overrides import arcs_of
from treeditor.model.records import Record
from treeditor.model.reference import Ref
from treeditor.model.word_edits import apply_word_edits
from treeditor.workbench.review.validation import Checker


class Verse:
    """A verse of the sample under correction. Its words are named by their consonants."""

    def __init__(self, folder, number=1):
        self.treebank, self.ref = Workspace(project=folder, engine="rules").bible(), Ref("GEN", 1, number)

    @property
    def now(self):
        return self.treebank.analyse(self.ref)

    def __getitem__(self, letters):
        return next(word for word in self.now.sentence.words if consonants(word.form) == letters)

    def do(self, action, *arguments):
        self.treebank.project.apply(action(self.now, *arguments))
        assert self.now.stale == ()


@pytest.fixture
def verse(tmp_path):
    return Verse(tmp_path)


def test_tags_are_tidied_saved_and_exported(verse, tmp_path):
    values = {"upos": "propn", "lemma": "אל", "feats": "Number=Sing Gender=Masc", "gloss": "the Deity"}
    verse.do(set_word, verse["אלהים"].id, values)
    text = format_sentence(Verse(tmp_path).now.sentence)
    assert "\tאל\tPROPN\t" in text and "\tGender=Masc|Number=Sing\t3\tnsubj\t_\tGloss=the Deity|" in text


def test_putting_a_value_back_removes_the_override(verse):
    word = verse["אלהים"]
    verse.do(set_word, word.id, {"upos": "X"})
    verse.do(set_word, word.id, {"upos": word.upos})
    assert verse.now.records == ()


@pytest.mark.parametrize("values", [{}, {"form": "x"}, {"upos": "PUNCT"}, {"feats": "A=B|A=C"}, {"lemma": "a\nb"}])
def test_wrong_values_are_refused(verse, values):
    with pytest.raises(EditError):
        set_word(verse.now, verse["אלהים"].id, values)


def test_a_split_keeps_features_text_and_earlier_corrections(verse):
    word, text = verse["אלהים"], verse.now.sentence.text
    verse.do(set_word, word.id, {"feats": "Number=Sing"}, "one God")
    verse.do(edits.attach, verse["ראשית"].id, word.id, "nmod")
    verse.do(split_word, word.id, 3)
    assert verse["אלה"].feats == verse["ים"].feats == "Number=Sing"
    assert verse["ים"].head == verse["ראשית"].head == word.id
    assert verse.now.sentence.text == text and verse.now.record("word", word.id).note == "one God"


def test_a_join_takes_the_governing_part_and_its_dependents(verse):
    noun, text = verse["שמים"], verse.now.sentence.text
    verse.do(join_words, verse["ה"].id)
    whole = verse["השמים"]
    assert (whole.upos, whole.head, whole.label) == (noun.upos, noun.head, noun.label)
    assert verse["ארץ"].head == whole.id and verse.now.sentence.text == text


def test_a_join_takes_in_a_maqqef(tmp_path):
    verse = Verse(tmp_path, 2)
    text = verse.now.sentence.text
    verse.do(join_words, verse["על"].id)
    assert "־" in verse["עלפני"].form and verse.now.sentence.text == text


def test_a_split_and_a_join_undo_each_other(verse):
    verse.do(split_word, verse["אלהים"].id, 2)
    verse.do(join_words, verse["אל"].id)
    verse.do(join_words, verse["ב"].id)
    verse.do(split_word, verse["בראשית"].id, 1)
    assert verse.now.records == ()


def test_no_multiword_token_gets_a_space(verse):
    with pytest.raises(EditError, match="cannot hold a space"):
        join_words(verse.now, verse["ראשית"].id)
    verse.do(join_words, verse["ברא"].id)
    assert [consonants(cut.first.form) for cut in cuts_of(verse.now, verse["בראאלהים"].id)] == ["ברא"]


def test_an_edit_withdraws_the_approval(verse):
    verse.do(edits.review, "approved")
    verse.do(set_word, verse["ברא"].id, {"gloss": "shaped"})
    assert (verse.now.status, verse["ברא"].gloss) == ("corrected", "shaped")


def test_overrides_of_other_letters_are_stale(verse):
    verse.do(split_word, verse["אלהים"].id, 2)
    verse.do(set_word, verse["אל"].id, {"upos": "X"})
    verse.do(join_words, verse["ה"].id)
    derived = verse.now.derived
    shifted = replace(derived, words=tuple(word._replace(form="קקק") for word in derived.words))
    sentence, stale = apply_word_edits(shifted, verse.now.records)
    assert sentence == shifted and sorted(record.kind for record in stale) == ["fuse", "split", "word"]


def test_overrides_as_version_one_stores_them_still_apply(verse):
    sentence, stale = apply_word_edits(
        verse.now.derived,
        [
            Record("word", "o010010010021", {"letters": "ברא", "gloss": "shaped", "was_gloss": "created"}),
            Record("split", "o010010010031+2", {"letters": "אלהים", "parts": "אל|הים"}),
            Record("fuse", "o010010010012", {"letters": "ראשית/בראשית", "joined_to": "ב/בראשית"}),
        ],
    )
    assert [consonants(word.form) for word in sentence.words[:4]] == ["בראשית", "ברא", "אל", "הים"]
    assert (sentence.words[1].gloss, stale) == ("shaped", [])


@pytest.mark.parametrize("value", [None, 3, ["X"], "a\tb", "NOT A TAG"])
def test_a_damaged_override_is_stale(verse, value):
    record = Record("word", verse["ברא"].id, {"letters": "ברא", "upos": value})
    assert apply_word_edits(verse.now.derived, [record]) == (verse.now.derived, [record])


def _split(analysis, word, other):
    cuts = cuts_of(analysis, word)
    return split_word(
        analysis, word, len(consonants(cuts[int(other[-2:].strip("+ה")) % len(cuts)].first.form)) if cuts else 1
    )


_ACTIONS = [
    _split,
    lambda analysis, word, other: join_words(analysis, word),
    lambda analysis, word, other: set_word(analysis, word, {"gloss": other}),
    lambda analysis, word, other: edits.attach(analysis, word, other, swap=True),
    lambda analysis, word, other: edits.review(analysis, "approved"),
]


@given(st.integers(1, 5), st.lists(st.tuples(st.sampled_from(_ACTIONS), *[st.integers(0, 8)] * 2), max_size=8))
def test_any_edits_leave_a_valid_tree_over_the_same_text(number, steps):
    with tempfile.TemporaryDirectory() as folder:
        verse = Verse(folder, number)
        start = verse.now.sentence
        for action, *places in steps:
            before = arcs_of(verse.now.sentence)
            with suppress(EditError):
                verse.do(action, *(list(before)[place % len(before)] for place in places))
        sentence = verse.now.sentence
        assert is_tree(arcs_of(sentence)) and sentence.text == start.text
        assert [
            each for each in Checker("hbo", 2).check(format_sentence(sentence).split("\n")[:-1]) if each.error
        ] == []
        while verse.treebank.project.undo_text():
            verse.treebank.project.undo()
        assert verse.now.sentence == start
