"""Fewer rows for a long sentence: a written word, or a folded phrase, drawn as one.

The merged row takes the id of its head, the row that the others depend on. So whatever is done to it on the board is
done to that word, and documents need not know of folding.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from treeditor.model.attachment import ancestors
from treeditor.model.sheet import Arc, ArcTree, Branch, PhraseTree, Row, Sheet, Tree

FOLD_MARK = "+"


def written_words(rows: Sequence[Row]) -> list[list[Row]]:
    """The rows between spaces or maqqefs."""
    words: list[list[Row]] = [[]]
    for row in rows:
        words[-1].append(row)
        if row.after:
            words.append([])
    return [word for word in words if word]


def gloss_of(word: Sequence[Row]) -> str:
    return word[0].word_gloss or " ".join(row.gloss for row in word if row.gloss and not row.implied)


def spelling_of(rows: Sequence[Row]) -> str:
    """As they are written together. The joiners shape Arabic segments that stand apart, and would break a ligature."""
    pieces = [(row.text if row.written is None else row.written) * (not row.implied) + row.after for row in rows]
    return "".join(pieces).removesuffix(rows[-1].after).replace("\u200d\u200d", "")


def rows_under(sheet: Sheet, node: str) -> set[str]:
    """The rows of a phrase, or of a word and all that depends on it."""
    for tree in sheet.trees:
        for root in tree.roots if isinstance(tree, PhraseTree) else ():
            if phrase := next((each for each in root.walk() if each.id == node and each.children), None):
                return set(phrase.row_ids())
    arcs = _heads(next((tree for tree in sheet.trees if isinstance(tree, ArcTree)), None))
    return {row.id for row in sheet.rows if row.id == node or (row.id in arcs and node in ancestors(arcs, row.id))}


def clause_parts(sheet: Sheet) -> Iterator[str]:
    """The phrases that have a role in their clause, and no clause within them."""
    for tree in sheet.trees:
        for root in tree.roots if isinstance(tree, PhraseTree) else ():
            for node in root.walk():
                if node.role and node.children and not any(each.role for each in node.walk() if each is not node):
                    yield node.id


class Folding:
    def __init__(self, sheet: Sheet, by_word: bool, folded: Collection[str]) -> None:
        self._folded = folded
        phrases = [rows_under(sheet, node) for node in folded]
        groups = [[row] for row in sheet.rows[:1]]
        self.phrase_rows: set[int] = set()  # indexes of the merged rows that are folded phrases
        for before, row in pairwise(sheet.rows):
            in_phrase = any(before.id in rows and row.id in rows for rows in phrases)
            if in_phrase:
                self.phrase_rows.add(len(groups) - 1)
            if in_phrase or (by_word and not before.after):
                groups[-1].append(row)
            else:
                groups.append([row])
        self._groups, self._rows = groups, sheet.rows
        self.index = {row.id: index for index, group in enumerate(groups) for row in group}
        self._ids = self._topmost(next((tree for tree in sheet.trees if isinstance(tree, ArcTree)), None))
        rows = tuple(_merged(group, name) for group, name in zip(groups, self._ids, strict=True))
        self.sheet = replace(sheet, rows=rows, trees=tuple(self._tree(tree) for tree in sheet.trees))

    def _topmost(self, tree: ArcTree | None) -> list[str]:
        """In each group, the row nearest the root. Among equals it is the longest, so that it is no mere prefix."""
        arcs = _heads(tree)

        def rank(row: Row) -> tuple[bool, int, int]:
            return row.id not in arcs, len(list(ancestors(arcs, row.id))) if row.id in arcs else 0, -len(row.text)

        return [min(group, key=rank).id if group[1:] else group[0].id for group in self._groups]

    def _drawn(self, node: str) -> str:
        return self._ids[self.index[node]] if node in self.index else node

    def _tree(self, tree: Tree) -> Tree:
        if isinstance(tree, ArcTree):
            place = [self.index[row.id] for row in self._rows]
            bars = [bar for bar in tree.bars if 0 <= bar.first <= bar.last < len(place)]
            bars = [bar._replace(first=place[bar.first], last=place[bar.last]) for bar in bars]
            return tree._replace(arcs=tuple(self._arcs(tree)), bars=tuple(bars))
        if isinstance(tree, PhraseTree):
            # Each group keeps one leaf: its head, or among the accents its last word, whose accent ends it.
            leaves = [row for root in tree.roots for row in root.row_ids() if row in self.index]
            kept = {self.index[row]: row for row in leaves}
            if not tree.cuts:
                kept |= {self.index[row]: row for row in leaves if row == self._drawn(row)}
            roots = [self._branch(root, set(kept.values()), tree.cuts) for root in tree.roots]
            return tree._replace(roots=tuple(root for root in roots if root))
        return tree

    def _arcs(self, tree: ArcTree) -> Iterator[Arc]:
        topmost = set(self._topmost(tree))
        for arc in tree.arcs:
            dependent, head = self._drawn(arc.dependent), self._drawn(arc.head)
            if dependent != head and (arc.overlay or arc.dependent in topmost or arc.dependent not in self.index):
                yield arc._replace(dependent=dependent, head=head)

    def _branch(self, node: Branch, leaves: set[str], cuts: bool) -> Branch | None:
        if not node.children:
            return node._replace(id=self._drawn(node.id)) if node.id in leaves else None
        children = [self._branch(child, leaves, cuts) for child in node.children]
        kept = tuple(child for child in children if child)
        if not kept:
            return None
        if node.id in self._folded and not cuts:
            words = tuple(Branch(row) for child in kept for row in child.row_ids())
            return node._replace(label=f"{node.label} {FOLD_MARK}".strip(), children=words, head=None)
        if len(kept) == 1 and (cuts or not kept[0].children or kept[0].label == node.label):
            return kept[0]._replace(role=node.role or kept[0].role)
        if cuts and node.children[0].row_ids()[-1] not in leaves:  # the cut is inside a fold
            node = node._replace(label="")
        head = children[node.head] if node.head is not None and kept[1:] else None
        return node._replace(children=kept, head=kept.index(head) if head else None)


def _heads(tree: ArcTree | None) -> dict[str, tuple[str, str]]:
    return {arc.dependent: (arc.head, arc.label) for arc in (tree.arcs if tree else ()) if not arc.overlay}


def _merged(rows: list[Row], name: str) -> Row:
    head = next(row for row in rows if row.id == name)
    if len(rows) == 1:
        return head
    words = written_words(rows)
    text = spelling_of(rows) if len(words) < 3 else f"{spelling_of(words[0])} … {spelling_of(words[-1])}"
    return head._replace(
        text=text or head.text,
        gloss=" ".join(map(gloss_of, words)),
        transliteration=" ".join("".join(row.transliteration for row in word) for word in words),
        after=rows[-1].after,
        implied=all(row.implied for row in rows),
        number=f"{rows[0].number}–{rows[-1].number}",
    )
