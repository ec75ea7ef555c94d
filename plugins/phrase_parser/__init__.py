"""A phrase parser guided by the accents, after Wu and Lowery (2006), and with it three trees for any Hebrew text."""

from treeditor.pipeline.plugins import Plugin

PLUGIN = Plugin(
    trees={"second_opinion": f"{__name__}.second_opinion:tree"},
    openers={"texts": f"{__name__}.texts.opening:open_text"},
    commands={"analyse": f"{__name__}.cli.analyse:"},
    trainers={"parser": f"{__name__}.cli.train:"},
    windows={"texts": f"{__name__}.gui:install"},
)
