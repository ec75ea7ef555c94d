"""Who is editing."""

import os
from pathlib import Path


def default_author(folder: Path) -> str:
    """TREEDITOR_AUTHOR, else the name that git would commit under, else the login name."""
    return os.environ.get("TREEDITOR_AUTHOR", "").strip() or _git_name(folder) or _login_name()


def _git_name(folder: Path) -> str:
    import subprocess

    nearest = next((place for place in (folder, *folder.parents) if place.is_dir()), Path())
    try:
        answer = subprocess.run(
            ["git", "-C", str(nearest), "config", "user.name"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=3,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return answer.stdout.decode(errors="replace").strip()


def _login_name() -> str:
    import getpass

    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"
