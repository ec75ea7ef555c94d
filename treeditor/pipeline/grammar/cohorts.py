"""A sentence as CG-3 reads it: a cohort for each word, with one reading. Punctuation is attached later."""

import re
from collections.abc import Iterator, Mapping

from treeditor.library.etcbc import Etcbc
from treeditor.model.hebrew import nfc, without_accents
from treeditor.model.sentence import ROOT, Word
from treeditor.model.verse import Constituent, Verse
from treeditor.pipeline.conversion import Conversion

END_OF_SENTENCE = "<STREAMCMD:FLUSH>"  # it clears the grammar's variables too

_BHSA_FEATURES = ("lex", "sp", "pdp", "ls", "nametype", "gn", "nu", "ps", "st", "vs", "vt")
_ABSENT = ("", "NA", "none", "unknown")
_NOT_IN_TAG = re.compile(r'[\s"\\\x00-\x1f\x85]')
_NOT_IN_QUOTES = re.compile(r'[^\S ]|["\\\x00-\x1f\x85]')


def stream_of(verses: tuple[Verse, ...], conversion: Conversion, etcbc: Etcbc | None) -> str:
    words = [word for word in conversion.sentence.words if word.label != "punct"]
    numbers = {ROOT: 0} | {word.id: number for number, word in enumerate(words, 1)}
    tags: dict[str, list[str]] = {}
    for verse in verses:
        its_tags = _macula_tags(verse, conversion)
        for name, tag in _bhsa_tags(verse, etcbc) if etcbc else ():
            its_tags[name].append(tag)
        tags |= its_tags
    lines = []
    for word in words:
        own = [word.upos, *features_of(word), f"xpos:{word.xpos}", *tags.get(word.id, ()), f"@{word.label}"]
        reading = " ".join(_NOT_IN_TAG.sub("_", tag) for tag in own)
        lines += [word_form(word), f'\t"{base_form(word)}" {reading} #{numbers[word.id]}->{numbers[word.head]}']
    return "\n".join([*lines, END_OF_SENTENCE, ""])


def word_form(word: Word) -> str:
    return f'"<{_NOT_IN_QUOTES.sub("_", nfc(without_accents(word.form)))}>"'


def base_form(word: Word) -> str:
    return _NOT_IN_QUOTES.sub("_", nfc(word.lemma))


def features_of(word: Word) -> list[str]:
    return [] if word.feats == "_" else word.feats.split("|")


def _macula_tags(verse: Verse, conversion: Conversion) -> dict[str, list[str]]:
    """As in Swanson (2025): a word has the rule that joins the largest phrase that it heads to another's."""
    tags = {
        morpheme.id: [
            f"class:{morpheme.category}",
            f"morph:{morpheme.morph}",
            "lang:arc" if morpheme.language == "A" else "lang:hbo",
        ]
        for morpheme in verse.morphemes
    }
    word_of = {name: word.id for word in conversion.sentence.words for name in word.morphemes}
    for group in verse.tree.walk():
        for child in group.children:
            leaf = _head_leaf(child, conversion.heads)
            own = tags.get(word_of.get(leaf, leaf), [])
            if child.role:
                own.append(f"role:{child.role}")
            if group.rule and group.children[1:]:
                heads_group = leaf == _head_leaf(group, conversion.heads)
                own.append(f"heads:{group.rule}" if heads_group else f"rule:{group.rule}")
    return {name: list(dict.fromkeys(its)) for name, its in tags.items()}


def _head_leaf(node: Constituent, heads: Mapping[str, int]) -> str:
    while node.children:
        node = node.children[heads.get(node.id, node.head or 0)]
    return node.id


def _bhsa_tags(verse: Verse, etcbc: Etcbc) -> Iterator[tuple[str, str]]:
    aligned = etcbc.align(verse)
    for morpheme, link, place in zip(verse.morphemes, aligned.links, aligned.places, strict=True):
        values = {}
        if link and link.part in ("word", "rest"):
            values = {name: getattr(link.word, name) for name in _BHSA_FEATURES}
        if place:
            values |= {"function": place.phrase.function, "clause": place.atom.type, "text": place.atom.text_type}
        yield from ((morpheme.id, f"bhsa:{name}:{value}") for name, value in values.items() if value not in _ABSENT)
