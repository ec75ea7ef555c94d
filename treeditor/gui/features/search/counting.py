"""The choice of how to show matches: as a list, as a chart, or counted by one or two keys."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QInputDialog, QWidget

from treeditor.workbench.search import Results

CHART = "chart"

_TYPED = "typed"
_COUNTED = {"word": ("lemma", "upos", "deprel", "morph", "accent", "gloss"), "phrase": ("rule", "phrase", "role")}


class CountChoice(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.first, self.second = QComboBox(), QComboBox()
        self._offered: list[str] = []
        self._wanted: list[str] = []  # for the next results, which may have other names than these
        self._charted = False
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for box, name in ((self.first, "List or count"), (self.second, "Second key to count by")):
            box.setAccessibleName(name)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            box.activated.connect(self._activated)
            row.addWidget(box)

    def chosen(self) -> list[str]:
        first, second = self.first.currentData(), self.second.currentData()
        return [] if not first else [first, second] if second and first != CHART else [first]

    def choose(self, keys: Sequence[str]) -> None:
        self._wanted = list(keys)
        self._fill(keys)

    def offer(self, results: Results | None) -> None:
        """The choice stays if the new results have it too."""
        self.setEnabled(bool(results))
        if results is None:
            return self._fill(self.chosen() or self._wanted)
        typed = [key for key in self.chosen() if key not in (*self._offered, CHART)]
        arcs = [f"{arc.name}.{part}" for arc in results.query.arcs if arc.name for part in ("label", "delta")]
        nodes = [f"{name}.{feature}" for name in results.names for feature in _COUNTED[results.kinds[name]]]
        words = [name for name in results.names if results.kinds[name] == "word"]
        self._offered = ["book", "status", *arcs, *nodes, *(["#".join(words)] if words[1:] else [])]
        self._charted = bool(results.by_book())
        kept = [key for key in self.chosen() if key in (*self._offered, *typed) or (key == CHART and self._charted)]
        keys, self._wanted = self._wanted or kept, []
        return self._fill(keys)

    def _fill(self, keys: Sequence[str]) -> None:
        offered = [key for key in dict.fromkeys([*self._offered, *keys]) if key != CHART]
        for box, none, verb, key in zip(
            (self.first, self.second), ("List", "alone"), ("Count by", "and by"), [*keys, None, None], strict=False
        ):
            box.clear()
            box.addItem(none)
            if box is self.first and (self._charted or CHART in keys):
                box.addItem("Chart by book", CHART)
            for each in offered:
                box.addItem(f"{verb} {each}", each)
            box.addItem(f"{verb} another key…", _TYPED)
            box.setCurrentIndex(max(0, box.findData(key)))
        self.second.setVisible(bool(keys) and keys[0] != CHART)

    def _activated(self) -> None:
        keys = self.chosen()
        if _TYPED in keys:
            typed, _ = QInputDialog.getText(self, "Count by", "A key, such as X.Gender, meta.speaker or length(X,Y):")
            keys = [key for key in (typed.strip() if key == _TYPED else key for key in keys) if key]
        self._wanted = []
        self._fill(keys)
        self.changed.emit()
