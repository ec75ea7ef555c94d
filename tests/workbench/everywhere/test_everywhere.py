from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.searching import analysis_of, approve, arc, correct, gen, sample_treebank
from treeditor.documents.verse import edits
from treeditor.documents.verse.word_edits import set_word
from treeditor.model.errors import EditError
from treeditor.model.overrides import arcs_of
from treeditor.workbench.everywhere import corrected_nodes, narrowest_offer, offer, pattern_of, plan, preview
from treeditor.workbench.search import QueryError, TreebankIndex

GOD = gen(3, 2)  # the subject of "said"
OTHER_GODS = [gen(4, 2), gen(4, 8), gen(5, 2)]  # the subjects of the other verbs that have one after them


@pytest.fixture
def treebank(tmp_path):
    return sample_treebank(tmp_path)


def offered(treebank, node, likeness):
    pattern = pattern_of(analysis_of(treebank, node), node)
    return pattern, offer(TreebankIndex(treebank), pattern, pattern.queries[likeness]).proposals


def fix(treebank, pattern, proposals):
    edit, count, refusals = plan(treebank, pattern, proposals)
    treebank.project.apply(edit)
    return count, refusals


def test_a_label_is_fixed_in_the_chosen_places_as_one_undo_step(treebank):
    correct(treebank, GOD, label="vocative")
    pattern, proposals = offered(treebank, GOD, "word")
    assert [each.node for each in proposals] == [gen(1, 3), *OTHER_GODS]
    assert (proposals[0].before.name, proposals[0].after.name) == ("nsubj of", "vocative of")
    assert fix(treebank, pattern, proposals[1:]) == (3, [])
    assert [arc(treebank, word)[1] for word in (gen(1, 3), *OTHER_GODS)] == ["nsubj", *["vocative"] * 3]
    assert [each.node for each in offered(treebank, GOD, "word")[1]] == [gen(1, 3)]
    assert analysis_of(treebank, gen(5, 2)).records[0].note == "As in Gen 1:3"
    treebank.project.undo()
    assert treebank.project.units() == ["GEN/001/003"]


def test_the_narrowest_likeness_with_places_comes_first(treebank):
    correct(treebank, GOD, label="vocative")
    likeness, found = narrowest_offer(TreebankIndex(treebank), pattern_of(analysis_of(treebank, GOD), GOD))
    assert (likeness, len(found.proposals)) == ("word", 4)


def test_a_preposition_is_part_of_the_construction(treebank):
    correct(treebank, gen(5, 3, 2), label="iobj")  # "to the light"; "between the light" is obl too
    assert [each.node for each in offered(treebank, gen(5, 3, 2), "shape")[1]] == []
    pattern, _ = offered(treebank, gen(5, 3, 2), "shape")
    either_order = pattern.queries["shape"].replace("HEAD << X", "")
    assert [each.node for each in offer(TreebankIndex(treebank), pattern, either_order).proposals] == [gen(5, 5, 3)]


def test_a_new_head_is_found_by_its_way_through_the_tree(treebank):
    correct(treebank, gen(2, 9, 1), gen(2, 9, 2))  # "and", from the verb to its subject
    correct(treebank, gen(2, 8), label="nmod")
    pattern, _ = offered(treebank, gen(2, 9, 1), "shape")
    nominal_too = pattern.queries["shape"].replace("upos=VERB, VerbForm=Part", "")
    proposals = offer(TreebankIndex(treebank), pattern, nominal_too).proposals
    fix(treebank, pattern, proposals)
    assert [arc(treebank, word) for word in (gen(2, 1), gen(2, 5))] == [(gen(2, 1, 3), "cc"), (gen(2, 5, 2), "cc")]


def test_two_words_that_changed_places_do_so_elsewhere(treebank):
    face, deep = gen(2, 7), gen(2, 8)
    correct(treebank, face, deep, "nmod", swap=True)
    assert len(pattern_of(analysis_of(treebank, face), face).change.moves) == 2
    pattern, _ = offered(treebank, deep, "shape")
    anywhere = "NEW -> HEAD; HEAD -[compound:smixut]-> X; HEAD [lemma=פנים]"
    assert fix(treebank, pattern, offer(TreebankIndex(treebank), pattern, anywhere).proposals) == (1, [])
    assert [arc(treebank, word)[0] for word in (gen(2, 13), gen(2, 14, 2))] == [gen(2, 14, 2), gen(2, 11)]


def test_a_phrases_head_is_fixed_in_phrases_of_the_same_rule(treebank):
    treebank.project.apply(edits.set_head(analysis_of(treebank, gen(2, 7)), "0100100200710020", 1))
    pattern, proposals = offered(treebank, "0100100200710020", "shape")
    assert [each.node for each in proposals] == ["0100100200920020", "0100100201310030"]
    fix(treebank, pattern, proposals[1:])
    assert arc(treebank, gen(2, 13))[0] == gen(2, 14, 2)


def test_a_words_tags_are_fixed_wherever_it_occurs(treebank):
    treebank.project.apply(set_word(analysis_of(treebank, GOD), GOD, {"upos": "PROPN"}))
    pattern, proposals = offered(treebank, GOD, "word")
    assert fix(treebank, pattern, proposals) == (5, [])
    assert analysis_of(treebank, gen(5, 2)).sentence.by_id[gen(5, 2)].upos == "PROPN"


def test_approvals_and_own_corrections_carry_a_caution(treebank):
    approve(treebank, gen(5, 1))
    correct(treebank, gen(1, 3), label="nsubj")
    correct(treebank, GOD, label="vocative")
    pattern, proposals = offered(treebank, GOD, "word")
    assert [each.caution for each in proposals] == ["corrected", "", "", "approved"]
    fix(treebank, pattern, proposals[3:])
    assert (arc(treebank, gen(5, 2))[1], analysis_of(treebank, gen(5, 2)).status) == ("vocative", "corrected")


def test_a_sentence_approved_after_the_offer_is_left_alone(treebank):
    correct(treebank, GOD, label="vocative")
    pattern, proposals = offered(treebank, GOD, "word")
    approve(treebank, gen(5, 1))
    assert fix(treebank, pattern, proposals) == (3, ["Gen 1:5 is left as it is: it has changed since it was offered"])
    assert analysis_of(treebank, gen(5, 2)).status == "approved"


def test_a_preview_marks_what_changes_and_saves_nothing(treebank):
    correct(treebank, GOD, label="vocative")
    pattern, proposals = offered(treebank, GOD, "word")
    trees = preview(treebank, pattern, proposals[0]).trees
    assert [[each.label for each in tree.arcs if each.corrected] for tree in trees] == [["nsubj"], ["vocative"]]
    assert treebank.project.units() == ["GEN/001/003"]


def test_an_edited_pattern_cannot_break_a_tree(treebank):
    correct(treebank, gen(2, 9, 1), gen(2, 9, 2))
    pattern, index = pattern_of(analysis_of(treebank, gen(2, 9, 1)), gen(2, 9, 1)), TreebankIndex(treebank)
    with pytest.raises(QueryError, match="a word named NEW"):
        offer(index, pattern, "X [upos=CCONJ]")
    count, refusals = fix(treebank, pattern, offer(index, pattern, "X -[obj]-> *; X -[obj]-> NEW").proposals)
    assert count == 0
    assert all("would not leave a tree" in refusal for refusal in refusals)


def test_there_must_be_something_to_repeat(treebank):
    with pytest.raises(EditError, match="Correct it first"):
        pattern_of(analysis_of(treebank, GOD), GOD)
    correct(treebank, GOD, label="nsubj")
    with pytest.raises(EditError, match="already gives"):
        pattern_of(analysis_of(treebank, GOD), GOD)


@settings(max_examples=settings().max_examples // 3)
@given(st.sampled_from([1, 3, 4]), st.lists(st.tuples(st.integers(0, 30), st.integers(0, 30)), min_size=1, max_size=3))
def test_any_corrections_pattern_finds_its_own_place_and_repeats_it(tmp_path_factory, verse, moves):
    treebank = sample_treebank(tmp_path_factory.mktemp("project"))
    words = list(arcs_of(analysis_of(treebank, gen(verse, 1)).sentence))
    for word, head in moves:
        with suppress(EditError):
            correct(treebank, words[word % len(words)], [*words, "root"][head % (len(words) + 1)], swap=True)
    analysis = analysis_of(treebank, words[0])
    before, after = arcs_of(analysis.derived), arcs_of(analysis.sentence)
    for node in [node for node in corrected_nodes(analysis) if before[node] != after[node]][:1]:
        pattern, fresh = pattern_of(analysis, node), sample_treebank(tmp_path_factory.mktemp("fresh"))
        own = [
            each
            for each in offer(TreebankIndex(fresh), pattern, pattern.queries["words"]).proposals
            if each.node == node
        ]
        assert fix(fresh, pattern, own) == (1, [])
        assert arc(fresh, node)[1] == after[node][1]
        assert analysis_of(fresh, node).stale == ()
