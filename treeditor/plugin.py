"""What a plugin may import. These names are kept from release to release; docs/plugins.md explains them."""

from treeditor.documents.base import Command, Document, Entry
from treeditor.model.errors import EditError, InputError
from treeditor.model.prosody import AccentedWord, Division, Prosody
from treeditor.model.records import Edit, Record, Step
from treeditor.model.sentence import ROOT, Sentence, Token, Word
from treeditor.model.sheet import Arc, ArcTree, Bar, Branch, NoTree, PhraseTree, Problem, Row, Sheet
from treeditor.model.verse import Constituent, Morpheme, Verse
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.conversion import Conversion, Converter, Passage, Setting
from treeditor.pipeline.plugins import Plugin

__all__ = [
    "ROOT",
    "AccentedWord",
    "Analysis",
    "Arc",
    "ArcTree",
    "Bar",
    "Branch",
    "Command",
    "Constituent",
    "Conversion",
    "Converter",
    "Division",
    "Document",
    "Edit",
    "EditError",
    "Entry",
    "InputError",
    "Morpheme",
    "NoTree",
    "Passage",
    "PhraseTree",
    "Plugin",
    "Problem",
    "Prosody",
    "Record",
    "Row",
    "Sentence",
    "Setting",
    "Sheet",
    "Step",
    "Token",
    "Verse",
    "Word",
]
