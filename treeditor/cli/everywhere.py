"""Repeat a correction wherever the same construction occurs.

It lists the places, with before and after, and changes nothing without --apply.

  treeditor override arc o080010010092 --label obj
  treeditor everywhere o080010010092 --alike head
  treeditor everywhere o080010010092 --alike head --apply all
"""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from treeditor.cli.correcting import tell_withdrawn
from treeditor.cli.options import add_engine, add_open, open_range
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import tab_separated
from treeditor.cli.search import in_context, read_query
from treeditor.documents.verse.document import VerseDocument
from treeditor.model.errors import TreeditorError
from treeditor.model.overrides import ARC, HEAD
from treeditor.model.reference import ref_of_id
from treeditor.model.word_edits import WORD
from treeditor.workbench.everywhere import Offer, Proposal, narrowest_offer, offer, pattern_of, plan
from treeditor.workbench.everywhere.fixers import Spoiled, fixer_of, spoiled
from treeditor.workbench.everywhere.patterns import LIKENESSES
from treeditor.workbench.search import TreebankIndex

_ALL = "all"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("id", metavar="ID", help="the MACULA id of a corrected word or phrase")
    parser.add_argument("--kind", choices=(ARC, HEAD, WORD), help="which of a word's corrections (default: the later)")
    likeness = parser.add_mutually_exclusive_group()
    likeness.add_argument("--alike", choices=LIKENESSES, help="what must be the same (default: the first with places)")
    likeness.add_argument("-f", "--file", type=Path, metavar="FILE", help="a query of your own; start from --query")
    parser.add_argument("--query", action="store_true", help="print the query, and do not run it")
    parser.add_argument("--range", default=_ALL, metavar="RANGE", help="only these verses")
    parser.add_argument(
        "--apply",
        nargs="+",
        metavar="all|ID",
        help="change these places; all leaves out those marked approved or corrected, unless they are named too",
    )
    parser.add_argument("--json", action="store_true", help="a place to a line")
    add_open(parser)
    add_engine(parser)


def run(arguments: argparse.Namespace) -> None:
    treebank, within = open_range(argparse.Namespace(**{**vars(arguments), "range": [arguments.range]}))
    analysis = treebank.analyse(ref_of_id(arguments.id))
    node = f"o{arguments.id}" if f"o{arguments.id}" in analysis.sentence.by_id else arguments.id
    pattern, likeness = pattern_of(analysis, node, arguments.kind), arguments.alike
    if likeness and likeness not in pattern.queries:
        raise TreeditorError(f"For this correction, --alike takes {', '.join(pattern.queries)}.")
    query = read_query(arguments.file) if arguments.file else pattern.queries[likeness or next(iter(pattern.queries))]
    if arguments.query:
        print(query)
        return
    index = TreebankIndex(treebank)
    with progress_bar("Searching") as progress:
        if likeness or arguments.file:
            found = offer(index, pattern, query, within, progress)
        else:
            likeness, found = narrowest_offer(index, pattern, within, progress)
    chosen = _chosen(found.proposals, arguments.apply) if arguments.apply else found.proposals
    for proposal in chosen:
        print(line_of(found, proposal, arguments.json))
    remarks = [f"{len(found.proposals):,} with {LIKENESSES.get(likeness, 'this query')}. {pattern.summary}"]
    with progress_bar("Checking") as progress:
        warn_of(spoiled(fixer_of(VerseDocument(treebank)), pattern, chosen, progress))
    if arguments.apply:
        with progress_bar("Fixing") as progress:
            edit, count, refusals = plan(treebank, pattern, chosen, progress)
        treebank.project.apply(edit)
        tell_withdrawn(treebank.project)
        remarks = [*refusals, f"Fixed {count:,} of {len(found.proposals):,}."]
    for remark in remarks:
        print(tab_separated([remark]), file=sys.stderr)


def _chosen(proposals: Sequence[Proposal], names: Sequence[str]) -> list[Proposal]:
    if unknown := set(names) - {_ALL, *(proposal.node for proposal in proposals)}:
        raise TreeditorError(f"{', '.join(sorted(unknown))} is not among the places offered, so nothing was changed.")
    return [each for each in proposals if each.node in names or (_ALL in names and not each.caution)]


def warn_of(found: Spoiled) -> None:
    if found.errors:
        print(f"treeditor: warning: {tab_separated([found.warning()])}", file=sys.stderr)


def line_of(found: Offer, proposal: Proposal, as_json: bool) -> str:
    fields = {
        "ref": proposal.title,
        "id": proposal.node,
        "before": str(proposal.before),
        "after": str(proposal.after),
        "caution": proposal.caution,
        "context": in_context(found.results[proposal.match]),
    }
    return json.dumps(fields, ensure_ascii=False) if as_json else tab_separated(fields.values())
