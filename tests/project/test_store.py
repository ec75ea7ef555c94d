import pickle
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.project import edit, erase, files, git, note, values
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.records import Record, put
from treeditor.project.store import Project

A, B, C = "GEN/001/001", "GEN/001/002", "EXO/002/001"


def test_nothing_is_created_before_the_first_edit(tmp_path):
    project = Project(tmp_path / "new")
    assert (project.units(), project.records(A), project.refresh(), project.undo()) == ([], (), [], [])
    assert project.apply(edit(erase(A))) == []
    assert not project.folder.exists()


def test_edits_are_read_back_signed(tmp_path):
    project = Project(tmp_path, author="Ann")
    project.apply(edit(note(A, (1, 2), key="z"), note(A, "ב"), note(C, None)))
    again = Project(tmp_path)
    assert again.records(A) == project.records(A)
    assert [(r.key, r.data["value"], r.author) for r in again.records(A)] == [("a", "ב", "Ann"), ("z", [1, 2], "Ann")]
    assert again.records(A)[0].date.endswith("Z")
    assert (again.units(), again.units("GEN/"), again.units("GEN/00"), again.units("GE")) == ([C, A], [A], [A], [A])


def test_a_signed_record_keeps_its_author_and_a_repeat_is_no_edit(tmp_path):
    project = Project(tmp_path, author="Ann")
    theirs = Record("mark", "a", {"value": 1}, author="Ben", date="2001-02-03T04:05:06Z")
    project.apply(edit(put(A, theirs)))
    assert project.apply(edit(note(A, 1))) == []
    assert project.records(A) == (theirs,)


def test_author_is_the_setting_then_git_then_the_login(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "none"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("LOGNAME", "login")
    monkeypatch.delenv("TREEDITOR_AUTHOR", raising=False)
    assert Project(tmp_path / "work").author == "login"
    git(tmp_path, "init")
    git(tmp_path, "config", "user.name", "רות")
    assert Project(tmp_path / "work").author == "רות"
    monkeypatch.setenv("TREEDITOR_AUTHOR", "Ann")
    assert Project(tmp_path / "work").author == "Ann"


def test_unknown_kinds_and_strangers_files_survive(tmp_path):
    future = Record("from-a-plugin", "x", {"deep": {"er": [1.5, None]}}, author="Ben")
    Project(tmp_path).apply(edit(put(A, future)))
    backup = tmp_path / "records/GEN/001/001.json.orig"
    backup.write_text("left by a merge tool")
    project = Project(tmp_path)
    before = project.records(A)
    project.apply(edit(note(A, 1)))
    project.apply(edit(erase(A)))
    assert (Project(tmp_path).records(A), project.units(), backup.exists()) == (before, [A], True)


@pytest.mark.parametrize("value", [float("nan"), object(), {1, 2}, eval("[" * 40 + "]" * 40)])
def test_what_could_not_be_read_back_is_refused(tmp_path, value):
    with pytest.raises(EditError, match="cannot be stored"):
        Project(tmp_path, "Ann").apply(edit(note(A, 1), note(B, value)))
    assert files(tmp_path) == {}


steps = st.builds(
    lambda unit, key, value: erase(unit, key) if value is None else note(unit, value, key),
    st.sampled_from([A, B, C]),
    st.sampled_from("ab"),
    st.none() | st.integers(0, 2),
)


@given(st.lists(st.lists(steps, max_size=3), max_size=5))
def test_undo_retraces_every_state_byte_for_byte(tmp_path_factory, edits):
    project = Project(tmp_path_factory.mktemp("project"), "Ann")
    project.apply(edit(note(A, 0)))
    states = [files(project.folder)]
    for each in edits:
        if project.apply(edit(*each)):
            states.append(files(project.folder))
    for state in reversed(states[:-1]):
        project.undo()
        assert files(project.folder) == state
    for state in states[1:]:
        project.redo()
        assert files(project.folder) == state
    assert project.redo_text() is None


def test_subscribers_hear_of_edits_undo_and_refresh(tmp_path):
    project, heard = Project(tmp_path, "Ann"), []
    stop = project.subscribe(heard.append)
    project.apply(edit(note(B, 1), note(A, 1)))
    project.undo()
    Project(tmp_path, "Ben").apply(edit(note(C, 1)))
    project.refresh()
    project.refresh()
    stop()
    project.redo()
    assert heard == [[A, B], [A, B], [C]]


def test_groundwork_is_saved_and_undone_with_the_edit_that_needs_it(tmp_path):
    project = Project(tmp_path, "Ann")
    project.groundwork["EXO/"] = lambda _: [note(B, "ground")]
    assert project.apply(edit(note(A, 1))) == [A]
    assert project.apply(edit(note(C, 1))) == project.undo() == [C, B]


def test_half_a_character_is_never_handed_on(tmp_path):
    project = Project(tmp_path, "A\udcffn")
    project.apply(edit(note(A, ["\ud800", "\\ud800", "\U0001f600"])))
    [record] = Project(tmp_path).records(A)
    assert (record.author, record.data["value"], project.undo()) == ("A?n", ["?", "\\ud800", "\U0001f600"], [A])


def test_skimming_leaves_out_only_approved_trees_and_follows_changes(tmp_path):
    writer, table = Project(tmp_path, "Ann"), {"status": "approved", "words": [["a"], ["b"]]}
    writer.apply(edit(*[put(A, Record(kind, "key", table)) for kind in ("arc", "review", "wording")], note(B, 1)))
    reader = Project(tmp_path)
    assert [len(record.data["words"]) for record in reader.skim(A)] == [2, 0, 2]
    assert (reader.records(A), reader.skim(B)) == (writer.records(A), writer.records(B))
    writer.apply(edit(note(B, "changed")))
    reader.records(B)
    assert (reader.refresh(), reader.skim(B)) == ([B], writer.records(B))


def test_a_copy_for_another_process_reads_only(tmp_path):
    project = Project(tmp_path, "Ann")
    project.apply(edit(note(A, 1)))
    copy = pickle.loads(pickle.dumps(project))
    assert values(copy) == {(A, "a"): 1}
    with pytest.raises(EditError, match="reading only"):
        copy.apply(edit(note(A, 2)))


def test_a_reading_thread_never_hides_an_edit(tmp_path):
    project, stop = Project(tmp_path, "Ann"), threading.Event()

    def read():
        while not stop.wait(0.0005):
            project.refresh()
            values(project)

    reader = threading.Thread(target=read)
    reader.start()
    try:
        for number in range(30):
            project.apply(edit(note(A, number), note(f"GEN/002/{number:03}", number)))
            assert project.records(A)[0].data["value"] == number
    finally:
        stop.set()
        reader.join()
    assert values(project) == values(Project(tmp_path))


def test_a_file_is_not_a_project(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(TreeditorError, match="a project is a folder"):
        Project(tmp_path / "file")
