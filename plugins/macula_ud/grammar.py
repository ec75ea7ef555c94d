"""Looking a group up in the tables: which child heads it, and how each other child depends on that one."""

from pathlib import Path

from treeditor.plugin import Constituent

from .draft import Term
from .shapes import shape_of
from .tables import Passes, Row, Table

Part = tuple[Constituent, Term]  # a child of a group, and the word that heads it


class Grammar:
    def __init__(self, project: Path | None = None) -> None:
        self.heads = Table("heads.txt", project)
        self.labels = Table("labels.txt", project)
        self.amended = self.heads.amended or self.labels.amended

    def within(self, group: Constituent, parts: list[Part]) -> "GroupRules":
        return GroupRules(self, group, parts)


class GroupRules:
    """The rows of both tables that fit one group."""

    __slots__ = ("_grammar", "_head_rows", "_label_rows", "group", "verb")

    def __init__(self, grammar: Grammar, group: Constituent, parts: list[Part]) -> None:
        self._grammar, self.group, self.verb = grammar, group, ""
        for node, term in parts:
            if node.role == "v":
                self.verb = term.names
        last = parts[-1][0].rule
        self._head_rows = _group_rows(grammar.heads, group, self.verb, last)
        self._label_rows = _group_rows(grammar.labels, group, self.verb, last)

    def head(self, parts: list[Part]) -> Part:
        """The child that the earliest row fits; of several, the first."""
        passes = self._grammar.heads.children[0]
        marked = self.group.children[self.group.head] if self.group.head is not None else None
        best, best_row = parts[0], 0
        for part in parts:
            place = "first" if part is parts[0] else "last" if part is parts[-1] else "middle"
            fitting = self._head_rows & _child_rows(passes, part, place)
            if part[0] is marked:
                fitting |= self._head_rows & _child_rows(passes, part, "marked")
            row = fitting & -fitting
            if row and (row < best_row or not best_row):
                best, best_row = part, row
        return best

    def label(self, dependent: Part, head: Part) -> Row:
        table = self._grammar.labels
        places = ("before", "after") if dependent[1].index < head[1].index else ("after", "before")
        return table.first(
            self._label_rows
            & _child_rows(table.children[0], dependent, places[0])
            & _child_rows(table.children[1], head, places[1])
        )

    def attach(self, dependent: Part, head: Part) -> None:
        """Make the arc, and note on the head what now introduces it."""
        row, term, parent = self.label(dependent, head), dependent[1], head[1]
        term.head, term.label, term.rule = parent, row.label, row.reason
        term.phrase, term.group = dependent[0], self.group
        if row.label == "cc":
            parent.joiner = term.key
        elif term.marker == "כי" and dependent[0].category == "cjp":  # גַּם כִּי subordinates as כִּי does
            parent.marker = parent.marker_names = term.marker
        elif row.label in ("case", "mark"):
            parent.marker, parent.marker_names = term.hebrew, term.names


def _group_rows(table: Table, group: Constituent, verb: str, last_rule: str) -> int:
    rule, category, role, shape, verbs, last = table.group
    return (
        rule[group.rule]
        & category[group.category]
        & role[group.role]
        & shape[shape_of(group.rule)]
        & verbs[verb]
        & last[last_rule]
    )


def _child_rows(passes: tuple[Passes, ...], part: Part, place: str) -> int:
    role, category, rule, upos, morph, lemma, marker, joiner, kind, places = passes
    node, term = part
    return (
        role[node.role]
        & category[node.category]
        & rule[node.rule]
        & upos[term.upos]
        & morph[term.morph]
        & lemma[term.names]
        & marker[term.marker_names]
        & joiner[term.joiner]
        & kind[term.kind]
        & places[place]
    )
