"""What revises the converter's tree before the annotator's corrections are laid over it."""

from collections.abc import Sequence
from typing import Protocol

from treeditor.pipeline.conversion import Conversion, Passage, Setting


class Stage(Protocol):
    def revise(self, passages: Sequence[Passage], conversions: Sequence[Conversion]) -> list[Conversion]:
        """A tree for each passage, over the same words. It is asked at every analysis, so it remembers what is slow."""


def stages_of(setting: Setting) -> list[Stage]:
    """A project's stages, in order. They are made anew when a treebank forgets, and in each worker process."""
    return []
