"""Errors that are the user's to read: they are shown as they are, without a traceback."""

from os import PathLike


class TreeditorError(Exception):
    """Something the user asked for cannot be done; the message says why."""


class InputError(TreeditorError):
    """A file cannot be read. The message names the file, the place and the cause."""

    def __init__(self, path: str | PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(path, cause, line)  # as arguments, so that it crosses between processes
        self.path, self.cause, self.line = path, cause, line

    def __str__(self) -> str:
        place = f", line {self.line}" if self.line else ""
        return f"{self.path}{place}: {self.cause}"


class EditError(TreeditorError):
    """An edit was refused and nothing changed."""


class CycleError(EditError):
    """The new head depends on the word itself. The two can be swapped instead."""


class Cancelled(TreeditorError):
    """Raised by a progress callback to stop long work."""
