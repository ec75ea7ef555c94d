import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.review import BEGINNING, CREATED, EARTH, GOD, HEAVENS, LIGHT, V1, V3, Annotator
from treeditor.documents.export import export_conllu
from treeditor.documents.verse import edits
from treeditor.documents.workspace import Workspace
from treeditor.model.overrides import arcs_of
from treeditor.model.reference import parse_range
from treeditor.model.sentence import ROOT, Word
from treeditor.workbench.merging.adjudication import keeping_mine, take_theirs
from treeditor.workbench.merging.agreement import compare_words
from treeditor.workbench.merging.compare import Scores, compare_all, compare_one, open_opinion
from treeditor.workbench.merging.differences import Differences


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "ann")


@pytest.fixture
def ben(tmp_path):
    return Annotator(tmp_path / "ben", "Ben").attach(GOD, label="obj").attach(EARTH, CREATED, "obl")


def exported(person):
    export_conllu(person.treebank, None, path := person.folder.with_suffix(".conllu"))
    return path


def test_scores_and_kappa():
    def words(*arcs):
        return [Word(str(number), "w", head=head, label=label) for number, (head, label) in enumerate(arcs)]

    mine = words((ROOT, "root"), ("0", "obj"), ("0", "obj"), ("0", "obl"))
    theirs = words((ROOT, "root"), ("2", "obj"), ("0", "obl"), ("0", "obl"))
    differences, agreement = compare_words(mine, theirs, {word.id: word.id for word in mine})
    assert [difference.word for difference in differences] == ["1", "2"]
    assert list(map(str, agreement.cells()[4:7])) == ["75.0%", "50.0%", "75.0%"]
    assert agreement.kappa == pytest.approx((3 / 4 - 5 / 16) / (1 - 5 / 16), abs=1e-4)


def test_a_file_and_its_project_give_the_same_differences(ann, ben):
    from_file, from_project = (
        list(compare_all(ann.document, open_opinion(path, ann.document))) for path in (exported(ben), ben.folder)
    )
    assert [each.word for each in from_file[0].differences] == [GOD, EARTH]
    assert from_file[0].differences == from_project[0].differences
    # Where neither has looked, two people's agreement would only be the converter's with itself.
    assert (len(from_file), len(from_project)) == (7, 1)


words = st.sampled_from([BEGINNING, CREATED, GOD, HEAVENS, EARTH])


@given(st.lists(st.tuples(words, words | st.just(ROOT)).filter(lambda arc: arc[0] != arc[1]), min_size=1, max_size=4))
def test_taking_all_of_theirs_gives_their_tree_in_a_project_and_in_a_file(tmp_path_factory, arcs):
    folder = tmp_path_factory.mktemp("sides")
    ann, ben = Annotator(folder / "ann"), Annotator(folder / "ben")
    for word, head in arcs:
        ben.project.apply(edits.attach(ben.analysis(), word, head, swap=True))
    for person in (ann, ben):
        export_conllu(person.treebank, parse_range("Gen 1:1"), person.folder.with_suffix(".conllu"))
    for document, key in ((ann.document, V1), (Workspace().open(folder / "ann.conllu"), "#1")):
        opinion = open_opinion(folder / "ben.conllu", document)
        take_theirs(document, [compare_one(document, key, opinion)])
        assert compare_one(document, key, opinion).differences == []
    assert arcs_of(ann.analysis().sentence) == arcs_of(ben.analysis().sentence)


def test_a_kept_difference_is_hidden_until_an_arc_changes_and_still_counts(ann, ben):
    differences = Differences(ann.review().project, ann.document, open_opinion(ben.folder, ann.document))
    first, second = differences.pending()
    ann.project.apply(keeping_mine(ann.document, [(V1, first.difference)]))
    assert (differences.update(V1), ann.analysis().status) == ([second], "approved")
    assert differences.scores.all.words - differences.scores.all.arcs == 2
    ann.attach(GOD, label="vocative")
    assert len(differences.update(V1)) == 2


def test_running_scores_equal_fresh_ones_after_edits_and_a_join(ann, ben):
    opinion = open_opinion(exported(ben), ann.document)
    differences = Differences(ann.project, ann.document, opinion)
    ann.attach(LIGHT, label="obl").attach(GOD, label="obj").review()
    ann.project.apply(edits.join(ann.treebank, ann.analysis(3).ref, True))
    for key in (V3, V1):
        differences.update(key)
    fresh = Differences(ann.project, ann.document, opinion)
    assert (differences.scores.table(), differences.pending()) == (fresh.scores.table(), fresh.pending())


def test_the_gold_treebank_is_matched_word_for_word(corpora, tmp_path):
    data = corpora("macula", "ptnk-hbo")
    document = Workspace(data, tmp_path, "rules").open()
    opinion = open_opinion(next((data / "ptnk-hbo").glob("*dev.conllu")), document)
    scores = Scores(opinion)
    for comparison in compare_all(document, opinion, parse_range("Gen 1-4")):
        scores.add(comparison.agreement, comparison.approved)
    assert scores.all.labels.total() > 0.99 * scores.all.words > 2000
    assert scores.all.arcs > 0.85 * scores.all.words
