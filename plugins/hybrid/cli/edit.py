"""Change a graph as the window does, and list its nodes. With no change, only list them.

Nodes are w1, w2... for segments, e1... for elided words and p1... for phrases.
"""

import argparse

from treeditor.plugin import ROOT, EditError

from .. import CORPUS
from ..arabic import in_script
from ..editing import edits
from ..editing.document import GraphDocument
from ..editing.records import node_names
from ..editing.sheets import TREE
from ..grammar import PARTS_OF_SPEECH, PHRASES
from .options import document_of, warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("place", metavar="PLACE", help="2:255, 2:255:8, or a graph's number in a file")
    parser.add_argument("nodes", nargs="*", metavar="NODE")
    parser.add_argument("--open", metavar="FILE", default=CORPUS, help="default: the treebank")
    parser.add_argument("--label", help="the relation of the node's edge")
    change = parser.add_mutually_exclusive_group()
    change.add_argument("--head", metavar="NODE", help="the node's new head, or none")
    change.add_argument("--phrase", choices=PHRASES, help="add a phrase from the first node to the last")
    change.add_argument("--before", metavar="TAG[:FORM]", help="add an elided word before the node")
    change.add_argument("--after", metavar="TAG[:FORM]", help="add one after it")
    change.add_argument("--remove", action="store_true", help="remove these phrases and elided words")
    change.add_argument("--discard", action="store_true", help="discard all edits to the graph")


def run(arguments: argparse.Namespace) -> None:
    document = document_of(arguments.open, arguments)
    key = document.locate(arguments.place)
    _change(document, key, arguments)
    graph, _, _, problems = document.shown(key)
    for problem in problems:
        warn(EditError(problem.message))
    names = node_names(graph)
    texts = [f"{word.tag}\t{in_script(word.form) or '*'}" for word in graph.terminals]
    texts += [f"{tag}\t{names[first]}-{names[last]}" for tag, first, last in graph.phrases]
    edges = {dependent: f"\t{label}\t{names[head]}" for dependent, head, label in graph.edges}
    for node, (name, text) in enumerate(zip(names, texts, strict=True)):
        print(f"{name}\t{text}{edges.get(node, '')}")


def _change(document: GraphDocument, key: str, arguments: argparse.Namespace) -> None:
    graph, nodes = document.nodes(key, arguments.nodes)
    elided = arguments.before or arguments.after
    if arguments.label and (elided or arguments.phrase or arguments.remove or arguments.discard):
        raise EditError("--label goes alone, or with --head.")
    if (arguments.head or arguments.label or elided) and len(nodes) != 1:
        raise EditError("Name one node.")
    if (arguments.phrase or arguments.remove) and not nodes:
        raise EditError("Name the nodes.")
    if arguments.head:
        head = ROOT if arguments.head == "none" else arguments.head
        document.attach(key, TREE[0], arguments.nodes[0], head, arguments.label)
    elif arguments.label:
        document.relabel(key, TREE[0], arguments.nodes[0], arguments.label)
    elif arguments.phrase:
        document.save(key, "Add phrase", edits.add_phrase(graph, arguments.phrase, *graph.span_of(nodes)))
    elif elided:
        tag, _, form = elided.partition(":")
        if tag not in PARTS_OF_SPEECH:
            raise EditError(f"“{tag}” is not a part of speech. Use one of {', '.join(PARTS_OF_SPEECH)}.")
        node = graph.span(nodes[0])[bool(arguments.after)]
        document.save(key, "Add elided word", edits.add_elided(graph, node, bool(arguments.after), tag, form))
    elif arguments.remove:
        document.save(key, "Remove nodes", edits.remove(graph, nodes))
    elif arguments.discard:
        document.discard(key)
