"""A text in the window: the three trees, and what can be said of a text beyond what can be said of MACULA."""

from collections.abc import Sequence
from dataclasses import replace

from treeditor.plugin import Branch, Edit, EditError, Entry, PhraseTree, Problem, Ref, Sheet, Span, Step, Workspace
from treeditor.plugin.editing import CONSTITUENTS, VerseDocument

from .dialects import caution, caution_of
from .edits import VerseEditor
from .source import MachineTreebank, TextSource
from .text import OWN_BOOK, Text


class TextDocument(VerseDocument):
    def __init__(self, text: Text, workspace: Workspace, target: str, notes: Sequence[str] = ()) -> None:
        self.text_source, self._notes = TextSource(text, workspace.project, target), notes
        parts = workspace.project, workspace.data, workspace.engine, workspace.registry
        super().__init__(MachineTreebank(self.text_source, *parts))
        self.project.groundwork[self.source.prefix] = self._groundwork

    def first(self) -> str:
        return self.source.unit(self.text_source.text.verses[0].ref)

    def outline(self, folder: str | None = None) -> list[Entry]:
        """A short pasted text is just a list of verses."""
        return super().outline(folder or (f"{OWN_BOOK} 1" if self._is_short() else None))

    def folders_of(self, key: str) -> list[str]:
        return [] if self._is_short() else super().folders_of(key)

    def _is_short(self) -> bool:
        return self.source.chapters() == [(OWN_BOOK, 1)]

    def editor(self, ref: Ref) -> VerseEditor:
        return VerseEditor(self.treebank, self.text_source, ref)

    def selected(self, key: str, selection: Sequence[str]) -> tuple[VerseEditor, Span | None]:
        """The verse that the selected words or phrases are in, and their first and last morpheme."""
        analysis, wanted = self.analysis(key), set(selection)
        if wanted - analysis.sentence.by_id.keys():
            roots = [root for tree in self.sheet(key).trees if isinstance(tree, PhraseTree) for root in tree.roots]
            wanted |= {row for root in roots for node in root.walk() if node.id in selection for row in node.row_ids()}
        ids = {name for word in analysis.sentence.words if word.id in wanted for name in word.morphemes}
        found = {
            verse.ref: indexes
            for verse in analysis.verses
            if (indexes := [index for index, morpheme in enumerate(verse.morphemes) if morpheme.id in ids])
        }
        if len(found) > 1:
            raise EditError("Select within one verse: a phrase does not run on into the next.")
        for ref, indexes in found.items():
            return self.editor(ref), (indexes[0], indexes[-1])
        return self.editor(self.ref(key)), None

    def leave_trials(self, key: str) -> None:
        """Drop the parses that were only looked at, but for those of this sentence."""
        if tried := self.text_source.on_trial():
            self.text_source.stop_trying(set(tried) - set(self._with(self.ref(key))))

    def toggle_pin(self, key: str, selection: Sequence[str]) -> Edit:
        editor, bracket = self.selected(key, selection)
        if bracket is None:
            raise EditError("Select a phrase to pin, or its first and last word.")
        pin = next((pin for pin, held in editor.pins().items() if held == bracket), None)
        return editor.unpin(pin) if pin else editor.pin(bracket)

    def sheet(self, key: str) -> Sheet:
        sheet = super().sheet(key)
        editors = [self.editor(ref) for ref in self._with(self.ref(key))]
        on_trial = not set(self.text_source.on_trial()).isdisjoint(editor.verse.ref for editor in editors)
        trees = tuple(
            _annotated(tree, editors, on_trial)
            if isinstance(tree, PhraseTree) and tree.name == CONSTITUENTS[0]
            else tree
            for tree in sheet.trees
        )
        chapter = [verse for verse in self.text_source.text.verses if verse.ref[:2] == editors[0].verse.ref[:2]]
        words = [word.text for editor in editors for word in editor.corrections.words]
        notes = [
            *self._notes,
            *filter(None, [caution(words) or caution_of(chapter)]),
            *(note for editor in editors for note in self._remarks(editor)),
        ]
        return replace(sheet, trees=trees, problems=(*sheet.problems, *map(Problem, notes)))

    def _groundwork(self, edit: Edit) -> list[Step]:
        """Whatever is said of a sentence is saved with the analysis that it was said of."""
        units = {step.unit for step in edit.steps if step.record}
        refs = [ref for unit in units if (ref := self.source.ref_of_unit(unit)) and self.text_source.has(ref)]
        return self.text_source.groundwork({each for ref in refs for each in self._with(ref)}) if refs else []

    def _with(self, ref: Ref) -> list[Ref]:
        """The verses of the sentence that a verse is in."""
        sentences = ([verse.ref for verse in group] for group in self._sentences(*ref[:2]))
        return next(refs for refs in sentences if ref in refs)

    def _remarks(self, editor: VerseEditor) -> list[str]:
        corrections, holding = editor.corrections, editor.pins()
        stale = [(record.kind, record.data.get("letters", record.key)) for record in corrections.stale]
        stale += [("pin", pin.letters) for pin in corrections.pins if pin not in holding]
        remarks = [f"Stale {kind} record for {what}: it no longer fits, and is not applied." for kind, what in stale]
        return [*self.text_source.given(editor.verse.ref).notes, *remarks]


def _annotated(tree: PhraseTree, editors: Sequence[VerseEditor], on_trial: bool) -> PhraseTree:
    """The constituents with their pins marked, and a chosen parse named in the title."""
    pinned: set[str] = set()
    for editor in editors:
        # Of several groups over the same words the innermost comes last, and bears the mark.
        groups = {(node.first, node.last): node.id for node in editor.verse.tree.walk()}
        pinned |= {groups[bracket] for bracket in editor.pins().values() if bracket in groups}
    ranks = [editor.corrections.rank for editor in editors]
    title = f"{tree.title}, parse {' and '.join(map(str, ranks))}" if max(ranks) > 1 or on_trial else tree.title
    title += " (not kept)" if on_trial else ""
    return tree._replace(title=title, roots=tuple(_with_pins(root, pinned) for root in tree.roots))


def _with_pins(branch: Branch, pinned: set[str]) -> Branch:
    if not pinned or not branch.children:
        return branch
    branch = branch._replace(children=tuple([_with_pins(child, pinned) for child in branch.children]))
    if branch.id in pinned:
        return branch._replace(label=f"[{branch.label}]", corrected=True, details=(*branch.details, ("Pinned", "yes")))
    return branch
