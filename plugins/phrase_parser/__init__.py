"""A phrase parser guided by the accents, after Wu and Lowery (2006)."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    trees={"second_opinion": f"{__name__}.second_opinion:tree"},
    parsers={"phrase_parser": f"{__name__}.parser:parse"},
    trainers={"parser": f"{__name__}.cli.train:"},
)
