"""The one path from a Greek sentence to its corrected tree: its Hebrew, the links, the parse, the overrides."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import ROOT, Alternative, Record, Ref, Sentence
from treeditor.plugin.editing import Treebank

from . import overrides
from .alignment import Links, align
from .corpus import Greek
from .counterpart import Concordance
from .hebrew import Hebrew, hebrew_of
from .model import Model, load_model
from .names import PROJECTION, PROSODY
from .projection.features import Evidence
from .prosody.chunks import chunks_of
from .prosody.merging import Derivation, derive
from .punctuation import attach_punctuation

_REMEMBERED = 16


@dataclass(frozen=True)
class Analysis:
    greek: Greek
    hebrew: Hebrew  # with no words if the sentence has no counterpart
    links: Links
    derivation: Derivation  # by Lee's method, whichever made the sentence
    sentence: Sentence
    applied: Sequence[Record]
    stale: Sequence[Record]

    @property
    def unit(self) -> str:
        return overrides.unit_of(self.greek.place)

    @cached_property
    def linked(self) -> dict[str, str]:
        """The id of each linked Greek word's Hebrew word."""
        pairs = zip(self.greek.tokens, self.links, strict=True)
        return {token.id: self.hebrew.words[link].word.id for token, link in pairs if link >= 0}

    def correction(self, kind: str, word: str) -> Record | None:
        return next((r for r in self.applied if (r.kind, overrides.word_of(r)) == (kind, word)), None)


class _Parse(NamedTuple):
    made_from: object
    derivation: Derivation
    sentence: Sentence


class Parallel:
    """Greek beside a Hebrew treebank, whose project holds the corrections to both. Any thread may use it."""

    def __init__(self, treebank: Treebank, model: Path | None = None) -> None:
        self.treebank, self.project = treebank, treebank.project
        self._model_path = model
        self._concordance = Concordance(treebank.source)
        self._parses: dict[str, _Parse] = {}
        self._lock = threading.Lock()

    @cached_property
    def model(self) -> Model:
        return load_model(self._model_path)

    def counterpart(self, greek: Greek) -> list[Ref]:
        return self._concordance.counterpart(greek.tokens, greek.place.refs)

    def analyse(self, greek: Greek, method: str = PROJECTION, with_hebrew: bool = True) -> Analysis:
        records = overrides.belonging(greek.place, self.project.records(overrides.unit_of(greek.place)))
        hebrew = hebrew_of(self.treebank, self.counterpart(greek)) if with_hebrew else Hebrew()
        links, relinked = overrides.apply_links(greek, hebrew, align(greek.tokens, hebrew, self.model.lexicon), records)
        made_from = greek.block, hebrew, links, method
        with self._lock:  # correcting an arc leaves the parse as it was
            parse = self._parses.pop(greek.place.id, None)
            if parse is None or parse.made_from != made_from:
                parse = _Parse(made_from, *self._parse(greek, hebrew, links, method))
            self._parses = dict([*self._parses.items(), (greek.place.id, parse)][-_REMEMBERED:])
        sentence, moved = overrides.apply_arcs(greek, parse.sentence, records)
        applied = [*relinked, *moved]
        stale = [r for r in records if r not in applied and (with_hebrew or r.kind != overrides.LINK)]
        return Analysis(greek, hebrew, links, parse.derivation, attach_punctuation(sentence), applied, stale)

    def _parse(self, greek: Greek, hebrew: Hebrew, links: Links, method: str) -> tuple[Derivation, Sentence]:
        tokens, given = greek.tokens, greek.given
        blank = given.with_words(word._replace(head=ROOT, label="punct") for word in given.words)
        derivation = derive(tokens, chunks_of(tokens, hebrew, links, self.model.statistics))
        ids = [*(token.id for token in tokens), ROOT]  # so that -1 is the root
        if method == PROSODY or not tokens:
            arcs = zip(tokens, *derivation.tree, derivation.rules, strict=True)
            words = [
                given.by_id[t.id]._replace(head=ids[head], label=label, rule=rule) for t, head, label, rule in arcs
            ]
            return derivation, blank.with_words(words)
        _, choices = self.model.ensemble.parse(Evidence(tokens, hebrew, links, derivation.tree))
        words = [
            given.by_id[token.id]._replace(
                head=ids[best.head],
                label=best.label,
                rule=_explanation(hebrew, links, index, best.head),
                probability=best.probability,
                alternatives=tuple(Alternative(ids[head], label, chance) for head, label, chance in others),
            )
            for index, (token, (best, *others)) in enumerate(zip(tokens, choices, strict=True))
        ]
        return derivation, blank.with_words(words)


def _explanation(hebrew: Hebrew, links: Links, word: int, head: int) -> str:
    if links[word] < 0:
        return "The parser's choice; the word has no Hebrew."
    own = hebrew.words[links[word]]
    if own.head == (links[head] if head >= 0 else -1) and (own.head < 0) == (head < 0):
        return f"The parser's choice. The Hebrew has the same arc, as {own.word.label}."
    return "The parser's choice. The Hebrew word has another head."
