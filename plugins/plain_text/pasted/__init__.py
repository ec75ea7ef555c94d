"""Plain Hebrew as people paste it from Sefaria, Mechon Mamre, Accordance or Word, read into clean verses."""

from .cleaning import MAX_LETTERS
from .editions import TaggedWord
from .verses import MAX_WORDS, PastedVerse, PastedWord, read_pasted, read_pasted_file

__all__ = ["MAX_LETTERS", "MAX_WORDS", "PastedVerse", "PastedWord", "TaggedWord", "read_pasted", "read_pasted_file"]
