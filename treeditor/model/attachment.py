"""Changing a dependency tree so that it stays a tree with one root."""

import re
from collections.abc import Iterator, Mapping

from treeditor.model.errors import CycleError, EditError
from treeditor.model.sentence import ROOT

Arcs = Mapping[str, tuple[str, str]]  # each word's head and label

UNIVERSAL_LABELS = (
    *("acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound", "conj", "cop"),
    *("csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "goeswith", "iobj", "list", "mark"),
    *("nmod", "nsubj", "nummod", "obj", "obl", "orphan", "parataxis", "punct", "reparandum", "root", "vocative"),
    "xcomp",
)
_RIGHTWARD = ("appos", "conj", "fixed", "flat", "goeswith")  # UD lets these point only forward in the text
_LOOSE_LABEL = "parataxis"  # for a displaced word that has no better one


def check_label(label: str) -> None:
    if not re.fullmatch(r"[a-z]+(:[a-z]+)?", label) or label.partition(":")[0] not in UNIVERSAL_LABELS:
        raise EditError(f"“{label}” is not a UD relation. Use one such as obl, or a subtype such as nmod:poss.")


def ancestors(arcs: Arcs, word: str) -> Iterator[str]:
    """Nearest first. It ends on a broken tree too."""
    seen = {word}
    while word in arcs and (word := arcs[word][0]) in arcs and word not in seen:
        seen.add(word)
        yield word


def reattach(arcs: Arcs, dependent: str, head: str, label: str | None = None, swap: bool = False) -> Arcs:
    """The arcs that change when `dependent` gets a new head. `arcs` is in text order.

    A new root takes the old one as its dependent. With `swap`, a descendant that becomes the head takes the word's
    former place.
    """
    for word in (dependent, head):
        if word not in arcs and word != ROOT:
            raise EditError(f"{word} is not a word of this sentence.")
    if dependent in (head, ROOT):
        raise EditError("A word cannot be its own head.")
    if label is not None and (label == "root") != (head == ROOT):
        raise EditError("The root, and no other word, has the label root. Attach a word to the root to make it so.")
    old_head, old_label = arcs[dependent]
    if head == ROOT:
        displaced = {
            word: (dependent, turned(arcs, word, dependent, old_label if word == old_head else _LOOSE_LABEL))
            for word, (its_head, _) in arcs.items()
            if its_head == ROOT and word != dependent
        }
        return {dependent: (ROOT, "root"), **displaced}
    if dependent not in ancestors(arcs, head):
        return {dependent: (head, label or (_LOOSE_LABEL if old_label == "root" else old_label))}
    if not swap:
        raise CycleError("The new head depends on this word, so the arc would close a cycle. The two can be swapped.")
    return {dependent: (head, label or turned(arcs, dependent, head, arcs[head][1])), head: (old_head, old_label)}


def turned(arcs: Arcs, dependent: str, head: str, label: str) -> str:
    """The label for an arc that now runs the other way."""
    order = list(arcs)
    backward = order.index(dependent) < order.index(head)
    return _LOOSE_LABEL if backward and label.partition(":")[0] in _RIGHTWARD else label


def impose(arcs: Arcs, wanted: Mapping[str, str]) -> tuple[Arcs, list[str]]:
    """Give words the wanted heads, moving another word only where a tree demands it.

    Returns all the arcs, and the words whose wish contradicts an earlier one.
    """
    pinned: dict[str, tuple[str, str]] = {}
    for word, head in wanted.items():
        second_root = head == ROOT and any(other == ROOT for other, _ in pinned.values())
        top = [head, *ancestors(pinned, head)][-1]
        if not second_root and head != word and (top not in pinned or pinned[top][0] != word):
            label = arcs[word][1]
            pinned[word] = (head, "root" if head == ROOT else _LOOSE_LABEL if label == "root" else label)
    refused = [word for word in wanted if word not in pinned]
    result = {**arcs, **pinned}
    if is_tree(result):
        return result, refused

    result, waiting = dict(arcs), set(pinned)
    for word in sorted(pinned, key=lambda word: pinned[word][0] != ROOT):
        head = pinned[word][0]
        waiting.remove(word)
        path = [head, *ancestors(result, head)]
        if head == ROOT:
            result.update(reattach(result, word, ROOT))
        elif word in path:
            # One word between the two must take this one's place: best one that will move again anyway.
            movable = [other for other in path[: path.index(word)] if other in waiting or other not in pinned]
            result[min(movable, key=lambda other: other not in waiting)] = result[word]
        result[word] = pinned[word]
    return result, refused


def trees_of(arcs: Arcs) -> list[Arcs]:
    """The words under each root. A verse that was split into sentences has several."""
    trees: dict[str, dict[str, tuple[str, str]]] = {}
    for word, arc in arcs.items():
        trees.setdefault([word, *ancestors(arcs, word)][-1], {})[word] = arc
    return list(trees.values())


def impose_on_each(arcs: Arcs, wanted: Mapping[str, str]) -> tuple[Arcs, list[str]]:
    """As `impose`, for trees side by side. A head in another tree is refused."""
    result: dict[str, tuple[str, str]] = {}
    granted: set[str] = set()
    for tree in trees_of(arcs):
        own = {word: head for word, head in wanted.items() if word in tree and (head == ROOT or head in tree)}
        imposed, refused = impose(tree, own)
        result |= imposed
        granted |= own.keys() - refused
    return result, [word for word in wanted if word not in granted]


def is_tree(arcs: Arcs) -> bool:
    children: dict[str, list[str]] = {}
    for word, (head, _) in arcs.items():
        children.setdefault(head, []).append(word)
    reached = list(children.get(ROOT, ()))
    if len(reached) != 1:
        return False
    for word in reached:
        reached.extend(children.get(word, ()))
    return len(reached) == len(arcs)
