"""The converter that works by rules, from MACULA alone."""

from collections.abc import Sequence

from treeditor.plugin import Conversion, Passage, Setting, Verse

from .aramaic.review import review_aramaic
from .certainty import mark_sure_arcs
from .constructions import rework
from .conventions import settle_labels
from .descent import descend
from .dictionary import Dictionary
from .draft import Draft
from .grammar import Grammar
from .headship import head_children, obey
from .output import sentence_of
from .sentences import continuing
from .tables import LABELS, PROJECT_RULE
from .tagging import tag
from .wellformed import conform


def draft_of(verses: Sequence[Verse], grammar: Grammar) -> Draft:
    """The rules' tree of a sentence."""
    draft = Draft(verses)
    descend(draft, grammar)
    own = [(term, term.head, term.label, term.rule) for term in draft.terms if term.rule.startswith(PROJECT_RULE)]
    rework(draft)
    review_aramaic(draft)
    tag(draft)
    for term, head, label, rule in own:
        if term.head is head:  # a construction may move a word, but not relabel what the project has labelled
            term.attach(head, label, rule)
    conform(draft)
    settle_labels(draft)
    mark_sure_arcs(draft)
    return draft


class RulesEngine:
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.grammar = Grammar(setting.project)
        self.dictionary: Dictionary | None = None  # it is for non-commercial use, as the learned model is
        self.labels = tuple(sorted({*LABELS, *(row.label for row in self.grammar.labels.rows)}))

    def continuing(self, chapter: Sequence[Verse]) -> set[int]:
        return continuing(chapter)

    def convert(self, passages: Sequence[Passage]) -> list[Conversion]:
        return [self.convert_one(passage) for passage in passages]

    def convert_one(self, passage: Passage) -> Conversion:
        draft = draft_of(passage.verses, self.grammar)
        if passage.heads:
            obey(draft, passage.heads, self.grammar)
        sentence = sentence_of(passage.id, draft, self.setting.data is not None, dictionary=self.dictionary)
        return Conversion(sentence, head_children(draft) | dict(passage.heads))
