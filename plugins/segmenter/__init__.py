"""Cuts Hebrew words into morphemes (Zeldes 2018)."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    segmenters={"segmenter": f"{__name__}.boundaries.model:segment"},
    commands={"segment": f"{__name__}.cli.segment:"},
    trainers={"segmenter": f"{__name__}.cli.train_segmenter:"},
)
