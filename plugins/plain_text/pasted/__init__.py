"""Plain Hebrew as people paste it from Sefaria, Mechon Mamre, Accordance or Word, read into clean verses."""

from .cleaning import MAX_LETTERS
from .cutting import MAX_WORDS
from .editions import TaggedWord
from .verses import read_pasted, read_pasted_file
from .words import PastedVerse, PastedWord

__all__ = ["MAX_LETTERS", "MAX_WORDS", "PastedVerse", "PastedWord", "TaggedWord", "read_pasted", "read_pasted_file"]
