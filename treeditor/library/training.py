"""MACULA's verses, by the treebanks' split."""

from collections.abc import Callable
from pathlib import Path

from treeditor.library.folder import corpus_folder
from treeditor.library.macula import MaculaSource
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.hebrew import consonants, without_accents
from treeditor.model.progress import Progress, no_progress
from treeditor.model.splits import Split, split_of
from treeditor.model.verse import Verse

# A model for pasted text learns from each way in which Hebrew is printed.
SPELLINGS: dict[str, Callable[[str], str]] = {"pointed": str, "unaccented": without_accents, "unpointed": consonants}


def macula_verses(data: Path, split: Split, progress: Progress = no_progress) -> list[Verse]:
    folder = corpus_folder(data, "macula")
    if folder is None:
        raise TreeditorError(f"MACULA is not in {data}; get it with `treeditor data download macula`.")
    source = MaculaSource(folder)
    chapters = [chapter for chapter in source.chapters() if split_of(*chapter) == split]
    if split == "train" and not chapters:
        raise InputError(folder, "it has only chapters that are held out for testing")
    verses: list[Verse] = []
    for done, chapter in enumerate(chapters, 1):
        verses += source.chapter(*chapter)
        progress(done, len(chapters))
    return verses
