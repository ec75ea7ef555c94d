import io
import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import GAPPED, HEBREW, MALFORMED, SAVED_FORMS, SPANISH, TREEBANK, saved
from treeditor.formats.conllu import file as module
from treeditor.formats.conllu import parse_sentences, read_sentences
from treeditor.formats.conllu.block import MAX_LINES
from treeditor.formats.conllu.file import ConlluFile, rewritten
from treeditor.model.errors import EditError, InputError


def copy_of(file):
    target = io.BytesIO()
    file.write(target)
    return target.getvalue()


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_a_file_as_people_save_it_reads_as_the_clean_one_and_keeps_its_bytes(tmp_path, form):
    path = saved(tmp_path, SAVED_FORMS[form](TREEBANK))
    assert list(read_sentences(path)) == list(parse_sentences(TREEBANK))
    file = ConlluFile(path)
    assert copy_of(file) == path.read_bytes()
    assert [rewritten(file.raw(index), file.block(index).written()) for index in range(3)] == list(file.raws())


@pytest.mark.parametrize("form", SAVED_FORMS)
@pytest.mark.parametrize(
    "index, old, new",
    [(0, "SYM", "X"), (1, "barley\tNOUN", "barley\tPROPN"), (2, "CCONJ\t_\t_\t5\tcc\t_", "ADV\t_\t_\t5\tcc\t_")],
)
def test_an_edit_keeps_the_form_of_the_file(tmp_path, form, index, old, new):
    file = ConlluFile(saved(tmp_path, SAVED_FORMS[form](TREEBANK)))
    before, raw = file.path.read_bytes(), file.raw(index)
    edited = rewritten(raw, [line.replace(old, new) for line in file.block(index).written()])
    assert sum(a != b for a, b in zip(raw.split(b"\n"), edited.split(b"\n"), strict=True)) == 1
    file.replace(index, raw, edited)
    assert list(read_sentences(file.path)) == list(parse_sentences(TREEBANK.replace(old, new)))
    assert list(file.raws()) == list(ConlluFile(file.path).raws())
    file.replace(index, edited, raw)
    assert file.path.read_bytes() == before


def test_decomposed_text_stays_decomposed(tmp_path):
    text = unicodedata.normalize("NFD", SPANISH)
    assert "\n".join(ConlluFile(saved(tmp_path, text)).block(0).written()) + "\n\n" == text


def test_loose_comments_go_with_the_next_sentence(tmp_path):
    file = ConlluFile(saved(tmp_path, SPANISH + "# newdoc id = b\n\n" + GAPPED + "# the end\n\n"))
    assert (len(file), file.block(1).comment("newdoc id"), file.tail()) == (2, "b", b"# the end\n\n")


@pytest.mark.parametrize(
    "sentence, line, cause",
    [
        (MALFORMED.encode(), 2, "this line has 3"),
        (HEBREW.replace("3\tב", "7\tב").encode(), 6, "“7” stands where word 3 is due"),
        (HEBREW.replace("1-4", "1-9").encode(), 1, "ends at word 9"),
        (HEBREW.replace("1-4", "2-1").encode(), 3, "“2-1”"),
        (GAPPED.replace("\n5.1", "\n4.1").encode(), 8, "“4.1”"),
        ((HEBREW[:-1] + GAPPED).encode(), 9, "is a blank line missing"),
        (b"# note\n" * MAX_LINES + HEBREW.encode(), 1, "comments, the limit"),
        (HEBREW.encode("cp1255"), 2, "save the file as UTF-8"),
        (b"".join(b"%d\ta\t_\t_\t_\t_\t0\t_\t_\t_\n" % n for n in range(1, MAX_LINES + 2)) + b"\n", 1, "the limit"),
    ],
    ids=range(9),
)
def test_one_malformed_sentence_is_named_and_the_rest_are_read(tmp_path, sentence, line, cause):
    path, errors = saved(tmp_path, SPANISH.encode() + sentence + GAPPED.encode()), []
    assert [each.id for each in read_sentences(path, errors.append)] == ["z9", "a1"]
    assert errors[0].line == SPANISH.count("\n") + line and cause in errors[0].cause
    with pytest.raises(InputError, match=r"test\.conllu, line"):
        list(read_sentences(path))


def test_spaces_for_tabs_are_refused_where_a_form_may_hold_one(tmp_path):
    with pytest.raises(InputError, match="10 columns between tabs"):
        list(read_sentences(saved(tmp_path, "1 New York New York PROPN _ _ 0 root _ _\n\n")))


def test_sentences_are_found_across_the_chunks_that_are_read(tmp_path, monkeypatch):
    path = saved(tmp_path, (SPANISH + "\n" + GAPPED) * 8)
    whole = ConlluFile(path)
    expected = list(whole.raws()), whole.line_number(15)
    for size in range(len(SPANISH) + 10, len(SPANISH) + 400, 3):
        monkeypatch.setattr(module, "MAX_SENTENCE_BYTES", size)
        file = ConlluFile(path)
        assert (list(file.raws()), file.line_number(15)) == expected


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_SENTENCE_BYTES", "MAX_SENTENCES", "MAX_CONVERTED_BYTES"])
def test_input_past_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(InputError, match=r"the limit|must be a UTF-8 file"):
        ConlluFile(saved(tmp_path, TREEBANK.encode("utf-16")))


def test_other_columns_are_not_misread(tmp_path):
    with pytest.raises(InputError, match="3 columns between tabs, and this line has 10"):
        ConlluFile(saved(tmp_path, "# global.columns = ID FORM UPOS\n" + GAPPED)).block(0)


def test_a_sentence_that_another_program_changed_is_not_overwritten(tmp_path):
    file = ConlluFile(saved(tmp_path))
    raw = file.raw(1)
    saved(tmp_path, theirs := TREEBANK.replace("barley", "flax"))
    with pytest.raises(EditError, match="another program"):
        file.replace(1, raw, HEBREW.encode())
    assert file.path.read_bytes() == theirs.encode()


_PIECES = [
    b"\n",
    b"\n\n",
    b"\r",
    b"\t",
    b" ",
    b"#",
    b"1",
    b"-",
    b".",
    b"_",
    b"\xff",
    b"\0",
    b"\xef\xbb\xbf",
    b"\x0c",
    b"",
]


@given(st.lists(st.tuples(st.integers(0, 1200), st.integers(0, 60), st.sampled_from(_PIECES)), max_size=6))
def test_any_damage_is_kept_or_explained(tmp_path, damage):
    data = TREEBANK.encode()
    for place, length, piece in damage:
        data = data[:place] + piece + data[place + length :]
    with suppress(InputError):
        file = ConlluFile(saved(tmp_path, data))
        assert copy_of(file) == data
        list(read_sentences(file.path, lambda error: None))
        for index, raw in enumerate(file.raws()):
            with suppress(InputError):
                assert rewritten(raw, file.parse(index, raw).written()) == raw
