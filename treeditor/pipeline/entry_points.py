"""Finding entry points. `importlib.metadata` does the same, but importing it takes a twentieth of the launch."""

import sys
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple


class EntryPoint(NamedTuple):
    name: str
    value: str

    def load(self) -> Any:
        return resolve_name(self.value.partition("[")[0].replace(" ", ""))


def entry_points(group: str) -> list[EntryPoint]:
    """Those of the packages in folders of `sys.path`. Packages of any other kind are left to the standard library."""
    found: dict[str, list[EntryPoint]] = {}
    unusual = getattr(sys, "frozen", False)
    for folder in map(Path, sys.path):
        unusual |= folder.is_file() or folder.suffix == ".egg"
        for path in _listing(folder):
            if path.name.endswith((".dist-info", ".egg-info")):
                package = path.stem.partition("-")[0].lower().replace(".", "_")
                if package not in found:  # the first on the path is the one that is imported
                    found[package] = _declared(path / "entry_points.txt", group)
    if unusual or not any(found.values()):
        from importlib import metadata

        return [EntryPoint(entry.name, entry.value) for entry in metadata.entry_points(group=group)]
    return [entry for entries in found.values() for entry in entries]


def _listing(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError:
        return []


def _declared(path: Path, group: str) -> list[EntryPoint]:
    try:
        with path.open(encoding="utf-8", errors="replace") as file:
            lines = [line.strip() for line in file]
    except OSError:
        return []
    entries, inside = [], False
    for line in lines:
        if line.startswith("["):
            inside = line.strip("[] ") == group
        elif inside and "=" in line and not line.startswith("#"):
            entries.append(EntryPoint(*map(str.strip, line.split("=", 1))))
    return entries
