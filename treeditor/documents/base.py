"""What the window shows and edits: the Bible, a CoNLL-U file, or whatever a plugin opens."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import BinaryIO, NamedTuple, Protocol

from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.sentence import Sentence
from treeditor.model.sheet import Sheet


class Entry(NamedTuple):
    """A line of the navigator."""

    key: str  # a sheet's key, or for a folder what to pass to `outline`
    label: str
    folder: bool = False
    status: str = ""  # approved, flagged, skipped or corrected; for a folder, a summary


class History(Protocol):
    """Unlimited undo. A project is one."""

    def undo_text(self) -> str | None:
        """What would be undone, or None if nothing."""

    def redo_text(self) -> str | None: ...

    def undo(self) -> Sequence[str]:
        """Returns the units or keys that changed."""

    def redo(self) -> Sequence[str]: ...


class Command(NamedTuple):
    """Something to do to the selection, offered in its context menu."""

    label: str
    run: Callable[[], object]
    group: str = ""  # the submenu that it stands in


class Document(ABC):
    """A sequence of sheets, each named by a key. Edits are saved before they return, or raise and change nothing."""

    title: str
    target: str  # what opens it again: a path, or a name that an opener knows
    history: History
    edits_file = False  # whether edits go to a CoNLL-U file itself, where sentences can be divided at any word
    numbering = ""  # whose verse numbers it reads, if it can read several; else it is given the Hebrew's
    optional_trees: Sequence[str] = ()  # names of further trees, which cost time and are made only when asked for
    wanted_trees: frozenset[str] = frozenset()  # those of them that `sheet` is to include

    @abstractmethod
    def first(self) -> str: ...

    @abstractmethod
    def locate(self, text: str) -> str:
        """The key of what the user typed, or of a key. Raises an error that says what does exist."""

    @abstractmethod
    def step(self, key: str, direction: int) -> str | None:
        """The next (1) or previous (-1) key; None at either end."""

    @abstractmethod
    def outline(self, folder: str | None = None) -> list[Entry]:
        """What a folder of the navigator holds; with None, the top level."""

    def folders_of(self, key: str) -> list[str]:
        """The navigator's folders that lead to a key, outermost first."""
        return []

    def key_of_unit(self, unit: str) -> str | None:
        """Where to show a change that `history` reports."""
        return unit

    @abstractmethod
    def sheet(self, key: str) -> Sheet: ...

    def prepare(self, key: str) -> None:
        """Do ahead of time what makes `sheet` slow. Called off the UI thread."""
        return

    def draft(self, key: str) -> Sheet:
        """A read-only stand-in to draw at launch, while `prepare` loads a model; or the sheet, if that is quick."""
        return self.sheet(key)

    def sentence(self, key: str) -> Sentence | None:
        """The sheet's UD sentence, if it has one."""
        return None

    def write_range(
        self, text: str, file: BinaryIO, progress: Progress, only: str | None = None
    ) -> tuple[int, list[str]]:
        """Write the range that the user typed as CoNLL-U. Returns the number of sentences, and notes for the user."""
        raise TreeditorError(f"{self.target} does not hold Hebrew verses.")

    def attach(
        self, key: str, tree: str, dependent: str, head: str, label: str | None = None, swap: bool = False
    ) -> None:
        """Give a node a new head, or ROOT. Raises `CycleError` if the head is its descendant and `swap` is off."""
        raise EditError("This tree cannot be edited.")

    def relabel(self, key: str, tree: str, dependent: str, label: str) -> None:
        raise EditError("This tree cannot be edited.")

    def set_head(self, key: str, tree: str, node: str, index: int) -> None:
        """Make another child the head of a phrase."""
        raise EditError("This tree cannot be edited.")

    def join_with_next(self, key: str) -> None:
        raise EditError("These sentences cannot be joined.")

    def split_before(self, key: str, row: str) -> None:
        """Start a new sentence at this row."""
        raise EditError("This sentence cannot be split.")

    def commands(self, key: str, selection: Sequence[str]) -> list[Command]:
        """What else can be done to the selected rows, bars or branches."""
        return []
