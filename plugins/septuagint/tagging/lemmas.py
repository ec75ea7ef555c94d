"""A word's lemma: as the treebank has it, else as the larger corpora do, else by analogy with their words."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import log
from typing import NamedTuple

from ..text.spelling import ACUTE, capitalised, plain, shared_start, standard, unaccented
from .lexicon import Counts, Lexicon, Reading, features_of

_LONGEST_ENDING, _RULES_KEPT = 7, 6
_ELIDED = "᾿"
_FAMILIES = {"AUX": "VERB", "NUM": "ADJ", "PRON": "ADJ", "DET": "ADJ"}
_DECLINING = ("VERB", "NOUN", "ADJ", "PROPN")
_VOWEL = re.compile("(?:[αεου]ι|[αεηο]υ)(?!\u0308)[\u0313\u0314]?|[αεηιουω][\u0308\u0313\u0314]?")
# What a preverb is before an augment, and what it may be before the stem.
_PREVERBS = {
    "": "",
    "αν": "ανα",
    "αντ": "αντι",
    "απ": "απο",
    "δι": "δια",
    "εισ": "",
    "εν": "εμ εγ",
    "εξ": "εκ",
    "επ": "επι",
    "κατ": "κατα",
    "μετ": "μετα",
    "παρ": "παρα",
    "περι": "",
    "προ": "",
    "προσ": "",
    "συν": "συμ συγ συλ συ",
    "υπ": "υπο",
    "υπερ": "",
}
_AUGMENTS = {"ε": ("",), "η": ("α", "ε"), "ω": ("ο",), "ει": ("ε",)}


class Lemmatiser(NamedTuple):
    respelled: Mapping[str, str]  # from the larger corpora's lemmas to the treebank's
    rules: Mapping[str, Sequence[tuple[int, str]]]  # by family and ending: how many letters to cut, and what to add
    known: Mapping[str, str]  # lemmas, by family and letters

    @staticmethod
    def learned(treebank: Lexicon, wide: Lexicon, koine: Lexicon) -> "Lemmatiser":
        """`koine` is the part of `wide` that spells its lemmas as the treebank does: φῶς, and not φάος."""
        respelled = _respellings(wide, koine) | _respellings(wide, treebank)
        respelled = {theirs: ours for theirs, ours in respelled.items() if theirs != ours}
        rules: defaultdict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
        lemmas: Counter[tuple[str, str]] = Counter()
        for form in wide.lines:
            reading, count = wide.exactly(form).most_common(1)[0]
            lemmas[family(reading), reading.lemma] += count
            if family(reading) in _DECLINING and (rule := _rule(form, reading)):
                for length in range(max(rule[0], 1), min(_LONGEST_ENDING, len(plain(form))) + 1):
                    rules[f"{family(reading)} {plain(form)[-length:]}"][rule] += 1
        kept = {
            key: [rule for rule, _ in each.most_common(_RULES_KEPT)] for key, each in rules.items() if each.total() > 1
        }
        known = {f"{kind} {plain(lemma)}": lemma for (kind, lemma), _ in reversed(lemmas.most_common())}
        return Lemmatiser(respelled, kept, known)

    def lemma(self, form: str, tag: Reading, treebank: Lexicon, wide: Lexicon) -> str:
        """`form` is standard."""
        ours, theirs = _closest(treebank.readings(form), tag), _closest(wide.readings(form), tag)
        ours = None if ours and ours.lemma.endswith(_ELIDED) else ours
        if not ours and tag.upos == "ADV" and form.endswith("ς"):
            return form  # GLAUx gives ὀρθῶς its adjective's
        if ours and (family(ours) == family(tag) or not theirs or family(theirs) != family(tag)):
            return ours.lemma
        if tag.upos == "PROPN":
            # Editions accent names differently, and each treebank follows its own text.
            lemma = theirs.lemma if theirs else self._by_analogy(form, tag, wide)
            return capitalised(form if plain(lemma) == plain(form) else self.respelled.get(lemma, lemma))
        lemma = theirs.lemma if theirs else self._by_analogy(form, tag, wide)
        return self.respelled.get(lemma, lemma)

    def _by_analogy(self, form: str, tag: Reading, wide: Lexicon) -> str:
        kind, letters = family(tag), plain(form)
        endings = (f"{kind} {letters[-length:]}" for length in range(min(_LONGEST_ENDING, len(letters)), 0, -1))
        rules = [rule for key in endings for rule in self.rules.get(key, ()) if rule[0] < len(letters)]
        if not rules or len(letters) != len(form) or (kind == "PROPN" and letters[-1] not in "σνυω"):
            return form
        stems = [letters, *_unaugmented(letters)] if kind == "VERB" else [letters]
        for cut, added in rules:
            for stem in stems:
                if lemma := self.known.get(f"{kind} {stem[: len(stem) - cut]}{plain(added)}"):
                    return lemma
        if kind != "VERB" and (tag.value("Case"), tag.value("Number")) == ("Nom", "Sing"):
            return form
        relative = _closest(wide.relative(form), tag)
        if kind == "VERB" and relative and family(relative) == kind:
            return relative.lemma
        cut, added = rules[0]
        stem = form[: len(form) - cut]
        if kind == "VERB":
            augmented = (tag.value("Tense"), tag.value("Mood")) == ("Past", "Ind") and re.match("ἐ[^ικνξυ][^ιεη]", stem)
            return _recessive(unaccented(stem[bool(augmented) :] + added))
        lemma = stem + added if added == unaccented(added) else unaccented(stem) + added
        return lemma if lemma != unaccented(lemma) else form


def family(reading: Reading) -> str:
    """Corpora disagree on the finer parts of speech."""
    kind = _FAMILIES.get(reading.upos, reading.upos)
    return kind if kind in _DECLINING else "other"


def _respellings(wide: Lexicon, standard_one: Lexicon) -> dict[str, str]:
    """For each lemma of `wide`, what the other lexicon has for the same forms."""
    votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for form in standard_one.lines:
        own = standard_one.exactly(form)
        for reading in wide.exactly(form):
            if (closest := _closest(own, reading)) and family(reading) == family(closest):
                votes[reading.lemma][closest.lemma] += 1
    used = {ours for each in votes.values() for ours in each}
    found = {}
    for theirs, each in votes.items():
        ours, forms = each.most_common(1)[0]
        alike = forms > 2 or shared_start(plain(theirs), plain(ours)) > 1  # or it may be one word's wrong tag
        if theirs in used or (alike and ours.islower() and not ours.endswith(_ELIDED)):
            found[theirs] = theirs if theirs in used else ours
    return found


def _closest(readings: Counts, tag: Reading) -> Reading | None:
    wanted = features_of(tag.feats).items()

    def fit(reading: Reading) -> float:
        shared = sum(bool(value := reading.value(name)) and value in values for name, values in wanted)
        return 6 * (family(reading) == family(tag)) + (reading.upos == tag.upos) + shared + log(readings[reading])

    return max(readings, key=fit, default=None)


def _rule(form: str, reading: Reading) -> tuple[int, str] | None:
    letters, lemma = plain(form), standard(reading.lemma)
    if len(plain(lemma)) != len(lemma):
        return None
    stems = [letters, *_unaugmented(letters)] if family(reading) == "VERB" else [letters]
    shared, stem = max((shared_start(stem, plain(lemma)), stem) for stem in stems)
    return (len(stem) - shared, lemma[shared:]) if shared > 1 else None


def _unaugmented(letters: str) -> Iterator[str]:
    """What a verb's letters may be without its augment or reduplication."""
    for preverb, fuller in _PREVERBS.items():
        if letters.startswith(preverb):
            rest = letters[len(preverb) :]
            for augment, starts in _AUGMENTS.items():
                if rest.startswith(augment):
                    yield from (
                        p + start + rest[len(augment) :] for p in (preverb, *fuller.split()) for start in starts
                    )
    if (single := re.sub(r"([βγδκλμνπστ])ε(?=\1)|πε(?=φ)|κε(?=χ)|τε(?=θ)", "", letters, count=1)) != letters:
        yield single


def _recessive(verb: str) -> str:
    text = unicodedata.normalize("NFD", verb)
    vowels = [found.end() for found in _VOWEL.finditer(text)]
    place = vowels[-min(len(vowels), 2 if verb.endswith("ω") else 3)] if vowels else None
    return verb if place is None else unicodedata.normalize("NFC", text[:place] + ACUTE + text[place:])
