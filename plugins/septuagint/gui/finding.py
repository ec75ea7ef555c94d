"""The pane's work off the UI thread: reading the Greek, finding the sentence to show, and parsing it."""

from collections.abc import Callable
from typing import NamedTuple

from treeditor.plugin import Progress, Ref, TreeditorError
from treeditor.plugin.editing import Treebank

from ..corpus import Corpus, NoGreek
from ..document import GreekDocument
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
    no_greek: bool = False


def find(document: GreekDocument | None, corpus: Callable[[], Corpus], wanted: Wanted, progress: Progress) -> Found:
    """`document` is the one found last time, which serves again while its files and its Hebrew are the same."""
    treebank, ref, key, method = wanted
    try:
        if document is None or document.parallel.treebank is not treebank or document.corpus.changed_on_disk:
            document, key = None, ""  # which is what an error leaves
            document = GreekDocument(corpus(), Parallel(treebank))
        verses = treebank.sentence_verses(ref)
        key = key or next(iter(document.keys_for([verse.ref for verse in verses])), "")
        progress(0, 0)  # the reader may have moved on
        if key:
            return Found(document, key, document.parallel.analyse(document.places[key].read(), method))
        lack = "has no counterpart in" if document.has_chapter(ref[:2]) else "is in a chapter that is not in"
        return Found(
            document, message=f"{treebank.title(verses)} {lack} this Greek text ({document.corpus.path.name})."
        )
    except NoGreek:
        return Found(None, no_greek=True)
    except TreeditorError as error:
        return Found(document, key, message=str(error))
