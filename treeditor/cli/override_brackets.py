"""The actions of `override` that change the constituents, list them, and give them back to MACULA."""

import argparse
import sys
from pathlib import Path
from typing import Any

from treeditor.cli.correcting import add_action, save, sentence_of
from treeditor.cli.options import add_engine, add_range, open_range
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import add_optional_range, open_optional_range, tab_separated
from treeditor.documents.verse import brackets
from treeditor.formats.text import write_text
from treeditor.model.errors import TreeditorError
from treeditor.model.phrase_names import CLASSES, ROLES
from treeditor.model.verse import Constituent, Verse
from treeditor.pipeline.phrasing import phrasing_of


def add_actions(actions: Any) -> None:
    move = add_action(actions, "move", "move a word or phrase into another phrase", _move, "NODE")
    move.add_argument("--into", required=True, metavar="NODE", help="a phrase, or a word for the phrase around it")
    group = add_action(actions, "group", "make a phrase of words and phrases", _group, "NODE")
    group.add_argument("others", nargs="*", metavar="NODE")
    dissolve = add_action(actions, "dissolve", "remove a phrase's bracket", _dissolve, "NODE")
    phrase = add_action(actions, "phrase", "change a phrase's class, rule or role, or a word's role", _rename, "NODE")
    for command in (group, phrase):
        command.add_argument("--class", dest="category", metavar="CLASS", help=", ".join(CLASSES))
        command.add_argument("--rule", help="such as PrepNp or V-S-O")
    for command in (move, group, phrase):
        command.add_argument("--role", help=f"{', '.join(ROLES)}, or none")
    for command in (move, group, dissolve, phrase):
        command.add_argument("--note")
    nodes = add_action(actions, "nodes", "print the constituents as corrected, with their ids", _nodes)
    add_range(nodes)
    add_engine(nodes)
    lowfat = add_action(actions, "lowfat", "write the corrected constituents as MACULA lowfat", _lowfat)
    lowfat.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="gets a file for each chapter")
    changes = add_action(actions, "changes", "list the corrections to MACULA, to send upstream", _changes)
    changes.add_argument("-o", "--output", type=Path, metavar="FILE.md", help="default: standard output")
    for command in (lowfat, changes):
        add_optional_range(command)


def _role(arguments: argparse.Namespace) -> str | None:
    return None if arguments.role is None else "" if arguments.role == "none" else str(arguments.role).lower()


def _move(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(treebank, brackets.move(analysis, arguments.id, arguments.into, _role(arguments), arguments.note))


def _group(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    names = arguments.category, arguments.rule, _role(arguments)
    save(treebank, brackets.group(analysis, [arguments.id, *arguments.others], *names, arguments.note))


def _dissolve(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(treebank, brackets.dissolve(analysis, arguments.id, arguments.note))


def _rename(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    names = arguments.category, arguments.rule, _role(arguments)
    save(treebank, brackets.rename(analysis, arguments.id, *names, arguments.note))


def _nodes(arguments: argparse.Namespace) -> None:
    def show(verse: Verse, node: Constituent, depth: int) -> None:
        morpheme = verse.morphemes[node.first]
        names = (node.category, node.rule) if node.children else (morpheme.text, morpheme.gloss)
        print(tab_separated(("  " * depth + node.id, node.role, *names)).rstrip())
        for child in node.children:
            show(verse, child, depth + 1)

    treebank, within = open_range(arguments)
    source = treebank.source
    for chapter in treebank.chapters(within):
        for given in source.chapter(*chapter):
            if within is None or within.covers(given.ref):
                [verse] = phrasing_of((given,), [treebank.project.records(source.unit(given.ref))]).verses
                print(source.label(verse.ref))
                show(verse, verse.tree, 1)


def _lowfat(arguments: argparse.Namespace) -> None:
    from treeditor.workbench.upstream.lowfat import export_lowfat

    treebank, within = open_optional_range(arguments)
    with progress_bar("Writing") as progress:
        paths = export_lowfat(treebank, within, arguments.output, progress)
    if not paths:
        raise TreeditorError("The project has no corrected brackets. Name a range to write its chapters as they are.")
    print(f"Wrote {len(paths):,} chapter{'s' * (len(paths) != 1)} to {arguments.output}", file=sys.stderr)


def _changes(arguments: argparse.Namespace) -> None:
    from treeditor.workbench.upstream.changes import list_changes

    count, text = list_changes(*open_optional_range(arguments))
    if arguments.output:
        write_text(arguments.output, text)
    else:
        sys.stdout.write(text)
    print(f"{count:,} verse{' has' if count == 1 else 's have'} corrections to MACULA.", file=sys.stderr)
