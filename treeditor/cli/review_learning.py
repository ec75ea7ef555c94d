"""`review learning`: what the approved sentences have taught, and the switch."""

import argparse
from typing import Any

from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import tab_separated
from treeditor.pipeline.assistance.contexts import STAY, SWAP
from treeditor.pipeline.assistance.learner import Rule
from treeditor.pipeline.assistance.learning import Learning, is_on, switch

_SUMMARY = "list the conventions learned from approved sentences, or switch learning on or off"


def add_action(actions: Any) -> None:
    command = actions.add_parser("learning", help=_SUMMARY, description=_SUMMARY)
    command.add_argument("state", nargs="?", choices=("on", "off"))
    add_engine(command)


def run(arguments: argparse.Namespace) -> int:
    workspace = workspace_of(arguments)
    if arguments.state:
        switch(workspace.project.folder, arguments.state == "on")
    if arguments.state or not is_on(workspace.project.folder):
        print(f"Learning from approved sentences is {arguments.state or 'off'}.")
        return 0
    learning = Learning(workspace.bible())
    with progress_bar("Learning") as progress:
        learning.catch_up(progress)
    for label, rules in sorted(learning.rules.items()):
        for rule in rules:
            conditions = ", ".join(sorted(each for each in rule.features if not each.startswith("move="))) or "always"
            print(tab_separated((label, _action(rule), conditions, f"{rule.support} sentences", rule.example)))
    if not learning.rules:
        print("Nothing is learned yet: no change recurs in enough approved sentences.")
    return 0


def _action(rule: Rule) -> str:
    move, label = rule.change
    if move == SWAP:
        return f"takes the place of its head, which becomes its {label}"
    return f"becomes {label}" + ("" if move == STAY else " of its head's head" if move == "up" else f" of its {move}")
