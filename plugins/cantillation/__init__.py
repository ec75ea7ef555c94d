"""Cantillation trees from the Masoretic accents, after Wu and Lowery (2006)."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    prosody={"cantillation": "treeditor_plugins.cantillation.parser:parse"},
    commands={"accents": "treeditor_plugins.cantillation.command:"},
)
