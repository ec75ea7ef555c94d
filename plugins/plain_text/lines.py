"""A file's lines as sentences, one each and in order, for `treeditor analyse`. No corrections apply to them."""

import json
import sys
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import BinaryIO, NamedTuple

from treeditor.plugin import InputError, Progress, Ref, System, TreeditorError, Verse, Workspace, no_progress
from treeditor.plugin.editing import Chapter, Source, Treebank, VerseDocument, map_chapters
from treeditor.plugin.files import format_sentence, is_osis, read_hebrew_stream, read_osis
from treeditor.plugin.hebrew import SOF_PASUQ

from .corrections import read_corrections
from .dialects import caution, caution_of
from .pasted import PastedVerse, read_pasted, read_pasted_file
from .reading import read_verse
from .source import MACHINE_MADE, MachineTreebank
from .targets import BY_LINE
from .text import OWN_BOOK, GivenVerse, bible_refs, from_osis, from_pasted, given_verse

STANDARD_INPUT = "-"
_BLOCK = 12  # lines to a chapter, which is the unit of work that goes to a core


class Request(NamedTuple):
    file: str
    ketiv: bool = False
    system: System | None = None


class LineSource(Source):
    origin = MACHINE_MADE
    canonical = False
    prefix = "analyse/"

    def __init__(self, request: Request) -> None:
        self.request, self.target = request, BY_LINE + json.dumps(request)
        self.title = "standard input" if request.file == STANDARD_INPUT else request.file
        self.notes: list[str] = []
        self.lines: dict[Ref, int] = {}  # the line that each verse of a plain text is on
        self.names: dict[Ref, str] = {}  # and the id of its sentence
        path = Path(request.file)
        verses = from_osis(read_osis(path, request.ketiv)) if path.is_file() and is_osis(path) else self._plain()
        self._given = {chapter: list(run) for chapter, run in groupby(verses, lambda verse: verse.ref[:2])}
        self._last: tuple[Verse, ...] = ()

    def chapters(self) -> list[Chapter]:
        return list(self._given)

    def chapter(self, book: str, chapter: int) -> tuple[Verse, ...]:
        if not self._last or self._last[0].ref[:2] != (book, chapter):
            self._last = tuple([self._analysed(given) for given in self._given[book, chapter]])
        return self._last

    def accent_system(self, ref: Ref) -> System | None:
        return self.request.system

    def sentence_id(self, first: Ref, last: Ref) -> str:
        return self.names.get(first) or super().sentence_id(first, last)

    def _analysed(self, given: GivenVerse) -> Verse:
        try:
            return read_verse(given, read_corrections(given.words, ()), self.request.system).verse
        except TreeditorError as error:
            cause = str(error) if given.ref in self.lines else f"{given.ref.label}: {error}"
            raise InputError(self.title, cause, self.lines.get(given.ref)) from error

    def _plain(self) -> Iterator[GivenVerse]:
        if self.request.file == STANDARD_INPUT:
            lines = read_pasted(read_hebrew_stream(sys.stdin.buffer, self.title), self.title, True, self.request.ketiv)
        else:
            lines = read_pasted_file(Path(self.request.file), True, self.request.ketiv)
        self.notes = _notes(lines, self.title)
        if bible_refs(lines):
            yield from from_pasted(lines)
            return
        names = _names(lines)
        for start in range(0, len(lines), _BLOCK):
            block = range(start, min(start + _BLOCK, len(lines)))
            verses = [(names[at], verse) for at in block for verse in _verses_of(lines[at])]
            for number, (name, verse) in enumerate(verses, 1):
                ref = Ref(OWN_BOOK, start // _BLOCK + 1, number)
                self.lines[ref], self.names[ref] = verse.line, name
                yield given_verse(ref, verse)


class LineTreebank(MachineTreebank):
    def __init__(self, lines: LineSource, workspace: Workspace) -> None:
        super().__init__(lines, workspace.project, workspace.data, workspace.engine, workspace.registry)
        self.lines = lines

    def sentences(self, book: str, chapter: int) -> list[tuple[Verse, ...]]:
        verses = self.source.chapter(book, chapter)
        runs = groupby(verses, lambda verse: self.lines.names.get(verse.ref) or str(verse.ref))
        return [tuple(run) for _, run in runs]


def open_lines(request: Request, workspace: Workspace) -> LineTreebank:
    return LineTreebank(LineSource(request), workspace)


def open_for_worker(target: str, workspace: Workspace) -> VerseDocument:
    try:
        file, ketiv, system = json.loads(target.removeprefix(BY_LINE))
    except (TypeError, ValueError) as error:
        raise TreeditorError(f"{target}: there is no such file or folder.") from error
    return VerseDocument(open_lines(Request(str(file), ketiv, system), workspace))


def write_lines(treebank: LineTreebank, file: BinaryIO, progress: Progress = no_progress) -> int:
    """Write the sentences as CoNLL-U, and return their number."""
    chapters, name = treebank.chapters(), treebank.lines.request.file
    if name != STANDARD_INPUT and Path(name).is_file():
        blocks = map_chapters(treebank, _sentences, chapters, progress)
    else:  # a pipe cannot be read again by other processes
        blocks = (_sentences(treebank, *chapter) for chapter in chapters)
    count = 0
    for sentences in blocks:
        file.write("".join(sentences).encode())
        count += len(sentences)
    return count


def _sentences(treebank: Treebank, book: str, chapter: int) -> list[str]:
    return [format_sentence(analysis.sentence) for analysis in treebank.analyse_chapter(book, chapter)]


def _verses_of(line: PastedVerse) -> Iterator[PastedVerse]:
    """A sentence may run over several verses, and the accents and the parser take one at a time."""
    start = 0
    for end, word in enumerate(line.words, 1):
        if SOF_PASUQ in word.after or end == len(line.words):
            strokes = tuple((at - start, kind) for at, kind in line.strokes if start <= at < end)
            yield line._replace(words=line.words[start:end], strokes=strokes)
            start = end


def _names(lines: Sequence[PastedVerse]) -> list[str]:
    """The sentences' ids: their lines' numbers, or the chapter and verse that an edition gives them."""
    if not lines[0].is_marked:
        return [str(line.line) for line in lines]
    names = [":".join(str(part) for part in (line.chapter, line.number) if part is not None) for line in lines]
    return names if all(names) and len(set(names)) == len(names) else [str(at) for at in range(1, len(lines) + 1)]


def _notes(lines: Sequence[PastedVerse], title: str) -> list[str]:
    """What was left out, and what the models are not made for. A note that recurs is given once, with its count."""
    whole = caution_of(lines)
    found: dict[str, list[int]] = {}
    for line in lines:
        for note in filter(None, (*line.notes, "" if whole else caution(word.text for word in line.words))):
            found.setdefault(note, []).append(line.line)
    placed = [
        f"{title}, line {first}{f' and {len(more):,} more' if more else ''}: {note}"
        for note, (first, *more) in found.items()
    ]
    return [*placed, f"{title}: {whole}"] if whole else placed
