"""Search words, morphology, accents, phrases and dependencies.

  treeditor search בראשית                                       a word, pointed or not; or a gloss
  treeditor search 'lemma=אמר conjugation=wayyiqtol' --range Ruth
  treeditor search hiphil wayyiqtol --chart                     terms combine
  treeditor search 'V -[obj]-> O; cut(V, O) = atnah'            an object cut off from its verb by an atnah
  treeditor search 'pattern { V -[obj]-> O } without { V -[nsubj]-> * }' --by V.lemma

The first search of a book indexes it.
"""

import argparse
import json
import sys
from itertools import islice
from pathlib import Path
from typing import Any

from treeditor.cli.options import add_engine, add_open, open_range, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import tab_separated
from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.text import decode, read_text
from treeditor.library.source import BIBLE
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.reference import WHOLE_BIBLE, VerseRange, parse_range
from treeditor.workbench.search import Hit, Results, index_of, search, write_csv
from treeditor.workbench.search.export import write_sentences
from treeditor.workbench.search.spreadsheet import write_tally
from treeditor.workbench.search.volume import WordRow

_MAX_QUERY_BYTES = 2**20
_CONLLU = (".conllu", ".conllup", ".cupt")
_BAR = 40  # characters


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("query", nargs="*", metavar="QUERY", help="words, or a pattern in Grew's syntax")
    parser.add_argument(
        "-f", "--file", type=Path, metavar="FILE", help="read the query from a file; - is standard input"
    )
    parser.add_argument("--range", default="all", metavar="RANGE", help="only these verses")
    add_open(parser)
    add_engine(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("-o", "--csv", type=Path, metavar="FILE", help="write every match to a file for a spreadsheet")
    form.add_argument("--conllu", type=Path, metavar="FILE", help="write the sentences that have a match")
    form.add_argument("--chart", action="store_true", help="draw the matches of each book as a bar")
    form.add_argument("--json", action="store_true", help="a match to a line")
    form.add_argument("--count", action="store_true", help="print only the number of matches")
    counting = "count the matches by a key, such as V.lemma, e.label or book; give several to cross them"
    parser.add_argument("--by", action="append", metavar="KEY", help=counting)
    parser.add_argument("--limit", type=int, metavar="N", help="print only the first N")
    parser.add_argument("--index", action="store_true", help="bring the index up to date, with no query")


def run(arguments: argparse.Namespace) -> None:
    if arguments.query and arguments.file:
        raise TreeditorError("Give a query or --file, not both.")
    text = read_query(arguments.file) if arguments.file else " ".join(arguments.query)
    document, within = open_searched(arguments)
    index = index_of(document)
    if arguments.index and not text:
        with progress_bar("Indexing") as progress:
            scope = index.scope(within, progress)
        _remark(*scope.problems)
        print(f"{sum(len(sentences) for _, sentences in scope.parts):,} sentences are indexed.")
        return
    with progress_bar("Indexing") as progress:
        results = search(index, text, within, progress)
    limit = None if arguments.limit is None else max(0, arguments.limit)
    if arguments.by and (arguments.chart or arguments.conllu):
        raise TreeditorError("--by makes a table of its own. Leave out --chart and --conllu.")
    if arguments.count:
        print(len(results))
    elif sentences := arguments.conllu or (arguments.csv and arguments.csv.suffix in _CONLLU and arguments.csv):
        with progress_bar("Writing") as progress:
            write_sentences(document, results, sentences, progress)
    elif arguments.chart:
        print(_chart(results))
    elif arguments.by and arguments.csv:
        write_tally(arguments.by, results.cross_tally(arguments.by), arguments.csv)
    elif arguments.by:
        for values, count in results.cross_tally(arguments.by)[:limit]:
            named = {"values": dict(zip(arguments.by, values, strict=True))} if values[1:] else {"value": values[0]}
            print(_json(**named, matches=count) if arguments.json else tab_separated((str(count), *values)))
    elif arguments.csv:
        with progress_bar("Writing") as progress:
            write_csv(results, arguments.csv, progress)
    else:
        for hit in islice(results, limit):
            print(_as_json(hit) if arguments.json else _as_line(hit))
    _remark(*results.notes(), *([] if arguments.count else [results.summary()]))


def read_query(path: Path) -> str:
    if str(path) == "-":
        return decode(sys.stdin.buffer.read(_MAX_QUERY_BYTES), "standard input")
    if not (text := read_text(path, _MAX_QUERY_BYTES)).strip():
        raise InputError(path, "it is empty")
    return text


def in_context(hit: Hit) -> str:
    return "".join([f"[{text}]" if matched else text for text, matched in hit.context()]).strip()


def open_searched(arguments: argparse.Namespace) -> tuple[Document, VerseRange | None]:
    if arguments.open == BIBLE:
        treebank, within = open_range(argparse.Namespace(**{**vars(arguments), "range": [arguments.range]}))
        return VerseDocument(treebank), within
    asked = parse_range(arguments.range)
    return workspace_of(arguments).open(arguments.open), None if asked == WHOLE_BIBLE else asked


def _chart(results: Results) -> str:
    if not (books := results.by_book()):
        raise TreeditorError("These sentences belong to no books. Count them with --by.")
    most, lines = max(1, *(book.matches for book in books)), [f"{'':8}{'matches':>8}{'per 1,000 words':>17}"]
    for code, matches, words in books:
        name, bar = BY_CODE[code].osis if code in BY_CODE else code, "█" * -(-matches * _BAR // most)
        lines.append(f"{name:8}{matches:8,}{1000 * matches / words:17.2f}  {bar}".rstrip())
    return "\n".join(lines)


def _as_line(hit: Hit) -> str:
    nodes = [f"{name}={node.id} {hit.gloss_of(node)}".strip() for name, node in hit.nodes.items()]
    return tab_separated((hit.sentence.title, "; ".join(nodes), in_context(hit)))


def _as_json(hit: Hit) -> str:
    nodes = {}
    for name, node in hit.nodes.items():
        fields = ("lemma", "upos", "deprel") if isinstance(node, WordRow) else ("phrase", "rule", "role")
        shown = {"id": node.id, "text": hit.text_of(node), "gloss": hit.gloss_of(node)}
        nodes[name] = shown | {field: getattr(node, field) for field in fields}
    return _json(ref=hit.sentence.title, sent_id=hit.sentence.sent_id, nodes=nodes, context=in_context(hit))


def _json(**fields: Any) -> str:
    return json.dumps(fields, ensure_ascii=False)


def _remark(*lines: str) -> None:
    for line in lines:
        print(tab_separated([line]), file=sys.stderr)
