"""A CoNLL-U file of any size. Only where its sentences start is kept in memory, and saving copies the rest as it is."""

import codecs
import io
import re
import threading
from array import array
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from treeditor.formats.conllu.block import Block, clean, parse_block
from treeditor.formats.conllu.plus import schema_of
from treeditor.formats.text import replacing, sniff_encoding
from treeditor.model.errors import EditError, InputError

MAX_BYTES = 4 * 2**30
MAX_CONVERTED_BYTES = 256 * 2**20  # of UTF-16, or from a pipe: those are held in memory
MAX_SENTENCE_BYTES = 4 * 2**20
MAX_SENTENCES = 2_000_000

_BATCH = 32  # sentences read at once
_GAP = re.compile(rb"\n[ \t\r]*+\n[ \t\r\n]*+")
_NO_WORDS = re.compile(rb"(?:[ \t\r\n]++|\xef\xbb\xbf|#[^\n]*+)*+")
_SENT_ID = re.compile(rb"#[ \t]*sent_id[ \t]*=([^\n]*)")
_SOURCE_ID = re.compile(rb"#[ \t]*source_sent_id[ \t]*=[^\n]*?(\S+)[ \t\r]*\n")  # in CoNLL-U Plus
_SWAP_RETURNS = bytes.maketrans(b"\r\n", b"\n\r")


class Patch(NamedTuple):
    """The sentences from `position` on that read `before`, and what takes their place. Either may be none."""

    position: int
    before: bytes
    after: bytes


class ConlluFile:
    """Sentences are counted from 0. Each one's `raw` bytes are UTF-8, and end with the blank lines after it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.version = 0  # rises whenever the file is read anew
        self.saves = 0
        self._held: bytes | None = None  # the file as UTF-8 with line feeds, if it is not so on disk
        self._lock = threading.RLock()
        self._load()

    def __len__(self) -> int:
        return len(self._starts) - 1

    def changed_on_disk(self) -> bool:
        return self._stamp != self._stat()

    def refresh(self) -> None:
        """Read the file anew if another program has changed it."""
        with self._lock:
            if self.changed_on_disk():
                self._load()

    def line_number(self, index: int) -> int:
        return self._lines[index]

    def raw(self, index: int, count: int = 1) -> bytes:
        with self._lock:
            self.refresh()
            if not 0 <= index <= index + count <= len(self):
                raise InputError(self.path, f"it has {len(self):,} sentences, and no sentence {index + count:,}")
            with self._open() as stream:
                stream.seek(self._starts[index])
                return stream.read(self._starts[index + count] - self._starts[index])

    def raws(self, start: int = 0, stop: int | None = None) -> Iterator[bytes]:
        stop = len(self) if stop is None else stop
        for index in range(start, stop, _BATCH):
            count = min(_BATCH, stop - index)
            with self._lock:
                data, starts = self.raw(index, count), self._starts[index : index + count + 1]
            yield from (data[starts[i] - starts[0] : starts[i + 1] - starts[0]] for i in range(len(starts) - 1))

    def tail(self) -> bytes:
        """Comments after the last sentence."""
        with self._lock, self._open() as stream:
            return b"".join(_chunks(stream, self._starts[-1], None))

    def parse(self, index: int, raw: bytes) -> Block:
        try:
            return parse_block(raw.decode(), self.path, self._lines[index], self.schema)
        except UnicodeDecodeError as error:
            line = self._lines[index] + raw.count(b"\n", 0, error.start)
            raise InputError(self.path, "this is not UTF-8 text; save the file as UTF-8", line) from error

    def block(self, index: int) -> Block:
        return self.parse(index, self.raw(index))

    def find(self, raw: bytes, likely: int) -> int | None:
        """Where these sentences are: at `likely`, unless another program has moved them."""
        self.refresh()
        starts = _index(io.BytesIO(raw), self.path)[0]
        first, count = raw[: starts[1]], len(starts) - 1
        places = chain([likely], (index for index, each in enumerate(self.raws()) if each == first))
        return next((index for index in places if index + count <= len(self) and self.raw(index, count) == raw), None)

    def replace(self, index: int, old: bytes, new: bytes) -> None:
        """Save the file with `new` in place of the sentences from `index` on that read `old`."""
        self.patch([Patch(index, old, new)])

    def patch(self, patches: Sequence[Patch]) -> list[Patch]:
        """Save all of them at once, or none. They are in the file's order. Returns those that would undo them."""
        with self._lock:
            self.refresh()
            parts, counts = self.parts(patches), [self.count(patch.before) for patch in patches]
            undoing, shift = [], 0
            for (position, before, after), count in zip(patches, counts, strict=True):
                undoing.append(Patch(position + shift, after, before))
                shift += self.count(after) - count
            if len(self) + shift == 0:
                raise EditError("A file needs at least one sentence.")
            if not self.path.stat().st_mode & 0o222:
                raise EditError(f"{self.path.name} is read-only. Save a copy of it to edit.")
            with replacing(self.path) as target:
                self.write(target, parts)
                if self.changed_on_disk():
                    raise EditError(f"Another program is writing {self.path.name}. Nothing was saved.")
            self._stamp, self.saves = self._stat(), self.saves + 1
            if (held := self._held) is not None:
                self._held = b"".join([part if isinstance(part, bytes) else held[slice(*part)] for part in parts])
            self._reindex(patches, counts)
            return undoing

    def parts(self, patches: Sequence[Patch]) -> list[bytes | tuple[int, int | None]]:
        """The file with these patches, for `write`."""
        parts: list[bytes | tuple[int, int | None]] = []
        copied = 0
        for position, before, after in patches:
            count = self.count(before)
            if position + count > len(self) or self.raw(position, count) != before:
                raise EditError(f"This sentence of {self.path.name} was changed by another program. Nothing was saved.")
            if _index(io.BytesIO(after), self.path)[0][-1] != len(after):
                raise EditError("A sentence needs at least one word, and its comments stand before its words.")
            parts += [(copied, self._starts[position]), after]
            copied = self._starts[position + count]
        return [*parts, (copied, None)]

    def count(self, raw: bytes) -> int:
        """How many sentences these bytes hold."""
        return len(_index(io.BytesIO(raw), self.path)[0]) - 1

    def _reindex(self, patches: Sequence[Patch], counts: Sequence[int]) -> None:
        if len(patches) > 1:
            with self._open() as stream:
                self._starts, self._lines = _index(stream, self.path)
        elif patches:
            index, start = patches[0].position, self._starts[patches[0].position]
            starts, lines = _index(io.BytesIO(patches[0].after), self.path, self._lines[index])
            _splice(self._starts, index, counts[0], array("q", [start + offset for offset in starts]))
            _splice(self._lines, index, counts[0], lines)

    def write(self, target: BinaryIO, parts: Sequence[bytes | tuple[int, int | None]] = ((0, None),)) -> None:
        """Write new bytes and stretches of the file, by default all of it, in the file's own encoding."""
        decoder = codecs.getincrementaldecoder("utf-8")("surrogatepass")
        with self._open() as stream:
            for part in parts:
                for data in [part] if isinstance(part, bytes) else _chunks(stream, *part):
                    data = data.translate(_SWAP_RETURNS) if self._returns else data
                    if self.encoding != "utf-8":
                        data = decoder.decode(data).encode(self.encoding, "surrogatepass")
                    target.write(data)

    def _stat(self) -> tuple[int, ...]:
        try:
            status = self.path.stat()
        except OSError as error:
            raise InputError(self.path, error.strerror or str(error)) from error
        return (status.st_size, status.st_mtime_ns, status.st_ino) if self.path.is_file() else ()

    @contextmanager
    def _open(self, on_disk: bool = False) -> Iterator[BinaryIO]:
        try:
            stream: BinaryIO = self.path.open("rb") if on_disk or self._held is None else io.BytesIO(self._held)
        except OSError as error:
            raise InputError(self.path, error.strerror or str(error)) from error
        with stream:
            yield stream

    def _load(self) -> None:
        stamp, held = self._stat(), None
        if stamp and stamp[0] > MAX_BYTES:
            raise InputError(self.path, f"it is larger than {MAX_BYTES >> 30} GB, the limit for CoNLL-U")
        with self._open(on_disk=True) as stream:
            start = stream.read(2**16)
            mark, encoding = sniff_encoding(start)
            opening = start[len(mark) :].decode(encoding, "replace")
            schema = schema_of(opening.replace("\r", "\n"), self.path)
            returns = "\r" in opening and "\n" not in opening  # lines end as on the old Macintosh
            if encoding != "utf-8" or returns or not stamp:
                held = _converted(start + stream.read(MAX_CONVERTED_BYTES), encoding, self.path)
                held = held.translate(_SWAP_RETURNS) if returns else held
            self._starts, self._lines = _index(stream if held is None else io.BytesIO(held), self.path)
        self._stamp, self._held, self.encoding, self._returns = stamp, held, encoding, returns
        self.schema = schema
        self.is_plain = not mark and encoding == "utf-8" and "\r" not in opening  # as UD wants it
        self.version += 1


def identifier_of(raw: bytes) -> str:
    """A sentence's `sent_id`, even if it is malformed."""
    found = _SENT_ID.search(raw) or _SOURCE_ID.search(raw)
    return found[1].decode(errors="replace").strip() if found else ""


def rewritten(old: bytes, lines: Sequence[str]) -> bytes:
    """`lines` as the bytes to put in place of `old`. A line that says the same as before keeps its very bytes."""
    body = old.rstrip(b" \t\r\n")
    rest = old[len(body) :]
    spaces = len(rest) - len(rest.lstrip(b" \t"))
    before = (body + rest[:spaces]).decode(errors="surrogateescape").split("\n")
    ending = "\r" * (b"\r\n" in old)
    before[-1] += ending
    mark, before[0] = "\ufeff" * before[0].startswith("\ufeff"), before[0].removeprefix("\ufeff")
    same: dict[str, deque[str]] = defaultdict(deque)
    for line in before:
        same[clean(line)].append(line)
    text = "\n".join([same[line].popleft() if same[line] else line + ending for line in lines]).removesuffix(ending)
    return (mark + text).encode(errors="surrogateescape") + rest[spaces:]


def _index(stream: BinaryIO, path: Path, line: int = 1) -> tuple["array[int]", "array[int]"]:
    """Where each sentence starts and the last one ends, in bytes and in lines. Loose comments go with what follows."""
    starts, lines = array("q", [0]), array("q", [line])
    while True:
        offset, start = starts[-1], 0
        stream.seek(offset)
        chunk = stream.read(MAX_SENTENCE_BYTES)
        last = len(chunk) < MAX_SENTENCE_BYTES
        ends = [gap.end() for gap in _GAP.finditer(chunk) if gap.end() < len(chunk)]
        words = -1
        for end in ends + [len(chunk)] * last:
            if words < start:
                words = len(_NO_WORDS.match(chunk, start)[0]) + start  # type: ignore[index]
            if words < end:
                line += chunk.count(b"\n", start, end)
                starts.append(offset + end)
                lines.append(line)
                start = end
        if len(starts) > MAX_SENTENCES + 1:
            raise InputError(path, f"it has more than {MAX_SENTENCES:,} sentences, the limit")
        if last:
            return starts, lines
        if not start:
            raise InputError(path, f"no sentence ends within {MAX_SENTENCE_BYTES >> 20} MB, the limit", line)


def _splice(places: "array[int]", index: int, count: int, new: "array[int]") -> None:
    shift = new[-1] - places[index + count]
    if shift or len(new) != count + 1:
        places[index:] = new + array("q", [place + shift for place in places[index + count + 1 :]])
    else:
        places[index : index + count + 1] = new


def _chunks(stream: BinaryIO, start: int, end: int | None) -> Iterator[bytes]:
    stream.seek(start)
    while data := stream.read(2**20 if end is None else min(2**20, end - stream.tell())):
        yield data


def _converted(data: bytes, encoding: str, path: Path) -> bytes:
    if len(data) > MAX_CONVERTED_BYTES:
        raise InputError(path, f"past {MAX_CONVERTED_BYTES >> 20} MB, it must be a UTF-8 file with line feeds")
    try:
        return data if encoding == "utf-8" else data.decode(encoding, "surrogatepass").encode("utf-8", "surrogatepass")
    except UnicodeDecodeError as error:
        raise InputError(path, f"this is not {encoding.upper()} text; save it as UTF-8") from error
