"""The pane's work off the UI thread: reading the Greek, finding the sentence to show, and parsing it."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import Progress, Ref, Row, TreeditorError
from treeditor.plugin.editing import Treebank, rows_of

from ..corpus import Corpus, NoGreek, default_corpus
from ..document import GreekDocument
from ..names import BRENTON, TARGET
from ..parallel import Analysis, Parallel


class Wanted(NamedTuple):
    """The Greek sentence under `key`, or else the one that renders the Hebrew sentence at `ref`."""

    treebank: Treebank
    ref: Ref
    key: str
    method: str


class Found(NamedTuple):
    document: GreekDocument | None
    key: str = ""
    analysis: Analysis | None = None
    message: str = ""  # why there is no analysis
    no_greek: bool = False  # whether a download would supply it
    hebrew_rows: tuple[Row, ...] = ()
    others: tuple[str, ...] = ()  # the keys of the further sentences that render the same Hebrew


def opened(named: str, data: Path, treebank: Treebank) -> GreekDocument:
    """`named` is a file, `brenton`, or nothing for the downloaded texts together."""
    if named in ("", BRENTON):
        return GreekDocument(default_corpus(data, named or TARGET), Parallel(treebank), named or TARGET)
    return GreekDocument(Corpus(Path(named)), Parallel(treebank))


def find(
    document: GreekDocument | None, reopen: Callable[[Treebank], GreekDocument], wanted: Wanted, progress: Progress
) -> Found:
    """`document` is the one found last time, which serves again while its files and its Hebrew are the same."""
    treebank, ref, key, method = wanted
    try:
        if document is None or document.parallel.treebank is not treebank or document.corpus.changed_on_disk:
            document, key = None, ""  # which is what an error leaves
            document = reopen(treebank)
        verses = treebank.sentence_verses(ref)
        keys = document.keys_for([verse.ref for verse in verses])
        key = key or next(iter(keys), "")
        progress(0, 0)  # the reader may have moved on
        if key:
            analysis = document.parallel.analyse(document.places[key].read(), method)
            others = tuple(other for other in keys if other != key and key in keys)
            return Found(document, key, analysis, hebrew_rows=_hebrew_rows(treebank, analysis), others=others)
        has = document.has_chapter(ref[:2])
        lack = "has no counterpart in" if has else "is in a chapter that is not in"
        message = f"{treebank.title(verses)} {lack} this Greek text ({document.corpus.path.name})."
        return Found(document, message=message, no_greek=document.edition and not has)
    except NoGreek:
        return Found(None, no_greek=True)
    except TreeditorError as error:
        return Found(document, key, message=str(error))


def _hebrew_rows(treebank: Treebank, analysis: Analysis) -> tuple[Row, ...]:
    rows: dict[str, Row] = {}
    for ref in analysis.hebrew.refs:
        hebrew = treebank.analyse(ref)
        rows |= {row.id: row for row in rows_of(hebrew.sentence, hebrew.verses, [None] * len(hebrew.verses))[0]}
    return tuple(rows[each.word.id] for each in analysis.hebrew.words if each.word.id in rows)
