"""Cuts Hebrew words into morphemes (Zeldes 2018), and tags them. Other plugins use `morphology` and nothing else."""

from treeditor.pipeline.plugins import Plugin

PLUGIN = Plugin(
    commands={"segment": f"{__name__}.cli.segment:"},
    trainers={"segmenter": f"{__name__}.cli.train_segmenter:", "tagger": f"{__name__}.cli.train_tagger:"},
)
