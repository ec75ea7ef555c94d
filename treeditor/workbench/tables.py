"""A small table, as aligned text or as JSON."""

from typing import NamedTuple


class Share(NamedTuple):
    """Shown as a percentage."""

    part: int
    whole: int

    @property
    def percent(self) -> float | None:
        return round(100 * self.part / self.whole, 2) if self.whole else None

    def __str__(self) -> str:
        return f"{100 * self.part / self.whole:.1f}%" if self.whole else "-"


Cell = str | int | float | Share | None


class Table(NamedTuple):
    title: str
    columns: tuple[str, ...]
    rows: list[tuple[Cell, ...]]

    def cells(self) -> list[list[str]]:
        return [[_shown(cell) for cell in row] for row in self.rows]

    def text(self) -> str:
        lines = [list(self.columns), *self.cells()]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligned = ["  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]) for line in lines]
        return "\n".join([self.title, *aligned])

    def json(self) -> list[dict[str, object]]:
        names = [column.lower().replace(" ", "_") for column in self.columns]
        return [
            {name: cell.percent if isinstance(cell, Share) else cell for name, cell in zip(names, row, strict=True)}
            for row in self.rows
        ]


def _shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.3f}"
    return "-" if cell is None else f"{cell:,}" if isinstance(cell, int) else str(cell)
