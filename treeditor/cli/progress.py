"""A progress bar on standard error, for any command."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from treeditor.model.progress import Progress, no_progress


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    """Shown only on a terminal, so that logs and pipes stay clean."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(description), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
