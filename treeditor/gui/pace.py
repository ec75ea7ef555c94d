"""Whether the reader is holding down the key for the next or previous sentence."""

from PySide6.QtCore import QObject, QTimer, Signal

_REPEAT = 100  # milliseconds; steps that are closer than this come from a held key
_LET_GO = 200  # milliseconds without a step, once it is held; one slow step must not count as letting go
_RUN = 4  # steps, before which it may be a few quick presses


class Pace(QObject):
    """While it is `hurried`, what cannot be read at that speed waits for `settled`. The trees never wait."""

    settled = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.steps, self.direction = 0, 1  # of the present run
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._settle)

    @property
    def hurried(self) -> bool:
        return self.steps >= _RUN

    def step(self, direction: int) -> None:
        self.steps, self.direction = self.steps + 1, direction
        self._timer.start(_LET_GO if self.hurried else _REPEAT)

    def _settle(self) -> None:
        hurried, self.steps = self.hurried, 0
        if hurried:
            self.settled.emit()
