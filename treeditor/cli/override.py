"""List, add, remove, import and export corrections."""

import argparse
import json
import re
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

from treeditor.cli import override_brackets, override_readings
from treeditor.cli.correcting import add_action, line_of, save, sentence_of, word_of
from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import open_optional_range
from treeditor.documents.verse import edits, word_edits
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import UnknownReference, parse_range, ref_of_id
from treeditor.model.sentence import ROOT
from treeditor.model.word_edits import FIELDS
from treeditor.pipeline.phrasing import phrasing_of
from treeditor.pipeline.treebank import Treebank
from treeditor.project.units import verse_of_unit
from treeditor.workbench.review import corrections
from treeditor.workbench.review.corrections import Placed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    action = partial(add_action, actions)
    arc = action("arc", "give a word a new head, a new label or both", _arc, "WORD")
    arc.add_argument("--head", metavar="WORD", help="a MACULA id such as o010010010021, or root")
    arc.add_argument("--label", metavar="L")
    arc.add_argument("--swap", action="store_true", help="if the head depends on the word, let the two change places")
    head = action("head", "make another child the head of a phrase", _head, "NODE")
    head.add_argument("index", type=int, metavar="INDEX", help="counted from 0")
    word = action("word", "change a word's lemma, tags, features or gloss", _tags, "WORD")
    for field in FIELDS:
        word.add_argument(f"--{field}")
    split = action("split", "split a word in two", _split, "WORD")
    split.add_argument("letters", type=int, metavar="LETTERS", help="how many consonants the first part has")
    action("join", "join a word with the next", _join, "WORD")
    for command in (arc, head, word):
        command.add_argument("--note")
    override_brackets.add_actions(actions)
    override_readings.add_actions(actions)
    remove = action("remove", "remove the corrections of a word or phrase", _remove, "ID")
    note = action("note", "set the note on the corrections of a word or phrase", _note, "ID")
    note.add_argument("note", metavar="TEXT")
    for command in (remove, note):
        command.add_argument("--kind", help="only the correction of this kind, such as arc or head")
    listing = action("list", "list the corrections, with before and after", _list)
    listing.add_argument("range", nargs="*", metavar="RANGE")
    listing.add_argument("--json", action="store_true", help="a record to a line, as it is stored")
    for name, summary in (("import", "read"), ("export", "write")):
        transfer = action(name, f"{summary} override files in the published format", _transfer)
        transfer.add_argument("folder", type=Path, metavar="DIR", help="holds manual-arcs/ and manual-heads/")
        transfer.set_defaults(direction=name)
        add_engine(transfer)


def run(arguments: argparse.Namespace) -> int | None:
    status: int | None = arguments.action(arguments)
    return status


def _arc(arguments: argparse.Namespace) -> None:
    if arguments.head is None and arguments.label is None:
        raise TreeditorError("Give the word a --head, a --label or both.")
    treebank, analysis = sentence_of(arguments)
    word = word_of(analysis, arguments.id)
    head = ROOT if arguments.head in (ROOT, "0") else arguments.head and word_of(analysis, arguments.head)
    if head is None and arguments.label == "root":
        head = ROOT
    save(treebank, edits.attach(analysis, word, head, arguments.label, arguments.swap, arguments.note))


def _head(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(treebank, edits.set_head(analysis, arguments.id, arguments.index, arguments.note))


def _tags(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    values = {field: value for field in FIELDS if (value := getattr(arguments, field)) is not None}
    save(treebank, word_edits.set_word(analysis, word_of(analysis, arguments.id), values, arguments.note))


def _split(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(treebank, word_edits.split_word(analysis, word_of(analysis, arguments.id), arguments.letters))


def _join(arguments: argparse.Namespace) -> None:
    treebank, analysis = sentence_of(arguments)
    save(treebank, word_edits.join_words(analysis, word_of(analysis, arguments.id)))


def _remove(arguments: argparse.Namespace) -> None:
    treebank, chosen = _corrections_of(arguments)
    save(treebank, corrections.removing(chosen, treebank), check=False)


def _note(arguments: argparse.Namespace) -> None:
    treebank, chosen = _corrections_of(arguments)
    save(treebank, corrections.noting(chosen, arguments.note), check=False)


def _list(arguments: argparse.Namespace) -> int:
    project = workspace_of(arguments).project
    within = parse_range(" ".join(arguments.range)) if arguments.range else None
    units = [
        unit
        for unit in project.units()
        if within is None or ((verse := verse_of_unit(unit)) and within.covers(verse[1]))
    ]
    found, damaged = corrections.read_units(project, units, skim=True)
    for unit, records in found.items():
        for record in filter(corrections.is_correction, records):
            if arguments.json:
                print(json.dumps({"unit": unit, **record._asdict()}, ensure_ascii=False))
            else:
                print(line_of(Placed(unit, record)))
    for message in damaged.values():
        print(f"treeditor: {message}", file=sys.stderr)
    return int(bool(damaged))


def _transfer(arguments: argparse.Namespace) -> None:
    from treeditor.workbench.published import export_overrides, import_overrides

    move = import_overrides if arguments.direction == "import" else export_overrides
    with progress_bar(f"{arguments.direction.capitalize()}ing") as progress:
        transfer = move(workspace_of(arguments).bible(), arguments.folder, progress)
    for problem in transfer.problems:
        print(f"treeditor: {problem}", file=sys.stderr)
    print(transfer.summary)


def _corrections_of(arguments: argparse.Namespace) -> tuple[Treebank, list[Placed]]:
    treebank, _ = open_optional_range(arguments)
    ref = ref_of_id(arguments.id)
    unit, names = treebank.source.unit(ref), (arguments.id, f"o{arguments.id}")
    records = [record for record in treebank.project.records(unit) if arguments.kind in (None, record.kind)]
    named = [r for r in records if r.key in names or re.split("[.@]", r.key)[0] in names]
    if not named:  # a phrase's id changes with its words, and a correction keeps the one that it was made under
        with suppress(UnknownReference):
            subjects = phrasing_of((treebank.source.verse(ref),), [treebank.project.records(unit)]).subjects
            named = [record for record in records if subjects.get((record.kind, record.key)) in names]
    chosen = [Placed(unit, record) for record in named]
    if not chosen:
        raise TreeditorError(f"{arguments.id} has no such correction in {treebank.project.folder}.")
    return treebank, chosen
