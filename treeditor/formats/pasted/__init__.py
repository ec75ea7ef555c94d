"""Plain Hebrew as people paste it from Sefaria, Mechon Mamre, Accordance or Word, read into clean verses."""

from treeditor.formats.pasted.cleaning import MAX_LETTERS, decode_hebrew, read_hebrew_file, read_hebrew_stream
from treeditor.formats.pasted.verses import MAX_WORDS, PastedVerse, PastedWord, read_pasted, read_pasted_file

__all__ = [
    "MAX_LETTERS",
    "MAX_WORDS",
    "PastedVerse",
    "PastedWord",
    "decode_hebrew",
    "read_hebrew_file",
    "read_hebrew_stream",
    "read_pasted",
    "read_pasted_file",
]
