"""The converter that lets a trained model revise the rules' tree, with the accents and the BHSA if they are at hand."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from treeditor.plugin import ROOT, Alternative, Conversion, Passage, Setting, Verse
from treeditor.plugin.bible import Aligned, Etcbc
from treeditor.plugin.editing import impose

from ..conventions import settle_labels
from ..draft import Draft, Term
from ..grammar import Grammar
from ..headship import head_children, obey
from ..output import Doubt, sentence_of
from ..rules_engine import RulesEngine, draft_of
from ..sentences import continuing, opens_with_dependent_clause, opens_with_fragment
from ..tables import LABELS, PROJECT_RULE
from ..wellformed import conform
from .evidence import Evidence, gather
from .features import Features, features_of
from .judging import Verdict, judge
from .model import SHIPPED, Model, load, project_model
from .network import UPOS

MAX_WORDS = 600  # a longer sentence is left to the rules, since time grows with the square of the length

_RUNNERS_UP = 3
_WORTH_OFFERING = 0.002
_ALIGNMENTS_KEPT = 200  # more than the longest chapter's verses
_UNSURE: Doubt = (None, ())

_shipped = lru_cache(1)(load)


class Sources:
    """The evidence on a passage, from whatever is installed."""

    def __init__(self, setting: Setting) -> None:
        self._prosody = setting.prosody
        etcbc = Etcbc(setting.data) if setting.data else None
        self._etcbc = etcbc if etcbc and (etcbc.has_words or etcbc.has_clauses) else None
        self._aligned: dict[object, tuple[Verse, Aligned]] = {}
        self._grammar = Grammar()  # the model learned from these rules' trees, not from a project's

    def goes_on(self, verse: Verse) -> bool:
        if self._etcbc is None:
            return opens_with_fragment(verse)
        return opens_with_dependent_clause(verse, self._align(verse, self._etcbc))

    def evidence(self, verses: Sequence[Verse]) -> Evidence:
        aligned = [self._align(verse, self._etcbc) for verse in verses] if self._etcbc else []
        return gather(draft_of(verses, self._grammar), [self._prosody(verse) for verse in verses], aligned)

    def _align(self, verse: Verse, etcbc: Etcbc) -> Aligned:
        known = self._aligned.get(verse.ref)
        if known is None or known[0] is not verse:
            if len(self._aligned) >= _ALIGNMENTS_KEPT:
                self._aligned.clear()
            known = self._aligned[verse.ref] = (verse, etcbc.align(verse))
        return known[1]


class LearnedEngine(RulesEngine):
    def __init__(self, setting: Setting, model: Model | None = None) -> None:
        super().__init__(setting)
        own = project_model(setting.project) if setting.project else None
        self.model = model or (load(own) if own and own.exists() else _shipped(SHIPPED))
        self.sources = Sources(setting)

    def continuing(self, chapter: Sequence[Verse]) -> set[int]:
        return continuing(chapter, self.sources.goes_on)

    def convert_one(self, passage: Passage) -> Conversion:
        if sum(len(verse.morphemes) for verse in passage.verses) > MAX_WORDS:
            return super().convert_one(passage)
        evidence = self.sources.evidence(passage.verses)
        draft, features = evidence.draft, self.model.vocabulary.numbered(features_of(evidence))
        ruled = self._ruled_by_project(draft)
        verdict = judge(self.model, features)
        _revise(draft, features, verdict)
        conform(draft)
        former_labels = settle_labels(draft)
        settled = _enforce(draft, ruled)
        if passage.heads:
            settled |= obey(draft, passage.heads, self.grammar)
        doubts = _doubts(draft, features, verdict, former_labels)
        for term in settled:
            doubts[term.index] = _UNSURE
        canonical, confidence = self.setting.data is not None, round(verdict.confidence, 3)
        sentence = sentence_of(passage.id, draft, canonical, doubts, confidence, evidence.links)
        return Conversion(sentence, head_children(draft) | dict(passage.heads))

    def _ruled_by_project(self, draft: Draft) -> list[Term]:
        """The arcs that the project's own rules make or change. The model does not overrule them."""
        if not self.grammar.amended:
            return []
        return [
            own
            for own, usual in zip(draft_of(draft.verses, self.grammar).terms, draft.terms, strict=True)
            if own.rule.startswith(PROJECT_RULE) or _arc(own) != _arc(usual)
        ]


def _arc(term: Term) -> tuple[str, str]:
    return term.head.pieces[0].id if term.head else ROOT, term.label


def _revise(draft: Draft, features: Features, verdict: Verdict) -> None:
    rows = [None, *draft.terms]
    chosen = (features.heads[verdict.arcs].tolist(), verdict.labels.tolist(), verdict.tags.tolist())
    for term, row, label, tag in zip(draft.terms, *chosen, strict=True):
        if term.head is not rows[row]:
            term.attach(rows[row], LABELS[label], "the model chose another head than the rules")
        elif term.label != LABELS[label]:
            term.attach(rows[row], LABELS[label], f"the model chose this label, where the rules give {term.label}")
        term.upos = UPOS[tag] if term.upos in UPOS else term.upos


def _enforce(draft: Draft, ruled: Sequence[Term]) -> set[Term]:
    """Give the draft these arcs of another draft of its verses, and return the words that this settles."""
    if not ruled:
        return set()
    terms = {term.pieces[0].id: term for term in draft.terms}
    wanted = {own.pieces[0].id: own for own in ruled}
    arcs, _ = impose({name: _arc(term) for name, term in terms.items()}, {n: _arc(own)[0] for n, own in wanted.items()})
    settled = set()
    for name, (head, label) in arcs.items():
        term, own = terms[name], wanted.get(name)
        if own or (head, label) != _arc(term):
            reason = own.rule if own else "moved to make way for a project rule"
            term.attach(terms.get(head), own.label if own else label, reason)
            settled.add(term)
    return settled


def _doubts(draft: Draft, features: Features, verdict: Verdict, former_labels: Mapping[Term, str]) -> list[Doubt]:
    """A label that a convention replaced hands its probability on to the new one."""
    names = [ROOT, *[term.pieces[0].id for term in draft.terms]]
    arcs, labels = np.nonzero(verdict.chances >= _WORTH_OFFERING)
    found = (features.dependents[arcs], features.heads[arcs], labels, verdict.chances[arcs, labels])
    offers: list[list[Alternative]] = [[] for _ in names]
    for row, head, label, chance in zip(*[column.tolist() for column in found], strict=True):
        offers[row].append(Alternative(names[head], LABELS[label], round(chance, 3)))
    doubts: list[Doubt] = []
    for term, its in zip(draft.terms, offers[1:], strict=True):
        own = (_arc(term), (_arc(term)[0], former_labels.get(term)))
        others = sorted([offer for offer in its if offer[:2] not in own], key=lambda offer: -offer.probability)
        chance = min(1.0, round(sum([offer.probability for offer in its if offer[:2] in own], 0.0), 3))
        doubts.append((chance, tuple(others[:_RUNNERS_UP])))
    return doubts
