"""The panels around the trees make way for them, in a narrow window or on request, and come back afterwards."""

from collections.abc import Mapping

from PySide6.QtWidgets import QWidget


class SidePanels:
    def __init__(self, least_widths: Mapping[QWidget, int]) -> None:
        """Each panel, with the width of the narrowest window that has room for it."""
        self._least_widths = least_widths
        self._crowded: set[QWidget] = set()
        self._away: set[QWidget] = set()  # hidden by this, and not by the user
        self._width, self._cleared = max(least_widths.values()), False

    def follow_width(self, width: int) -> None:
        self._width = width
        self._update()

    def clear(self, on: bool) -> None:
        self._cleared = on
        self._update()

    def restore(self) -> None:
        """As the user had them, which is how they are to be remembered."""
        self._width, self._cleared = max(self._least_widths.values()), False
        self._update()

    def _update(self) -> None:
        # Only a change counts, so that a panel which the user opens again stays open.
        crowded = {dock for dock, least in self._least_widths.items() if self._cleared or self._width < least}
        leaving, returning = crowded - self._crowded, self._away - crowded
        self._crowded = crowded
        self._away = (self._away - returning) | {dock for dock in leaving if not dock.isHidden()}
        for dock in (*leaving, *returning):
            dock.setVisible(dock in returning)
