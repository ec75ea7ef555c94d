"""The folders that treeditor keeps things in."""

import os
from pathlib import Path

import platformdirs


def user_folder() -> Path:
    """Holds the default data folder and project, and models trained on this machine."""
    return Path(os.environ.get("TREEDITOR_HOME") or platformdirs.user_data_path("treeditor", appauthor=False))


def cache_folder() -> Path:
    """Holds indexes. Deleting it loses nothing."""
    if named := os.environ.get("TREEDITOR_CACHE"):
        return Path(named)
    return platformdirs.user_cache_path("treeditor", appauthor=False)


def data_folder(named: Path | None = None) -> Path:
    """The folder of corpora, one subfolder each."""
    return named or Path(os.environ.get("TREEDITOR_DATA") or user_folder() / "data")


def corpus_folder(data: Path, name: str) -> Path | None:
    """Where a corpus is, if it is installed: in the data folder, or wherever `NAME.path` there points."""
    pointer = data / f"{name}.path"
    folder = Path(pointer.read_text(encoding="utf-8").strip()) if pointer.is_file() else data / name
    return folder if folder.is_file() or (folder.is_dir() and _has_entries(folder)) else None


def _has_entries(folder: Path) -> bool:
    with os.scandir(folder) as entries:  # `iterdir` would list them all
        return any(entries)
