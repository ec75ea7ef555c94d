"""A rewriting rule as a change to repeat at each of its matches."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from treeditor.documents.verse import edits, ellipsis
from treeditor.documents.verse.word_edits import set_word
from treeditor.formats.conllu.block import Line
from treeditor.model.attachment import check_label
from treeditor.model.errors import EditError
from treeditor.model.kinds import ENHANCED
from treeditor.model.records import Edit, Step
from treeditor.model.sentence import ROOT, Word
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.rewriting.graph import ANCHOR, COLUMNS, Graph, features_of
from treeditor.workbench.rewriting.rules import Rule
from treeditor.workbench.search import Hit
from treeditor.workbench.search.features import EMPTY_NODE
from treeditor.workbench.search.volume import NONE, Kind

_ONLY_IN_FILES = "Export the verses, and rewrite the file"


class State(NamedTuple):
    """A piece of annotation, such as “obj of ברא”."""

    name: str
    word: str = ""

    def __str__(self) -> str:
        return f"{self.name} {self.word}".strip()


Difference = tuple[State, State]  # before and after


class RuleChange(NamedTuple):
    rule: Rule
    in_file: bool
    loose: bool = False  # whether a word may be left with no head

    @property
    def needs(self) -> dict[str, Kind]:
        return {self.rule.subject: "word"}

    def difference(self, hit: Hit) -> Difference | None:
        """None if the rule leaves the match as it is. Raises an error if it cannot be applied there."""
        graph = Graph(_lines_of_hit(hit), self.loose)
        numbers = dict(zip((word.id for word in hit.words), graph.nodes, strict=True))
        ids = {name: numbers[node.id] for name, node in hit.nodes.items() if node in hit.words}
        self.rule.apply(graph, ids, hit.labels)
        if not self.in_file:
            _check_in_verse(graph)
        before, after = [], []
        for node in graph.changed():
            old, new = (_facts(graph, lines[node]) for lines in (graph.original, graph.nodes))
            name = f"{graph.original[node].form}: " * (len(graph.changed()) > 1 or node != ids[self.rule.subject])
            if node in graph.deleted:
                old, new = [graph.original[node].form], ["deleted"]
            before.append(name + (", ".join(fact for fact in old if fact not in new) or "–"))
            after.append(name + (", ".join(fact for fact in new if fact not in old) or "–"))
        return (State("; ".join(before)), State("; ".join(after))) if before else None

    def apply(self, graph: Graph, ids: Mapping[str, str], labels: Sequence[str]) -> None:
        self.rule.apply(graph, self._words(ids), labels)

    def edit(self, analysis: Analysis, ids: Mapping[str, str], note: str, labels: Sequence[str] = ()) -> Edit:
        """Arcs and tags become overrides, as if each had been corrected by hand."""
        words = [word for word in analysis.sentence.words if word.label != "punct"]
        words += [node.word for node in analysis.graph.nodes]
        numbers = {word.id: f"{n}{'.1' * (word.id not in analysis.sentence.by_id)}" for n, word in enumerate(words, 1)}
        names = {number: word for word, number in numbers.items()} | {ANCHOR: ROOT}
        graph = Graph(_line_of_word(analysis, word, numbers | {ROOT: ANCHOR}) for word in words)
        self.rule.apply(graph, {name: numbers.get(node, "") for name, node in self._words(ids).items()}, labels)
        _check_in_verse(graph)
        steps = [step for node in graph.changed() for step in _steps(analysis, graph, node, names, note)]
        return edits.correction(analysis, "", steps) if steps else Edit("", ())

    def _words(self, ids: Mapping[str, str]) -> dict[str, str]:
        return {name: node for name, node in ids.items() if self.rule.query.kinds.get(name) == "word"}


def _lines_of_hit(hit: Hit) -> list[Line]:
    numbers = [f"{n}{'.1' * (word.wordform == EMPTY_NODE)}" for n, word in enumerate(hit.words, 1)]
    lines = []
    for number, word in zip(numbers, hit.words, strict=True):
        head = "_" if not word.deprel else ANCHOR if word.head == NONE else numbers[word.head]
        pairs = [pair.split(":", 1) for pair in word.deps.split("|") if pair]
        tags = [value or "_" for value in (word.lemma, word.upos, word.xpos, word.feats, head, word.deprel)]
        line = Line(number, word.form, *tags)._replace(misc=word.misc or "_").with_item("Gloss", word.gloss)
        lines.append(
            line.with_enhanced((ANCHOR if int(at) == NONE else numbers[int(at)], label) for at, label in pairs)
        )
    return lines


def _line_of_word(analysis: Analysis, word: Word, numbers: Mapping[str, str]) -> Line:
    arc = (numbers[word.head], word.label) if word.id in analysis.sentence.by_id else ("_", "_")
    line = Line(numbers[word.id], word.form, word.lemma, word.upos, word.xpos, word.feats, *arc)
    enhanced = analysis.graph.all_arcs(analysis.sentence) if analysis.graph.arcs else []
    pairs = [(numbers[each.head], each.label) for each in enhanced if each.dependent == word.id]
    return line.with_item("Gloss", word.gloss).with_enhanced(pairs)


def _facts(graph: Graph, line: Line) -> list[str]:
    def arc(head: str, label: str) -> str:
        return f"{label} of {graph.original[head].form}" if head in graph.original else label.replace("_", "no head")

    return [
        arc(line.head, line.deprel),
        *(f"{name} {getattr(line, name)}" for name in COLUMNS),
        *map("=".join, features_of(line).items()),
        *line.items,
        *(arc(head, f"E:{label}") for head, label in line.enhanced),
    ]


def _check_in_verse(graph: Graph) -> None:
    for node in graph.changed():
        old, new = graph.original[node], graph.nodes[node]
        if old.is_word and (node in graph.deleted or old.form != new.form):
            raise EditError(f"the words of a verse are its source's, and stay. {_ONLY_IN_FILES}")
        if old.with_item("Gloss", "").misc != new.with_item("Gloss", "").misc:
            raise EditError(f"a verse's words have UD features and a gloss, but no MISC to change. {_ONLY_IN_FILES}")
        if old.deprel != new.deprel:
            check_label(new.deprel)
            if new.deprel == "punct":
                raise EditError("only punctuation has the label punct")


def _steps(analysis: Analysis, graph: Graph, node: str, names: Mapping[str, str], note: str) -> list[Step]:
    old, new, word = graph.original[node], graph.nodes[node], names[node]
    if node in graph.deleted:
        record = next(each for each in analysis.records if each.key == word)
        return list(edits.discard(analysis, record).steps)
    steps: list[Step] = []
    fields = [name for name in (*COLUMNS, "feats", "gloss") if getattr(old, name) != getattr(new, name)]
    if values := {name: getattr(new, name) for name in fields}:
        steps += (ellipsis.set_empty_node if old.is_empty else set_word)(analysis, word, values, note).steps
    if old.head != new.head:
        if names[new.head] not in (ROOT, *edits.part_with(analysis, word)):
            raise EditError("an arc cannot lead from one sentence into another")
        steps += edits.arc_steps(analysis, word, names[new.head], new.deprel, note)
    elif old.deprel != new.deprel:
        steps += edits.attach(analysis, word, label=new.deprel, note=note).steps
    for head, _ in set(old.enhanced) - set(new.enhanced):
        if (added := analysis.applied(ENHANCED, f"{word}@{names[head]}")) is None:
            raise EditError(f"an enhanced arc that repeats a verse's tree follows that tree. {_ONLY_IN_FILES}")
        steps += edits.discard(analysis, added).steps
    for head, label in sorted(set(new.enhanced) - set(old.enhanced)):
        steps += ellipsis.add_arc(analysis, word, names[head], label, False, note).steps
    return steps
