import re

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import HEBREW, SPANISH, TREEBANK
from treeditor.formats.conllu import format_sentence, parse_sentences, read_sentences
from treeditor.model.errors import InputError
from treeditor.model.sentence import ROOT, Sentence, Token, Word


def test_sentences_keep_the_order_of_the_file():
    assert [sentence.id for sentence in parse_sentences(TREEBANK)] == ["z9", "a1", "m5"]


def test_tokens_of_three_and_four_words():
    spanish, hebrew = parse_sentences(SPANISH + HEBREW)
    assert spanish.tokens[0] == Token("Dámelo", 3, space_after=False)
    assert spanish.text == "Dámelo, dice x=1 del mar."
    assert [token.size for token in hebrew.tokens] == [4, 1]
    assert format_sentence(hebrew) == HEBREW


def test_a_bare_comment_and_a_bare_misc_item_are_written_back():
    assert sorted(format_sentence(next(parse_sentences(SPANISH))).split("\n")) == sorted(SPANISH.split("\n"))


def test_a_range_is_no_head():
    with pytest.raises(InputError, match="line 8: the head “1-3”"):
        list(parse_sentences(SPANISH.replace("\t1\tpunct", "\t1-3\tpunct")))


@given(st.lists(st.text("a |=#_\t\n\r\x85\u2028"), min_size=6, max_size=6))
def test_users_text_cannot_add_lines_columns_or_items(values):
    name, form, lemma, gloss, token, note = values
    words = (Word("a", form, lemma, gloss=gloss, label="root"), Word("b", form, head="a"))
    text = format_sentence(Sentence(name, words, (Token(token, 2),), 0.5, (("note", note),)))
    assert len(text.splitlines()) == 8
    (read,) = parse_sentences(text)
    assert [(word.head, word.misc) for word in read.words] == [(ROOT, "_"), ("1", "_")]
    assert read.confidence == 0.5


@given(st.lists(st.text("a \t\xa0", min_size=1), min_size=3, max_size=3))
def test_no_column_has_a_run_of_spaces_or_one_at_its_end(values):
    form, lemma, gloss = values
    word = Word("a", form, lemma, gloss=gloss, label="root")
    line = format_sentence(Sentence("s", (word,), (Token(form, 1),))).splitlines()[2]
    assert all(re.fullmatch(r"\S+(\s\S+)*", column) for column in line.split("\t"))


@pytest.mark.parametrize("name", ["ptnk-hbo", "ptnk-grc"])
def test_a_treebank_reads_as_the_conllu_library_reads_it(corpora, name):
    path = corpora(name) / name / "dev.conllu"
    with path.open(encoding="utf-8") as stream:
        for ours, theirs in zip(read_sentences(path), conllu.parse_incr(stream), strict=True):
            words = [(w["form"], str(w["head"] or ROOT), w["deprel"]) for w in theirs if isinstance(w["id"], int)]
            assert [(word.form, word.head, word.label) for word in ours.words] == words
            assert ours.text == theirs.metadata["text"]
