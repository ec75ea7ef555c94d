"""MACULA's constituency trees as Universal Dependencies (Swanson 2025), by rules and by a model on top of them."""

from treeditor.pipeline.plugins import Plugin

PLUGIN = Plugin(converters={"rules": f"{__name__}.rules_engine:RulesEngine"})
