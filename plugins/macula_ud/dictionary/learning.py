"""Learning the dictionary: a general entry for each word, and exact ones where that leaves a form wrong."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treeditor.plugin import Word
from treeditor.plugin.bible import Link
from treeditor.plugin.hebrew import nfc

from ..draft import Draft, Term
from ..morphology import parsed
from ..words import plain_facts
from . import FIELDS, Dictionary, Facts, Key, keys_of

_GOLD_WEIGHT = 20  # where the two disagree, the gold's few examples outvote the BHSA's many
_GENDERS = {"m": "Masc", "f": "Fem"}
_NUMBERS = {"sg": "Sing", "pl": "Plur", "du": "Dual"}
_NOMINAL = ("NOUN", "PROPN", "NUM")


class Example(NamedTuple):
    keys: tuple[Key, ...]
    field: str
    plain: str  # what MACULA alone gives
    wanted: str


Examples = Counter[Example]


def from_gold(draft: Draft, words: Iterable[Word | None]) -> Examples:
    """`words` has an item for each of the draft's."""
    examples = Examples()
    for term, word in zip(draft.terms, words, strict=True):
        if word is not None:
            term.upos, features = word.upos, parsed(word.feats)
            facts = {"lemma": nfc(word.lemma), "xpos": word.xpos}
            if word.upos in _NOMINAL and not term.form:
                facts |= {name: features.get(name, "") for name in ("Gender", "Number")}
            examples.update(dict.fromkeys(_examples(term, draft, facts), _GOLD_WEIGHT))
    return examples


def from_bhsa(draft: Draft, links: Iterable[Link | None]) -> Examples:
    examples = Examples()
    for term, link in zip(draft.terms, links, strict=True):
        if link is None or link.part != "word" or link.others or " " in link.word.lex_utf8 or not link.word.lex_utf8:
            continue  # the two divide this word differently
        word = link.word
        facts = {"lemma": nfc(word.lex_utf8), "xpos": word.sp}
        if term.upos in _NOMINAL and word.sp != "verb" and not term.form:
            facts |= {"Gender": _GENDERS.get(word.gn, ""), "Number": _NUMBERS.get(word.nu, "")}
        examples.update(_examples(term, draft, facts))
    return examples


def _examples(term: Term, draft: Draft, facts: Facts) -> Iterator[Example]:
    plain, keys = plain_facts(term, draft), tuple(keys_of(term))
    # A copula must keep the lemma that UD lists, and a suffix's depends on the sentence.
    if term.upos != "AUX" and term.xpos != "prn":
        yield from (Example(keys, field, plain[field], facts[field]) for field in FIELDS if field in facts)


def _is_silent(example: Example) -> bool:
    """The BHSA and the older gold trees often give a noun no gender where the newer give one, so that counts little."""
    return example.field == "Gender" and not example.wanted and example.keys[0].morph.startswith("N")


def learn(examples: Examples) -> Dictionary:
    """An entry is made only if it mends more examples than it breaks."""
    examples = Examples({example: 1 if _is_silent(example) else count for example, count in examples.items()})
    entries: dict[Key, dict[str, str]] = defaultdict(dict)
    given = {example: example.plain for example in examples}
    for level in range(len(next(iter(examples)).keys) if examples else 0):
        groups: dict[tuple[Key, str], list[Example]] = defaultdict(list)
        for example in examples:
            groups[example.keys[level], example.field].append(example)
        for (key, field), group in groups.items():
            votes = Counter[str]()
            for example in group:
                votes[example.wanted] += examples[example]
            value, count = max(sorted(votes.items()), key=lambda vote: vote[1])
            if count > sum(examples[example] for example in group if given[example] == example.wanted):
                entries[key][field] = value
                given |= dict.fromkeys(group, value)
    return Dictionary(dict(entries))
