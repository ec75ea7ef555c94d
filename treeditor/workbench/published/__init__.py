"""Exchanging corrections with the gold treebank's own pipeline, through its override files."""

from treeditor.workbench.published.exporting import export_overrides
from treeditor.workbench.published.importing import import_overrides, plan_import
from treeditor.workbench.published.transfer import Transfer

__all__ = ["Transfer", "export_overrides", "import_overrides", "plan_import"]
