"""Where the parser is kept. None ships, because the treebank may not be passed on."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from treeditor.plugin import Progress, TreeditorError
from treeditor.plugin.files import user_folder

from .graph import Graph
from .parsing.settings import FULL, Settings

if TYPE_CHECKING:
    from .parsing.parser import Parser


def model_path() -> Path:
    return user_folder() / "hybrid" / "parser.npz"


def train_and_save(
    graphs: Sequence[Graph], path: Path, progress: Progress, feature_set: str = "full", settings: Settings = FULL
) -> None:
    from .parsing.experiments import train_for_use
    from .parsing.model_file import save_parser

    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_dir() or not os.access(path.parent, os.W_OK):  # better heard now than after minutes of work
        raise TreeditorError(f"{path} cannot be written.")
    save_parser(train_for_use(graphs, feature_set, settings, progress), path)


def trained_parser(path: Path | None = None) -> Parser:
    if path is None and not model_path().exists():
        raise TreeditorError(
            "The hybrid parser is not trained yet. Choose Tools > Train the hybrid parser, "
            "or run `treeditor hybrid train`."
        )
    from .parsing.model_file import load_parser

    return load_parser(path or model_path())
