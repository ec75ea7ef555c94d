"""Reading a rule: a request, and Grew's commands."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.model.errors import EditError
from treeditor.workbench.rewriting import commands
from treeditor.workbench.rewriting.commands import Command, Expression, Member, Place
from treeditor.workbench.rewriting.graph import ANCHOR, COLUMNS, IN_MISC, Graph
from treeditor.workbench.search.features import FEATURES, NO_NAMES, OwnNames
from treeditor.workbench.search.labels import LABEL_FEATURES, LABEL_PART, read_labels
from treeditor.workbench.search.parser import parse_query
from treeditor.workbench.search.query import Query, QueryError, Test
from treeditor.workbench.search.tokens import Name, Scanner

_SHIFTS = {"shift": ("head", "dependent"), "shift_in": ("dependent",), "shift_out": ("head",)}
_LEFT_OUT = ("add_node", "unorder", "insert", "append_feats", "prepend_feats")
_WRITABLE = (*COLUMNS, "deprel", "gloss", "Gloss", "textform", "wordform")
_BODY = r'\s*\{(?:"(?:\\.|[^"\\\n])*"|%[^\n]*|[^{}])*+\}'


class Rule(NamedTuple):
    query: Query
    commands: tuple[Command, ...]
    subject: str  # the name that its first command is about
    usual_in_feats: Collection[str] = ()

    def apply(self, graph: Graph, ids: Mapping[str, str], labels: Sequence[str]) -> None:
        """At one match, which has these nodes, and these labels on the pattern's arcs. It does all or nothing."""
        if not set(ids.values()) <= graph.nodes.keys() - set(graph.deleted):
            raise EditError("an earlier match deleted one of its words")
        with graph.changing():
            nodes, edges = dict(ids), {}
            for arc, label in zip(self.query.arcs, labels, strict=False):
                if (edge := graph.find(ids.get(arc.head), ids[arc.dependent], label)) is None:
                    raise EditError("an earlier match changed one of its arcs")
                nodes.setdefault(arc.head, edge.head if arc.head in self.query.anchors else ANCHOR)
                edges[arc.name] = edge
            place = Place(graph, nodes, {name: edge for name, edge in edges.items() if name}, self.usual_in_feats)
            for command in self.commands:
                command(place)


def parse_rule(text: str, own: OwnNames = NO_NAMES, usual_in_feats: Collection[str] = ()) -> Rule:
    """The commands are read last, when the pattern's names are known."""
    starts = []

    def pass_over(scanner: Scanner) -> None:
        starts.append(scanner.position)
        if not scanner.take(_BODY):
            scanner.fail("Expected } to close commands.")

    query = parse_query(text, own, pass_over)
    if len(starts) != 1:
        raise QueryError("A rule has a pattern and one block of commands: pattern { … } commands { … }.")
    reader = _Reader(text, starts[0], query, own)
    return Rule(query, tuple(reader.block()), reader.subject, usual_in_feats)


class _Reader:
    def __init__(self, text: str, start: int, query: Query, own: OwnNames) -> None:
        self._in, self._own, self._anchors = Scanner(text), own, query.anchors
        self._in.position = start
        self._words = [name for name in query.pattern.names if query.kinds[name] == "word"]
        self._edges = {arc.name: arc.dependent for arc in query.arcs if arc.name}
        self.subject = ""

    def block(self) -> list[Command]:
        read = []
        self._in.skip(lines=True)
        self._in.expect("{", "after commands")
        while not self._in.sees("}"):
            if not self._in.sign(";", "\n"):
                read.append(self._command())
                if not self._in.sees(";", "\n", "}"):
                    self._in.missing("; or a new line after the command")
        return read or self._in.fail("There is no command. Write one such as X.upos = NOUN.")

    def _command(self) -> Command:
        first = self._in.need_name("a command, such as X.upos = NOUN or del_edge e")
        if self._in.sign("."):
            target = self._member(first)
            self._in.expect("=", "and a value")
            return partial(commands.assign, target, self._expression())
        if first.text == "del_feat":
            name = self._in.need_name("a name")
            self._in.expect(".", "and a feature")
            return partial(commands.assign, self._member(name), ())
        if first.text == "del_node":
            return partial(commands.delete_node, self._node(changed=True))
        if first.text in ("add_edge", "del_edge"):
            return self._edge_command(first.text == "add_edge")
        if first.text in _SHIFTS:
            source = self._node(changed=True)
            tests = () if self._in.take("==>") else self._shifted_labels()
            return partial(commands.shift, source, self._node(changed=True), _SHIFTS[first.text], tests)
        known = "is not supported" if first.text in _LEFT_OUT else "is no command"
        offered = "X.f = …, del_feat, add_edge, del_edge, shift, shift_in, shift_out and del_node"
        return self._in.fail(f"{first.text} {known}. The commands are {offered}.", first.position)

    def _edge_command(self, adding: bool) -> Command:
        name = ""
        if not adding and not self._in.ahead(r"\w+\$?\s*-[\[>]"):
            edge = self._in.need_name("the name of an arc")
            if edge.text not in self._edges:
                self._in.fail(f"The pattern has no arc {edge.text}. Name one so: {edge.text}: X -> Y.", edge.position)
            self.subject = self.subject or self._edges[edge.text]
            return partial(commands.delete_edge, edge.text)
        if adding and self._in.ahead(r"\w+\s*:"):
            name = self._in.need_name("a name").text
            self._in.sign(":")
        head, parts = self._node(), self._label()
        dependent = self._node(changed=True)
        if not parts and not name:
            self._in.fail("This arc needs a label, as in X -[obj]-> Y.")
        self._edges |= {name: dependent} if name else {}
        if adding:
            return partial(commands.add_edge, name, head, dependent, parts)
        return partial(commands.delete_described, head, dependent, parts)

    def _label(self) -> dict[str, Expression]:
        parts: dict[str, Expression] = {}
        if not self._in.sign("->"):
            self._in.expect("-[", "and a label")
            while not parts or self._in.sign(","):
                part = self._in.take(rf"{LABEL_PART}(?=\s*=)")
                if part:
                    self._in.sign("=")
                parts[LABEL_FEATURES[part or "label"]] = self._expression()
            self._in.expect("]->", "after the label")
        return parts

    def _shifted_labels(self) -> tuple[Test, ...]:
        def values(feature: str, operator: str | None) -> Test:
            operator = operator or self._in.sign("=", "<>") or self._in.missing("= or <>")
            listed = [self._in.value()]
            while self._in.sign("|"):
                listed.append(self._in.value())
            return Test(feature, operator, tuple(listed))

        return read_labels(self._in, values, "=")

    def _node(self, changed: bool = False) -> str:
        return self._known(self._in.need_name("the name of a word"), changed)

    def _known(self, name: Name, changed: bool) -> str:
        if name.text not in (self._words if changed else (*self._words, *self._anchors)):
            self._in.fail(
                f"The pattern has no word {name.text}. Its words are {', '.join(self._words) or 'none'}.", name.position
            )
        self.subject = self.subject or name.text * changed
        return name.text

    def _member(self, name: Name) -> Member:
        if name.text in self._edges:
            self.subject = self.subject or self._edges[name.text]
            part = self._in.take(LABEL_PART) or self._in.missing("label, 1, 2 or deep")
            return Member(name.text, LABEL_FEATURES[part], of_edge=True)
        self._known(name, changed=True)
        feature = self._in.feature()
        if feature.text in FEATURES["word"] and feature.text not in (*_WRITABLE, *self._own.get("word", ())):
            self._in.fail(f"{feature.text} can be searched for, but a command cannot use it.", feature.position)
        prefix = IN_MISC * feature.text.startswith(IN_MISC)
        return Member(name.text, prefix + re.sub(r"(?<=.)__(\w+)$", r"[\1]", feature.text.removeprefix(prefix)), False)

    def _expression(self) -> Expression:
        pieces: list[str | Member] = []
        while not pieces or self._in.take(r"\+"):
            if self._in.ahead(r"[^\W\d]\w*\$?\.[^\W\d]") or any(
                self._in.ahead(rf"{re.escape(e)}\.") for e in self._edges
            ):
                name = self._in.need_name("a name")
                self._in.sign(".")
                member = self._member(name)
                if bounds := self._in.take(r"\[-?[0-9]{0,4}(?<!-):-?[0-9]{0,4}(?<!-)\]"):
                    start, stop = (int(bound) if bound else None for bound in bounds[1:-1].split(":"))
                    member = member._replace(part=(start, stop))
                pieces.append(member)
            elif self._in.ahead('["“]'):
                pieces.append(self._in.value().text)
            else:
                pieces.append(self._in.take(r"(?:(?!->)[^][{}(),;|=+%\s\"])+") or self._in.missing("a value"))
        return pieces
