"""Putting a sentence's ids right after lines came or went, and with them all that refers to a word."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from treeditor.formats.conllu.block import Block, Line
from treeditor.formats.conllu.enhanced import connected
from treeditor.formats.conllu.mentions import Fates, follow_mentions
from treeditor.formats.conllu.pointers import follow_pointers


def renumbered(
    before: Block, lines: Sequence[Line], fates: Fates | None = None, heirs: Mapping[str, str] | None = None
) -> Block:
    """`before` with these lines, of which a new one has any id that it likes.

    `fates` has what stands for each node that was split, joined or deleted, and `heirs` who takes the dependents of
    a word that goes. A node that is in neither `lines` nor `fates` is now in another sentence.
    """
    names = _names(lines)
    fates = {line.id: [line.id] for line in lines if line.id in before.by_id and not line.is_range} | dict(fates or {})
    fates = {node: [names[each] for each in fate] for node, fate in fates.items()}
    heads = names | {gone: names[heir] for gone, heir in (heirs or {}).items() if heir in names}
    renamed, lost = follow_mentions(before, [_renamed(line, heads) for line in lines], fates)
    renamed, unfollowed = follow_pointers(before, renamed, fates)
    sources: dict[str, list[int]] = {line.id: [] for line in renamed if line.is_word}
    for number, word in enumerate(before.words):
        for new in fates.get(word.id, ()):
            sources[new] += before.sources[number] if before.sources else [number + 1]
    after = replace(before, lines=tuple(renamed), sources=tuple(tuple(dict.fromkeys(s)) for s in sources.values()))
    return connected(after, before).cautioned(*lost, *unfollowed)


def _names(lines: Sequence[Line]) -> dict[str, str]:
    names, word, empty = {"0": "0"}, 0, 0
    for line in lines:
        if not line.is_range:
            word, empty = (word, empty + 1) if line.is_empty else (word + 1, 0)
            names[line.id] = f"{word}.{empty}" if empty else str(word)
    return names | {line.id: "-".join(names[end] for end in line.id.split("-")) for line in lines if line.is_range}


def _renamed(line: Line, names: Mapping[str, str]) -> Line:
    """What points to a line that is gone, or would now point to itself, is dropped."""
    name, head = names[line.id], names.get(line.head, "_")
    enhanced = [
        (names[other], label)
        for other, label in line.enhanced
        if names.get(other, name) != name and (other == "0" or names[other] != "0")
    ]
    if enhanced != line.enhanced:
        line = line.with_enhanced(enhanced)
    return line._replace(id=name, head="_" if head == name else head)
