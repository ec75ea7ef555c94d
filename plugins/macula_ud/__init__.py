"""MACULA's constituency trees as Universal Dependencies (Swanson 2025), by rules and by a model on top of them."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    converters={"learned": f"{__name__}.learned.engine:LearnedEngine", "rules": f"{__name__}.rules_engine:RulesEngine"},
    trainers={"converter": f"{__name__}.training.command:", "dictionary": f"{__name__}.dictionary.command:"},
)
