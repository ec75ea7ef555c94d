"""Words, morphemes and trees as JSON values. Each decoder raises ValueError, TypeError or LookupError on bad data."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from treeditor.plugin import Constituent, Morpheme
from treeditor.plugin.hebrew import MAX_MORPHEMES, consonants, group, leaf

from .pasted import MAX_LETTERS, PastedWord

FORMAT = 1

# Named here, so that what is stored stays readable when `Morpheme` gains or reorders fields.
_FIELDS = ("id", "text", "after", "word", "morph", "lemma", "category", "gloss", "language", "strong", "domain")
_MORPHEME_ID = re.compile(r"o[0-9]{12}\w?")
_LETTER = re.compile("[א-ת\ufb1d-\ufb4f]")


def require_format(data: Mapping[str, Any]) -> None:
    if data["format"] != FORMAT:
        raise ValueError("a later release of treeditor wrote it")


def encode_words(words: Sequence[PastedWord]) -> str:
    """As text with `_` between a word and what follows it, and `|` before the next: no reader has to cut it again."""
    return "|".join(f"{word.text}_{word.after}" for word in words)


def decode_words(data: Any) -> tuple[PastedWord, ...]:
    words = tuple(PastedWord(*word.split("_")) for word in _string(data).split("|"))
    if len(words) > MAX_MORPHEMES or not all(word.after and _is_word(word.text) for word in words):
        raise ValueError("these are not a verse's words")
    return words


def encode_morphemes(morphemes: Sequence[Morpheme]) -> list[list[Any]]:
    return [[getattr(morpheme, name) for name in _FIELDS] for morpheme in morphemes]


def decode_morphemes(rows: Any) -> tuple[Morpheme, ...]:
    morphemes = []
    for row in rows:
        fields = dict(zip(_FIELDS, row, strict=True))
        if any(type(value) is not (int if name == "word" else str) for name, value in fields.items()):
            raise TypeError("a morpheme has a value of the wrong type")
        morphemes.append(Morpheme(**fields))
    ids, words = [morpheme.id for morpheme in morphemes], [morpheme.word for morpheme in morphemes]
    if len(ids) > MAX_MORPHEMES or len(set(ids)) < len(ids) or not all(map(_MORPHEME_ID.fullmatch, ids)):
        raise ValueError("each morpheme needs an id of its own")
    if words != sorted(words):
        raise ValueError("the morphemes are not in order")
    return tuple(morphemes)


def encode_tree(tree: Constituent) -> list[list[Any]]:
    """Children before parents: a leaf is its role; a group its role, category, rule, number of children and head."""
    nodes, stack = [], [tree]
    while stack:
        nodes.append(node := stack.pop())
        stack.extend(node.children)
    return [
        [node.role, node.category, node.rule, len(node.children), node.head] if node.children else [node.role]
        for node in reversed(nodes)
    ]


def decode_tree(rows: Any, morphemes: Sequence[Morpheme]) -> Constituent:
    built: list[Constituent] = []
    leaves = 0
    for role, *rest in rows:
        if rest:
            category, rule, count, head = rest
            if not 0 < count <= len(built) or type(head) is not int or not 0 <= head < count:
                raise ValueError("a group lacks its children or its head")
            children = tuple(built[-count:])
            built[-count:] = [group(_string(category), _string(rule), _string(role), children, morphemes, head)]
        else:
            built.append(leaf(morphemes[leaves], leaves, _string(role)))
            leaves += 1
    if len(built) != 1 or leaves != len(morphemes) or len({node.id for node in built[0].walk()}) != len(rows):
        raise ValueError("the tree does not cover the morphemes")
    return built[0]


def _is_word(text: str) -> bool:
    return bool(_LETTER.search(text)) and (len(text) <= MAX_LETTERS or len(consonants(text)) <= MAX_LETTERS)


def _string(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError("a text is expected")
    return value
