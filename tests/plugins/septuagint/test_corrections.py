from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import greek
from treeditor.model.attachment import is_tree
from treeditor.model.errors import CycleError, EditError
from treeditor.model.overrides import arcs_of
from treeditor.model.records import Edit, Record, put
from treeditor.workbench.review.corrections import describe
from treeditor_plugins.septuagint.sheets import TREE

UNIT = "septuagint/GEN/001/003"


def test_an_arc_is_saved_wins_under_either_method_and_is_undone(open_greek):
    document = open_greek()
    before = arcs_of(document.analysis("3").sentence)
    document.attach("3", TREE, "8", "5")
    assert arcs_of(document.analysis("3").sentence) == {**before, "8": ("5", "conj")}
    assert open_greek(method="projection").analysis("3").sentence.by_id["8"][6:8] == ("5", "conj")
    document.relabel("3", TREE, "8", "parataxis")
    [record] = document.history.records(UNIT)
    assert describe(record).change == "head εἶπεν, label conj → head γενηθήτω, label parataxis"
    document.history.undo(), document.history.undo()
    assert arcs_of(document.analysis("3").sentence) == before


def test_refused_edits_store_nothing(open_greek):
    document = open_greek()
    with pytest.raises(CycleError):
        document.attach("3", TREE, "5", "6")
    for label in ("punct", "subject", "root"):
        with pytest.raises(EditError):
            document.relabel("3", TREE, "4", label)
    with pytest.raises(EditError):
        document.link("3", "4", "o010010010011")  # a word of another verse
    assert document.history.units() == []


def test_a_link_is_moved_removed_and_restored(open_greek):
    document = open_greek()
    before = document.analysis("3").linked
    document.link("3", "3", before["2"])
    document.link("3", "9", None)
    analysis = open_greek().analysis("3")
    assert (analysis.linked["3"], analysis.linked.get("9")) == (before["2"], None)
    assert analysis.derivation.chunks[0].words == [0, 1, 2]
    for word in "39":
        document.commands("3", [word])[-1].run()
    assert document.analysis("3").linked == before
    assert document.history.units() == []


def test_a_correction_whose_words_moved_is_stale_and_kept(open_greek):
    open_greek().attach("3", TREE, "7", "2")
    document = open_greek(greek.LIGHT.replace("\tἐγένετο\t", "\tἐγενήθη\t"))
    assert not any(word.corrected for word in document.analysis("1").sentence.words)
    assert "Stale" in document.sheet("1").problems[0].message
    document.attach("1", TREE, "7", "5")
    assert [record.data["head"] for record in document.history.records(UNIT)] == ["γενηθήτω", "εἶπεν"]


def test_two_sentences_of_one_verse_keep_their_corrections_apart(open_greek):
    document = open_greek(greek.LIGHT + greek.LIGHT.replace("1:3", "1:3b"))
    document.attach("1", TREE, "8", "5")
    other = document.analysis("2")
    assert (other.unit, other.applied, other.stale) == (UNIT, [], [])


def test_the_first_stored_format_is_still_read(open_greek):
    analysis = open_greek(project=Path(__file__).parent / "format-1").analysis("3")
    assert analysis.sentence.by_id["8"][6:8] == ("5", "parataxis")
    assert (analysis.linked["3"], analysis.linked.get("9"), analysis.stale) == ("o010010030021", None, [])


WORDS = st.sampled_from([*"123456789", "root"])
VALUES = st.recursive(st.none() | st.integers() | st.sampled_from(["root", "", "obj", "2"]), st.lists, max_leaves=3)


@settings(max_examples=settings().max_examples // 3)
@given(st.data())
def test_any_edits_and_any_records_leave_a_tree(open_greek, tmp_path_factory, choices):
    document = open_greek(project=tmp_path_factory.mktemp("project"))
    for word, head in choices.draw(st.lists(st.tuples(WORDS, WORDS), max_size=3)):
        if word not in (head, "root"):
            document.attach("3", TREE, word, head, swap=True)
            assert document.analysis("3").sentence.by_id[word].head == head
    for record in document.history.records(UNIT)[:1]:
        changed = {**record.data, **choices.draw(st.dictionaries(st.sampled_from(list(record.data)), VALUES))}
        kind = choices.draw(st.sampled_from(["greek-arc", "greek-link"]))
        document.history.apply(Edit("", (put(UNIT, Record(kind, record.key, changed)),)))
    assert is_tree(arcs_of(document.analysis("3").sentence))
