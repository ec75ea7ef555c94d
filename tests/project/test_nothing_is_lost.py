import errno
import multiprocessing
import os
import random
import tempfile
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from support.editing_process import edit_for_ever, edit_many, numbered_edit
from support.project import edit, erase, files, git, note, pull, two_clones, values
from treeditor.model.errors import InputError, TreeditorError
from treeditor.project.disk import NewerProject, NotSaved
from treeditor.project.store import Project

A, B, C = "GEN/001/001", "GEN/001/002", "EXO/002/001"


def processes():
    """Forked from a server that has done the imports, where there is one, so that hundreds are cheap."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["__main__", "pytest", "filelock", "treeditor.project.store"])
    return context


def after(state, number):
    state = dict(state)
    for step in numbered_edit(number).steps:
        state.pop((step.unit, step.key), None)
        if step.record:
            state[step.unit, step.key] = step.record.data["value"]
    return state


def test_200_kills_keep_every_acknowledged_edit_and_no_half_of_one(tmp_path):
    context, chance = processes(), random.Random(1)
    state, number, cut_short = {}, 0, 0
    for _ in range(200):
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=edit_for_ever, args=(tmp_path, number, sender))
        process.start()
        sender.close()
        acknowledged = receiver.recv()
        time.sleep(chance.uniform(0, 0.012))
        process.kill()
        process.join()
        with receiver, pytest.raises((EOFError, OSError)):
            while True:
                acknowledged = receiver.recv()
        for done in range(number, acknowledged + 1):
            state = after(state, done)
        cut_short += (tmp_path / ".treeditor/journal.json").exists()
        seen_by_a_reader = values(Project(tmp_path, read_only=True))
        found = values(Project(tmp_path))
        assert found in (state, after(state, acknowledged + 1))
        assert found == seen_by_a_reader
        assert len(files(tmp_path)) == 1 + len({unit for unit, _ in found})
        state, number = found, acknowledged + 2
    assert cut_short > 0


@contextmanager
def disk_full_from(call):
    """From this call on, everything that needs room fails."""
    calls = count()

    def failing(function):
        def wrapped(*arguments, **options):
            if next(calls) >= call:
                raise OSError(errno.ENOSPC, "No space left on device")
            return function(*arguments, **options)

        return wrapped

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", failing(os.fsync))
        for name in ("mkdir", "replace"):
            patch.setattr(Path, name, failing(getattr(Path, name)))
        yield


@pytest.mark.parametrize("steps", [[note(A, 2)], [note(A, 2), erase(B), note(C, 2)]])
def test_a_disk_that_fills_at_any_moment(tmp_path, steps):
    for call in count():
        project = Project(tmp_path / str(call), "Ann")
        project.apply(edit(note(A, 1), note(B, 1)))
        before = values(project)
        with disk_full_from(call):
            try:
                project.apply(edit(*steps))
                break
            except NotSaved as error:
                assert "No space left" in str(error) and "not saved" in str(error)
                assert values(project) == values(Project(project.folder)) == before
        project.apply(edit(note(A, 3, key="later")))
        assert values(Project(project.folder)) == before | {(A, "later"): 3}
    assert call > 1
    assert values(Project(project.folder))[A, "a"] == 2


def test_a_write_that_the_system_cuts_short(tmp_path):
    resource = pytest.importorskip("resource")
    project = Project(tmp_path, "Ann")
    project.apply(edit(note(A, 1)))
    before, limits = files(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, limits[1]))
    try:
        with pytest.raises(NotSaved, match="cannot be written"):
            project.apply(edit(note(A, "x" * 2**21)))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert files(tmp_path) == before


@pytest.mark.skipif(not hasattr(os, "geteuid"), reason="needs permissions on folders")
@pytest.mark.parametrize("locked", [".treeditor", "records/GEN/001"])
def test_an_unwritable_project_is_read_and_refuses_edits(tmp_path, locked):
    Project(tmp_path, "Ann").apply(edit(note(A, 1)))  # the imports, while they can be read
    user = os.geteuid()
    os.seteuid(user or 65534)  # root may write anywhere
    try:
        with tempfile.TemporaryDirectory() as folder:
            Project(folder, "Ann").apply(edit(note(A, 1), note(C, 1)))
            before = files(Path(folder))
            Path(folder, locked).chmod(0o555)
            project = Project(folder, "Ann")
            with pytest.raises(NotSaved, match="cannot be written: Permission denied"):
                project.apply(edit(note(C, 2), note(A, 2)))
            assert values(project) == {(A, "a"): 1, (C, "a"): 1}
            assert (files(Path(folder)), project.undo_text()) == (before, None)
    finally:
        os.seteuid(user)


def test_a_second_window_adds_to_the_same_verse(tmp_path):
    one, two = Project(tmp_path, "Ann"), Project(tmp_path, "Ben")
    assert one.records(A) == two.records(A) == ()
    one.apply(edit(note(A, 1, key="one")))
    two.apply(edit(note(A, 2, key="two")))
    one.undo()
    assert values(one) == values(Project(tmp_path)) == {(A, "two"): 2}


def test_a_second_window_cannot_overwrite_what_it_has_not_seen(tmp_path):
    one, two = Project(tmp_path, "Ann"), Project(tmp_path, "Ben")
    two.records(A)
    one.apply(edit(note(A, 1)))
    with pytest.raises(NotSaved, match="Someone else"):
        two.apply(edit(note(B, 2), note(A, 2)))
    assert values(two) == {(A, "a"): 1}
    two.apply(edit(note(A, 2)))
    assert (one.refresh(), values(one)) == ([A], {(A, "a"): 2})


def test_undo_leaves_a_newer_change_and_goes_on(tmp_path):
    one = Project(tmp_path, "Ann")
    one.apply(edit(note(C, 1)))
    one.apply(edit(note(A, 1), note(B, 1)))
    Project(tmp_path, "Ben").apply(edit(note(A, 2)))
    with pytest.raises(TreeditorError, match=r"not undone in Gen 1:1.*The rest was"):
        one.undo()
    one.undo()
    assert values(Project(tmp_path)) == {(A, "a"): 2}
    assert (one.redo(), one.redo()) == ([C], [B])


def test_processes_that_write_at_once_lose_nothing(tmp_path):
    writers = [processes().Process(target=edit_many, args=(tmp_path, name, 15)) for name in "xyz"]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    assert len(values(Project(tmp_path))) == 3 * 15 * 2


def test_different_verses_merge_in_git_and_are_noticed_while_open(tmp_path):
    mine, theirs = two_clones(tmp_path)
    project, colleague = Project(mine, "Ann"), Project(theirs, "Ben")
    project.apply(edit(note(A, 1)))
    colleague.apply(edit(note(B, 2), note(C, 2)))
    assert project.records(B) == ()
    assert pull(mine, theirs)
    assert project.refresh() == [C, B]
    assert values(project) == {(A, "a"): 1, (B, "a"): 2, (C, "a"): 2}
    assert b".treeditor" not in git(mine, "ls-files").stdout
    colleague.apply(edit(note(B, 3), erase(C)))
    assert pull(mine, theirs)
    project.apply(edit(note(B, 4, key="b")))  # before it has noticed the pull
    assert project.refresh() == [C]
    assert values(project) == {(A, "a"): 1, (B, "a"): 3, (B, "b"): 4}


def test_conflict_markers_are_named_kept_and_stop_only_their_verse(tmp_path):
    mine, theirs = two_clones(tmp_path)
    project = Project(mine, "Ann")
    project.apply(edit(note(A, 1), note(B, 1)))
    Project(theirs, "Ben").apply(edit(note(A, 2)))
    assert not pull(mine, theirs)
    conflicted = files(mine)
    for attempt in (lambda: project.apply(edit(note(A, 3))), project.undo, lambda: Project(mine).records(A)):
        with pytest.raises(InputError, match=r"001\.json, line 2: it has git's conflict markers"):
            attempt()
    assert files(mine) == conflicted
    project.apply(edit(note(B, 3)))
    git(mine, "checkout", "--theirs", "records/GEN/001/001.json")
    assert (project.refresh(), values(project)) == ([A], {(A, "a"): 2, (B, "a"): 3})


def test_a_newer_project_is_refused_untouched(tmp_path):
    open_before = Project(tmp_path, "Ann")
    (tmp_path / "treeditor-project.json").write_text('{"version": 99, "more": true}')
    for attempt in (lambda: Project(tmp_path), lambda: open_before.apply(edit(note(A, 1))), open_before.refresh):
        with pytest.raises(NewerProject, match="format 99, from a newer treeditor"):
            attempt()
    assert [path.name for path in tmp_path.iterdir()] == ["treeditor-project.json"]


def test_a_reader_sees_an_edit_that_was_under_way_when_it_opened(tmp_path, monkeypatch):
    readers, unlink = [], Path.unlink

    def open_a_reader_first(path, **options):
        if path.name == "journal.json":
            readers.append(Project(tmp_path, read_only=True))
            assert (values(readers[0]), readers[0].records(A)) == ({}, ())
        unlink(path, **options)

    monkeypatch.setattr(Path, "unlink", open_a_reader_first)
    Project(tmp_path, "Ann").apply(edit(note(A, 1), note(B, 1)))
    readers[0].refresh()
    assert values(readers[0]) == {(A, "a"): 1, (B, "a"): 1}
