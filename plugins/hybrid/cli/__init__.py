"""Parse, score, edit and export hybrid graphs of the Quranic Treebank."""

import argparse

from . import edit, evaluate, export, oracle, parse, train


def add_arguments(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (train, parse, evaluate, oracle, edit, export):
        name, text = module.__name__.rpartition(".")[2], module.__doc__ or ""
        command = commands.add_parser(name, help=text.partition("\n")[0], description=text)
        module.add_arguments(command)
        command.set_defaults(hybrid_command=module.run)


def run(arguments: argparse.Namespace) -> int | None:
    status: int | None = arguments.hybrid_command(arguments)
    return status
