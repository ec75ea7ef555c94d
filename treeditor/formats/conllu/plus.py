"""CoNLL-U Plus: a file that names its own columns.

In memory every line has the ten columns of CoNLL-U. Each further column is held as an item of MISC under the column's
name, so whatever edits or searches MISC does the same for it.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.model.errors import EditError, InputError

STANDARD = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")

_BAR = "\uff5c"  # stands for the | that would part the items of MISC
_MAX_COLUMNS = 200
_DECLARATION = re.compile(r"^\ufeff?#[ \t]*global\.(columns|Entity)[ \t]*=([^\r\n]*)", re.MULTILINE)
_SPACING = re.compile("Spaces?(After|Before)=|NewPar=")


class Schema(NamedTuple):
    """What a file declares at its head."""

    columns: tuple[str, ...] = STANDARD
    entity_fields: tuple[str, ...] = ()  # from `# global.Entity`

    @property
    def extra(self) -> list[str]:
        return [name for name in self.columns if name not in STANDARD]

    def folded(self, cells: Sequence[str], number: int) -> list[str]:
        """The file's cells as the standard ten. `number` serves where there is no ID column."""
        given = {"ID": str(number), **dict(zip(self.columns, cells, strict=True))}
        items = [f"{name}={given[name].replace('|', _BAR)}" for name in self.extra if given[name] != "_"]
        if items:
            given["MISC"] = "|".join(items if given.get("MISC", "_") == "_" else [given["MISC"], *items])
        return [given.get(name, "_") for name in STANDARD]

    def unfolded(self, line: Sequence[str]) -> list[str]:
        """The standard ten as the file's cells. Raises an error if the file has no column for one of the values."""
        given = dict(zip(STANDARD, line, strict=True))
        items = given["MISC"].split("|")
        for name in self.extra:
            place = max((index for index, item in enumerate(items) if item.startswith(f"{name}=")), default=None)
            given[name] = "_" if place is None else items.pop(place)[len(name) + 1 :].replace(_BAR, "|")
        if "MISC" not in self.columns:  # `# text` still has the spacing
            items = [item for item in items if not _SPACING.match(item)]
        given["MISC"] = "|".join(items) if items else "_"
        for name in STANDARD:
            implied = given[name] == "_" or (name == "ID" and given[name].isdecimal())
            if (
                name not in self.columns
                and not implied
                and (name, given[name]) not in (("UPOS", "X"), ("DEPREL", "dep"))
            ):
                raise EditError(f"This file has no {name} column, so it cannot hold “{given[name][:40]}”.")
        return [given[name] for name in self.columns]


def to_item(cell: str) -> str:
    return cell.replace("|", _BAR)


def to_cell(item: str) -> str:
    return item.replace(_BAR, "|")


def schema_of(opening: str, path: Path | str) -> Schema:
    """From the text that a file starts with."""
    declared = {name: value.strip() for name, value in reversed(_DECLARATION.findall(opening))}
    names = declared.get("columns", " ".join(STANDARD)).split()
    columns = tuple(name.upper() if name.upper() in STANDARD else name for name in names)
    if not 0 < len(columns) <= _MAX_COLUMNS:
        raise InputError(path, f"global.columns must name from 1 to {_MAX_COLUMNS} columns", 1)
    if wrong := next((name for name in columns if columns.count(name) > 1 or re.search("[=|]", name)), None):
        raise InputError(path, f"global.columns names “{wrong[:40]}” twice, or with a = or | in it", 1)
    return Schema(columns, tuple(declared["Entity"].split("-")) if "Entity" in declared else ())
