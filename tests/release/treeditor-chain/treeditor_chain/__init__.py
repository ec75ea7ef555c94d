"""An example plugin: a pane of construct chains, and a command that counts them."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    trees={"chains": "treeditor_chain.pane:chains"},
    commands={"chains": "treeditor_chain.command"},
)
