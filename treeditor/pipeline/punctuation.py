"""Attaching punctuation. It comes last, so that it follows corrections and never makes arcs cross."""

from dataclasses import replace

from treeditor.model.sentence import Sentence


def attach_punctuation(sentence: Sentence) -> Sentence:
    """Final marks go to the root. Any other goes to the dependent phrase that it borders (Gen 1:2, עַל־פְּנֵי)."""
    words = [word for word in sentence.words if word.label != "punct"]
    if not words:
        return sentence
    position = {word.id: index for index, word in enumerate(words)}
    heads = [position.get(word.head, -1) for word in words]
    spans: list[tuple[int, int] | None] = []
    result, following = [], 0
    for word in sentence.words:
        if word.label != "punct":
            following += 1
        elif 0 < following < len(words):
            spans = spans or _unbroken_spans(heads)
            left, right = _phrase(following - 1, 1, heads, spans), _phrase(following, 0, heads, spans)
            word = word._replace(head=words[left if heads[left] >= following else right].id)
        else:
            word = word._replace(head=words[heads.index(-1)].id)
        result.append(word)
    return replace(sentence, words=tuple(result))


def _phrase(word: int, side: int, heads: list[int], spans: list[tuple[int, int] | None]) -> int:
    """The head of the largest unbroken phrase that starts (side 0) or ends (side 1) with this word."""
    top = word
    while heads[top] >= 0 and (span := spans[heads[top]]) and span[side] == word:
        top = heads[top]
    return top


def _unbroken_spans(heads: list[int]) -> list[tuple[int, int] | None]:
    first, last, size = list(range(len(heads))), list(range(len(heads))), [1] * len(heads)
    for word, head in enumerate(heads):
        while head >= 0:
            if word < first[head]:
                first[head] = word
            elif word > last[head]:
                last[head] = word
            size[head] += 1
            head = heads[head]
    return [(a, b) if b - a + 1 == n else None for a, b, n in zip(first, last, size, strict=True)]
