"""The UD errors in corrected verses, so that none is made, spread, approved or exported without a word."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.documents.batch import map_chapters
from treeditor.documents.export import Only, is_exported
from treeditor.documents.verse.conllu import conllu_of
from treeditor.model.enhanced import numbers_of
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.checker import Checker
from treeditor.workbench.review.progress import touched_chapters

_NO_FAULT = ("unknown-lang",)  # UD has no Aramaic treebank yet, so it does not know that language's code
_LISTED = 5


class Error(NamedTuple):
    word: str  # the id of a word or an empty node; empty if it is about the whole sentence
    test: str  # the validator's name for its check
    message: str
    form: str = ""
    warning: bool = False

    @property
    def text(self) -> str:
        """The marks keep the Hebrew from turning the English line round."""
        message = re.sub(r" \('[^a-zA-Z]*'\)$", "", self.message) if self.form else self.message
        return f"\u200e{self.form}\u200e: {message}" if self.form else message


class Invalid(NamedTuple):
    title: str
    errors: list[Error]


def errors_of(analysis: Analysis, warnings: bool = False) -> list[Error]:
    """What the official validator says at level 5 of the sentence as it would be exported. It may run on any thread."""
    errors = []
    for part in analysis.parts:
        words = part.sentence.by_id | {node.word.id: node.word for node in part.graph.nodes}
        names = {number: word for word, number in numbers_of(part.sentence, part.graph).items()}
        for finding in Checker("hbo").check(conllu_of(part).split("\n")[:-1]):
            if finding.test not in _NO_FAULT and (finding.error or warnings):
                word = words.get(names.get(finding.word.partition("-")[0], ""))
                name, form = (word.head if word.label == "punct" else word.id, word.form) if word else ("", "")
                errors.append(Error(name, finding.test, finding.message[:400], form, not finding.error))
    return errors


def invalid_among(analyses: Iterable[Analysis]) -> list[Invalid]:
    return [Invalid(analysis.title, errors) for analysis in analyses if (errors := errors_of(analysis))]


def find_invalid(
    treebank: Treebank, within: VerseRange | None, only: Only = None, progress: Progress = no_progress
) -> list[Invalid]:
    """Among the sentences of an export, those that the project has had a hand in. `validate` checks every one."""
    amended = (treebank.project.folder / "converter").is_dir()
    chapters = treebank.chapters(within) if amended and not only else touched_chapters(treebank, within)
    results = map_chapters(treebank, partial(_in_chapter, within, only, amended), chapters, progress)
    return [invalid for found in results for invalid in found]


def _in_chapter(
    within: VerseRange | None, only: Only, amended: bool, treebank: Treebank, book: str, chapter: int
) -> list[Invalid]:
    analyses = treebank.analyse_chapter(book, chapter, within)
    return invalid_among(each for each in analyses if (each.records or amended) and is_exported(each, None, only))


def warning_lines(invalid: Sequence[Invalid]) -> list[str]:
    return [f"{each.title} is not valid UD: {error.text} [{error.test}]" for each in invalid for error in each.errors]


def export_warning(invalid: Sequence[Invalid]) -> str:
    """For a dialog, after the file was written."""
    count, lines = len(invalid), [f"{each.title}, {each.errors[0].text}" for each in invalid[:_LISTED]]
    lines += [f"… and {count - _LISTED:,} more."] * (count > _LISTED)
    opening = f"The file was written, but {count:,} of its sentences {'is' if count == 1 else 'are'} not valid UD."
    return "\n\n".join([opening, "\n".join(lines), "F8 goes to the next UD error."])
