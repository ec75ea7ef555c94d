"""All of a project's corrections in the order of the Bible, kept current without reading them all again."""

from bisect import bisect_left, bisect_right

from treeditor.model.hebrew import without_accents, without_vowels
from treeditor.model.progress import Progress, no_progress
from treeditor.project.store import Project
from treeditor.project.units import unit_label, unit_order
from treeditor.workbench.review.corrections import Placed, is_correction, read_units


class Catalogue:
    def __init__(self, project: Project) -> None:
        self.damaged: dict[str, str] = {}  # why each unit that is left out cannot be read
        self._project = project
        self._items: list[Placed] = []
        self._changed: list[str] = []
        self._filtered: tuple[str, list[Placed]] | None = None
        project.subscribe(self._changed.extend)

    def read(self, progress: Progress = no_progress) -> None:
        """The one slow step, which suits a worker thread."""
        found, self.damaged = read_units(self._project, self._project.units(), progress, skim=True)
        self._items = [Placed(unit, r) for unit, records in found.items() for r in records if is_correction(r)]

    def matching(self, text: str = "") -> list[Placed]:
        """Those in which every word of `text` is found: in the verse's name, the letters, labels, note or author."""
        self._catch_up()
        if self._filtered is None or self._filtered[0] != text:
            words = without_vowels(without_accents(text)).casefold().split()
            found = [item for item in self._items if _mentions(item, words)] if words else list(self._items)
            self._filtered = text, found
        return self._filtered[1]

    def _catch_up(self) -> None:
        while self._changed:
            unit, self._filtered = self._changed.pop(), None
            found, damaged = read_units(self._project, [unit], skim=True)
            self.damaged.pop(unit, None)
            self.damaged |= damaged
            start, end = (
                bisect(self._items, unit_order(unit), key=lambda item: unit_order(item.unit))
                for bisect in (bisect_left, bisect_right)
            )
            self._items[start:end] = [Placed(unit, r) for r in found.get(unit, ()) if is_correction(r)]


def _mentions(item: Placed, words: list[str]) -> bool:
    unit, record = item
    values = " ".join(map(str, record.data.values()))
    text = f"{unit_label(unit)} {record.kind} {values} {record.note} {record.author} {record.date}".casefold()
    return all(word in text for word in words)
