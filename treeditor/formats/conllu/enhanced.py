"""Keeping the enhanced graph, the DEPS column, in step with the tree."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from treeditor.formats.conllu.block import Block, Line

_TAKE_CASE = ("obl", "nmod", "acl", "advcl")  # whose enhanced label ends in the preposition or case, as obl:with


def has_graph(block: Block) -> bool:
    return any(line.deps != "_" or line.is_empty for line in block.lines)


def says_more(block: Block) -> bool:
    """Whether the graph is more than a copy of the tree."""
    return any(line.deps not in ("_", f"{line.head}:{line.deprel}") for line in block.lines)


def with_graph(block: Block) -> Block:
    """A sentence that has no graph gets a copy of its tree."""
    if any(word.deps != "_" for word in block.words):
        return block
    return replace(block, lines=tuple(_with_own_arc(line) if line.is_word else line for line in block.lines))


def without_graph(block: Block) -> Block:
    return replace(block, lines=tuple(line._replace(deps="_") for line in block.lines))


def with_arc(line: Line, head: str, label: str) -> Line:
    """The enhanced dependency that repeats the basic one goes on repeating it."""
    return _redirected(line, (line.head, line.deprel), (head, label))._replace(head=head, deprel=label)


def with_arcs(block: Block, arcs: Mapping[str, tuple[str, str]]) -> Block:
    """Give words these heads and labels. A conjunct's copy of its first conjunct's arc moves with that arc."""
    lines, cautions = [], []
    for line in block.lines:
        if line.head in arcs and _relation(line.deprel) == "conj":
            first = block.by_id[line.head]
            line = _redirected(line, (first.head, first.deprel), arcs[first.id], shared=True)
        if line.id in arcs:
            moved = with_arc(line, *arcs[line.id])
            if moved != line and line.deps != "_" and not _repeats(line, (line.head, line.deprel)):
                cautions.append(f"The enhanced dependencies of word {line.id} ({line.deps}) cannot follow its new arc.")
            line = moved
        lines.append(line)
    return connected(replace(block, lines=tuple(lines)), block).cautioned(*cautions)


def connected(block: Block, before: Block) -> Block:
    """Whatever the graph no longer reaches gets an arc. A graph that was not whole `before` is left to its author."""
    if not has_graph(before) or _unreached(before):
        return block
    root = next((word for word in block.words if word.head == "0"), None)
    tried: set[str] = set()
    while root and (loose := [line for line in _unreached(block) if line.id not in tried]):
        line = min(loose, key=lambda line: (bool(line.enhanced), line.id != root.id, line.is_word))
        tried.add(line.id)
        if line.is_word:
            line = _with_own_arc(line)
        else:
            held = any(head == "0" for each in block.lines for head, _ in each.enhanced)
            line = line.with_enhanced([*line.enhanced, (root.id, "dep") if held else ("0", "root")])
        block = replace(block, lines=tuple(line if each.id == line.id else each for each in block.lines))
    return block


def _unreached(block: Block) -> list[Line]:
    dependents = defaultdict(list)
    for line in block.lines:
        for head, _ in line.enhanced:
            dependents[head].append(line.id)
    reached = ["0"]
    for node in reached:
        reached += dependents.pop(node, [])
    known = set(reached)
    return [line for line in block.lines if not line.is_range and line.id not in known]


def _with_own_arc(word: Line) -> Line:
    if word.head == "_":
        return word
    # UD allows no orphan in the graphs of a file that has empty nodes.
    return word.with_enhanced([*word.enhanced, (word.head, _in_graph(word.deprel))])


def _in_graph(label: str) -> str:
    return "dep" if _relation(label) == "orphan" else label


def _repeats(line: Line, arc: tuple[str, str]) -> list[tuple[str, str]]:
    relations = (_relation(arc[1]), _in_graph(arc[1]))
    return [pair for pair in line.enhanced if pair[0] == arc[0] and _relation(pair[1]) in relations]


def _redirected(line: Line, old: tuple[str, str], new: tuple[str, str], shared: bool = False) -> Line:
    repeats = _repeats(line, old)
    if not repeats or old == new:
        return line
    pairs = [pair for pair in line.enhanced if pair not in repeats]
    if not shared or new[0] not in ("0", "_", line.id):
        pairs += [(new[0], _relabelled(label, old[1], new[1])) for _, label in repeats if new[0] != "_"]
    return line.with_enhanced(pairs)


def _relabelled(enhanced: str, old: str, new: str) -> str:
    """`obl:with` becomes `nmod:with`, but `obj`, which takes no such ending."""
    if old == new:
        return enhanced
    ending = enhanced.removeprefix(old if f"{enhanced}:".startswith(f"{old}:") else _relation(enhanced))
    alike = _relation(old) == _relation(new) or {_relation(old), _relation(new)} <= set(_TAKE_CASE)
    return new + ending if alike and not new.endswith(ending) else _in_graph(new)


def _relation(label: str) -> str:
    return label.partition(":")[0]
