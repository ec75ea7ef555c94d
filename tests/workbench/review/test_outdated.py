import pytest

from support.project import files
from support.review import BEGINNING, CLAUSE, CREATED, EARTH, GOD, HEAVENS, LIGHT, SAID, V1, V3, Annotator
from treeditor.documents.verse import edits, word_edits
from treeditor.model.records import Edit, Step
from treeditor.workbench.review.outdated import find_outdated, settle


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path)


def settled(person, keep):
    settlement = settle(person.treebank, find_outdated(person.treebank), keep)
    person.project.apply(settlement.edit)
    return settlement.refusals


@pytest.mark.parametrize(("keep", "label"), [(True, "vocative"), (False, "nsubj")])
def test_drift_is_kept_or_accepted_and_the_approval_stands(ann, keep, label):
    [item] = find_outdated(ann.drift().treebank)
    assert (item.kind, item.words) == ("drift", (GOD,)) and "vocative of" in item.summary
    assert settled(ann, keep) == find_outdated(ann.treebank) == []
    assert (ann.arc(GOD)[1], ann.analysis().status, ann.analysis().drift) == (label, "approved", ())


@pytest.mark.parametrize(
    "edit",
    [
        lambda analysis: word_edits.set_word(analysis, GOD, {"upos": "X", "lemma": "אל"}),
        lambda analysis: word_edits.split_word(analysis, GOD, 2),
        lambda analysis: edits.attach(analysis, GOD, "root"),
    ],
)
def test_any_kind_of_drift_can_be_kept(ann, edit):
    made = edit(ann.analysis())
    ann.project.apply(made)
    approved = [word[:8] for word in ann.review().analysis().sentence.words]
    ann.project.apply(Edit("", tuple(Step(*step[:3], None) for step in made.steps)))
    assert len(find_outdated(ann.treebank)) == 1
    assert settled(ann, keep=True) == find_outdated(ann.treebank) == []
    assert [word[:8] for word in ann.analysis().sentence.words] == approved


def test_after_ids_shift_all_the_work_moves_to_its_words_in_one_step(ann):
    ann.project.apply(edits.set_head(ann.analysis(), CLAUSE, 2))
    ann.project.apply(word_edits.split_word(ann.analysis(), HEAVENS, 2))
    ann.project.apply(word_edits.set_word(ann.analysis(), EARTH, {"gloss": "land"}))
    ann.attach(BEGINNING, EARTH, "nmod", note="why").attach(EARTH, label="appos").review()
    before = [word[:10] for word in ann.analysis().sentence.words]
    # Two records land on each other's words.
    rename = {BEGINNING: EARTH, EARTH: BEGINNING, CLAUSE: "0100100100110120", f"{HEAVENS}+2": f"{CREATED}+2"}
    ann.shift(V1, rename).project.author = "Ben"
    stale = files(ann.folder)
    assert [item.kind for item in find_outdated(ann.treebank)] == ["stale"] * 6
    assert settled(ann, keep=True) == find_outdated(ann.treebank) == []
    assert ([word[:10] for word in ann.analysis().sentence.words], ann.analysis().status) == (before, "approved")
    assert {(record.author, record.note) for record in ann.project.records(V1)} == {("Ann", ""), ("Ann", "why")}
    ann.project.undo()
    assert files(ann.folder) == stale


def test_a_correction_that_fits_two_words_stays_until_it_is_given_up(ann):
    ann.attach(LIGHT, label="obj").shift(V3, {LIGHT: SAID})  # the verse has אור twice
    before = files(ann.folder)
    [refusal] = settled(ann, keep=True)
    assert "2 words fit" in refusal and files(ann.folder) == before
    assert settled(ann, keep=False) == ann.project.units() == []


def test_a_damaged_file_is_listed(ann):
    ann.drift().attach(LIGHT, label="obj")
    (ann.folder / f"records/{V3}.json").write_text("?")
    ann.project.refresh()
    assert [item.kind for item in find_outdated(ann.treebank)] == ["drift", "damaged"]
