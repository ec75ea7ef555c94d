from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.project import files
from support.review import BEGINNING, CLAUSE, CREATED, EARTH, GOD, LIGHT, V1, V2, V3, V4, V5, Annotator
from treeditor.documents.verse import edits, word_edits
from treeditor.model.attachment import is_tree
from treeditor.model.errors import EditError
from treeditor.model.overrides import arcs_of
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED
from treeditor.workbench.review import queues
from treeditor.workbench.review.catalogue import Catalogue
from treeditor.workbench.review.corrections import Placed, describe, noting, removing, reviewing
from treeditor.workbench.review.progress import book_summary
from treeditor.workbench.review.report import paper_tables, started_books


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path)


def test_each_correction_is_told_with_before_and_after(ann):
    ann.attach(GOD, BEGINNING, "nmod").attach(EARTH, label="appos")
    ann.project.apply(edits.set_head(ann.analysis(), CLAUSE, 0))
    ann.project.apply(word_edits.set_word(ann.analysis(), CREATED, {"upos": "AUX"}))
    assert [tuple(describe(record)) for record in ann.project.records(V1)] == [
        ("אלהים", "nsubj of ברא", "nmod of ראשית"),
        ("ארץ", "conj", "appos"),
        ("בראשית … הארץ", "head ברא", "head בראשית"),
        ("ברא", "upos VERB", "upos AUX"),
    ]


def test_a_note_leaves_an_approval_and_a_removal_withdraws_it(ann):
    ann.attach(GOD, label="obj").review()
    ann.project.apply(noting([Placed(V1, ann.project.records(V1)[0])], "why"))
    assert ann.analysis().status == APPROVED
    ann.project.apply(removing([Placed(V1, ann.project.records(V1)[0])], ann.treebank))
    assert (ann.project.units(), ann.arc(GOD)[1]) == ([], "nsubj")


def test_a_flags_note_outlives_it_and_approving_twice_changes_nothing(ann):
    before = files(ann.review(1, FLAGGED, "ask Ben").review().folder)
    ann.project.author = "Ben"
    assert (ann.project.records(V1)[0].note, files(ann.review().folder)) == ("ask Ben", before)


def test_the_catalogue_follows_edits_and_filters(ann):
    catalogue = Catalogue(ann.attach(LIGHT, label="obj").review(3).project)
    catalogue.read()
    ann.attach(GOD, label="obl", note="Odd")
    assert [placed.record.key for placed in catalogue.matching()] == [GOD, LIGHT]
    for text in ("odd", "gen 1:1 obl", "אֱלֹהִים"):
        assert [placed.record.key for placed in catalogue.matching(text)] == [GOD]
    ann.project.undo()
    assert catalogue.matching("אֱלֹהִים") == []


def test_queues_go_round_the_book_and_stay_in_it(ann):
    document = ann.review(2, FLAGGED).review(4, SKIPPED).review(5).attach(LIGHT, label="obj").document
    assert list(queues.following(document, V3)) == [V4, V5, V1, V2]
    assert [queues.next_undecided(document, key) for key in (V1, V3)] == [V3, V1]
    assert [queues.next_with_status(document, key, FLAGGED) for key in (V5, V2)] == [V2, None]
    assert queues.next_undecided(ann.review(1).document, V3) is None
    assert book_summary(document, "GEN") == "Genesis: 2 of 5 approved, 1 flagged, 1 skipped"


def test_the_papers_tables(ann):
    ann.review(1).attach(LIGHT, label="obj").review(3).review(4, FLAGGED).review(5, SKIPPED)
    tables = paper_tables(ann.treebank, started_books(ann.treebank))
    assert tables["first_pass"].cells()[0] == ["Genesis", "5", "0", "5", "3", "1", "33.3%"]
    assert tables["overrides"].rows[-1] == ("Total", 0, 0, 1, 1, 0, 0)
    words = [len(ann.analysis(verse).sentence.words) for verse in range(1, 6)]
    assert tables["size"].rows[0][3:] == (sum(words), 2, words[0] + words[2])
    later = paper_tables(ann.treebank, started_books(ann.treebank), since="2999-01-01")
    assert later["first_pass"].rows[0][1:5] == (5, 2, 3, 1)


def _act(person, kind, one, other):
    analysis = person.analysis(1 + other % 2)
    words, records = list(arcs_of(analysis.sentence)), analysis.records
    groups = [group for verse in analysis.verses for group in verse.tree.walk() if group.children]
    word, record = words[one % len(words)], records[one % len(records)] if records else None
    return {
        "attach": lambda: edits.attach(analysis, word, [*words, "root"][other % (len(words) + 1)], swap=True),
        "label": lambda: edits.attach(analysis, word, label="obl"),
        "head": lambda: edits.set_head(analysis, groups[one % len(groups)].id, other % 3),
        "join": lambda: edits.join(person.treebank, person.analysis(2).verses[-1].ref, bool(one % 2)),
        "review": lambda: reviewing(analysis, [APPROVED, APPROVED, FLAGGED, None][one % 4]),
        "split": lambda: word_edits.split_word(analysis, word, 1),
        "fuse": lambda: word_edits.join_words(analysis, word),
        "remove": lambda: removing([Placed(analysis.unit_of(record.key), record)] if record else [], person.treebank),
    }[kind]()


kinds = st.sampled_from(["attach", "attach", "label", "head", "join", "review", "split", "fuse", "remove"])


@given(st.lists(st.tuples(kinds, st.integers(0, 40), st.integers(0, 40)), max_size=8))
def test_random_edits_leave_a_tree_and_undo_restores_the_start(tmp_path_factory, actions):
    ann = Annotator(tmp_path_factory.mktemp("project")).attach(LIGHT, label="obj")
    start, saved = (files(ann.folder), ann.analysis(1), ann.analysis(2)), 0
    for action in actions:
        with suppress(EditError):
            saved += bool(ann.project.apply(_act(ann, *action)))
        for verse in (1, 2):
            assert is_tree({word.id: (word.head, word.label) for word in ann.analysis(verse).sentence.words})
    for _ in range(saved):
        ann.project.undo()
    assert (files(ann.folder), ann.analysis(1), ann.analysis(2)) == start
