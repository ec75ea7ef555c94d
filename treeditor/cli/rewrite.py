"""Apply a Grew rule to every match, in a CoNLL-U file or in verses.

It lists what would change, and changes nothing without -o or --apply.

  treeditor rewrite 'pattern { e: V -[obl]-> X; X [Case=Loc] } commands { e.label = advmod }' --open FILE -o OUT
  treeditor rewrite 'pattern { X [lemma=את, upos=ADP] } commands { X.gloss = with }' --range Ruth --apply
"""

import argparse
import sys
from pathlib import Path

from treeditor.cli.everywhere import line_of, warn_of
from treeditor.cli.options import add_engine, add_open
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import tab_separated
from treeditor.cli.search import open_searched, read_query
from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.conllu import conllu_of
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.text import replacing
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import VerseRange
from treeditor.workbench.everywhere.fixers import Plan, fixer_of, spoiled
from treeditor.workbench.everywhere.proposals import rule_offer
from treeditor.workbench.sandbox import Sandbox, over
from treeditor.workbench.search import index_of

_LISTED = 20  # refusals, and cautions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", nargs="*", metavar="RULE", help="pattern { … } commands { … }, in Grew's syntax")
    parser.add_argument(
        "-f", "--file", type=Path, metavar="FILE", help="read the rule from a file; - is standard input"
    )
    parser.add_argument("--range", default="all", metavar="RANGE", help="only these verses")
    add_open(parser)
    add_engine(parser)
    target = parser.add_mutually_exclusive_group()
    target.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the result there, as CoNLL-U")
    target.add_argument("--apply", action="store_true", help="change the file itself, or store verses' corrections")
    parser.add_argument("--force", action="store_true", help="also change what someone has approved or corrected")
    parser.add_argument("--loose", action="store_true", help="let a rule leave a file's words with no head")
    parser.add_argument("--json", action="store_true", help="a place to a line")


def run(arguments: argparse.Namespace) -> int:
    """The status is 1 if the rule could not be applied at any of its matches."""
    if bool(arguments.rule) == bool(arguments.file):
        raise TreeditorError("Give a rule or --file: one of the two.")
    text = read_query(arguments.file) if arguments.file else " ".join(arguments.rule)
    document, within = open_searched(arguments)
    fixer = fixer_of(document)
    with progress_bar("Searching") as progress:
        pattern, found = rule_offer(index_of(document), text, within, progress, arguments.loose)
    chosen = [each for each in found.proposals if arguments.force or not each.caution]
    with progress_bar("Rewriting") as progress:
        plan = fixer.plan(pattern, chosen, progress)
        warn_of(spoiled(fixer, pattern, chosen, progress))
    refusals = [*found.refusals, *plan.refusals]
    if not (arguments.output or arguments.apply) or arguments.json:
        for proposal in found.proposals:
            print(line_of(found, proposal, arguments.json))
    remarks = [*found.results.notes(), *_some(refusals), *_some(plan.cautions)]
    if held := len(found.proposals) - len(chosen):
        remarks.append(f"{held:,} that someone has approved or corrected are left as they are; --force changes them.")
    counts = f"{plan.count:,} of {len(found.results):,} matches"
    if failed := bool(refusals) and not plan.count:
        remarks.append("The rule could not be applied anywhere, so nothing was written.")
    elif arguments.output:
        _write(document, within, plan, arguments.output)
        remarks.append(f"Rewrote {counts}, into {arguments.output}.")
    elif arguments.apply:
        plan.save()
        withdrawn = len(document.project.withdrawn) if isinstance(document, VerseDocument) else 0
        remarks.append(f"Rewrote {counts}." + f" {withdrawn:,} sentences are no longer approved." * bool(withdrawn))
    else:
        remarks.append(f"{counts} would change. Add -o FILE or --apply.")
    for remark in remarks:
        print(tab_separated([remark]), file=sys.stderr)
    return int(failed)


def _some(lines: list[str]) -> list[str]:
    return lines[:_LISTED] + [f"And {len(lines) - _LISTED:,} more."] * (len(lines) > _LISTED)


def _write(document: Document, within: VerseRange | None, plan: Plan, path: Path) -> None:
    """A file whole, with the bytes that did not change as they were; or the range's verses. The project stays."""
    if isinstance(document, ConlluDocument):
        with replacing(path) as target:
            document.file.write(target, document.file.parts(plan.patches))
    elif isinstance(document, VerseDocument) and plan.edit:
        sandbox = Sandbox(document.project)
        sandbox.pretend(plan.edit.steps)
        trial = over(document.treebank, sandbox)
        chapters = trial.chapters(within)
        refs = filter(
            None, map(trial.source.ref_of_unit, {*document.project.units(), *(s.unit for s in plan.edit.steps)})
        )
        enhanced = any(
            trial.analyse(ref).graph.arcs for ref in refs if ref[:2] in chapters and (not within or within.covers(ref))
        )
        with replacing(path) as target, progress_bar("Writing") as progress:
            for done, chapter in enumerate(chapters):
                progress(done, len(chapters))
                target.write(
                    "".join([conllu_of(each, enhanced) for each in trial.analyse_chapter(*chapter, within)]).encode()
                )
