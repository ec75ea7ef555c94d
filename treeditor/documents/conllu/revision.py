"""Edits to a file's sentences, gathered to be saved as one step."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from treeditor.documents.conllu.review import STATE, reviewed
from treeditor.formats.conllu.block import Block, parse_block
from treeditor.formats.conllu.file import ConlluFile, Patch, rewritten
from treeditor.model.errors import EditError, InputError
from treeditor.model.review import APPROVED


@dataclass
class Stretch:
    """Sentences in a row, and what takes their place."""

    position: int
    raws: list[bytes]
    before: list[Block]  # empty if they are malformed
    after: list[Block]
    fates: list[list[int]]  # for each word before, its places among the words after; both count from 0

    @property
    def moves_words(self) -> bool:
        return self.fates != [[place] for place in range(sum(len(block.words) for block in self.after))]


class Revision:
    def __init__(self, file: ConlluFile) -> None:
        self.file = file
        self.edited: list[Stretch] = []  # by the user; the others only follow
        self.stretches: dict[int, Stretch] = {}
        self._cautions: list[str] = []

    def replace(
        self, position: int, raws: Sequence[bytes], after: Sequence[Block], fates: list[list[int]] | None = None
    ) -> None:
        """An approval is of the sentence as it was, so a change to its words withdraws it."""
        try:
            before = [self.file.parse(position + offset, raw) for offset, raw in enumerate(raws)]
        except InputError:
            before = []
        same = {block.lines for block in before}
        after = [b if b.lines in same or b.comment(STATE) != APPROVED else reviewed(b, None) for b in after]
        stretch = Stretch(position, list(raws), before, after, _fates(before, after) if fates is None else fates)
        self.stretches[position] = stretch
        self.edited.append(stretch)

    def caution(self, text: str) -> None:
        self._cautions.append(text)

    def cautions(self) -> list[str]:
        blocks = [block for stretch in self.stretches.values() for block in stretch.after]
        return list(dict.fromkeys([*(text for block in blocks for text in block.cautions), *self._cautions]))

    def others(self, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, bytes]]:
        """The sentences that nothing has touched yet."""
        taken = {each.position + offset for each in self.stretches.values() for offset in range(len(each.raws))}
        return (pair for pair in enumerate(self.file.raws(start, stop), start) if pair[0] not in taken)

    def unedited(self) -> Iterator[Block]:
        """The sentences that the user did not edit, though they may have followed."""
        edited = {stretch.position for stretch in self.edited}
        yield from (block for at, each in self.stretches.items() if at not in edited for block in each.after)
        yield from (block for position, raw in self.others() if (block := self.parsed(position, raw)))

    def parsed(self, position: int, raw: bytes) -> Block | None:
        try:
            return self.file.parse(position, raw)
        except InputError:
            return None

    def update(
        self, edit: Callable[[Block], Block], having: Sequence[bytes] = (b"",), start: int = 0, stop: int | None = None
    ) -> int:
        """Edit each sentence, as it now is, that has one of the texts in `having`. Returns how many others change."""
        count = 0
        for stretch in self.stretches.values():
            if start <= stretch.position < (len(self.file) if stop is None else stop):
                stretch.after = list(map(edit, stretch.after))
        for position, raw in self.others(start, stop):
            block = self.parsed(position, raw) if any(text in raw for text in having) else None
            if block and (new := edit(block)) != block:
                self.stretches[position] = Stretch(position, [raw], [block], [new], [])
                count += 1
        return count

    def patches(self) -> list[Patch]:
        """In the file's order. Never what could not be opened again."""
        patches = []
        for position, stretch in sorted(self.stretches.items()):
            old = b"".join(stretch.raws)
            try:
                written = [replace(block, schema=self.file.schema).written() for block in stretch.after]
                for lines in written:
                    parse_block("\n".join(lines), "", schema=self.file.schema)
                new = rewritten(old, [line for lines in written for line in (*lines, "")][:-1])
            except (InputError, UnicodeError) as error:
                raise EditError(f"This would not be CoNLL-U: {getattr(error, 'cause', error)}") from error
            patches += [Patch(position, old, new)] * (new != old)
        return patches


def _fates(before: Sequence[Block], after: Sequence[Block]) -> list[list[int]]:
    old, new = ([word.form for block in blocks for word in block.words] for blocks in (before, after))
    fates: list[list[int]] = [[] for _ in old]
    if len(before) == 1 and all(block.sources for block in after):
        for place, sources in enumerate(each for block in after for each in block.sources or ()):
            for number in sources:
                fates[number - 1].append(place)
    elif len(old) == len(new):
        fates = [[place] for place in range(len(old))]
    else:  # typed as text, so the forms are all there is to go by
        for _, start, end, first, last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            for place in range(start, end):
                fates[place] = [first + place - start] if end - start == last - first else list(range(first, last))
    return fates
