"""Approve, flag, skip, join and split sentences; import checked trees; list what is doubtful, drifted or stale."""

import argparse
import sys
from collections.abc import Iterator

from treeditor.cli import review_import, review_learning
from treeditor.cli.correcting import tell_withdrawn, warn_invalid
from treeditor.cli.options import add_engine, add_range, open_range
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import add_optional_range, open_optional_range, tab_separated
from treeditor.documents.verse import edits
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.records import Edit, Step
from treeditor.model.reference import VerseRange
from treeditor.model.review import APPROVED, FLAGGED, REVIEW, SKIPPED
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review import outdated
from treeditor.workbench.review.corrections import describe, read_units, reviewing
from treeditor.workbench.review.invalid import Invalid, invalid_among
from treeditor.workbench.review.queues import DECIDED, by_doubt

_STATES = {"approve": APPROVED, "flag": FLAGGED, "skip": SKIPPED, "clear": None}
_WITH_RANGE = {
    "approve": "store the trees as they are now",
    "flag": "mark sentences for a second look",
    "skip": "pass sentences over",
    "clear": "take back an approval, flag or skip",
    "join": "make the verses one sentence; a single verse joins the one before",
    "split": "make each verse start a sentence",
    "doubtful": "list the sentences still to review, least certain first",
    "keep": "settle drift and stale overrides by keeping your analysis",
    "accept": "settle drift and stale overrides by accepting the converter's",
}
_WITH_OPTIONAL_RANGE = {
    "list": "list the approved, flagged and skipped sentences",
    "outdated": "list drifted sentences and stale overrides",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    for name, summary in (_WITH_RANGE | _WITH_OPTIONAL_RANGE).items():
        command = actions.add_parser(name, help=summary, description=summary)
        (add_range if name in _WITH_RANGE else add_optional_range)(command)
        add_engine(command)
        if _STATES.get(name):
            command.add_argument("--note", metavar="TEXT")
        if name in ("keep", "accept", "outdated"):
            command.add_argument("--only", choices=(outdated.DRIFT, outdated.STALE))
    review_import.add_action(actions)
    review_learning.add_action(actions)


def run(arguments: argparse.Namespace) -> int | None:
    action = arguments.action
    if action == "import":
        return review_import.run(arguments)
    if action == "learning":
        return review_learning.run(arguments)
    treebank, within = (open_range if action in _WITH_RANGE else open_optional_range)(arguments)
    if action in _STATES:
        _mark(treebank, within, _STATES[action], getattr(arguments, "note", None))
    elif action in ("join", "split"):
        _join(treebank, within, action == "join")
    elif action == "doubtful":
        _list_doubtful(treebank, within)
    elif action == "list":
        return _list_reviews(treebank, within)
    else:
        return _outdated(treebank, within, action, arguments.only)
    return None


def _analyses(treebank: Treebank, within: VerseRange | None) -> Iterator[Analysis]:
    chapters = treebank.chapters(within)
    with progress_bar("Converting") as progress:
        for done, chapter in enumerate(chapters):
            progress(done, len(chapters))
            yield from treebank.analyse_chapter(*chapter, within)


def _mark(treebank: Treebank, within: VerseRange | None, status: str | None, note: str | None) -> None:
    each = []
    invalid: list[Invalid] = []
    for analysis in _analyses(treebank, within):
        each.append(reviewing(analysis, status, note).steps)
        invalid += invalid_among([analysis] * (status == APPROVED))
    treebank.project.apply(Edit("Review", tuple(step for steps in each for step in steps)))
    print(f"{(status or 'cleared').capitalize()} {len(each):,} sentence{'s' * (len(each) != 1)}.")
    if status:
        tell_withdrawn(treebank.project)
    warn_invalid(invalid)


def _join(treebank: Treebank, within: VerseRange | None, joined: bool) -> None:
    if within is None or within.first[:2] != within.last[:2]:
        raise EditError("A sentence stays within one chapter. Name verses of one, such as Gen 1:14-15.")
    chapter = [verse.ref for verse in treebank.source.chapter(*within.first[:2])]
    refs = [ref for ref in chapter if within.covers(ref)]
    steps: list[Step] = []
    for ref in refs[1:] or refs:
        steps += edits.join(treebank, ref, joined).steps
    treebank.project.apply(Edit("Join" if joined else "Split", tuple(steps)))
    tell_withdrawn(treebank.project)
    print("Sentences:", ", ".join(analysis.title for analysis in _analyses(treebank, within)))


def _list_doubtful(treebank: Treebank, within: VerseRange | None) -> None:
    with progress_bar("Converting") as progress:
        doubts = by_doubt(treebank, treebank.chapters(within), within, progress)
    waiting = [doubt for doubt in doubts if doubt.status not in DECIDED]
    if not waiting:
        raise TreeditorError(f"Nothing is left to review there, or the {treebank.engine} engine gives no confidence.")
    for doubt in waiting:
        print(tab_separated((doubt.title, f"{doubt.confidence:.2f}", doubt.word)))


def _list_reviews(treebank: Treebank, within: VerseRange | None) -> int:
    refs = {unit: ref for unit in treebank.project.units() if (ref := treebank.source.ref_of_unit(unit))}
    units = [unit for unit, ref in refs.items() if not within or within.covers(ref)]
    found, damaged = read_units(treebank.project, units, skim=True)
    for unit, records in found.items():
        for record in records:
            if record.kind == REVIEW:
                label = treebank.source.label(refs[unit])
                print(tab_separated((label, describe(record).after, record.author, record.date, record.note)))
    for message in damaged.values():
        print(f"treeditor: {message}", file=sys.stderr)
    return int(bool(damaged))


def _outdated(treebank: Treebank, within: VerseRange | None, action: str, only: str | None) -> int:
    with progress_bar("Checking") as progress:
        found = outdated.find_outdated(treebank, within, progress)
    items = [item for item in found if item.kind != outdated.DAMAGED and only in (None, item.kind)]
    failures = [item.summary for item in found if item.kind == outdated.DAMAGED]
    if action == "outdated":
        for item in items:
            print(tab_separated((item.title, item.kind, item.record.key if item.record else "", item.summary)))
    else:
        edit, settled, refusals = outdated.settle(treebank, items, keep=action == "keep")
        treebank.project.apply(edit)
        failures += refusals
        for item in settled:
            print(tab_separated((item.title, item.kind, "kept" if action == "keep" else "accepted", item.summary)))
    for message in failures:
        print(f"treeditor: {message}", file=sys.stderr)
    return int(bool(failures))
