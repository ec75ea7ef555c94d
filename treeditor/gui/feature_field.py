"""Entering a word's features: each is completed as it is typed, or ticked in a menu."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QHBoxLayout, QLineEdit, QMenu, QToolButton

_TYPED = re.compile(r"[^|\s]*$")
_WIDELY_USED = 5  # languages
_BUTTON = 24  # pixels


def permitted_features(language: str, upos: str) -> list[str]:
    """The pairs, such as Gender=Fem, that UD allows with a tag. For an unknown language, those of several others."""
    tables = [own] if (own := _feature_table().get(language)) and language != "ud" else _feature_table().values()
    languages = Counter(
        (tag, f"{name}={value}")
        for table in tables
        for name, entry in table.items()
        if entry.get("permitted")
        for tag, values in entry.get("byupos", {}).items()
        for value, allowed in values.items()
        if allowed
    )
    pairs = [pair for pair, count in languages.items() if count >= min(len(tables), _WIDELY_USED)]
    return sorted({pair for tag, pair in pairs if tag == upos.strip().upper()} or {pair for _, pair in pairs})


@cache
def _feature_table() -> Any:
    """The validator's own, read without importing the validator."""
    spec = find_spec("udtools")
    try:
        path = Path(spec.origin if spec and spec.origin else "").parent / "data" / "feats.json"
        return json.loads(path.read_bytes())["features"]
    except (OSError, ValueError, KeyError):
        return {}


def with_feature(features: str, pair: str, on: bool = True) -> str:
    """The features with this pair in place of another value of its name, or without it."""
    name = pair.partition("=")[0]
    others = [each for each in re.findall(r"[^|\s]+", features) if each != "_" and each.partition("=")[0] != name]
    return "|".join(sorted([*others, *[pair] * on], key=str.lower))


def complete_features(field: QLineEdit, upos: Callable[[], str], language: str) -> QObject:
    return _Features(field, lambda: permitted_features(language, upos()))


class _Features(QObject):
    def __init__(self, field: QLineEdit, pairs: Callable[[], Iterable[str]]) -> None:
        super().__init__(field)
        self._field, self._pairs, self._model = field, pairs, QStringListModel(self)
        self.completer = QCompleter(self._model, self, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive)
        self.completer.setFilterMode(Qt.MatchFlag.MatchContains)  # "plur" finds Number=Plur
        self.completer.setWidget(field)
        self.completer.activated.connect(self._take)
        self._popup = self.completer.popup()
        assert self._popup
        self._popup.installEventFilter(self)
        field.textEdited.connect(self._offer)
        self.menu = QMenu(field)
        self.menu.aboutToShow.connect(self._fill_menu)
        button = QToolButton(autoRaise=True)
        button.setText("…")
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setAccessibleName("Choose features")
        button.setToolTip("Choose features")
        button.setCursor(Qt.CursorShape.ArrowCursor)
        button.setFixedWidth(_BUTTON)
        button.clicked.connect(lambda: self.menu.popup(button.mapToGlobal(button.rect().bottomLeft())))
        row = QHBoxLayout(field)
        row.setContentsMargins(0, 1, 1, 1)
        row.addStretch()
        row.addWidget(button)
        field.setTextMargins(0, 0, _BUTTON, 0)

    def _around_cursor(self) -> tuple[str, str]:
        """The feature that is being typed, and all the others."""
        text, cursor = self._field.text(), self._field.cursorPosition()
        typed = _TYPED.findall(text[:cursor])[0]
        return typed, text[: cursor - len(typed)] + "|" + re.sub(r"^[^|\s]*", "", text[cursor:])

    def _offer(self) -> None:
        assert self._popup
        self._model.setStringList(list(self._pairs()))
        typed = self._around_cursor()[0]
        self.completer.setCompletionPrefix(typed)
        if self._field.text() and self.completer.completionCount() and typed not in self._model.stringList():
            self.completer.complete()
            if typed:
                self._popup.setCurrentIndex(self.completer.completionModel().index(0, 0))
        else:
            self._popup.hide()

    def _take(self, pair: str) -> None:
        self._field.setText(with_feature(self._around_cursor()[1], pair))

    def eventFilter(self, popup: QObject, event: QEvent) -> bool:
        """Enter and Tab take the offer, and do not also reach the dialog."""
        keys = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in keys:
            assert self._popup
            self._popup.hide()
            if pair := self._popup.currentIndex().data():
                self._take(pair)
            return True
        return False

    def _fill_menu(self) -> None:
        self.menu.clear()
        menus: dict[str, QMenu] = {}
        now = re.findall(r"[^|\s]+", self._field.text())
        for pair in self._pairs():
            name, _, value = pair.partition("=")
            if name not in menus:
                current = next((each for each in now if each.startswith(f"{name}=")), name)
                menus[name] = self.menu.addMenu(current.replace("&", "&&").replace("=", ": "))
            action = menus[name].addAction(value)
            action.setCheckable(True)
            action.setChecked(pair in now)
            action.toggled.connect(partial(self._tick, pair))

    def _tick(self, pair: str, on: bool) -> None:
        self._field.setText(with_feature(self._field.text(), pair, on))
