"""Trees as networkx graphs. Edges lead from a head or a phrase to what is under it."""

from __future__ import annotations

from networkx import DiGraph

from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.sheet import ArcTree, PhraseTree, Sheet


def of_sentence(sentence: Sentence) -> DiGraph[str]:
    """Every word, punctuation included, under a node ROOT."""
    graph: DiGraph[str] = DiGraph(id=sentence.id, text=sentence.text, confidence=sentence.confidence)
    graph.add_node(ROOT)
    for position, word in enumerate(sentence.words, 1):
        tags = {"lemma": word.lemma, "upos": word.upos, "xpos": word.xpos, "feats": _features(word.feats)}
        graph.add_node(word.id, position=position, form=word.form, gloss=word.gloss, **tags)
    for word in sentence.words:
        origin = {"rule": word.rule, "probability": word.probability, "corrected": word.corrected}
        graph.add_edge(word.head, word.id, label=word.label, **origin)
    return graph


def of_arcs(tree: ArcTree, sheet: Sheet) -> DiGraph[str]:
    graph = _of_rows(sheet)
    for bar in tree.bars:
        graph.add_node(bar.id, label=bar.label, words=[row.id for row in sheet.rows[bar.first : bar.last + 1]])
    for arc in tree.arcs:
        if not arc.overlay:
            origin = {"rule": arc.rule, "probability": arc.probability, "corrected": arc.corrected}
            graph.add_edge(arc.head, arc.dependent, label=arc.label, **origin)
    return graph


def of_phrases(tree: PhraseTree, sheet: Sheet) -> DiGraph[str]:
    """One tree for each verse of the sentence, with the words as leaves."""
    graph = _of_rows(sheet)
    branches = [branch for root in tree.roots for branch in root.walk()]
    for branch in branches:
        graph.add_node(branch.id, label=branch.label, crossing=branch.crossing, corrected=branch.corrected)
        for index, child in enumerate(branch.children):
            graph.add_edge(branch.id, child.id, index=index, role=child.role, head=index == branch.head)
    graph.remove_nodes_from(set(graph) - {branch.id for branch in branches})
    return graph


def _of_rows(sheet: Sheet) -> DiGraph[str]:
    graph: DiGraph[str] = DiGraph(id=sheet.title)
    for row in sheet.rows:
        graph.add_node(row.id, form=row.text, gloss=row.gloss)
    return graph


def _features(feats: str) -> dict[str, str]:
    return {name: value for name, _, value in (pair.partition("=") for pair in feats.split("|")) if value}
