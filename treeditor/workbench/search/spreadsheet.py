"""Results as CSV that Excel opens with its Hebrew intact, and with nothing run or turned into a date."""

import codecs
import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from treeditor.formats.text import replacing
from treeditor.model.progress import Progress, no_progress
from treeditor.workbench.search.results import Hit, Results
from treeditor.workbench.search.volume import WordRow

_WORD_COLUMNS = ("form", "lemma", "gloss", "upos", "deprel", "morph", "accent", "id")
_PHRASE_COLUMNS = ("text", "gloss", "phrase", "rule", "role")
# Where a semicolon separates cells, Excel starts a new one there, and likewise at a tab.
_FORMULA = re.compile(r'(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])')
_CONVERTED = re.compile(r"(?![1-9][0-9]{0,8}$)[0-9][-0-9:/., Ee%]*|TRUE|FALSE", re.IGNORECASE)
_LONGEST_CELL = 32_000


def write_csv(results: Results, path: Path, progress: Progress = no_progress) -> None:
    """A row for each match. An earlier file stays as it is unless all are written."""
    _write(_rows(results, progress), path)


def write_tally(keys: Sequence[str], counts: Iterable[tuple[Sequence[str], int]], path: Path) -> None:
    _write([[*keys, "Matches"], *([*values, str(count)] for values, count in counts)], path)


def cell(text: str) -> str:
    """An apostrophe goes before what a spreadsheet would run as a formula, or read as a date or a rounded number."""
    return "'" + text if _CONVERTED.fullmatch(text) else _FORMULA.sub(r"\1'", text[:_LONGEST_CELL])


def _write(rows: Iterable[list[str]], path: Path) -> None:
    with replacing(path) as file:
        file.write(codecs.BOM_UTF8)  # without it, Excel takes the text for the local code page
        writer = csv.writer(codecs.getwriter("utf-8")(file, "replace"), quoting=csv.QUOTE_ALL)
        writer.writerows([cell(text) for text in row] for row in rows)


def _rows(results: Results, progress: Progress) -> Iterator[list[str]]:
    columns = {name: _WORD_COLUMNS if results.kinds[name] == "word" else _PHRASE_COLUMNS for name in results.names}
    named = [f"{name} {column}" for name in columns for column in columns[name]]
    yield ["Reference", "Before", "Match", "After", *named, "Status"]
    for done, hit in enumerate(results):
        if done % 500 == 0:
            progress(done, len(results))
        yield [hit.sentence.title, *_around(hit), *_fields(hit), hit.sentence.status]


def _around(hit: Hit) -> list[str]:
    stretches = hit.context()
    matched = [index for index, stretch in enumerate(stretches) if stretch.matched] or [0, len(stretches)]
    parts = stretches[: matched[0]], stretches[matched[0] : matched[-1] + 1], stretches[matched[-1] + 1 :]
    return ["".join([stretch.text for stretch in part]).strip() for part in parts]


def _fields(hit: Hit) -> Iterator[str]:
    for node in hit.nodes.values():
        if isinstance(node, WordRow):
            yield from (node.form, node.lemma, node.gloss, node.upos, node.deprel, node.morph[1:])
            yield from (node.accent.partition("/")[0], node.id)
        else:
            yield from (hit.text_of(node), hit.gloss_of(node), node.phrase, node.rule, node.role)
