"""A tagged morpheme's lemma, with its Strong's number and its usual gloss."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Morpheme
from treeditor.plugin.hebrew import nfc, spell
from treeditor.plugin.learning import Array, Arrays, Table, pack_lines, unpack_lines

from .features import Form, hashed

_INFLECTED = ("V", "Nc", "Aa")


class Entry(NamedTuple):
    lemma: str
    strong: str = ""
    gloss: str = ""
    domain: str = ""


class Tagged(NamedTuple):
    form: Form
    morph: str
    language: str


class Rule(NamedTuple):
    """From a form to its lemma: what to take from its ends, and what to put there (ויבן to בנה, ויפל to נפל)."""

    prefix: str
    suffix: str
    new_prefix: str
    new_suffix: str


class Lemmas:
    def __init__(self, arrays: Arrays) -> None:
        self._index = Table.named(arrays, "lemmas")
        self._entries = unpack_lines(arrays["entries"])
        self._rules = dict(line.split("\t", 1) for line in unpack_lines(arrays["rules"]) if line)

    def find(self, verse: Sequence[Tagged], index: int, strong: str = "") -> Entry | None:
        """The entry for one morpheme of a verse. A source's own Strong's number decides between homographs."""
        keys = [*_in_context(verse, index), *_alone(verse[index])]
        found = self._get(keys)
        if strong:
            agreeing = [entry for entry in found if entry.strong[:4] == strong[:4]]
            found = agreeing or self._get([hashed("strong", strong[:4])]) or found
        return next(iter(found or (self._guesses(verse[index]) if not strong else ())), None)

    def named(self, lemma: str) -> Entry:
        """The entry for a lemma that the annotator typed."""
        return next(iter(self._get([hashed("lemma", nfc(lemma))])), Entry(lemma))

    def _guesses(self, tagged: Tagged) -> list[Entry]:
        """Known lemmas of which an unknown form could be an inflection."""
        core, keys = _core(tagged.form.letters), []
        for text in self._rules.get(tagged.morph, "").split():
            rule = Rule(*text.split(","))
            middle = core[len(rule.prefix) : len(core) - len(rule.suffix)]
            if middle and rule.prefix + middle + rule.suffix == core:
                keys.append(_core_key(tagged, rule.new_prefix + middle + rule.new_suffix))
        return self._get(keys)

    def _get(self, keys: list[int]) -> list[Entry]:
        numbers = self._index.get(np.array(keys, np.uint32)).tolist()
        return [Entry(*self._entries[number].split("\t")) for number in numbers if number]


def learn_lemmas(verses: Sequence[tuple[Sequence[Tagged], Sequence[Morpheme]]]) -> dict[str, Array]:
    """The arrays of `Lemmas`."""
    kinds = Counter(
        (tagged, Entry(each.lemma, each.strong, " ".join(each.gloss.split()), each.domain))
        for verse, morphemes in verses
        for tagged, each in zip(verse, morphemes, strict=True)
    )
    votes: dict[int, Counter[Entry]] = defaultdict(Counter)
    for (tagged, entry), count in kinds.items():
        keys = [*_alone(tagged), hashed("lemma", nfc(entry.lemma))]
        if entry.strong.isdecimal():
            keys.append(hashed("strong", entry.strong))
        if entry.lemma and tagged.morph.startswith(_INFLECTED):
            keys.append(_core_key(tagged, _core(_letters(entry.lemma))))
        for key in keys:
            votes[key][entry] += count
    chosen = {key: _usual(entries) for key, entries in votes.items()}
    chosen |= _exceptions(verses, chosen)
    numbers = {entry: number for number, entry in enumerate(sorted(set(chosen.values())), 1)}
    keys = sorted(chosen)
    index = Table(np.array(keys, np.uint32), np.array([numbers[chosen[key]] for key in keys], np.uint32))
    rules = _rules({(tagged.form.letters, tagged.morph, entry.lemma) for tagged, entry in kinds})
    return index.arrays("lemmas") | {"entries": pack_lines(["", *map("\t".join, numbers)]), "rules": pack_lines(rules)}


def _alone(tagged: Tagged) -> Iterator[int]:
    """Keys from the most exact to the least."""
    for morph in dict.fromkeys(
        (tagged.morph, tagged.morph[:2], tagged.morph[:1] if tagged.morph[:2] != "Np" else "Np")
    ):
        for spelling in (tagged.form.pointed, tagged.form.letters):
            if spelling:
                yield hashed(spelling, morph, tagged.language)


def _in_context(verse: Sequence[Tagged], index: int) -> Iterator[int]:
    """Neighbours tell which name בֵּית starts, and whether a suffix is "his" or "him"."""
    own = verse[index].form.letters, verse[index].morph
    if index + 1 < len(verse):
        yield hashed("before", verse[index + 1].form.letters, *own)
    if index:
        yield hashed("after", verse[index - 1].form.letters, *own)
        if own[1].startswith("Sp"):
            yield hashed("on", verse[index - 1].morph[:1], *own)


def _exceptions(
    verses: Sequence[tuple[Sequence[Tagged], Sequence[Morpheme]]], usual: dict[int, Entry]
) -> dict[int, Entry]:
    """The contexts in which a form mostly has another lemma than its usual one, and the glosses of suffixes."""
    votes: dict[int, Counter[Entry]] = defaultdict(Counter)
    misled: Counter[int] = Counter()
    for verse, morphemes in verses:
        for index, each in enumerate(morphemes):
            default = usual[next(_alone(verse[index]))]
            entry = Entry(each.lemma, each.strong, " ".join(each.gloss.split()), each.domain)
            differs = entry.lemma != default.lemma or (each.morph[:2] == "Sp" and entry.gloss != default.gloss)
            for key in _in_context(verse, index):
                misled[key] += 1 if differs else -1
                if differs:
                    votes[key][entry] += 1
    # A name of several words is worth keeping though it occurs once.
    return {key: _usual(each) for key, each in votes.items() if misled[key] > (" " not in _usual(each).lemma)}


def _usual(entries: Counter[Entry]) -> Entry:
    """The commonest lemma, and for it the commonest of each other field."""
    if len(entries) == 1:
        return next(iter(entries))
    fields: list[str] = []
    for field in range(len(Entry._fields)):
        values: Counter[str] = Counter()
        for entry, count in entries.items():
            if not fields or (entry.lemma == fields[0] and entry[field]):
                values[entry[field]] += count
        fields.append(max(values, key=values.__getitem__, default=""))
    return Entry(*fields)


def _rules(forms: set[tuple[str, str, str]]) -> list[str]:
    """A line for each morphology code: its rules, commonest first."""
    counts: dict[str, Counter[Rule]] = defaultdict(Counter)
    for letters, morph, lemma in sorted(forms):
        if lemma and " " not in lemma and morph.startswith(_INFLECTED):
            form, base = _core(letters), _core(_letters(lemma))
            start, base_start, size = SequenceMatcher(None, form, base).find_longest_match()
            if size >= min(2, len(base)):
                counts[morph][
                    Rule(form[:start], form[start + size :], base[:base_start], base[base_start + size :])
                ] += 1
    return [f"{morph}\t{' '.join(','.join(rule) for rule, _ in each.most_common())}" for morph, each in counts.items()]


def _letters(lemma: str) -> str:
    return "".join(letter.base for letter in spell(lemma))


def _core(letters: str) -> str:
    """Without the waws and yods that come and go inside a word."""
    return letters[:1] + re.sub("[וי]", "", letters[1:])


def _core_key(tagged: Tagged, core: str) -> int:
    return hashed("core", core, tagged.morph[:1], tagged.language)
