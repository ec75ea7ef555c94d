"""What programs can rely on, read off the installed treeditor.

Run it at a release to record that release: `python tests/support/surface.py > tests/release/COMMIT.txt`.
"""

import argparse
import dataclasses
import inspect
from importlib import import_module
from importlib.metadata import entry_points
from pkgutil import iter_modules
from unittest import mock

import treeditor
import treeditor.cli

STABLE_MODULES = ("treeditor", "treeditor.plugin", "treeditor.plugin.cli")


class _Built(BaseException):
    """Carries a command's parser out, before the command can run."""


def surface():
    """Each fact, with its parameters if it is a function or a class."""
    return _plugins() | _command_line() | _python()


def _plugins():
    facts = {}
    for entry in entry_points(group="treeditor.plugins"):
        facts[f"plugin {entry.name}"] = []
        for hook, offers in vars(entry.load()).items():
            facts |= {f"offer {hook} {name}": [] for name in offers}
    return facts


def _command_line():
    offers = [fact.split()[1:] for fact in _plugins() if fact.startswith("offer")]
    modules = [import_module(f"treeditor.cli.{module.name}") for module in iter_modules(treeditor.cli.__path__)]
    built_in = [module.__name__.rpartition(".")[2] for module in modules if hasattr(module, "run")]
    commands = [[name] for name in built_in if name not in ("window", "train")]
    commands += [[name] for hook, name in offers if hook == "commands"]
    commands += [["train", name] for hook, name in offers if hook == "trainers"]
    facts = {}
    for words in ([], *commands):
        parser = _parser_of(words)
        facts |= _options(parser.prog, parser)
    return facts


def _parser_of(words):
    parse = argparse.ArgumentParser.parse_args

    def stop(parser, *arguments):
        if parser.prog == "treeditor train":  # it only chooses the trainer
            return parse(parser, *arguments)
        raise _Built(parser)

    try:
        with mock.patch.object(argparse.ArgumentParser, "parse_args", stop):
            treeditor.main(words)
    except _Built as built:
        return built.args[0]
    raise AssertionError(f"{words} built no parser")


def _options(command, parser):
    facts = {f"command {command}": []}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, subparser in action.choices.items():
                facts |= _options(f"{command} {name}", subparser)
            continue
        for flag in action.option_strings:
            facts[f"{'switch' if action.nargs == 0 else 'option'} {command} {flag}"] = []
        name = action.option_strings[-1] if action.option_strings else "ARGUMENT"
        facts |= {f"choice {command} {name} {choice}": [] for choice in action.choices or ()}
    return facts


def _python():
    facts = {}
    for name in STABLE_MODULES:
        try:
            module = import_module(name)
        except ModuleNotFoundError:
            continue
        for public in module.__all__:
            facts |= _members(f"name {name}.{public}", getattr(module, public))
    return facts


def _members(name, value):
    facts = {name: _parameters(value)}
    if inspect.isclass(value) and value.__module__.startswith("treeditor"):
        facts |= {f"{name}.{field.name}": [] for field in getattr(value, "__dataclass_fields__", {}).values()}
        for member, inner in vars(value).items():
            if not member.startswith("_") or member in ("__getitem__", "__iter__", "_repr_svg_"):
                facts[f"{name}.{member}"] = _parameters(inner)
        if abstract := getattr(value, "__abstractmethods__", None):
            facts[f"{name} abstract"] = sorted(abstract)
    return facts


def _parameters(value):
    """An optional one ends in `?`, and one that can only be given by name starts with `*`."""
    record = inspect.isclass(value) and (dataclasses.is_dataclass(value) or issubclass(value, tuple))
    made = inspect.isclass(value) and inspect.isfunction(vars(value).get("__init__"))
    if not (inspect.isfunction(value) or record or made):
        return []
    return [
        ("*" if each.kind is each.KEYWORD_ONLY else "")
        + each.name
        + ("" if each.default is each.empty and each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL) else "?")
        for each in inspect.signature(value).parameters.values()
    ]


if __name__ == "__main__":
    for fact, parameters in sorted(surface().items()):
        print(fact, *([":", *parameters] if parameters else []))
