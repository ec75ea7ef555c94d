"""The optional corpora that a project was begun with. The converter weighs them, so without one its trees can differ.

They are named in a file of their own: two clones that each begin the project may then conflict there, and no harm done.
"""

from collections.abc import Sequence
from pathlib import Path

from treeditor.formats.text import decode
from treeditor.model.errors import InputError
from treeditor.project import files

FILE = "corpora.txt"
WEIGHED = ("bhsa", "ctt")


def begun_with(folder: Path) -> list[str]:
    """None are known for a project of the first release."""
    try:
        names = decode(files.read_if_there(folder / FILE, 2**16) or b"", folder / FILE).split()
    except InputError:
        return []
    return [name for name in WEIGHED if name in names]


def caution(lacking: Sequence[str]) -> str:
    names, verb = " and ".join(lacking), "are" if lacking[1:] else "is"
    return f"This project was begun with {names}, which {verb} not installed, so unapproved trees may differ here."
