"""The one path from a Greek sentence to its corrected tree: its Hebrew, tags, links, parse and overrides."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import ROOT, Alternative, Record, Ref, Sentence
from treeditor.plugin.editing import Chapter, Treebank, is_tree

from . import overrides
from .alignment import Links, align
from .corpus import Greek, Place, TextFile
from .counterpart import Concordance
from .differences import Differences, differences
from .hebrew import Hebrew, hebrew_of
from .matching import GreekVerse, Match, Matcher
from .model import PARSER, Model
from .names import CHECKED, PROJECTION, PROSODY
from .projection.features import Evidence
from .prosody.chunks import chunks_of
from .prosody.merging import Derivation, derive
from .punctuation import attach_punctuation
from .tagging.conventions import with_cases
from .tagging.lexicon import Reading
from .tagging.tagger import TAGGER, Tagger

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
    checked: bool = False  # whether the tree is the treebank's own

    @cached_property
    def differences(self) -> Differences:
        return differences(self.greek.tokens, self.hebrew, self.links)

    @property
    def unit(self) -> str:
        return overrides.unit_of(self.greek.place)

    @cached_property
    def linked(self) -> dict[str, str]:
        """The id of each linked Greek word's Hebrew word."""
        pairs = zip(self.greek.tokens, self.links, strict=True)
        return {token.id: self.hebrew.words[link].word.id for token, link in pairs if link >= 0}

    def reading(self, word: str) -> Reading:
        own = self.sentence.by_id[word]
        return Reading(own.lemma, own.upos, own.feats)

    def correction(self, kind: str, word: str) -> Record | None:
        return next((r for r in self.applied if (r.kind, overrides.word_of(r)) == (kind, word)), None)


class Linked(NamedTuple):
    """A sentence before it is parsed."""

    greek: Greek  # with its tags, corrected
    hebrew: Hebrew
    links: Links
    records: Sequence[Record]
    applied: Sequence[Record]


class _Parse(NamedTuple):
    made_from: object
    derivation: Derivation
    sentence: Sentence


class Parallel:
    """Greek beside a Hebrew treebank, whose project holds the corrections to both. Any thread may use it."""

    def __init__(self, treebank: Treebank, model: Path | None = None) -> None:
        self.treebank, self.project = treebank, treebank.project
        self.model_path = model
        self._matches = lru_cache(256)(self._match)
        self._tagged = lru_cache(_REMEMBERED)(self._tag)
        self._concordance = Concordance(treebank.source)
        self._parses: dict[str, _Parse] = {}
        self._lock = threading.Lock()

    @cached_property
    def model(self) -> Model:
        return PARSER.load(self.model_path)

    @cached_property
    def tagger(self) -> Tagger:
        return TAGGER.load()

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.treebank.source, self.model.lexicon, self.treebank.data)

    def match(self, place: Place) -> Match | None:
        """Of a verse of Brenton's, whose whole chapter is at hand."""
        if isinstance(place.file, TextFile) and place.file.brenton:
            return self._matches(place.file, place.refs[0][:2])[place.number]
        return None

    def counterpart(self, place: Place, greek: Greek | None = None) -> list[Ref]:
        """`greek` is the sentence, if it has been read."""
        if (match := self.match(place)) is not None:
            return match.refs
        greek = greek or place.read()
        return self._concordance.counterpart((self._with_tags(greek, ()) if place.refs else greek).tokens, place.refs)

    def link(self, greek: Greek, with_hebrew: bool = True) -> Linked:
        records = overrides.belonging(greek.place, self.project.records(overrides.unit_of(greek.place)))
        hebrew = hebrew_of(self.treebank, self.counterpart(greek.place, greek)) if with_hebrew else Hebrew()
        greek, retagged = overrides.apply_tags(self._with_tags(greek, hebrew.refs), records)
        links, relinked = overrides.apply_links(greek, hebrew, align(greek.tokens, hebrew, self.model.lexicon), records)
        return Linked(greek, hebrew, links, records, [*retagged, *relinked])

    def analyse(self, greek: Greek, method: str = PROJECTION, with_hebrew: bool = True) -> Analysis:
        greek, hebrew, links, records, applied = self.link(greek, with_hebrew)
        checked = method == CHECKED and greek.place.checked and not greek.untagged and _is_tree(greek.given)
        method = CHECKED if checked else PROSODY if method == PROSODY else PROJECTION
        made_from = greek.given, hebrew, links, method
        with self._lock:  # correcting an arc leaves the parse as it was
            parse = self._parses.pop(greek.place.id, None)
            if parse is None or parse.made_from != made_from:
                parse = _Parse(made_from, *self._parse(greek, hebrew, links, method))
            self._parses = dict([*self._parses.items(), (greek.place.id, parse)][-_REMEMBERED:])
        sentence, moved = overrides.apply_arcs(greek, parse.sentence, records)
        applied = [*applied, *moved]
        if greek.untagged:
            settled = {overrides.word_of(record) for record in applied if record.kind == overrides.TAG}
            sentence = with_cases(sentence, settled | {word.id for word in greek.block.words if "=" in word.feats})
        stale = [r for r in records if r not in applied and (with_hebrew or r.kind != overrides.LINK)]
        if moved or not checked:
            sentence = attach_punctuation(sentence, self.model.ensemble.first_format and not greek.untagged)
        return Analysis(greek, hebrew, links, parse.derivation, sentence, applied, stale, checked)

    def _match(self, file: TextFile, chapter: Chapter) -> dict[int, Match]:
        own = {number: verse for number, verse in enumerate(file.verses) if verse.ref[:2] == chapter}
        verses = [GreekVerse(verse.ref, verse.letter, file.text(number)) for number, verse in own.items()]
        return dict(zip(own, self.matcher.match(verses), strict=True))

    def _with_tags(self, greek: Greek, refs: tuple[Ref, ...]) -> Greek:
        """Words that the file has tagged, in a sentence that it has tagged in part, keep their tags."""
        if not greek.untagged:
            return greek
        words = greek.block.words
        readings = dict(zip([w.id for w in words], self._tagged(tuple(w.form for w in words), refs), strict=True))
        for word in words:
            reading = readings[word.id]
            if word.upos not in ("_", "", "X") and word.upos != reading.upos:
                reading = reading._replace(upos=word.upos, feats="_")
            given = {name: value for name in ("lemma", "feats") if (value := getattr(word, name)) not in ("_", "")}
            readings[word.id] = reading._replace(**given)
        return greek.with_readings(readings)

    def _tag(self, forms: tuple[str, ...], refs: tuple[Ref, ...]) -> list[Reading]:
        return self.tagger.tag(forms, [each for ref in refs for each in self.treebank.source.verse(ref).morphemes])

    def _parse(self, greek: Greek, hebrew: Hebrew, links: Links, method: str) -> tuple[Derivation, Sentence]:
        tokens, given = greek.tokens, greek.given
        blank = given.with_words(word._replace(head=ROOT, label="punct") for word in given.words)
        derivation = derive(tokens, chunks_of(tokens, hebrew, links, self.model.statistics))
        if method == CHECKED:
            return derivation, given.with_words(
                word._replace(rule="The treebank's checked arc.") for word in given.words
            )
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


def _is_tree(sentence: Sentence) -> bool:
    return is_tree({word.id: (word.head, word.label) for word in sentence.words})


def _explanation(hebrew: Hebrew, links: Links, word: int, head: int) -> str:
    if links[word] < 0:
        return "The parser's choice; the word has no Hebrew."
    own = hebrew.words[links[word]]
    if own.head == (links[head] if head >= 0 else -1) and (own.head < 0) == (head < 0):
        return f"The parser's choice. The Hebrew has the same arc, as {own.word.label}."
    return "The parser's choice. The Hebrew word has another head."
