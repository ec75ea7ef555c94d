"""Small edits and views of projects."""

import subprocess

from treeditor.model.records import Edit, Record, Step, put


def note(unit, value, key="a"):
    return put(unit, Record("mark", key, {"value": value}))


def erase(unit, key="a"):
    return Step(unit, "mark", key, None)


def edit(*steps):
    return Edit("Mark", steps)


def values(project):
    return {(unit, record.key): record.data["value"] for unit in project.units() for record in project.records(unit)}


def files(folder):
    """The bytes of all that git would see."""
    hidden = {".treeditor", ".git"}
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and not hidden & set(path.relative_to(folder).parts)
    }


def git(folder, *arguments, check=True):
    settings = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    folder.mkdir(exist_ok=True)
    return subprocess.run(["git", *settings, *map(str, arguments)], cwd=folder, check=check, capture_output=True)


def commit(folder):
    git(folder, "add", "-A")
    git(folder, "commit", "--allow-empty", "-m", "Work")


def two_clones(folder):
    """Two repositories with an empty first commit in common."""
    mine, theirs = folder / "mine", folder / "theirs"
    git(mine, "init")
    commit(mine)
    git(folder, "clone", mine, theirs)
    return mine, theirs


def pull(mine, theirs):
    """Commit both, and merge theirs into mine. Returns whether git found no conflict."""
    commit(mine)
    commit(theirs)
    return git(mine, "pull", "--no-rebase", "--no-edit", theirs, check=False).returncode == 0
