"""A plugin that fails is named, and everything else goes on."""

from dataclasses import replace
from importlib.metadata import EntryPoint

import pytest

from treeditor.documents.workspace import Workspace
from treeditor.model.sheet import NoTree
from treeditor.pipeline import plugins
from treeditor.pipeline.plugins import Plugin, Registry

FAULTS = {"math:sqrt": "TypeError", "no_such_module:run": "ModuleNotFoundError"}


def registry_with(hook, name, path):
    others = {owner: replace(plugin, **{hook: {}}) for owner, plugin in plugins.installed().plugins.items()}
    return Registry({**others, "broken": Plugin(**{hook: {name: path}})})


@pytest.mark.parametrize("path", FAULTS)
@pytest.mark.parametrize(
    ("hook", "pane"), [("prosody", "cantillation"), ("converters", "dependencies"), ("trees", "rules")]
)
def test_only_the_pane_of_a_failing_plugin_is_empty(tmp_path, hook, pane, path):
    document = Workspace(project=tmp_path, engine="rules", registry=registry_with(hook, "rules", path)).open()
    document.wanted_trees = frozenset(["rules"])
    sheet = document.sheet(document.first())
    (empty,) = [tree for tree in sheet.trees if isinstance(tree, NoTree)]
    assert empty.name == pane and empty.message.startswith(f"The broken plugin failed: {FAULTS[path]}")
    assert document.step(sheet.key, 1) == document.locate("Gen 1:2")


def test_an_entry_point_that_does_not_load_is_named(monkeypatch):
    entries = [EntryPoint("absent", "no_such_module:PLUGIN", ""), EntryPoint("odd", "math:pi", "")]
    monkeypatch.setattr(plugins, "entry_points", lambda group: entries)
    absent, odd = plugins.installed.__wrapped__().failures
    assert absent.startswith("The absent plugin failed") and "math:pi is not a Plugin" in odd
