"""What revises the converter's tree before the annotator's corrections are laid over it."""

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Protocol

from treeditor.pipeline.conversion import Conversion, Passage, Setting

GRAMMAR_FILE = Path("converter", "grammar.cg3")  # in a project
GRAMMAR_RULE = GRAMMAR_FILE.name  # opens the `rule` of each arc that it changed


class Stage(Protocol):
    def revise(self, passages: Sequence[Passage], conversions: Sequence[Conversion]) -> list[Conversion]:
        """A tree for each passage, over the same words. It is asked at every analysis, so it remembers what is slow."""


def stages_of(setting: Setting) -> list[Stage]:
    """A project's stages, in order. They are made anew when a treebank forgets, and in each worker process."""
    if setting.project and os.path.lexists(setting.project / GRAMMAR_FILE):
        return [_ProjectGrammar(setting.project, setting.data)]
    return []


class _ProjectGrammar:
    """It is read when first needed, so that a faulty one leaves the project and its other trees open."""

    def __init__(self, project: Path, data: Path | None) -> None:
        self._project, self._data = project, data

    def revise(self, passages: Sequence[Passage], conversions: Sequence[Conversion]) -> list[Conversion]:
        return self._stage.revise(passages, conversions)

    @cached_property
    def _stage(self) -> Stage:
        from treeditor.pipeline.grammar.stage import GrammarStage

        return GrammarStage(self._project / GRAMMAR_FILE, self._project, self._data)
