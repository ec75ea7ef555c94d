"""What any plugin needs: the trees, the hooks and the errors. docs/plugins.md explains them.

These names are kept from release to release.
"""

from treeditor.documents.base import Command, Document, Entry
from treeditor.documents.workspace import Workspace
from treeditor.model.errors import CycleError, EditError, InputError, TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.prosody import AccentedWord, Division, Prosody, Span, System
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import Ref
from treeditor.model.sentence import ROOT, Alternative, Sentence, Token, Word
from treeditor.model.sheet import Arc, ArcTree, Bar, Branch, NoTree, PhraseTree, Problem, Row, Sheet
from treeditor.model.verse import Constituent, Morpheme, Verse
from treeditor.pipeline import hooks
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.conversion import Conversion, Converter, Passage, Setting
from treeditor.pipeline.hooks import Parse, Tag
from treeditor.pipeline.plugins import Plugin

__all__ = [
    "ROOT",
    "AccentedWord",
    "Alternative",
    "Analysis",
    "Arc",
    "ArcTree",
    "Bar",
    "Branch",
    "Command",
    "Constituent",
    "Conversion",
    "Converter",
    "CycleError",
    "Division",
    "Document",
    "Edit",
    "EditError",
    "Entry",
    "InputError",
    "Morpheme",
    "NoTree",
    "Parse",
    "Passage",
    "PhraseTree",
    "Plugin",
    "Problem",
    "Progress",
    "Prosody",
    "Record",
    "Ref",
    "Row",
    "Sentence",
    "Setting",
    "Sheet",
    "Span",
    "Step",
    "System",
    "Tag",
    "Token",
    "TreeditorError",
    "Verse",
    "Word",
    "Workspace",
    "hooks",
    "no_progress",
    "put",
    "remove",
]
