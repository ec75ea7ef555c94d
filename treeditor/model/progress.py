"""How long work reports to whoever waits for it."""

from collections.abc import Callable

# Called with the steps done and their total. It may raise `Cancelled`.
Progress = Callable[[int, int], None]


def no_progress(done: int, total: int) -> None:
    """For callers that do not watch."""
