"""The converter that lets a trained model revise the rules' tree, with the accents and the BHSA if they are at hand."""

from collections import deque
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from treeditor.plugin import ROOT, Conversion, Passage, Setting, Verse
from treeditor.plugin.bible import Candidate
from treeditor.plugin.editing import impose

from ..conventions import settle_labels
from ..dictionary import shipped_dictionary
from ..draft import Draft, Term
from ..headship import head_children, obey
from ..output import Doubt, sentence_of
from ..rules_engine import RulesEngine, draft_of
from ..tables import LABELS, PROJECT_RULE
from ..wellformed import conform
from .candidates import biased, candidates_of, doubts_of
from .evidence import Evidence, Sources
from .judging import UPOS, Scores, Verdict, judge, within_rules
from .model import Model, load, project_model

MAX_WORDS = 600  # a longer sentence is left to the rules, since time grows with the square of the length

_HOPELESS = 15  # an arc that scores so far below its word's best is not worth the time to decode
_SCORES_KEPT = 8
_UNSURE: Doubt = (None, ())


class Demand(NamedTuple):
    """An arc that the model may not overrule."""

    head: str
    label: str
    reason: str


class LearnedEngine(RulesEngine):
    def __init__(self, setting: Setting, model: Model | None = None) -> None:
        super().__init__(setting)
        self.dictionary = shipped_dictionary()
        own = project_model(setting.project) if setting.project else None
        self.model = model or load(own if own and own.exists() else None)
        self.sources = Sources(setting)
        self._latest: deque[tuple[tuple[Verse, ...], Scores]] = deque(maxlen=_SCORES_KEPT)

    def convert(self, passages: Sequence[Passage]) -> list[Conversion]:
        scored = iter(self._score([each.verses for each in passages if _is_short(each)]))
        return [
            self._finish(each, *next(scored), {}) if _is_short(each) else self.convert_one(each) for each in passages
        ]

    def reconvert(
        self,
        passage: Passage,
        fixed: Mapping[str, tuple[str, str]],
        bias: Mapping[tuple[str, str, str], float] | None = None,
    ) -> Conversion:
        if not _is_short(passage):
            return self.convert_one(passage)
        demands = _demands(fixed)
        evidence, scores = self._score_under(passage, demands)
        if bias:
            scores = biased(scores, evidence.draft, bias, self.model.calibration.temperature)
        return self._finish(passage, evidence, scores, demands)

    def candidates(
        self, passage: Passage, fixed: Mapping[str, tuple[str, str]] | None = None
    ) -> Mapping[str, Sequence[Candidate]]:
        if not _is_short(passage):
            return {}
        evidence, scores = self._score_under(passage, _demands(fixed or {}))
        return candidates_of(evidence.draft, within_rules(scores, evidence.draft), self.model.calibration.temperature)

    def _score(self, groups: Sequence[tuple[Verse, ...]]) -> list[tuple[Evidence, Scores]]:
        """The latest scores are kept, since each edit of a phrase's head converts the same verses again."""
        sentences = [self.sources.evidence(verses) for verses in groups]
        found = [next((scores for its, scores in self._latest if its == verses), None) for verses in groups]
        new = iter(self.model.score([each for each, scores in zip(sentences, found, strict=True) if scores is None]))
        scored = [scores or next(new) for scores in found]
        if len(groups) == 1 and found[0] is None:
            self._latest.append((groups[0], scored[0]))
        return list(zip(sentences, scored, strict=True))

    def _score_under(self, passage: Passage, demands: Mapping[str, Demand]) -> tuple[Evidence, Scores]:
        """The model reads the draft with these arcs in it, so that the other words can follow them."""
        evidence = self.sources.evidence(passage.verses)
        _enforce(evidence.draft, demands)
        return evidence, self.model.score([evidence])[0]

    def _finish(self, passage: Passage, evidence: Evidence, scores: Scores, fixed: Mapping[str, Demand]) -> Conversion:
        draft = evidence.draft
        ruled = self._ruled_by_project(draft)
        scores = within_rules(scores, draft, _HOPELESS)
        verdict = judge(scores, self.model.calibration, draft.beyond_gold)
        former_labels = revise(draft, verdict)
        settled = _enforce(draft, ruled)
        if passage.heads:
            settled |= obey(draft, passage.heads, self.grammar)
        settled |= _enforce(draft, fixed)
        doubts = doubts_of(draft, scores, verdict, former_labels)
        for term in settled:
            doubts[term.index] = _UNSURE
        canonical, confidence = self.setting.data is not None, round(verdict.confidence, 3)
        sentence = sentence_of(passage.id, draft, canonical, doubts, confidence, evidence.links, self.dictionary)
        return Conversion(sentence, head_children(draft) | dict(passage.heads))

    def _ruled_by_project(self, draft: Draft) -> dict[str, Demand]:
        """The arcs that the project's own rules make or change."""
        if not self.grammar.amended:
            return {}
        amended, usual = draft_of(draft.verses, self.grammar), draft_of(draft.verses, self.sources.grammar)
        return {
            own.pieces[0].id: Demand(*_arc(own), own.rule)
            for own, other in zip(amended.terms, usual.terms, strict=True)
            if own.rule.startswith(PROJECT_RULE) or _arc(own) != _arc(other)
        }


def revise(draft: Draft, verdict: Verdict) -> dict[Term, str]:
    """Give the draft the model's tree, and return the model's label for each word that a convention gave another."""
    rows = [None, *draft.terms]
    chosen = (verdict.heads.tolist(), verdict.labels.tolist(), verdict.tags.tolist())
    for term, row, label, tag in zip(draft.terms, *chosen, strict=True):
        if term.head is not rows[row]:
            term.attach(rows[row], LABELS[label], "the model chose another head than the rules")
        elif term.label != LABELS[label] and not term.sure_arc:
            term.attach(rows[row], LABELS[label], f"the model chose this label, where the rules give {term.label}")
        if term.upos in UPOS and not term.sure_tag:
            term.upos = UPOS[tag]
    conform(draft)
    return settle_labels(draft)


def _is_short(passage: Passage) -> bool:
    return sum(len(verse.morphemes) for verse in passage.verses) <= MAX_WORDS


def _demands(fixed: Mapping[str, tuple[str, str]]) -> dict[str, Demand]:
    return {word: Demand(head, label, "this arc was fixed") for word, (head, label) in fixed.items()}


def _arc(term: Term) -> tuple[str, str]:
    return term.head.pieces[0].id if term.head else ROOT, term.label


def _enforce(draft: Draft, demands: Mapping[str, Demand]) -> set[Term]:
    """Give the draft those of these arcs that are between its words, and return the words moved or settled."""
    if not demands:
        return set()
    terms = {term.pieces[0].id: term for term in draft.terms}
    wanted = {word: head for word, (head, *_) in demands.items() if word in terms and (head in terms or head == ROOT)}
    arcs, refused = impose({name: _arc(term) for name, term in terms.items()}, wanted)
    settled = set()
    for name, (head, label) in arcs.items():
        term = terms[name]
        if name in wanted and name not in refused:
            term.settle(terms.get(head), demands[name].label, demands[name].reason)
            settled.add(term)
        elif (head, label) != _arc(term):
            term.attach(terms.get(head), label, "moved to make way for another arc")
            term.sure_arc = False
            settled.add(term)
    return settled
