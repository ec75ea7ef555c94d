"""Writing a project's arc and head overrides in the published files' form."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from treeditor.formats.published_overrides import (
    ARCS_FOLDER,
    HEADS_FOLDER,
    ROOT_NAME,
    ArcLine,
    Heading,
    HeadLine,
    format_lines,
)
from treeditor.formats.text import write_text
from treeditor.model.books import BY_CODE
from treeditor.model.overrides import ARC, HEAD, anchors
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Record
from treeditor.model.reference import Ref
from treeditor.model.sentence import ROOT
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.published.transfer import SENTENCE, Transfer, WordNames


def export_overrides(treebank: Treebank, folder: Path, progress: Progress = no_progress) -> Transfer:
    """Write a file for each book that has overrides. The format has no place for the project's other records."""
    project, chapters = treebank.project, set(treebank.source.chapters())
    units = [unit for unit in project.units() if any(record.kind in (ARC, HEAD) for record in project.records(unit))]
    refs = sorted(filter(None, map(treebank.source.ref_of_unit, units)), key=lambda ref: ref.order)
    books = {book: _Book(treebank, book) for book in dict.fromkeys(ref.book for ref in refs)}
    problems, seen = [], set()
    for done, ref in enumerate(refs):
        progress(done, len(refs))
        if ref[:2] not in chapters:
            problems.append(f"{ref.label} is left out: it is not in {treebank.source.title}")
        elif ref not in seen:
            analysis = treebank.analyse(ref)
            seen |= {verse.ref for verse in analysis.verses}
            problems += books[ref.book].add(analysis)
    for name in (ARCS_FOLDER, HEADS_FOLDER):
        (folder / name).mkdir(parents=True, exist_ok=True)
    for code, book in books.items():
        file = BY_CODE[code].name.lower().replace(" ", "_") + ".tsv"
        for path, text in (
            (folder / ARCS_FOLDER / file, format_lines(book.arcs)),
            (folder / HEADS_FOLDER / file, format_lines(book.heads)),
        ):
            if text or path.exists():
                write_text(path, text)
    arcs, heads = sum(len(book.arcs) for book in books.values()), sum(len(book.heads) for book in books.values())
    return Transfer(arcs, heads, tuple(problems), f"Wrote {arcs:,} arc and {heads:,} head overrides to {folder}.")


class _Book:
    def __init__(self, treebank: Treebank, code: str) -> None:
        self._treebank, self._code = treebank, code
        self.arcs: list[ArcLine] = []
        self.heads: list[HeadLine] = []

    def add(self, analysis: Analysis) -> Iterator[str]:
        """Collect a sentence's lines, and yield why any record has none."""
        names: dict[str, str] = {}
        for record in analysis.records:
            node = next((node for node, each in analysis.source_heads.items() if each == record), None)
            if node is not None:
                self.heads.append(HeadLine(node, record.data["index"], self._heading(analysis, record)))
            elif record.kind == HEAD and record not in analysis.stale:
                yield f"{analysis.title}: the head override of {record.key} is left out: MACULA has no such phrase"
            elif record.kind == ARC and _names_these_words(record, analysis):
                names = names or {ROOT: ROOT_NAME, **{word: name for name, word in self._names.words(analysis).items()}}
                head, tags = record.data.get("head"), record.data.get("tags")
                if record.key in names and (head is None or head in names):
                    others = tuple("".join(str(tag).split()) for tag in tags) if isinstance(tags, list) else ()
                    line = ArcLine(names[record.key], head and names[head], record.data.get("label"), others)
                    self.arcs.append(line._replace(heading=self._heading(analysis, record)))
                else:
                    yield f"{analysis.title}: the arc of {record.key} is left out: the BHSA has no such word or head"
            elif record.kind in (ARC, HEAD):
                yield f"{analysis.title}: the {record.kind} override of {record.key} is left out: it is stale"

    def _heading(self, analysis: Analysis, record: Record) -> Heading:
        published = record.data.get(SENTENCE)
        return Heading(published if isinstance(published, int) else self._numbers[analysis.ref], record.note)

    @cached_property
    def _names(self) -> WordNames:
        return WordNames(self._treebank, self._code)

    @cached_property
    def _numbers(self) -> dict[Ref, int]:
        chapters = [chapter for chapter in self._treebank.source.chapters() if chapter[0] == self._code]
        starts = [verses[0].ref for chapter in chapters for verses in self._treebank.sentences(*chapter)]
        return {ref: number for number, ref in enumerate(starts, 1)}


def _names_these_words(record: Record, analysis: Analysis) -> bool:
    """An override that only our tree keeps from applying is still worth passing on. One about other words is not."""
    anchor, head, label = anchors(analysis.current), record.data.get("head", ROOT), record.data.get("label", "")
    return (
        isinstance(head, str)
        and isinstance(label, str)
        and label == "".join(label.split())
        and anchor.get(record.key, 0) == record.data.get("letters")
        and (head == ROOT or anchor.get(head, 0) == record.data.get("head_letters"))
    )
