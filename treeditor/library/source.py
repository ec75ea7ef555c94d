"""Where verses come from."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from treeditor.model.books import BY_CODE
from treeditor.model.prosody import System
from treeditor.model.reference import Ref, UnknownReference, parse_reference
from treeditor.model.verse import Verse

BIBLE, SAMPLE = "macula", "sample"  # the targets that open MACULA and the built-in sample

Chapter = tuple[str, int]  # book code and chapter number


class Source(ABC):
    """Hebrew verses with constituency trees, a chapter at a time."""

    title: str
    target: str  # what opens it again
    origin = ""  # a caution shown beside its trees
    prefix = ""  # put before its units, to keep its corrections apart from MACULA's
    canonical = True  # whether its words are MACULA's own, and so align with the other corpora

    @abstractmethod
    def chapters(self) -> Sequence[Chapter]:
        """In reading order."""

    @abstractmethod
    def chapter(self, book: str, chapter: int) -> tuple[Verse, ...]:
        """The same objects each time while nothing changes. Raises `UnknownReference` if it is not here."""

    def verse(self, ref: Ref) -> Verse:
        verses = self.chapter(ref.book, ref.chapter)
        for verse in verses:
            if verse.ref == ref:
                return verse
        has = f"{verses[0].ref.label}-{verses[-1].ref.verse}"
        raise UnknownReference(f"{self.label(ref)} is not in {self.title}, which has {has}.")

    def accent_system(self, ref: Ref) -> System | None:
        """The system that the user set for a verse; None leaves it to the cantillation plugin."""
        return None

    def locate(self, text: str) -> Ref:
        return parse_reference(text)

    def label(self, ref: Ref) -> str:
        return ref.label

    def unit(self, ref: Ref) -> str:
        """The name that a project stores this verse's records under."""
        return f"{self.prefix}{ref.book}/{ref.chapter:03}/{ref.verse:03}"

    def ref_of_unit(self, unit: str) -> Ref | None:
        parts = unit.removeprefix(self.prefix).split("/")
        if unit.startswith(self.prefix) and len(parts) == 3 and parts[1].isdecimal() and parts[2].isdecimal():
            ref = Ref(parts[0], int(parts[1]), int(parts[2]))
            return ref if self.prefix or ref.book in BY_CODE else None
        return None

    def sentence_id(self, first: Ref, last: Ref) -> str:
        """As the gold treebank writes it: Masoretic-Genesis-1:1-hbo."""
        verses = str(first.verse) if first == last else f"{first.verse}-{last.verse}"
        return f"Masoretic-{BY_CODE[first.book].name.replace(' ', '')}-{first.chapter}:{verses}-hbo"
