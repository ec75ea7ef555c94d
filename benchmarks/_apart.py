"""Measuring a window in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Iterator

SCREEN = {"QT_QPA_PLATFORM": "offscreen"} if sys.platform == "linux" and "DISPLAY" not in os.environ else {}


def measured_apart(module: str) -> Iterator[tuple[str, str]]:
    """Run the module, which prints a name, a tab and a result on each line."""
    command = [sys.executable, "-m", module]
    output = subprocess.run(command, env=os.environ | SCREEN, stdout=subprocess.PIPE, text=True, check=True).stdout
    for line in output.splitlines():
        name, _, result = line.partition("\t")
        yield name, result
