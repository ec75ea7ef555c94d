"""A verse's empty nodes and enhanced arcs on its sheet."""

from treeditor.model.enhanced import EmptyNode, numbers_of
from treeditor.model.sheet import Arc, ArcTree, Row
from treeditor.pipeline.analysis import Analysis


def with_graph(analysis: Analysis, rows: tuple[Row, ...], tree: ArcTree) -> tuple[tuple[Row, ...], ArcTree]:
    """Each row also gets its number in the exported sentence."""
    graph = analysis.graph
    numbers = {word: n for part in analysis.parts for word, n in numbers_of(part.sentence, graph).items()}
    all_rows = (each for row in rows for each in (row, *(_row(node) for node in graph.nodes if node.after == row.id)))
    # An empty node has no basic arc, so its first enhanced one takes that place, where its label can be changed.
    own = {arc.dependent: arc for arc in reversed(graph.arcs) if graph.node(arc.dependent)}.values()
    arcs = (Arc(*arc, arc in own, "an enhanced dependency", overlay=arc not in own) for arc in graph.arcs)
    return tuple([row._replace(number=numbers[row.id]) for row in all_rows]), tree._replace(arcs=(*tree.arcs, *arcs))


def _row(node: EmptyNode) -> Row:
    word = node.word
    details = (
        ("Lemma", word.lemma),
        ("Gloss", word.gloss),
        ("UPOS", word.upos),
        ("Features", word.feats.replace("|", ", ")),
        ("Empty node", word.id),
    )
    shown = tuple((name, value) for name, value in details if value not in ("", "_"))
    text = next((text for text in (word.form, word.lemma) if text != "_"), "*")
    return Row(word.id, text, word.gloss, after="", implied=True, details=shown)
