"""Build a bundle that runs without Python, for the system that this is run on: python3 packaging/build.py"""

import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
DIST = ROOT / "dist"
_DRAW_ICON = (
    "import sys; from PySide6.QtGui import QGuiApplication, QIcon;"
    "application = QGuiApplication(['icon', '-platform', 'offscreen']);"
    "sys.exit(not QIcon(sys.argv[1]).pixmap(512).save(sys.argv[2]))"
)


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        # A fresh environment keeps whatever else is installed out of the bundle.
        run(sys.executable, "-m", "venv", work / "venv")
        python = work / "venv" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        shutil.rmtree(ROOT / "build", ignore_errors=True)  # setuptools would pack files left from an earlier build
        run(python, "-m", "pip", "install", "-q", ROOT, "pyinstaller>=6.10", "pillow")
        run(python, "-c", _DRAW_ICON, ROOT / "resources/icon.svg", work / "icon.png")
        folders = ("--distpath", DIST, "--workpath", work / "build")
        options = ("--noconfirm", "--log-level", "WARN", *folders)
        run(python, "-I", "-m", "PyInstaller", *options, HERE / "treeditor.spec", "--", work / "icon.png")
    if sys.platform == "darwin":
        print(DIST / "treeditor.app")
        return
    bundle, windows = DIST / "treeditor", sys.platform == "win32"
    shutil.copytree(HERE / ("windows" if windows else "linux"), bundle, dirs_exist_ok=True)
    shutil.copy(ROOT / "resources/icon.svg", bundle / "treeditor.svg")
    shutil.copy(ROOT / "LICENSE", bundle)
    archive = DIST / f"treeditor-{platform.system()}-{platform.machine()}".lower()
    print(shutil.make_archive(str(archive), "zip" if windows else "gztar", DIST, bundle.name))


if __name__ == "__main__":
    main()
