"""treeditor as an installed wheel, away from the checkout, with the example plugin as it was first released."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest
from lxml import etree

ROOT = Path(__file__).parents[1]
EXAMPLE = ROOT / "examples/treeditor-chain"
RELEASED_EXAMPLE = ROOT / "tests/release/treeditor-chain"  # never edited
SHIPPED = ("treeditor", "plugins", "resources", "docs")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A folder with both packages in it. They are built from copies, since building writes beside the source."""
    work = tmp_path_factory.mktemp("installing")
    for name in SHIPPED:
        shutil.copytree(ROOT / name, work / "source" / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, work / "source")
    shutil.copytree(RELEASED_EXAMPLE, work / "example")
    offline = ["-q", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "wheel", *offline, "./source", "./example"], cwd=work, check=True)
    wheels = list(work.glob("*.whl"))
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", work / "site", *wheels], check=True)
    return work


def run(installed, *arguments):
    # Without `site`, the editable install's hook is not loaded, and nothing can come from the checkout.
    paths = os.pathsep.join([str(installed / "site"), sysconfig.get_path("purelib")])
    command = [sys.executable, "-S", "-m", "treeditor", *arguments]
    settings = {"PYTHONPATH": paths, "PYTHONIOENCODING": "utf-8"}
    return subprocess.check_output(command, cwd=installed, env=os.environ | settings, encoding="utf-8")


def test_the_wheel_holds_every_file(installed):
    (wheel,) = installed.glob("treeditor-*.whl")
    packed = {
        name.replace("treeditor_manual", "docs").removeprefix("treeditor_")
        for name in zipfile.ZipFile(wheel).namelist()
    }
    source = installed / "source"
    files = [path for name in SHIPPED for path in (source / name).rglob("*") if path.is_file()]
    assert {path.relative_to(source).as_posix() for path in files} - packed == set()


def test_the_examples_command_and_pane_work(installed):
    assert run(installed, "chains", "Gen 1:1-2").splitlines() == ["Gen 1:1 0", "Gen 1:2 3"]
    run(installed, "render", "Gen 1:2", "--tree", "chains", "--tree", "cantillation", "-o", "chains.svg")
    texts = list(etree.parse(installed / "chains.svg").getroot().itertext())
    assert texts.count("of") == 3 and "Construct chains" in texts and "atnah" in texts


def test_the_example_is_still_the_one_that_is_tried():
    """Once it changes, build and run both."""
    for path in [*EXAMPLE.glob("*.toml"), *EXAMPLE.glob("*/*.py")]:
        assert path.read_bytes() == (RELEASED_EXAMPLE / path.relative_to(EXAMPLE)).read_bytes()


def test_the_guide_shows_the_example_as_it_is():
    guide = (ROOT / "docs/plugins.md").read_text(encoding="utf-8")
    example = "".join(
        path.read_text(encoding="utf-8") for path in EXAMPLE.rglob("*") if path.suffix in (".py", ".toml")
    )
    shown = re.findall(r"```(?:python|toml)\n(.*?)```", guide, re.DOTALL)
    assert len(shown) >= 3 and [block for block in shown if block not in example] == []
