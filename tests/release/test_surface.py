"""Programs that were written against a release keep working. Each text file here records one release."""

import inspect
from pathlib import Path

import pytest

from support.surface import surface

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))


def recorded(release):
    facts = (line.partition(" : ") for line in release.read_text(encoding="utf-8").splitlines())
    return {fact: parameters.split() for fact, _, parameters in facts}


def still_callable(old, new):
    """Every call that fitted the old parameters fits the new."""
    names = [[each.strip("*?") for each in parameters] for parameters in (old, new)]
    by_place = [name for name, each in zip(names[0], old, strict=True) if not each.startswith("*")]
    new_by_place = [name for name, each in zip(names[1], new, strict=True) if not each.startswith("*")]
    required = [{each.strip("*") for each in parameters if not each.endswith("?")} for parameters in (old, new)]
    return new_by_place[: len(by_place)] == by_place and set(names[0]) <= set(names[1]) and required[1] <= required[0]


def broken(old, new):
    def kept(fact):
        if fact.endswith(" abstract"):  # a further abstract method would break every subclass
            return set(new.get(fact, ())) <= set(old[fact])
        return fact in new and still_callable(old[fact], new[fact])

    return [fact for fact in old if not kept(fact)]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_command_flag_name_and_plugin_is_still_there(release):
    old = recorded(release)
    assert len(old) > 500 and broken(old, surface()) == []


@pytest.mark.parametrize(
    "new, is_break",
    [
        ({"f": ["a", "b?", "c?"]}, False),
        ({"f": ["a?", "b?", "*c?"]}, False),
        ({}, True),
        ({"f": ["a"]}, True),
        ({"f": ["a", "b"]}, True),
        ({"f": ["a", "*b?"]}, True),
        ({"f": ["a", "c?", "b?"]}, True),
        ({"f": ["a", "b?", "*c"]}, True),
    ],
)
def test_the_guard_tells_a_break_from_an_addition(new, is_break):
    assert bool(broken({"f": ["a", "b?"]}, new)) == is_break


def test_hooks_receive_the_members_that_the_guide_promised(window):
    def parameters(function):
        return list(inspect.signature(function).parameters)

    project = window.workspace.project
    assert isinstance(window.workspace.data, Path) and window.document.sheet(window.sheet.key).title == "Gen 1:1"
    assert list(project.records("GEN/001/001")) == list(project.units()) == [] and callable(project.apply)
    assert parameters(window.go)[:2] == ["key", "select"]
    assert parameters(window.edit)[:1] == ["change"] and parameters(window.say)[:1] == ["message"]
    assert parameters(window.menus.add)[1:4] == ["text", "run", "shortcut"]
    assert parameters(window.add_panel)[:2] == parameters(window.add_dock)[:2] == ["title", "widget"]
    seen = []
    window.sheet_changed.connect(lambda: seen.append("sheet"))
    window.selection_changed.connect(lambda: seen.append("selection"))
    window.go("GEN/001/002", ["o010010020011"])
    assert {"sheet", "selection"} == set(seen)
