"""List, add, remove, import and export corrections."""

import argparse
import json
import sys
from pathlib import Path

from treeditor.cli.options import add_engine, add_open, open_range, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import open_optional_range, tab_separated
from treeditor.documents.verse import edits, word_edits
from treeditor.model.errors import TreeditorError
from treeditor.model.records import Edit
from treeditor.model.reference import parse_range, ref_of_id
from treeditor.model.review import REVIEW
from treeditor.model.sentence import ROOT
from treeditor.model.word_edits import FIELDS
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.project.units import unit_label, verse_of_unit
from treeditor.workbench.review import corrections
from treeditor.workbench.review.corrections import Placed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    def action(name: str, summary: str, run: object, subject: str = "") -> argparse.ArgumentParser:
        command = actions.add_parser(name, help=summary, description=summary)
        command.set_defaults(action=run)
        if subject:
            command.add_argument("id", metavar=subject, help="a MACULA id")
            add_open(command)
            add_engine(command)
        return command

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
    treebank, analysis = _sentence_of(arguments)
    word = _word(analysis, arguments.id)
    head = ROOT if arguments.head in (ROOT, "0") else arguments.head and _word(analysis, arguments.head)
    if head is None and arguments.label == "root":
        head = ROOT
    _save(treebank, edits.attach(analysis, word, head, arguments.label, arguments.swap, arguments.note))


def _head(arguments: argparse.Namespace) -> None:
    treebank, analysis = _sentence_of(arguments)
    _save(treebank, edits.set_head(analysis, arguments.id, arguments.index, arguments.note))


def _tags(arguments: argparse.Namespace) -> None:
    treebank, analysis = _sentence_of(arguments)
    values = {field: value for field in FIELDS if (value := getattr(arguments, field)) is not None}
    _save(treebank, word_edits.set_word(analysis, _word(analysis, arguments.id), values, arguments.note))


def _split(arguments: argparse.Namespace) -> None:
    treebank, analysis = _sentence_of(arguments)
    _save(treebank, word_edits.split_word(analysis, _word(analysis, arguments.id), arguments.letters))


def _join(arguments: argparse.Namespace) -> None:
    treebank, analysis = _sentence_of(arguments)
    _save(treebank, word_edits.join_words(analysis, _word(analysis, arguments.id)))


def _remove(arguments: argparse.Namespace) -> None:
    treebank, chosen = _corrections_of(arguments)
    _save(treebank, corrections.removing(chosen, treebank))


def _note(arguments: argparse.Namespace) -> None:
    treebank, chosen = _corrections_of(arguments)
    _save(treebank, corrections.noting(chosen, arguments.note))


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
                print(_line(Placed(unit, record)))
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


def _sentence_of(arguments: argparse.Namespace) -> tuple[Treebank, Analysis]:
    ref = ref_of_id(arguments.id)
    treebank, _ = open_range(argparse.Namespace(**vars(arguments), range=[str(ref)]))
    return treebank, treebank.analyse(ref)


def _word(analysis: Analysis, identifier: str) -> str:
    """The word that has this morpheme. The o of its id may be left out."""
    if identifier in analysis.sentence.by_id:
        return identifier
    names = {identifier, f"o{identifier}"}
    for word in analysis.sentence.words:
        if names.intersection(word.morphemes):
            return word.id
    words = [word.id for word in analysis.sentence.words if word.morphemes]
    raise TreeditorError(f"{identifier} is not a word of {analysis.title}, whose words are {words[0]} to {words[-1]}.")


def _corrections_of(arguments: argparse.Namespace) -> tuple[Treebank, list[Placed]]:
    treebank, _ = open_optional_range(arguments)
    unit = treebank.source.unit(ref_of_id(arguments.id))
    chosen = [
        Placed(unit, record)
        for record in treebank.project.records(unit)
        if record.key in (arguments.id, f"o{arguments.id}") and arguments.kind in (None, record.kind)
    ]
    if not chosen:
        raise TreeditorError(f"{arguments.id} has no such correction in {treebank.project.folder}.")
    return treebank, chosen


def _save(treebank: Treebank, edit: Edit) -> None:
    project = treebank.project

    def stored() -> list[Placed | None]:
        return [
            next((Placed(unit, record) for record in project.records(unit) if record[:2] == (kind, key)), None)
            for unit, kind, key in dict.fromkeys(step[:3] for step in edit.steps)
        ]

    before = stored()
    project.apply(edit)
    for old, new in zip(before, stored(), strict=True):
        if new:
            print(_line(new))
        elif old and old.record.kind == REVIEW:
            print(f"{unit_label(old.unit)} is no longer approved.")
        elif old:
            print("Removed", _line(old), sep="\t")


def _line(placed: Placed) -> str:
    unit, record = placed
    description = corrections.describe(record)
    fields = (unit_label(unit), record.kind, record.key, *description, record.author, record.date, record.note)
    return tab_separated(fields)
