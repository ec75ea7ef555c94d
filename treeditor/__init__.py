"""A Hebrew Bible verse's cantillation, constituency and dependency trees."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from treeditor.api import Corpus, Figure, Trees
    from treeditor.cli import main
    from treeditor.model.errors import TreeditorError

__version__ = "0.1.0"
__all__ = ["Corpus", "Figure", "TreeditorError", "Trees", "main"]

_HOMES = {"TreeditorError": "model.errors", "main": "cli"}


def __getattr__(name: str) -> object:
    # Every module of the package imports this one, so it loads nothing until it is asked.
    if name not in __all__:
        raise AttributeError(f"module 'treeditor' has no attribute {name!r}")
    return getattr(import_module(f"treeditor.{_HOMES.get(name, 'api')}"), name)
