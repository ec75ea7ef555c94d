"""A corrected sentence as CoNLL-U, with its parts, empty nodes and enhanced arcs."""

from collections.abc import Callable

from treeditor.formats.conllu import format_sentence
from treeditor.model.enhanced import EmptyNode, Graph, numbers_of
from treeditor.model.sentence import ROOT, Sentence
from treeditor.pipeline.analysis import Analysis

_DEPS = 8  # the column's index


def conllu_of(analysis: Analysis, enhanced: bool = False, restyle: Callable[[Analysis], Sentence] | None = None) -> str:
    """A sentence for each part. With `enhanced`, DEPS is filled in even if it says no more than the tree."""
    texts = []
    for part in analysis.parts:
        sentence = restyle(part) if restyle else part.sentence
        text = format_sentence(sentence)
        texts.append(_with_graph(text, sentence, analysis.graph) if enhanced or analysis.graph.arcs else text)
    return "".join(texts)


def _with_graph(text: str, sentence: Sentence, graph: Graph) -> str:
    numbers = {ROOT: "0", **numbers_of(sentence, graph)}
    order = {node: place for place, node in enumerate(numbers)}
    deps: dict[str, list[str]] = {}
    for arc in sorted(set(graph.all_arcs(sentence)), key=lambda arc: (order[arc.head], arc.label)):
        deps.setdefault(arc.dependent, []).append(f"{numbers[arc.head]}:{arc.label}")
    lines = []
    for line in text.split("\n"):
        columns = line.split("\t")
        if not columns[0].isdecimal():
            lines.append(line)
            continue
        word = sentence.words[int(columns[0]) - 1].id
        columns[_DEPS] = "|".join(deps[word])
        lines.append("\t".join(columns))
        lines += [_node_line(node, numbers, deps[node.word.id]) for node in graph.nodes if node.after == word]
    return "\n".join(lines)


def _node_line(node: EmptyNode, numbers: dict[str, str], deps: list[str]) -> str:
    word = node.word
    misc = [f"CopyOf={numbers[node.copy_of]}"] if node.copy_of else []
    misc += [f"Gloss={word.gloss}"] if word.gloss else []
    tags = (word.form, word.lemma, word.upos, word.xpos, word.feats)
    return "\t".join((numbers[word.id], *tags, "_", "_", "|".join(deps), "|".join(misc) or "_"))
