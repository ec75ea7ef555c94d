"""Going to the next sentence or word that needs a look."""

from collections.abc import Callable

from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.features.review.doubt_order import DoubtOrder
from treeditor.gui.panels import verses_of
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.layout.options import DOUBTFUL
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.review import FLAGGED, SKIPPED, review_of
from treeditor.model.sheet import ArcTree, Problem
from treeditor.workbench.review import queues
from treeditor.workbench.review.progress import book_name


def key_to_review(window: MainWindow) -> str | None:
    """In the order of the text, or of doubt while the navigator has that order."""
    order = window.findChild(DoubtOrder)
    return (order and order.after(window.key)) or queues.next_undecided(verses_of(window), window.key)


def next_to_review(window: MainWindow) -> None:
    """Skipped sentences come last."""
    key = key_to_review(window) or queues.next_with_status(verses_of(window), window.key, SKIPPED)
    _go(window, key, "sentence is left to review")


def next_flagged(window: MainWindow) -> None:
    _go(window, queues.next_with_status(verses_of(window), window.key, FLAGGED), "sentence is flagged")


def next_doubtful(window: MainWindow) -> None:
    document = window.document
    if isinstance(document, VerseDocument):
        if document.analysis(window.key).derived.confidence is None:
            window.say(f"The {document.treebank.engine} engine does not say where it is unsure. See Preferences.")
            return
    elif not any(arc.probability for tree in window.sheet.trees if isinstance(tree, ArcTree) for arc in tree.arcs):
        window.say(f"{document.title} does not say which of its arcs are doubtful.")
        return
    _seek(window, "doubtful arc", _doubts(document, window.key), _doubts_to_review)


def next_problem(window: MainWindow) -> None:
    from treeditor.workbench.review.validation import problems_of

    everywhere = window.workspace.registry.failures  # on every sheet, so no reason to stop at one

    def find(document: Document, key: str) -> list[Problem]:
        try:
            found = [*document.sheet(key).problems, *problems_of(document, key)]
        except TreeditorError as error:
            return [Problem(str(error))]
        if isinstance(document, VerseDocument) and (review := review_of(document.project.records(key))):
            found += [Problem(f"Flagged: {review.note}")] * (review.data.get("status") == FLAGGED)
        return [problem for problem in found if problem.message not in everywhere]

    _seek(window, "problem", window.problems(), find)


def _doubts(document: Document, key: str) -> list[Problem]:
    if isinstance(document, VerseDocument):
        chances = [(word.id, word.probability) for word in document.sentence(key).words if word.label != "punct"]
    else:
        trees = [tree for tree in document.sheet(key).trees if isinstance(tree, ArcTree)]
        chances = [(arc.dependent, arc.probability) for tree in trees for arc in tree.arcs if not arc.overlay]
    doubts = [(word, chance) for word, chance in chances if chance is not None and chance < DOUBTFUL]
    return [
        Problem(f"Doubtful arc {number} of {len(doubts)}: {chance:.0%} likely. 1, 2 or 3 accepts a runner-up.", word)
        for number, (word, chance) in enumerate(doubts, 1)
    ]


def _doubts_to_review(document: Document, key: str) -> list[Problem]:
    try:
        decided = isinstance(document, VerseDocument) and document.analysis(key).status in queues.DECIDED
        return [] if decided else _doubts(document, key)
    except TreeditorError:
        return []  # "Next problem" stops there


def _seek(window: MainWindow, what: str, here: list[Problem], find: Callable[[Document, str], list[Problem]]) -> None:
    """The next word of this sentence, else the first in a later one."""
    document, start = window.document, window.key

    def position(row: str | None) -> int:
        return window.board.frame.index.get(row or "", -1)

    def show(stops: list[Problem]) -> None:
        stop = min(stops, key=lambda stop: (stop.row is None, position(stop.row)))
        window.board.select([stop.row] if stop.row else [], centre=True)
        window.board.setFocus()
        window.say(stop.message)

    def search(progress: Progress) -> tuple[str, list[Problem]] | None:
        for key in queues.following(document, start):
            progress(0, 0)
            if stops := find(document, key):
                return key, stops
        return None

    def arrive(found: tuple[str, list[Problem]] | None) -> None:
        if (window.document, window.key) == (document, start) and _go(window, found and found[0], what):
            show(found[1] if found else here)

    selected = max(map(position, window.board.selection.rows()), default=-1)
    if later := [stop for stop in here if position(stop.row) > selected]:
        show(later)
    else:
        run_task(window, f"Looking for the next {what}…", search, arrive)


def _go(window: MainWindow, key: str | None, missing: str) -> bool:
    if key is not None:
        return window.go(key)
    document = window.document
    place = book_name(document.source, document.ref(window.key).book) if isinstance(document, VerseDocument) else None
    window.say(f"No other {missing} in {place or document.title}.")
    return False
