"""What a plugin offers, and finding the installed ones."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pkgutil import resolve_name
from typing import Any, Literal

from treeditor.model.errors import TreeditorError
from treeditor.pipeline.entry_points import entry_points

GROUP = "treeditor.plugins"

Hook = Literal[
    "prosody", "converters", "trees", "openers", "commands", "trainers", "windows", "segmenters", "taggers", "parsers"
]


@dataclass(frozen=True)
class Plugin:
    """Each field maps names to `module:attribute` paths, which are imported only when used."""

    prosody: Mapping[str, str] = field(default_factory=dict)  # (Verse, System | None) -> Prosody | None
    converters: Mapping[str, str] = field(default_factory=dict)  # engine name: (Setting) -> Converter
    trees: Mapping[str, str] = field(default_factory=dict)  # a further pane: (Analysis, rows) -> Tree | Sheet
    openers: Mapping[str, str] = field(default_factory=dict)  # (target: str, Workspace) -> Document | None
    commands: Mapping[str, str] = field(default_factory=dict)  # a module with add_arguments and run
    trainers: Mapping[str, str] = field(default_factory=dict)  # the same, for `treeditor train NAME`
    windows: Mapping[str, str] = field(default_factory=dict)  # (MainWindow) -> None, to add menus and panes
    segmenters: Mapping[str, str] = field(default_factory=dict)  # as `hooks.segment`
    taggers: Mapping[str, str] = field(default_factory=dict)  # a module or object that is a `hooks.Tagger`
    parsers: Mapping[str, str] = field(default_factory=dict)  # as `hooks.parse`


class PluginError(TreeditorError):
    """A plugin could not be loaded, or failed at its work."""


@dataclass(frozen=True)
class Offer:
    """One thing that one plugin provides."""

    plugin: str
    name: str
    path: str

    def load(self) -> Any:
        try:
            return resolve_name(self.path)
        except Exception as error:
            raise self.failure(error) from error

    def failure(self, error: Exception) -> PluginError:
        return error if isinstance(error, PluginError) else _failure(self.plugin, error)


@dataclass(frozen=True)
class Registry:
    plugins: Mapping[str, Plugin]
    failures: tuple[str, ...] = ()  # a message for each plugin that did not load

    def offers(self, hook: Hook) -> dict[str, Offer]:
        return {
            name: Offer(owner, name, path)
            for owner, plugin in self.plugins.items()
            for name, path in getattr(plugin, hook).items()
        }


@cache
def installed() -> Registry:
    """Every plugin with an entry point. One that fails to load is named, and the others go on."""
    plugins, failures = {}, []
    for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.name):
        try:
            plugin = entry.load()
            if not isinstance(plugin, Plugin):
                raise TypeError(f"{entry.value} is not a Plugin")
            plugins[entry.name] = plugin
        except Exception as error:
            failures.append(str(_failure(entry.name, error)))
    return Registry(plugins, tuple(failures))


def _failure(plugin: str, error: Exception) -> PluginError:
    cause = error if isinstance(error, TreeditorError) else f"{type(error).__name__}: {error}"
    return PluginError(f"The {plugin} plugin failed: {cause}")
