"""A sentence as a rule sees it: nodes with features, and edges that may for a moment be no tree."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from treeditor.formats.conllu import columns, structure
from treeditor.formats.conllu.block import Block, Line
from treeditor.formats.conllu.enhanced import connected, with_arcs, with_graph
from treeditor.model.attachment import ancestors
from treeditor.model.errors import EditError
from treeditor.model.word_edits import plain_value, tidy
from treeditor.workbench.search.volume import ENHANCED

ANCHOR = "0"  # the head of a root
COLUMNS = ("form", "lemma", "upos", "xpos")
IN_MISC = "__MISC__"  # before a name, as in Grew

# The universal features, and the commonest others. A new name that is none of these goes to MISC, as in Grew.
_FEATURES = (
    "Abbr AdpType AdvType Animacy Aspect Case Clusivity ConjType Definite Degree Deixis DeixisRef Emph Evident ExtPos "
    "Foreign Gender HebBinyan HebExistential Hyph InflClass Mood NameType NounClass NounType NumForm NumType Number "
    "PartType Person Polarity Polite Poss Prefix PrepCase PronType PunctSide PunctType Reflex Shared Style Subcat "
    "Tense Typo Variant VerbClass VerbForm VerbType Voice"
)


@dataclass(eq=False)
class Edge:
    head: str
    dependent: str
    label: str  # an enhanced one's starts with E:

    @property
    def enhanced(self) -> bool:
        return self.label.startswith(ENHANCED)


class Graph:
    def __init__(self, lines: Iterable[Line], loose: bool = False) -> None:
        """Ids need not be numbers, and they stay as they are. With `loose`, a word may be left with no head."""
        self.nodes = {line.id: line for line in lines if not line.is_range}
        self.original, self._loose = dict(self.nodes), loose
        self.deleted: list[str] = []
        self.edges = [Edge(line.head, line.id, line.deprel) for line in self.nodes.values() if line.head != "_"]
        self.edges += [Edge(h, line.id, ENHANCED + label) for line in self.nodes.values() for h, label in line.enhanced]

    def find(self, head: str | None, dependent: str, label: str) -> Edge | None:
        """With no head, whichever it has."""
        return next(
            (e for e in self.edges if (e.dependent, e.label) == (dependent, label) and head in (None, e.head)), None
        )

    def attach(self, dependent: str, head: str, label: str) -> None:
        self.edges = [edge for edge in self.edges if edge.dependent != dependent or edge.enhanced]
        self.edges.append(Edge(head, dependent, label))

    def feature(self, node: str, name: str) -> str:
        """Empty if the node lacks it."""
        line = self.nodes[node]
        if name in (*COLUMNS, "deprel"):
            return str(getattr(line, name)).removeprefix("_" * (name != "form" and getattr(line, name) == "_"))
        return features_of(line).get(name) or line.item(_item_name(name))

    def set_feature(self, node: str, name: str, value: str, usual_in_feats: Collection[str] = ()) -> None:
        """An empty value removes it. A name stays in the column that has it; a new one goes where it usually is."""
        line, value = self.nodes[node], plain_value(value)
        features = features_of(line)
        usual = name.partition("[")[0] in _FEATURES.split() or name in usual_in_feats
        if name == "deprel":
            self.attach(node, next((e.head for e in self.edges if e.dependent == node and not e.enhanced), "_"), value)
        elif name == "form" and not value:
            raise EditError("a form cannot be empty")
        elif name in COLUMNS:
            line = line._replace(**{name: tidy(name, value) if value and name in ("upos", "xpos") else value or "_"})
        elif name in features or (usual and not line.item(name)):
            items = [f"{each}={its}" for each, its in (features | {name: value}).items() if its]
            line = line if features.get(name, "") == value else line._replace(feats=tidy("feats", "|".join(items)))
        elif "|" in value:
            raise EditError("a value cannot hold “|”, which separates the items of MISC")
        elif line.item(_item_name(name)) != value:
            line = line.with_item(_item_name(name), value)
        self.nodes[node] = line

    @contextmanager
    def changing(self) -> Iterator[None]:
        """What is done inside must leave a tree, or it is all taken back."""
        nodes, edges, deleted = dict(self.nodes), [replace(edge) for edge in self.edges], [*self.deleted]
        try:
            yield
            self._settle()
        except EditError:
            self.nodes, self.edges, self.deleted = nodes, edges, deleted
            raise

    def _settle(self) -> None:
        self.edges = [Edge(*each) for each in dict.fromkeys((e.head, e.dependent, e.label) for e in self.edges)]
        for node in self.deleted:
            self._bypass(node)
        if any(not edge.label.removeprefix(ENHANCED) or edge.head == edge.dependent for edge in self.edges):
            raise EditError("an arc would have no label, or lead from a word to itself")
        basic = [edge for edge in self.edges if not edge.enhanced]
        arcs = {edge.dependent: (edge.head, edge.label) for edge in basic}
        old = {node: (line.head, line.deprel) for node, line in self.nodes.items() if line.head != "_"}
        moved = [node for node in self.nodes if arcs.get(node) != old.get(node) and node not in self.deleted]
        if twice := [node for node, count in Counter(edge.dependent for edge in basic).items() if count > 1]:
            raise EditError(f"“{self.nodes[twice[0]].form}” would have two heads; delete its old arc with del_edge")
        for node in moved:
            self._check(node, arcs, node in old)
        roots = [sum(head == ANCHOR for head, _ in each.values()) for each in (old, arcs)]
        if roots[1] > max(roots[0], 1):
            raise EditError("there would be two roots")
        if sum(not line.is_empty for node, line in self.nodes.items() if node not in self.deleted) == 0:
            raise EditError("a sentence needs at least one word")
        enhanced: dict[str, list[tuple[str, str]]] = {node: [] for node in self.nodes}
        for edge in (edge for edge in self.edges if edge.enhanced):
            enhanced[edge.dependent].append((edge.head, edge.label.removeprefix(ENHANCED)))
        for node, line in self.nodes.items():
            if arcs.get(node) != old.get(node):
                line = line._replace(**dict(zip(("head", "deprel"), arcs.get(node, ("_", "_")), strict=True)))
            self.nodes[node] = line if set(enhanced[node]) == set(line.enhanced) else line.with_enhanced(enhanced[node])

    def _check(self, node: str, arcs: dict[str, tuple[str, str]], had_head: bool) -> None:
        form = self.nodes[node].form
        if node not in arcs:
            if had_head and not self._loose:
                raise EditError(f"“{form}” would have no head; give it one with add_edge")
            return
        head, label = arcs[node]
        if head != ANCHOR and (head not in self.nodes or self.nodes[head].is_empty or self.nodes[node].is_empty):
            raise EditError(f"“{form}” cannot have that arc: only an enhanced one, as E:{label}, joins an empty node")
        if (label == "root") != (head == ANCHOR):
            raise EditError("the root, and no other word, has the label root")
        if arcs.get([node, *ancestors(arcs, node)][-1], ("",))[0] == node:
            raise EditError(f"“{form}” would depend on itself through a cycle")

    def _bypass(self, node: str) -> None:
        """A deleted word's dependents go to its head, unless the rule has given them another."""
        own = [edge for edge in self.edges if edge.dependent == node and not edge.enhanced]
        others = [edge for edge in self.edges if not edge.enhanced and node not in (edge.head, edge.dependent)]
        placed, root = (
            {edge.dependent for edge in others},
            next((e.dependent for e in others if e.head == ANCHOR), None),
        )
        heir = own[0].head if own else self.nodes[node].head
        if root and heir in (ANCHOR, "_"):
            heir = root
        self.edges = [
            e for e in self.edges if e.enhanced or (e not in own and (e.head != node or e.dependent not in placed))
        ]
        for edge in self.edges:
            edge.head = heir if edge.head == node and not edge.enhanced and heir not in (ANCHOR, "_") else edge.head
        if not self.nodes[node].is_empty and heir != "_":  # it hangs there until its line is taken out
            self.edges.append(
                Edge(heir, node, "root" if heir == ANCHOR else own[0].label if own and own[0].head == heir else "dep")
            )

    def changed(self) -> list[str]:
        return [node for node, line in self.nodes.items() if line != self.original[node] or node in self.deleted]

    def applied_to(self, block: Block, deleting: bool = True) -> Block:
        """The sentence that this graph was made from, changed likewise. DEPS, mentions and the text follow."""
        lines = [self.nodes[node] for node in self.changed()]
        was = block.by_id
        tagged = [
            line._replace(head=was[line.id].head, deprel=was[line.id].deprel, deps=was[line.id].deps) for line in lines
        ]
        arcs = {line.id: (line.head, line.deprel) for line in lines if line[6:8] != was[line.id][6:8]}
        for line in lines:
            if line.item("SpaceAfter") != was[line.id].item("SpaceAfter") and block.token_of(line.id).id != line.id:
                raise EditError(f"the space after “{line.form}” belongs to its multiword token")
            for _, label in (*line.enhanced, ("", line.deprel)):
                columns.checked_label(label)
        edited = columns.with_lines(block, tagged)
        edited = with_arcs(edited, arcs) if arcs else edited
        if regraphed := [line for line in lines if line.deps != was[line.id].deps]:
            whole = edited = with_graph(edited)
            for line in regraphed:
                gone, new = (
                    set(was[line.id].enhanced) - set(line.enhanced),
                    set(line.enhanced) - set(was[line.id].enhanced),
                )
                now = edited.by_id[line.id]
                edited = columns.with_lines(edited, [now.with_enhanced({*now.enhanced} - gone | new)])
            if (mended := connected(edited, whole)) != edited:
                edited = mended.cautioned("A word that was cut off from the enhanced graph has its basic arc there.")
        # From the last one back, so that the numbers of the others hold.
        for node in reversed([node for node in self.nodes if node in self.deleted and deleting]):
            edited = structure.delete(edited, node)
        return edited


def features_of(line: Line) -> dict[str, str]:
    return dict(item.partition("=")[::2] for item in line.feats.split("|") if item != "_")


def _item_name(name: str) -> str:
    return "Gloss" if name == "gloss" else name.removeprefix(IN_MISC)
