from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import GAPPED, HEBREW, SPANISH, conllu
from treeditor.formats.conllu import columns, structure
from treeditor.formats.conllu.block import parse_block
from treeditor.model.attachment import is_tree
from treeditor.model.errors import CycleError, EditError
from treeditor.model.sentence import ROOT
from treeditor.workbench.review.checker import Checker

spanish, gapped, hebrew = (parse_block(text, "") for text in (SPANISH, GAPPED, HEBREW))


def errors(block):
    return [finding.test for finding in Checker("ud", 2).check([*block.written(), ""]) if finding.error]


def test_a_range_is_never_written_as_a_head():
    for edit in (
        lambda: columns.attach(spanish, "4", "1-3"),
        lambda: columns.attach(spanish, "1-3", "5"),
        lambda: columns.set_columns(spanish, "4", {"head": "7-8"}),
        lambda: columns.set_columns(spanish, "4", {"deps": "7-8:dep"}),
    ):
        with pytest.raises(EditError, match="multiword token"):
            edit()


def test_a_cycle_is_refused_and_the_two_can_swap():
    with pytest.raises(CycleError):
        columns.attach(spanish, "9", "7")
    swapped = columns.attach(spanish, "9", "7", swap=True)
    assert (swapped.by_id["7"].head, swapped.by_id["9"].head) == ("5", "7")


def test_an_unparsed_sentence_can_be_built_up():
    block = parse_block(conllu("1 a _ _ _ _ _ _ _ _\n2 b _ _ _ _ _ _ _ _"), "")
    block = columns.attach(columns.attach(block, "1", "2"), "2", ROOT)
    assert [(word.head, word.deprel) for word in block.words] == [("2", "dep"), ("0", "root")]


def test_an_enhanced_dependency_follows_the_arc_that_it_repeats():
    assert columns.attach(gapped, "3", "1", "nmod").by_id["3"].deps == "1:nmod"
    assert columns.relabel(gapped, "6", "obj").by_id["6"].deps == "5.1:obj"


def test_an_arc_to_an_empty_node_is_an_enhanced_one():
    word = columns.attach(gapped, "1", "5.1", "nsubj").by_id["1"]
    assert (word.head, word.deps) == ("2", "2:nsubj|5.1:nsubj")


def test_the_first_enhanced_dependency_brings_a_whole_graph():
    assert errors(columns.add_enhanced(spanish, "6", "1", "nsubj")) == []


def test_a_misc_item_with_no_value_stays_in_its_place():
    assert columns.set_columns(spanish, "5", {"gloss": "say"}).by_id["5"].misc == "Gloss=say|Zeta=1|checked|Alpha=a=b"


def test_a_new_form_rewrites_the_text_whatever_equals_signs_it_has():
    edited = columns.set_columns(spanish, "9", {"form": "río"})
    assert edited.comments == ("# newdoc", "# sent_id = z9", "# text = Dámelo, dice x=1 del río.")


@pytest.mark.parametrize(
    "values",
    [{"lemma": "a\tb"}, {"misc": "a\nb"}, {"upos": "NOM"}, {"feats": "plural"}, {"gloss": "a|b"}, {"form": " "}],
)
def test_a_value_that_would_spoil_the_file_is_refused(values):
    with pytest.raises(EditError):
        columns.set_columns(spanish, "9", values)


def test_splitting_keeps_features_and_moves_the_spacing_to_the_range():
    edited = structure.split_word(spanish, "9", ["ma", "r"])
    assert [edited.by_id[word].feats for word in ("9", "10")] == [spanish.by_id["9"].feats] * 2
    assert [edited.by_id[line].misc for line in ("9-10", "9", "10")] == ["SpaceAfter=No", "_", "_"]
    assert edited.comments == spanish.comments and errors(edited) == []


def test_splitting_into_other_tokens_leaves_no_stale_text():
    edited = structure.split_word(spanish, "6", ["x", "es", "1"], multiword=False)
    assert edited.comment("text") == "Dámelo, dice xes1 del mar." and errors(edited) == []


def test_splitting_in_a_token_widens_it():
    assert [line.id for line in structure.split_word(hebrew, "4", ["a", "b"]).lines if line.is_range] == ["1-5"]


def test_renumbering_reaches_empty_nodes_and_what_points_to_them():
    edited = structure.split_word(gapped, "1", ["Ru", "th"])
    node = edited.by_id["6.1"]
    assert (node.deps, node.misc, edited.by_id["7"].deps) == ("3:conj", "CopyOf=3", "6.1:obj")


def test_joining_a_tokens_last_two_words_gives_the_token():
    edited = structure.join_words(spanish, "7")
    assert edited.by_id["7"][:4] == ("7", "del", "de", "ADP") and "7-8" not in edited.by_id
    assert edited.comments == spanish.comments


def test_a_joined_word_takes_the_part_that_governs():
    assert structure.join_words(hebrew, "2").by_id["2"][1:8] == ("בְבֵית", "בית", "NOUN", "_", "_", "4", "obl")


def test_deleting_the_root_promotes_a_dependent():
    edited = structure.delete(spanish, "5")
    assert (edited.by_id["1"].head, edited.comment("text"), errors(edited)) == ("0", "Dámelo, x=1 del mar.", [])


def test_a_token_is_taken_apart_and_made_again():
    assert structure.group_words(structure.ungroup_words(hebrew, "2"), ["4", "3", "2", "1"]) == hebrew


def test_a_sentence_is_split_and_joined():
    first, second = structure.split_sentence(spanish, "5")
    assert (first.comment("text"), second.comments) == ("Dámelo,", ("# sent_id = z9-2", "# text = dice x=1 del mar."))
    assert errors(first) == errors(second) == []
    joined = structure.join_sentences(first, second)
    assert joined.comments == spanish.comments and joined.by_id["5"][6:8] == ("1", "parataxis")


_EDITS = [
    lambda block, a, b: columns.attach(block, a, b, swap=True),
    lambda block, a, b: columns.attach(block, a, ROOT),
    lambda block, a, b: columns.set_columns(block, a, {"form": "new"}),
    lambda block, a, b: columns.add_enhanced(block, a, b, "dep"),
    lambda block, a, b: structure.split_word(block, a, ["p", "q", "r"]),
    lambda block, a, b: structure.split_word(block, a, ["p", "q"], multiword=False),
    lambda block, a, b: structure.join_words(block, a),
    lambda block, a, b: structure.insert_word(block, a, "new"),
    lambda block, a, b: structure.insert_empty_node(block, a),
    lambda block, a, b: structure.delete(block, a),
    lambda block, a, b: structure.group_words(block, [a, b]),
    lambda block, a, b: structure.ungroup_words(block, a),
    lambda block, a, b: structure.split_sentence(block, a)[len(b) % 2],
    lambda block, a, b: structure.join_sentences(block, gapped),
]


@given(
    st.sampled_from([spanish, gapped, hebrew]),
    st.lists(st.tuples(st.sampled_from(_EDITS), st.integers(0, 20), st.integers(0, 20)), max_size=8),
)
def test_any_edits_leave_a_valid_tree_that_spells_its_text(block, steps):
    for edit, *places in steps:
        with suppress(EditError):
            block = edit(block, *(block.lines[place % len(block.lines)].id for place in places))
    assert parse_block("\n".join(block.written()), "") == block
    assert is_tree({word.id: (ROOT if word.head == "0" else word.head, "") for word in block.words})
    assert block.comment("text") == block.text
    assert errors(block) == []
