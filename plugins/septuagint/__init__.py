"""The Septuagint beside the Hebrew: Greek trees from the accents, after Lee (2010), and from the Hebrew tree."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    openers={"septuagint": "treeditor_plugins.septuagint.opening:open_septuagint"},
    commands={
        "greek": "treeditor_plugins.septuagint.command:",
        "renderings": "treeditor_plugins.septuagint.renderings_command:",
    },
    trainers={
        "septuagint": "treeditor_plugins.septuagint.training.command:",
        "greek-tagger": "treeditor_plugins.septuagint.training.tagger_command:",
    },
    windows={"septuagint": "treeditor_plugins.septuagint.gui:install"},
)
