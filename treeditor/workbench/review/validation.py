"""What the UD checks say of the sentences of a document."""

import re

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.word_table import word_table
from treeditor.formats.conllu.block import Block
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.sheet import Problem
from treeditor.workbench.review.checker import Checker, language_of
from treeditor.workbench.review.invalid import errors_of


def problems_of(document: Document, key: str, warnings: bool = True) -> list[Problem]:
    """What the validator says of a sheet's sentence, each with the row to go to. It may run on any thread."""
    if isinstance(document, VerseDocument):
        return _of_verses(document, key, warnings)
    table = word_table(document, key)
    if table is None:
        return []
    block = Block(tuple(filter(None, table.block.comments)), table.block.lines)
    language = language_of(document.title, block.comment("sent_id") or "")
    problems = document.file_problems(key) if isinstance(document, ConlluDocument) else []
    # The validator knows only CorefUD's way to write mentions, and wants to have seen it declared.
    fields = table.block.schema.entity_fields
    coreference = fields[:3] == ("eid", "etype", "head")
    declaration = [f"# global.Entity = {'-'.join(fields)}"] * coreference
    for finding in Checker(language, coreference=coreference).check([*declaration, *block.written(), ""]):
        if finding.error or warnings:
            line = block.by_id.get(finding.word)
            subject = f", word {line.id}" if line else ""
            text = f"UD {'error' if finding.error else 'warning'}{subject}: {_isolated(finding.message[:400])}"
            problems.append(Problem(text, table.nearest_row(line) if line else None))
    return problems


def _of_verses(document: VerseDocument, key: str, warnings: bool) -> list[Problem]:
    try:
        errors = errors_of(document.analysis(key), warnings)
    except TreeditorError:
        return []  # the sheet's own panes say why
    return [Problem(f"UD {'warning' if e.warning else 'error'}: {_isolated(e.text)}", e.word or None) for e in errors]


def next_invalid(document: Document, key: str, direction: int, progress: Progress) -> str | None:
    """The nearest sentence that has an error or cannot be read."""
    following = document.step(key, direction)
    while following:
        progress(0, 0)
        malformed = isinstance(document, ConlluDocument) and document.sentence(following) is None
        if malformed or problems_of(document, following, warnings=False):
            return following
        following = document.step(following, direction)
    return None


def _isolated(message: str) -> str:
    """A Hebrew or Arabic word would otherwise pull the numbers and brackets beside it into its own direction."""
    return re.sub("[\u0590-\u08ff\ufb1d-\ufdff]+(?: [\u0590-\u08ff\ufb1d-\ufdff]+)*", "\\g<0>\u200e", message)
