"""The changes that can be repeated. Each names the nodes of a query, and so applies to any of its matches."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from treeditor.documents.verse import edits
from treeditor.documents.verse.word_edits import set_word
from treeditor.model.attachment import is_tree
from treeditor.model.errors import EditError
from treeditor.model.records import Edit
from treeditor.model.sentence import ROOT
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.everywhere.rule_change import Difference, RuleChange, State
from treeditor.workbench.rewriting.graph import ANCHOR, Graph
from treeditor.workbench.search import Hit
from treeditor.workbench.search.volume import NONE, Kind, PhraseRow, WordRow

SUBJECT = "X"  # the word or phrase that changes
OLD_HEAD, NEW_HEAD = "HEAD", "NEW"


class Move(NamedTuple):
    word: str
    head: str | None  # a name, or ROOT; None keeps the head
    label: str


class ArcChange(NamedTuple):
    """The subject's move comes first. The others are those without which it would not leave a tree."""

    moves: tuple[Move, ...]

    @property
    def needs(self) -> dict[str, Kind]:
        return {name: "word" for move in self.moves for name in move[:2] if name and name != ROOT}

    def difference(self, hit: Hit) -> Difference | None:
        """None if the match is already as it should be."""
        word, (_, head, label) = _word(hit, SUBJECT), self.moves[0]
        old = None if word.head == NONE else hit.words[word.head]
        new = old if head is None else None if head == ROOT else _word(hit, head)
        return None if (old, word.deprel) == (new, label) else (_arc(word.deprel, old), _arc(label, new))

    def apply(self, graph: Graph, ids: Mapping[str, str], labels: Sequence[str]) -> None:
        """In a file."""
        names = {**ids, ROOT: ANCHOR}
        with graph.changing():
            for word, head, label in self.moves:
                graph.attach(ids[word], names[head] if head else graph.nodes[ids[word]].head, label)

    def edit(self, analysis: Analysis, ids: Mapping[str, str], note: str, labels: Sequence[str] = ()) -> Edit:
        arcs, names = edits.part_with(analysis, ids[SUBJECT]), {**ids, ROOT: ROOT}
        if any(name not in arcs for name in map(ids.get, self.needs)):
            raise EditError("its words have changed")
        wanted = {ids[word]: (names[head] if head else arcs[ids[word]][0], label) for word, head, label in self.moves}
        if not is_tree({**arcs, **wanted}) or any(
            (head == ROOT) != (label == "root") for head, label in wanted.values()
        ):
            raise EditError("the change would not leave a tree")
        if self.moves[0].head is None:
            return edits.attach(analysis, ids[SUBJECT], label=self.moves[0].label, note=note)
        steps = [step for word, arc in wanted.items() for step in edits.arc_steps(analysis, word, *arc, note)]
        return edits.correction(analysis, "", steps)


class HeadChange(NamedTuple):
    child: int

    @property
    def needs(self) -> dict[str, Kind]:
        return {SUBJECT: "phrase", NEW_HEAD: "word"}

    def difference(self, hit: Hit) -> Difference | None:
        phrase = hit.nodes[SUBJECT]
        assert isinstance(phrase, PhraseRow)
        if phrase.head_child == str(self.child):
            return None
        return State("head", hit.words[phrase.head].form), State("head", _word(hit, NEW_HEAD).form)

    def edit(self, analysis: Analysis, ids: Mapping[str, str], note: str, labels: Sequence[str] = ()) -> Edit:
        return edits.set_head(analysis, ids[SUBJECT], self.child, note)


class WordChange(NamedTuple):
    values: Mapping[str, str]

    @property
    def needs(self) -> dict[str, Kind]:
        return {SUBJECT: "word"}

    def difference(self, hit: Hit) -> Difference | None:
        before = [getattr(_word(hit, SUBJECT), field) or "_" for field in self.values]
        after = [value or "_" for value in self.values.values()]
        return None if before == after else (State(", ".join(before)), State(", ".join(after)))

    def edit(self, analysis: Analysis, ids: Mapping[str, str], note: str, labels: Sequence[str] = ()) -> Edit:
        return set_word(analysis, ids[SUBJECT], self.values, note)


Change = ArcChange | HeadChange | WordChange | RuleChange


def _word(hit: Hit, name: str) -> WordRow:
    word = hit.nodes[name]
    assert isinstance(word, WordRow)
    return word


def _arc(label: str, head: WordRow | None) -> State:
    return State(f"{label} of", head.form) if head else State("root")
