"""Print the cantillation trees of verses."""

import argparse
import json
import sys
from collections.abc import Iterator
from functools import partial

from treeditor.cli.options import add_range, open_range
from treeditor.cli.progress import progress_bar
from treeditor.documents.batch import map_chapters
from treeditor.model.errors import TreeditorError
from treeditor.model.hebrew import MAQQEF
from treeditor.model.progress import no_progress
from treeditor.model.prosody import Division, Prosody
from treeditor.model.reference import VerseRange
from treeditor.model.verse import Verse
from treeditor.pipeline.treebank import Treebank


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_range(parser)
    parser.add_argument("--json", action="store_true", help="one line a verse, with the tree as nested word indexes")
    parser.add_argument("--irregular", action="store_true", help="only the verses whose accents break the grammar")


def run(arguments: argparse.Namespace) -> None:
    treebank, within = open_range(arguments)
    job = partial(_chapter, within, arguments.json, arguments.irregular)
    with progress_bar("Reading accents") as progress:
        shown = no_progress if sys.stdout.isatty() else progress  # the trees themselves show the progress
        for text in map_chapters(treebank, job, treebank.chapters(within), shown):
            sys.stdout.write(text)


def _chapter(
    within: VerseRange | None, as_json: bool, irregular: bool, treebank: Treebank, book: str, chapter: int
) -> str:
    lines: list[str] = []
    for verse in treebank.source.chapter(book, chapter):
        if within is None or within.covers(verse.ref):
            prosody = treebank.prosody(verse)
            if irregular and prosody and not prosody.notes:
                continue
            lines += [_json(verse, prosody)] if as_json else _outline(treebank.source.label(verse.ref), verse, prosody)
    return "".join(line + "\n" for line in lines)


def _json(verse: Verse, prosody: Prosody | None) -> str:
    """A verse without accents has its words, and null for a tree."""
    words = prosody.words if prosody else [(word.text, "", False) for word in verse.words]
    fields = {
        "ref": str(verse.ref),
        "words": [{"text": text, "accent": accent, "disjunctive": cuts} for text, accent, cuts in words],
        "tree": _pairs(prosody.tree, _word_of_morpheme(verse)) if prosody else None,
    }
    try:
        return json.dumps(fields, ensure_ascii=False)
    except RecursionError as error:
        raise TreeditorError(f"The tree of {verse.ref} is too deep to write as JSON.") from error


def _word_of_morpheme(verse: Verse) -> list[int]:
    return [index for index, word in enumerate(verse.words) for _ in range(word.first, word.last + 1)]


def _span(node: Division | int) -> tuple[int, int]:
    return (node, node) if isinstance(node, int) else node.span


def _pairs(tree: Division | int, word_of: list[int]) -> object:
    built: dict[tuple[int, int], object] = {}

    def half(node: Division | int) -> object:
        return built.get(_span(node), word_of[_span(node)[0]])

    for node in reversed([] if isinstance(tree, int) else list(tree.walk())):
        if node.kind != "morpheme":
            built[node.span] = [half(node.before), half(node.after)]
    return half(tree)


def _outline(label: str, verse: Verse, prosody: Prosody | None) -> Iterator[str]:
    """The cuts that the disjunctives make, down to the runs of words that they leave."""
    if prosody is None:
        yield from (f"{label} has no accents.", "")
        return
    yield f"{label} ({prosody.system})"
    word_of = _word_of_morpheme(verse)
    stack: list[tuple[Division | int, str, str]] = [(prosody.tree, "", "")]
    while stack:
        node, lead, below = stack.pop()
        if isinstance(node, Division) and node.kind == "disjunctive":
            yield f"{lead}{node.accent} (rank {node.rank})"
            stack += [(node.after, below + "└─ ", below + "   "), (node.before, below + "├─ ", below + "│  ")]
        else:
            first, last = (word_of[index] for index in _span(node))
            accents = ", ".join(word.accent or "none" for word in prosody.words[first : last + 1])
            text = "".join(w.text + (MAQQEF if MAQQEF in w.after else " ") for w in verse.words[first : last + 1])
            yield f"{lead}[{accents}] {text.rstrip()}"
    yield from (f"Note: {note}" for note in prosody.notes)
    yield ""
