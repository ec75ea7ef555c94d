"""Items of MISC that refer to words outside their own sentence.

Spoken treebanks name a sentence and a word: `Answer=talk-61::5`, `AttachTo=5@talk-61`. GUM's `Discourse` and `PDTB`
count the words of the whole document.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from treeditor.formats.conllu.block import Block, Line

Place = tuple[str, str]  # a sent_id and a word's number; with no number, the sentence itself

_NUMBERS = "[0-9]{1,7}(?:-[0-9]{1,7})?(?:,[0-9]{1,7}(?:-[0-9]{1,7})?)*"
_COUNTED = {
    "Discourse": re.compile(rf"((?<=[:+])[a-z]+-[^:+;]*?-)({_NUMBERS})(?=[+;]|$)"),
    "PDTB": re.compile(rf"(:)({_NUMBERS})(?=(?::[-0-9,_]*){{0,2}}(?:;|$))"),
}
_SENTENCE_FIRST = re.compile(r"(?P<label>.*::)?(?P<sentence>[^\s]+?)::(?P<word>[0-9]+)")
_WORD_FIRST = re.compile(r"(?P<word>[0-9]+)@(?P<sentence>\S+)")


def with_places(block: Block, moved: Mapping[Place, Place | None]) -> Block:
    """`moved` has the new place of each word and sentence that has one, and None for those that are gone."""
    cautions = []

    def followed(name: str, reference: str) -> str:
        found = _SENTENCE_FIRST.fullmatch(reference) or _WORD_FIRST.fullmatch(reference)
        old = (found["sentence"], found["word"]) if found else (reference if name == "Overlap" else "", "")
        if old not in moved:
            return reference
        if (new := moved[old]) is None:
            cautions.append(f"{name}={reference} is removed from {block.comment('sent_id')}: what it names is gone.")
            return ""
        if found is None:
            return new[0] * (new[0] != block.comment("sent_id"))
        return f"{new[1]}@{new[0]}" if found.re is _WORD_FIRST else f"{found['label'] or ''}{new[0]}::{new[1]}"

    def edit(name: str, value: str) -> str:
        separator = "+" if name == "Overlap" else ","
        parts = value.split(separator)
        new = [followed(name, part) for part in parts]
        return value if new == parts else separator.join(dict.fromkeys(filter(None, new)))

    return _with_values(block, edit).cautioned(*cautions)


def with_counts(block: Block, fate: Callable[[int], Sequence[int]]) -> Block:
    """`fate` gives the numbers in the document of what each word has become."""

    def recounted(found: re.Match[str]) -> str:
        spans: list[list[int]] = []
        for part in found[2].split(","):
            first, last = int(part.partition("-")[0]), int(part.rpartition("-")[2])
            start = next((new[0] for number in range(first, last + 1) if (new := fate(number))), None)
            end = next((new[-1] for number in range(last, first - 1, -1) if (new := fate(number))), None)
            if start and end and spans and spans[-1][0] <= start <= spans[-1][1]:
                spans[-1][1] = max(end, spans[-1][1])
            elif start and end:
                spans.append([start, end])
        numbers = ",".join(str(start) if start == end else f"{start}-{end}" for start, end in spans)
        return found[1] + (numbers or "_" * (found[1] == ":"))

    return _with_values(block, lambda name, value: _COUNTED[name].sub(recounted, value) if name in _COUNTED else value)


def without_entities(block: Block, gone: Collection[str]) -> Block:
    """Drop the links from entities that have no mention left. A split antecedent needs two."""
    cautions = []

    def edit(name: str, value: str) -> str:
        links = value.split(",") if name in ("Bridge", "SplitAnte") else []
        kept = [link for link in links if link.partition("<")[0] not in gone]
        if kept == links:
            return value
        if name == "SplitAnte":
            targets = [link.partition("<")[2] for link in kept]
            kept = [link for link, target in zip(kept, targets, strict=True) if targets.count(target) > 1]
        cautions.append(f"{name}={value} in {block.comment('sent_id')} loses an entity that has no mention left.")
        return ",".join(kept)

    return _with_values(block, edit).cautioned(*cautions)


def _with_values(block: Block, edit: Callable[[str, str], str]) -> Block:
    def edited(line: Line) -> Line:
        items = []
        for item in line.items:
            name, _, value = item.partition("=")
            new = value and edit(name, value)
            items += [item] if new == value else [f"{name}={new}"] * bool(new)
        return line._replace(misc="|".join(items) or "_")

    lines = tuple(line if line.misc == "_" else edited(line) for line in block.lines)
    return block if lines == block.lines else replace(block, lines=lines)
