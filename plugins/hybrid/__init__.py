"""Hybrid dependency-constituency graphs (Dukes and Habash 2011): the Quranic Treebank, and a view of Hebrew."""

from treeditor.plugin import Plugin

CORPUS = "quran"  # its name in the data folder, and the target that opens it

PLUGIN = Plugin(
    trees={"hybrid": f"{__name__}.hebrew:hybrid_view"},
    openers={"hybrid": f"{__name__}.editing.opening:open_graphs"},
    commands={"hybrid": f"{__name__}.cli:"},
    trainers={"hybrid": f"{__name__}.cli.train:"},
    windows={"hybrid": f"{__name__}.gui:install"},
)
