import re
import subprocess
import sys
from pathlib import Path

import pytest

import treeditor

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("plugins/**/*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)


def anchors(page):
    titles = re.findall(r"^#+ (.+)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub("`[^`]*`", "", prose(page))):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or anchor in anchors(path), f"{target}#{anchor}"


def test_the_screenshots_can_be_redrawn(tmp_path):
    subprocess.run([sys.executable, ROOT / "docs/screenshots.py", tmp_path], check=True, capture_output=True)
    drawn = {path.name: path.read_bytes() for path in tmp_path.glob("*.png")}
    assert set(drawn) == {path.name for path in ROOT.glob("docs/images/*")}
    assert len(set(drawn.values())) == len(drawn)


def test_the_example_rules_take_effect(tmp_path):
    def labels():
        return {word.label for word in treeditor.Corpus("sample", project=tmp_path, engine="rules")["Gen 1:2"].words}

    assert "cop" in labels()
    (tmp_path / "converter").mkdir()
    page = (ROOT / "docs/conversion.md").read_text(encoding="utf-8")
    for name, row in re.findall(r"^# (converter/\w+\.txt):.*\n(.+)", page, flags=re.M):
        (tmp_path / name).write_text(row + "\n", encoding="utf-8")
    assert len(list(tmp_path.glob("converter/*.txt"))) == 2
    assert "cop" not in labels()
