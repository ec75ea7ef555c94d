"""Bringing texts into a project, and opening them."""

from collections.abc import Sequence
from pathlib import Path

from treeditor.plugin import Edit, Record, System, TreeditorError, Workspace, put
from treeditor.plugin.files import is_osis, read_bytes, read_osis
from treeditor.plugin.hebrew import ACCENT_SIGN, consonants, detect_system, without_vowels

from .corrections import read_corrections
from .dialects import caution_of
from .document import TextDocument
from .pasted import PastedVerse, read_pasted, read_pasted_file
from .reading import read_verse
from .source import ACCENTS
from .targets import IN_PROJECT, KETIV
from .text import Text, from_osis, from_pasted, new_text, stored_text, stored_titles, storing, text_id, text_unit

_SAMPLE = 2000  # words enough to tell how a text is marked


def pasted_text(title: str, content: str, ketiv: bool = False) -> Text:
    """Raises `InputError` for what is not Hebrew, or too long."""
    verses = from_pasted(read_pasted(content, "The text", ketiv=ketiv))
    first_words = " ".join(consonants(word.text) for word in verses[0].words[:3])
    return new_text(title.strip() or first_words, verses, repr([verse[:2] for verse in verses]).encode())


def summary(verses: Sequence[PastedVerse]) -> str:
    """What was made of a pasted text, in a line."""
    words = [word.text for verse in verses for word in verse.words]
    sample = " ".join(words[:_SAMPLE])
    marks = "vowels but no accents" if without_vowels(sample) != sample else "no vowels or accents"
    if ACCENT_SIGN.search(sample):
        marks = f"{detect_system(sample)} accents"
    counts = f"{len(verses):,} verse{'s' * (len(verses) > 1)}, {len(words):,} word{'s' * (len(words) > 1)}"
    notes = [note for verse in verses for note in verse.notes]
    said = filter(None, [f"{counts}, {marks}.", caution_of(verses), *notes[:1]])
    return " ".join([*said, *[f"({len(notes) - 1} more such notes.)"] * (len(notes) > 1)])


def warm_up() -> None:
    """Load the models."""
    [verse] = from_pasted(read_pasted("יְהִי אוֹר"))
    read_verse(verse, read_corrections(verse.words, ()), None)


def adding(text: Text, system: System | None = None) -> Edit:
    steps = [storing(text)]
    if system:
        steps.append(put(text_unit(text.id), Record(ACCENTS, ACCENTS, {"system": system})))
    return Edit("New text", tuple(steps))


def open_stored(identifier: str, workspace: Workspace) -> TextDocument:
    """By its id, or by a title that only it has."""
    text = stored_text(workspace.project, identifier)
    if text is None:
        titles = stored_titles(workspace.project)
        named = [each for each, title in titles.items() if title == identifier]
        text = stored_text(workspace.project, named[0]) if len(named) == 1 else None
        if text is None:
            has = ", ".join(IN_PROJECT + each for each in titles) or "none"
            raise TreeditorError(f"The project has no one text “{identifier[:80]}”. It has {has}.")
    return TextDocument(text, workspace, IN_PROJECT + text.id)


def open_file(path: Path, workspace: Workspace, ketiv: bool = False) -> TextDocument:
    """The file is only read. Its text enters the project with its first correction, and is then read from there.

    Once the file changes it is another text, so that no correction falls on words that it was not made for.
    """
    content, title, notes = read_bytes(path), path.name + " (ketiv)" * ketiv, []
    text = stored_text(workspace.project, text_id(title, content))
    if text is None:
        if is_osis(path):
            text = new_text(title, from_osis(read_osis(path, ketiv)), content)
        else:
            text = new_text(title, from_pasted(read_pasted_file(path, ketiv=ketiv)), content)
        if text.title in stored_titles(workspace.project).values():
            notes.append(f"The project has corrections to another version of {text.title}: see File > Open text.")
    return TextDocument(text, workspace, KETIV * ketiv + str(path.resolve()), notes)
