"""Where a word or phrase of a drawn tree may be moved to, and why not elsewhere."""

from treeditor.formats.macula import COMPOUND_RULE
from treeditor.model.phrase_names import CLASSES
from treeditor.model.sheet import Branch, PhraseTree, Sheet

_WORDS_QUOTED = 5


class Destinations:
    def __init__(self, sheet: Sheet, tree: PhraseTree, node: str) -> None:
        self._rows = sheet.rows
        self._branches = {branch.id: branch for root in tree.roots for branch in root.walk()}
        self.parents = {child.id: branch.id for branch in self._branches.values() for child in branch.children}
        self.node = self.parents[node] if self._is_name(self.parents.get(node)) else node  # a name moves as a whole
        self.movable = self.node in self.parents
        own = next((root for root in tree.roots if any(branch.id == node for branch in root.walk())), None)
        self._in_verse = {branch.id for branch in own.walk()} if own else set()
        self._inside = {branch.id for branch in self._branches[self.node].walk()} if own else set()

    def phrase_at(self, target: str) -> str | None:
        """A word stands for the smallest phrase around it."""
        branch = self._branches.get(target)
        if branch and (not branch.children or self._is_name(target)):
            return self.phrase_at(self.parents[target]) if target in self.parents else None
        return branch and branch.id

    def legal(self) -> list[str]:
        return [target for target in self._branches if not self.refusal(target)]

    def refusal(self, target: str) -> str:
        phrase = self.phrase_at(target)
        if phrase is None:
            return "Choose a phrase, or one of its words."
        if phrase not in self._in_verse:
            return "MACULA brackets each verse by itself. To link two verses, drag a word among the dependencies."
        if target in self._inside:
            return "A phrase cannot move into itself."
        return "It is a part of that phrase already." if phrase == self.parents[self.node] else ""

    def verdict(self, target: str) -> str:
        if refusal := self.refusal(target):
            return refusal
        phrase: Branch = self._branches[self.phrase_at(target) or ""]
        rows = set(phrase.row_ids()) - self._inside
        glosses = [row.gloss or row.text for row in self._rows if row.id in rows]
        quoted = " ".join(glosses[:_WORDS_QUOTED]) + " …" * (len(glosses) > _WORDS_QUOTED)
        return f"Move into the {CLASSES.get(phrase.label, 'phrase')} “{quoted}”. U takes the phrase around it."

    def _is_name(self, node: str | None) -> bool:
        return node in self._branches and ("Rule", COMPOUND_RULE) in self._branches[node].details
