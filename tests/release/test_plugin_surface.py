"""What plugins may import is named in the manual, and holds nothing provisional that no plugin needs."""

import ast
import re
from importlib import import_module
from pathlib import Path

import pytest

from support.surface import STABLE_MODULES

ROOT = Path(__file__).parents[2]
MODULES = [f"treeditor.plugin.{path.stem}".removesuffix(".__init__") for path in ROOT.glob("treeditor/plugin/*.py")]


@pytest.mark.parametrize("module", sorted(MODULES))
def test_every_name_is_there_and_in_the_manual(module):
    page = ROOT / "docs" / ("learning.md" if module.endswith("learning") else "plugins.md")
    named, surface = set(re.findall(r"`(\w+)", page.read_text(encoding="utf-8"))), import_module(module)
    assert [name for name in surface.__all__ if name not in named or not hasattr(surface, name)] == []


def test_every_provisional_name_is_used_by_a_plugin():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in ROOT.glob("plugins/**/*.py"))
    imports = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    used = {(node.module, alias.name) for node in imports for alias in node.names}
    provisional = [module for module in MODULES if module not in STABLE_MODULES]
    assert {(module, name) for module in provisional for name in import_module(module).__all__} - used == set()
