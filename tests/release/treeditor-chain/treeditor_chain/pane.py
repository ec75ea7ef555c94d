"""A pane that shows only the construct chains."""

from collections.abc import Sequence

from treeditor.plugin import Analysis, Arc, ArcTree, Row


def chains(analysis: Analysis, rows: Sequence[Row]) -> ArcTree:
    links = [word for word in analysis.sentence.words if word.label == "compound:smixut"]
    return ArcTree("chains", "Construct chains", tuple(Arc(word.id, word.head, "of") for word in links))
