import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.project import commit, files, git, pull, two_clones
from support.review import BEGINNING, CREATED, EARTH, GOD, HEAVENS, LIGHT, V1, V3, Annotator
from treeditor.documents.verse import edits
from treeditor.model.attachment import is_tree
from treeditor.model.errors import TreeditorError
from treeditor.model.overrides import arcs_of
from treeditor.model.review import FLAGGED, SKIPPED
from treeditor.workbench.merging.git_conflicts import find_marked
from treeditor.workbench.merging.merge import merge_projects, merge_units
from treeditor.workbench.review.corrections import Placed, removing


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "ann")


@pytest.fixture
def ben(tmp_path):
    return Annotator(tmp_path / "ben", "Ben")


def merged(mine, theirs, take_theirs=False, base=None):
    merge = merge_projects(mine.project, theirs.folder, base)
    mine.project.apply(merge.edit(merge.conflicts if take_theirs else ()))
    return [conflict.reason for conflict in merge.conflicts]


def test_different_words_join_keep_their_authors_and_are_undone_together(ann, ben):
    ann.attach(GOD, label="vocative")
    ben.attach(EARTH, CREATED, "obj").attach(LIGHT, label="obj").review(3)
    mine, theirs = files(ann.folder), files(ben.folder)
    assert merged(ann, ben) == []
    assert [record.author for record in ann.project.records(V1)] == ["Ann", "Ben"]
    assert (ann.arc(EARTH), ann.analysis(3).status) == ((CREATED, "obj"), "approved")
    assert merge_projects(ann.project, ben.folder).steps == ()
    ann.project.undo()
    assert (files(ann.folder), files(ben.folder)) == (mine, theirs)


def test_the_same_wish_is_no_conflict_and_both_notes_stay(ann, ben):
    ann.attach(GOD, label="obj", note="mine")
    ben.attach(GOD, HEAVENS, "obj", note="theirs")
    assert merged(ann, ben) == []
    assert (ann.arc(GOD), ann.project.records(V1)[0].note) == ((HEAVENS, "obj"), "mine\ntheirs")


@pytest.mark.parametrize(
    ("mine", "theirs", "reason"),
    [
        (lambda a: a.attach(GOD, label="obj"), lambda b: b.attach(GOD, label="obl"), "arc records differ"),
        (lambda a: a.attach(GOD, BEGINNING), lambda b: b.attach(BEGINNING, GOD), "not be a tree"),
        (lambda a: a.review(), lambda b: b.attach(GOD, label="obl"), "one side approved"),
        (lambda a: a.review(status=FLAGGED), lambda b: b.review(), "one side approved"),
        (lambda a: a.review(), lambda b: b.attach(GOD, label="obl").review(), "different trees"),
    ],
)
def test_a_true_conflict_is_listed_and_either_side_can_win(ann, ben, mine, theirs, reason):
    mine(ann), theirs(ben)
    before = files(ann.folder)
    [listed] = merged(ann, ben)
    assert reason in listed and files(ann.folder) == before
    merged(ann, ben, take_theirs=True)
    assert files(ann.folder) == files(ben.folder)


@pytest.mark.parametrize("take_theirs", [False, True])
@pytest.mark.parametrize("i_approved", [False, True])
def test_an_approval_that_loses_leaves_its_own_corrections(ann, ben, i_approved, take_theirs):
    approver, other = (ann, ben) if i_approved else (ben, ann)
    approver.attach(GOD, label="obj").review()
    other.attach(EARTH, label="appos")
    assert len(merged(ann, ben, take_theirs)) == 1
    expected = ("approved", "conj") if i_approved != take_theirs else ("corrected", "appos")
    assert (ann.analysis().status, ann.arc(EARTH)[1], ann.arc(GOD)[1], ann.analysis().drift) == (*expected, "obj", ())


def test_two_approvals_of_one_tree_and_a_skip_are_no_conflict(ann, ben):
    ann.review(1).review(2, SKIPPED)
    ben.review(1).review(2)
    assert merged(ann, ben) == []
    assert [ann.analysis(verse).status for verse in (1, 2)] == ["approved"] * 2


def test_an_approval_of_two_verses_conflicts_with_a_change_in_the_second(ann, ben):
    ann.project.apply(edits.join(ann.treebank, ann.analysis(3).ref, True))
    ann.review(2)
    ben.attach(LIGHT, label="obj")
    assert len(merged(ann, ben)) == 1
    assert (ann.analysis(3).status, ann.analysis(3).drift) == ("approved", ())


def test_with_a_base_their_removals_and_changes_come_in(ann, tmp_path):
    ann.attach(GOD, label="obj").attach(LIGHT, label="obj")
    base = shutil.copytree(ann.folder, tmp_path / "base")
    ben = Annotator(shutil.copytree(base, tmp_path / "ben"), "Ben").attach(GOD, label="obl")
    ben.project.apply(removing([Placed(V3, *ben.project.records(V3))]))
    assert merged(ann, ben, base=base) == []
    assert files(ann.folder) == files(ben.folder)


def test_a_damaged_file_is_left_out_and_a_wrong_folder_is_refused(ann, ben, tmp_path):
    ben.attach(GOD, label="obj").attach(LIGHT, label="obj")
    (ben.folder / f"records/{V1}.json").write_text("[{")
    merge = merge_projects(ann.project, ben.folder)
    assert ([step.unit for step in merge.steps], len(merge.damaged)) == ([V3], 1)
    with pytest.raises(TreeditorError, match="not a project"):
        merge_projects(ann.project, tmp_path / "mistyped")
    with pytest.raises(TreeditorError, match="itself"):
        merge_projects(ben.project, ben.folder)


words = st.sampled_from([BEGINNING, CREATED, GOD, EARTH])
actions = st.lists(
    st.tuples(words, words | st.just("root"), st.none())
    | st.tuples(words, st.none(), st.sampled_from(["obj", "obl"]))
    | st.sampled_from(["approved", FLAGGED, SKIPPED]),
    max_size=3,
)


@given(actions, actions, st.booleans())
def test_any_merge_gives_a_tree_and_drops_nothing_unlisted(tmp_path_factory, mine, theirs, take_theirs):
    ann, ben = (Annotator(tmp_path_factory.mktemp("side"), name) for name in ("Ann", "Ben"))
    for person, wishes in ((ann, mine), (ben, theirs)):
        for wish in wishes:
            try:
                person.review(1, wish) if isinstance(wish, str) else person.attach(*wish)
            except TreeditorError:
                continue
    sides = [{V1: person.project.records(V1)} for person in (ann, ben)]
    merge = merge_units(*sides)
    assert bool(merge.conflicts) == bool(merge_units(*reversed(sides)).conflicts)
    ann.project.apply(merge.edit(merge.conflicts if take_theirs else ()))
    analysis = ann.analysis()
    assert is_tree(arcs_of(analysis.sentence))
    if not merge.conflicts:
        assert (analysis.stale, analysis.drift) == ((), ())
        for record in (record for side in sides for record in side[V1] if record.kind == "arc"):
            head, label = ann.arc(record.key)
            assert (record.data.get("head", head), record.data["label"]) == (head, label)


@pytest.mark.parametrize("style", ["merge", "diff3"])
def test_markers_from_neighbouring_corrections_settle_by_themselves(tmp_path, style):
    mine, theirs = two_clones(tmp_path)
    git(mine, "config", "merge.conflictStyle", style)
    ann = Annotator(mine).attach(GOD, label="vocative").attach(LIGHT, label="obj")
    Annotator(theirs, "Ben").attach(EARTH, CREATED, "obj").attach(LIGHT, label="obl")
    assert not pull(mine, theirs)
    ann.project.refresh()
    marked = find_marked(ann.project)
    [conflict] = marked.merge.conflicts
    assert marked.settle(ann.project, [], [conflict]) == [V1]
    assert (ann.arc(GOD)[1], ann.arc(EARTH)) == ("vocative", (CREATED, "obj"))
    marked = find_marked(ann.project)
    assert marked.settle(ann.project, list(marked.merge.conflicts), []) == [V3]
    assert ann.arc(LIGHT)[1] == "obl"
    commit(mine)
    assert find_marked(ann.project).mine == {}


def test_with_gits_base_a_removal_beside_a_change_is_no_conflict(tmp_path):
    mine, theirs = two_clones(tmp_path)
    git(mine, "config", "merge.conflictStyle", "diff3")
    ben = Annotator(theirs, "Ben").attach(GOD, label="obj").attach(EARTH, label="appos")
    pull(mine, theirs)
    ann = Annotator(mine).attach(GOD, label="obl")
    ben.project.apply(removing([Placed(V1, ben.project.records(V1)[1])]))
    assert not pull(mine, theirs)
    ann.project.refresh()
    marked = find_marked(ann.project)
    assert (marked.merge.conflicts, marked.settle(ann.project, [], [])) == ((), [V1])
    assert (ann.arc(GOD)[1], ann.arc(EARTH)[1]) == ("obl", "conj")


def test_markers_are_not_settled_over_a_file_that_changed_meanwhile(tmp_path):
    mine, theirs = two_clones(tmp_path)
    ann = Annotator(mine).attach(GOD, label="vocative")
    Annotator(theirs, "Ben").attach(GOD, label="obj")
    pull(mine, theirs)
    ann.project.refresh()
    marked = find_marked(ann.project)
    path = mine / f"records/{V1}.json"
    path.write_bytes(path.read_bytes().replace(b"vocative", b"appos"))
    with pytest.raises(TreeditorError, match="just changed"):
        marked.settle(ann.project, [], [])
    assert b"appos" in path.read_bytes()
