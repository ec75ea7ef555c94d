"""Gives Hebrew morphemes their morphology, class and lemma, as MACULA has them."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(taggers={"tagger": f"{__name__}.morphology:"}, trainers={"tagger": f"{__name__}.command:"})
