"""A checked sentence's empty nodes and enhanced arcs, as records."""

from collections import Counter
from collections.abc import Mapping, Sequence

from treeditor.formats.conllu.block import Line
from treeditor.model.enhanced import (
    EmptyNode,
    EnhancedArc,
    check_enhanced_label,
    enhanced_record,
    graph_anchors,
    node_record,
)
from treeditor.model.errors import EditError
from treeditor.model.records import Record
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.word_edits import tidy


def graph_records(sentence: Sentence, lines: Sequence[Line], names: Mapping[str, str]) -> list[Record]:
    """`names` has our id for the number of each word that is not punctuation."""
    nodes = _empty_nodes(lines, names)
    names = {"0": ROOT, **names, **{number: node.word.id for number, node in nodes.items()}}
    anchor = graph_anchors(sentence, nodes.values())
    records = [node_record(anchor, node) for node in nodes.values()]
    for line in (line for line in lines if line.id in names and line.deps != "_"):
        arcs = [(head, label) for head, _, label in (item.partition(":") for item in line.deps.split("|"))]
        basic = {(line.head, line.deprel), (line.head, "dep" if line.deprel.startswith("orphan") else line.deprel)}
        if len(dict(arcs)) < len(arcs):
            raise EditError(f"word {line.id} has two arcs from one head")
        for head, label in (arc for arc in arcs if arc not in basic):
            if head not in names:
                raise EditError(f"the head “{head[:20]}” of word {line.id} is no word or empty node")
            check_enhanced_label(label, names[head])
            arc = EnhancedArc(names[line.id], names[head], label)
            records.append(enhanced_record(anchor, arc, instead=line.is_word and basic.isdisjoint(arcs)))
    return records


def _empty_nodes(lines: Sequence[Line], names: Mapping[str, str]) -> dict[str, EmptyNode]:
    nodes, after, counts = {}, "", Counter[str]()
    for line in lines:
        after = names.get(line.id, after)
        if line.is_empty:
            if not after:
                raise EditError("an empty node cannot stand before the first word")
            counts[after] += 1
            misc = dict(item.partition("=")[::2] for item in line.items)
            values = {name: tidy(name, getattr(line, name)) for name in ("form", "lemma", "xpos", "feats")}
            word = Word(
                f"{after}:{counts[after]}",
                values["form"],
                values["lemma"],
                "X" if line.upos == "_" else tidy("upos", line.upos),
                values["xpos"],
                values["feats"],
                gloss=tidy("gloss", misc.get("Gloss", "")),
            )
            nodes[line.id] = EmptyNode(word, after, names.get(misc.get("CopyOf", ""), ""))
    return nodes
