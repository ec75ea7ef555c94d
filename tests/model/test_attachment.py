import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.trees import arc_trees
from treeditor.model.attachment import ancestors, check_label, impose, is_tree, reattach
from treeditor.model.errors import CycleError, EditError
from treeditor.model.sentence import ROOT


def labelled_rightly(arcs):
    return all((head == ROOT) == (label == "root") for head, label in arcs.values())


@given(arc_trees(), st.data())
def test_reattaching_leaves_a_tree_and_moves_at_most_one_other_word(arcs, data):
    word = data.draw(st.sampled_from(list(arcs)))
    head = data.draw(st.sampled_from([ROOT, *(other for other in arcs if other != word)]))
    changed = reattach(arcs, word, head, swap=True)
    assert changed[word][0] == head
    assert is_tree({**arcs, **changed}) and labelled_rightly({**arcs, **changed})
    if word in ancestors(arcs, head):
        assert set(changed) == {word, head}
        with pytest.raises(CycleError):
            reattach(arcs, word, head)
    else:
        assert len(changed) <= (2 if head == ROOT else 1)


@given(arc_trees(), st.data())
def test_any_wishes_give_a_tree_that_grants_all_but_the_refused(arcs, data):
    wanted = data.draw(st.dictionaries(st.sampled_from(list(arcs)), st.sampled_from([ROOT, *arcs])))
    result, refused = impose(arcs, wanted)
    assert is_tree(result) and labelled_rightly(result)
    assert all(result[word][0] == head for word, head in wanted.items() if word not in refused)


@given(arc_trees(), st.data())
def test_wishes_taken_from_a_tree_are_never_refused(arcs, data):
    other = data.draw(arc_trees().filter(lambda tree: len(tree) <= len(arcs)))
    wanted = {word: head for word, (head, _) in other.items() if data.draw(st.booleans())}
    assert impose(arcs, wanted)[1] == []


@pytest.mark.parametrize("label", ["", "subject", "OBJ", "obj:", "obj\tx", "obj\n", "nmod:poss:x"])
def test_only_ud_relations_are_labels(label):
    with pytest.raises(EditError, match="not a UD relation"):
        check_label(label)
