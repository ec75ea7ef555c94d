"""What the rest of a file must do when some of its sentences change."""

import re
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import count

from treeditor.documents.conllu.revision import Revision, Stretch
from treeditor.formats.conllu.block import Block, split_comment
from treeditor.formats.conllu.boundaries import PARALLEL_PART
from treeditor.formats.conllu.enhanced import has_graph, says_more, with_graph, without_graph
from treeditor.formats.conllu.file import identifier_of
from treeditor.formats.conllu.mentions import mentions_of
from treeditor.formats.conllu.references import Place, with_counts, with_places, without_entities

_WORD = re.compile(rb"^[0-9]+\t", re.MULTILINE)
_NEW_DOCUMENT = re.compile(rb"# *newdoc\b")
_COUNTING = (b"Discourse=", b"PDTB=")
_LINKING = (b"Bridge=", b"SplitAnte=")


def follow(revision: Revision) -> None:
    """Add to the revision whatever keeps the file valid and its references true."""
    reshaped = [each for each in revision.edited if each.moves_words or _names(each.before) != _names(each.after)]
    if reshaped:
        _name_uniquely(revision, reshaped)
        _number_parts(revision, reshaped)
        _follow_places(revision, reshaped)
        for start, stop in _documents(revision, reshaped):
            inside = [stretch for stretch in reshaped if start <= stretch.position < stop]
            _follow_counts(revision, inside, start, stop)
            _follow_entities(revision, inside, start, stop)
        for stretch in reshaped:
            _space_paragraphs(revision, stretch)
    _keep_graphs_alike(revision)


def _names(blocks: list[Block]) -> list[str | None]:
    return [block.comment("sent_id") for block in blocks]


def _name_uniquely(revision: Revision, stretches: list[Stretch]) -> None:
    taken: set[str] | None = None
    for stretch in stretches:
        own = Counter(_names(stretch.before))
        for index, block in enumerate(stretch.after):
            name = block.comment("sent_id")
            if own[name] or not name:
                own[name] -= bool(name)
                continue
            taken = set(map(identifier_of, revision.file.raws())) if taken is None else taken
            stem = name.removesuffix("-2")  # as a second half or a new sentence is named at first
            free = next(each for n in count(1) if (each := f"{stem}-{n}" if n > 1 else name) not in taken)
            if free != name and stem == name:
                revision.caution(f"Another sentence has the id {name}, so this one gets {free}.")
            taken.add(free)
            stretch.after[index] = block if free == name else block.with_comment("sent_id", free)


def _number_parts(revision: Revision, stretches: list[Stretch]) -> None:
    """The pieces of one sentence of a parallel corpus are its part1, part2 and so on."""

    def whole(block: Block) -> str:
        return PARALLEL_PART.sub("", block.comment("parallel_id") or "")

    divided = [each for each in stretches if len(each.before) != len(each.after)]
    for name in {whole(block) for stretch in divided for block in stretch.before} - {""}:
        for position, raw in revision.others():
            if name.encode() in raw and (block := revision.parsed(position, raw)) and whole(block) == name:
                revision.stretches[position] = Stretch(position, [raw], [block], [block], [])
        ordered = [stretch for _, stretch in sorted(revision.stretches.items())]
        parts = [(each, index) for each in ordered for index, block in enumerate(each.after) if whole(block) == name]
        for number, (stretch, index) in enumerate(parts, 1):
            ending = f"{'' if re.search('/alt[0-9]+$', name) else '/'}part{number}" * (len(parts) > 1)
            stretch.after[index] = stretch.after[index].with_comment("parallel_id", name + ending)


def _follow_places(revision: Revision, stretches: list[Stretch]) -> None:
    moved: dict[Place, Place | None] = {}
    for stretch in stretches:
        old, new = (
            [(block.comment("sent_id") or "", word.id) for block in blocks for word in block.words]
            for blocks in (stretch.before, stretch.after)
        )
        for place, fate in zip(old, stretch.fates, strict=True):
            moved[place] = new[fate[0]] if fate else None
            if moved.get((place[0], "")) is None:
                moved[place[0], ""] = (new[fate[0]][0], "") if fate else None
    if moved := {old: new for old, new in moved.items() if old != new and old[0]}:
        names = sorted({name.encode() for name, _ in moved})
        revision.update(partial(with_places, moved=moved), names if len(names) < 20 else (b"::", b"@", b"Overlap="))


def _documents(revision: Revision, stretches: list[Stretch]) -> list[tuple[int, int]]:
    """Those that have these stretches, and words that are counted or mentions."""
    starts, wanted = [0], False
    for position, raw in enumerate(revision.file.raws()):
        starts += [position] if position and _NEW_DOCUMENT.search(raw) else []
        wanted = wanted or any(text in raw for text in (*_COUNTING, *_LINKING))
    starts.append(len(revision.file))
    last_of = [stretch.position + len(stretch.raws) - 1 for stretch in stretches]
    numbers = {bisect_right(starts, place) for place in (*(each.position for each in stretches), *last_of)}
    return [(starts[number - 1], starts[number]) for number in sorted(numbers)] if wanted else []


def _follow_counts(revision: Revision, stretches: list[Stretch], start: int, stop: int) -> None:
    moving = {stretch.position: stretch for stretch in stretches if stretch.moves_words}
    if not moving:
        return
    fates: list[list[int]] = [[]]  # by the words' old numbers, which count from 1
    number, skipped = 1, 0
    for position, raw in enumerate(revision.file.raws(start, stop), start):
        if stretch := moving.get(position):
            fates += [[number + place for place in fate] for fate in stretch.fates]
            number, skipped = number + sum(len(block.words) for block in stretch.after), len(stretch.raws)
        if not skipped:
            size = len(_WORD.findall(raw))
            fates += [[each] for each in range(number, number + size)]
            number += size
        skipped = max(0, skipped - 1)
    edit = partial(with_counts, fate=lambda old: fates[old] if old < len(fates) else [old + number - len(fates)])
    revision.update(edit, _COUNTING, start, stop)


def _follow_entities(revision: Revision, stretches: list[Stretch], start: int, stop: int) -> None:
    def entities(blocks: list[Block]) -> set[str]:
        return {mention.entity for block in blocks for mention in mentions_of(block.lines)}

    gone = {name for each in stretches for name in entities(each.before) - entities(each.after)}
    for stretch in revision.stretches.values() if gone else ():
        gone -= entities(stretch.after) if start <= stretch.position < stop else set()
    for _, raw in revision.others(start, stop) if gone else ():
        gone = {name for name in gone if not re.search(rb"\(%b[-)[|\s]" % re.escape(name.encode()), raw)}
    if gone:
        revision.update(partial(without_entities, gone=gone), _LINKING, start, stop)


def _space_paragraphs(revision: Revision, stretch: Stretch) -> None:
    """UD allows no SpaceAfter=No before a new paragraph."""

    def opens(block: Block | None) -> bool:
        return (
            any(split_comment(each)[0].startswith(("newdoc", "newpar")) for each in block.comments) if block else False
        )

    def spaced(block: Block) -> Block:
        last = [token for token, _ in block.tokens()][-1]
        return replace(block, lines=tuple(line.with_space(True) if line is last else line for line in block.lines))

    end = stretch.position + len(stretch.raws)
    following = revision.parsed(end, revision.file.raw(end)) if end < len(revision.file) else None
    pairs = zip(stretch.after, [*stretch.after[1:], following], strict=True)
    stretch.after = [spaced(block) if opens(later) else block for block, later in pairs]
    if stretch.position and opens(stretch.after[0]) and not any(map(opens, stretch.before[:1])):
        revision.update(spaced, start=stretch.position - 1, stop=stretch.position)


def _keep_graphs_alike(revision: Revision) -> None:
    """In UD every sentence of a file has an enhanced graph or none does, and some graph says more than its tree."""
    before = [block for stretch in revision.edited for block in stretch.before]
    after = [block for stretch in revision.edited for block in stretch.after]
    others = revision.unedited()
    if not any(map(has_graph, before)):
        if any(map(has_graph, after)) and not any(map(has_graph, others)) and (size := revision.update(with_graph)):
            revision.caution(
                "UD asks that every sentence of a file have an enhanced graph, or none. "
                f"The other {size:,} get a copy of their tree in DEPS."
            )
    elif any(map(says_more, before)) and not any(map(says_more, after)) and not any(map(says_more, others)):
        if revision.update(without_graph):
            revision.caution("No enhanced graph would say more than its tree, so DEPS is emptied in the whole file.")
    elif all(map(has_graph, before)):
        for stretch in revision.edited:
            stretch.after = list(map(with_graph, stretch.after))
    added = sum(line.is_empty for b in after for line in b.lines) > sum(
        line.is_empty for b in before for line in b.lines
    )
    if added and any(re.search(rb"[0-9]:orphan\b", raw) for raw in revision.file.raws()):
        revision.caution("This file has orphan in its enhanced graphs, which UD does not allow beside empty nodes.")
