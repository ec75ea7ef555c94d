"""Selecting or pointing at words in one language marks their counterparts in the other."""

from collections.abc import Callable, Mapping, Sequence

from treeditor.plugin.gui import Board, TranslationBoard


class LinkedSelection:
    def __init__(self, hebrew: Board, greek: TranslationBoard) -> None:
        self._hebrew, self._greek = hebrew, greek
        self.links: Mapping[str, str] = {}
        self._following = False
        hebrew.selection.changed.connect(self.follow_hebrew)
        greek.selection.changed.connect(self.follow_greek)
        hebrew.selection.hover_changed.connect(self._hover_greek)
        greek.selection.hover_changed.connect(self._hover_hebrew)

    def quietly(self, change: Callable[[], object]) -> None:
        """Make a change that the other side is not to answer."""
        if not self._following:
            self._following = True
            try:
                change()
            finally:
                self._following = False

    def follow_hebrew(self) -> None:
        chosen = self._hebrew.selection.rows()
        self._greek.strip.mark(chosen)
        # A Greek selection that already stands for these words is kept, with any words that have no Hebrew.
        if set(chosen) != set(self._to_hebrew(self._greek.selection.rows())).intersection(self._hebrew.frame.index):
            self.quietly(lambda: self._greek.select(self._to_greek(chosen)))

    def choose_hebrew(self, word: str) -> None:
        self.quietly(lambda: self._greek.selection.select(self._to_greek([word])))
        self.quietly(lambda: self._hebrew.select([word]))

    def follow_greek(self) -> None:
        self.quietly(lambda: self._hebrew.select(self._to_hebrew(self._greek.selection.rows())))

    def _hover_greek(self) -> None:
        pointed = self._hebrew.selection.rows(self._hebrew.selection.hovered)
        self.quietly(lambda: self._greek.selection.hover(self._to_greek(pointed)))

    def _hover_hebrew(self) -> None:
        self.quietly(lambda: self._hebrew.selection.hover(self._to_hebrew(self._greek.selection.hovered)))

    def _to_greek(self, words: Sequence[str]) -> list[str]:
        return [greek for greek, hebrew in self.links.items() if hebrew in words]

    def _to_hebrew(self, words: Sequence[str]) -> list[str]:
        return [self.links[word] for word in words if word in self.links]
