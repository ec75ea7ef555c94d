"""The actions of `override` for accents, ellipsis and sentences that start inside a verse."""

import argparse
from typing import Any

from treeditor.cli.correcting import add_action, save, sentence_of, word_of
from treeditor.cli.options import add_engine, add_range, open_range
from treeditor.documents.verse import accents, edits, ellipsis
from treeditor.model.accents import ACCENTUATIONS
from treeditor.model.enhanced import NODE_FIELDS
from treeditor.model.errors import TreeditorError
from treeditor.model.records import Edit
from treeditor.model.sentence import ROOT


def add_actions(actions: Any) -> None:
    accent = add_action(actions, "accent", "read a word with another accent", _accent, "WORD")
    accent.add_argument("name", nargs="+", metavar="NAME", help="as `prosody --json` prints it; or paseq")
    accentuation = add_action(actions, "accentuation", "choose one of a verse's two accentuations", _accentuation)
    add_range(accentuation)
    add_engine(accentuation)
    accentuation.add_argument("name", choices=list(ACCENTUATIONS))
    empty = add_action(actions, "empty", "add an empty node after a word, or change one", _empty, "WORD")
    empty.add_argument("--copy", metavar="WORD", help="the word that it repeats, or none (default: the verb above)")
    for field in NODE_FIELDS:
        empty.add_argument(f"--{field}")
    enhanced = add_action(actions, "enhanced", "add an enhanced arc to a word or an empty node", _enhanced, "WORD")
    enhanced.add_argument("--head", required=True, metavar="WORD", help="a word, an empty node, or root")
    enhanced.add_argument("--label", required=True, metavar="L")
    instead = "leave the word's basic arc out of the enhanced graph"
    enhanced.add_argument("--instead", action=argparse.BooleanOptionalAction, help=instead)
    start = add_action(actions, "break", "start a new sentence at a word inside a verse", _break, "WORD")
    for command in (accent, accentuation, empty, enhanced, start):
        command.add_argument("--note")


def _accent(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(
        treebank,
        accents.set_accent(analysis, word_of(analysis, arguments.id), " ".join(arguments.name), arguments.note),
    )


def _accentuation(arguments: argparse.Namespace) -> None:
    treebank, within = open_range(arguments)
    analyses = (each for chapter in treebank.chapters(within) for each in treebank.analyse_chapter(*chapter, within))
    double = [each for each in analyses if any(prosody and prosody.accentuations for prosody in each.prosodies)]
    if not double:
        raise TreeditorError("These verses have one accentuation. The Decalogue and Gen 35:22 have two.")
    steps = [step for each in double for step in accents.set_accentuation(each, arguments.name, arguments.note).steps]
    save(treebank, Edit("Choose accentuation", tuple(steps)))


def _empty(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    word = word_of(analysis, arguments.id)
    values = {field: value for field in NODE_FIELDS if (value := getattr(arguments, field)) is not None}
    if analysis.graph.node(word) and arguments.copy is None:
        save(treebank, ellipsis.set_empty_node(analysis, word, values, arguments.note))
        return
    if arguments.copy is None:
        original = ellipsis.likely_original(analysis, word)
    else:
        original = "" if arguments.copy == "none" else word_of(analysis, arguments.copy)
    save(treebank, ellipsis.add_empty_node(analysis, word, original, values, arguments.note or ""))


def _enhanced(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    head = ROOT if arguments.head in (ROOT, "0") else word_of(analysis, arguments.head)
    word = word_of(analysis, arguments.id)
    save(treebank, ellipsis.add_arc(analysis, word, head, arguments.label, arguments.instead, arguments.note))


def _break(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(treebank, edits.split_before(treebank, analysis, word_of(analysis, arguments.id), arguments.note or ""))
