"""Run treeditor from a checkout, in an environment of its own that is made on first use.

python3 run.py [ARGUMENTS]           the editor, or any of its commands
python3 run.py --test [ARGUMENTS]    the tests; further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def prepare(testing: bool) -> None:
    """Install what is needed, unless this very pyproject.toml has been installed already."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = [ENVIRONMENT / "installed-test", ENVIRONMENT / "installed"][: 1 if testing else 2]
    if PYTHON.exists() and any(stamp.exists() and stamp.read_text() == wanted for stamp in stamps):
        return
    print(f"Installing treeditor and its libraries in {ENVIRONMENT}. This happens once.", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", ENVIRONMENT]):
        sys.exit("Python could not make an environment. On Debian or Ubuntu: sudo apt install python3-venv")
    if subprocess.call([PYTHON, "-m", "pip", "install", "-q", "-e", ".[test]" if testing else "."], cwd=ROOT):
        sys.exit("The installation failed; pip says why above. The first run needs a network connection.")
    subprocess.call([PYTHON, "-m", "compileall", "-q", "treeditor", "plugins"], cwd=ROOT)  # for a quick start
    stamps[-1].write_text(wanted)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what tells an older Python so
        sys.exit(f"treeditor needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["--test"]
    prepare(testing)
    try:
        if testing:
            if data := os.environ.get("TREEDITOR_DATA"):
                os.environ["TREEDITOR_DATA"] = str(Path(data).resolve())
            return subprocess.call([PYTHON, "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT)
        return subprocess.call([PYTHON, "-m", "treeditor", *arguments])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
