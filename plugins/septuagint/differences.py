"""Where a translation departs from its Hebrew: words that one side lacks, and words that have changed places."""

from collections.abc import Sequence
from typing import NamedTuple

from .alignment import Links
from .greek import Token
from .hebrew import Hebrew
from .prosody.chunks import in_order

_OBJECT_MARKER = "om"


class Differences(NamedTuple):
    """As word ids."""

    added: tuple[str, ...] = ()  # Greek
    omitted: tuple[str, ...] = ()  # Hebrew
    moved: tuple[str, ...] = ()  # Greek


def differences(tokens: Sequence[Token], hebrew: Hebrew, links: Links) -> Differences:
    """What the grammars demand is not counted: articles, a preposition turned into a case, δέ in second place."""
    if not hebrew.words:
        return Differences()
    pairs = list(zip(tokens, links, strict=True))
    added = [token.id for token, link in pairs if link < 0 and token.upos not in ("DET", "ADP", "AUX", "PART")]
    omitted = [
        each.word.id
        for index, each in enumerate(hebrew.words)
        if index not in links and each.word.upos not in ("DET", "ADP") and each.morpheme.category != _OBJECT_MARKER
    ]
    placed = [(token.id, link) for token, link in pairs if link >= 0 and not (token.postpositive or token.article)]
    steady = set(in_order([link * len(placed) + index for index, (_, link) in enumerate(placed)]))
    moved = [word for index, (word, _) in enumerate(placed) if index not in steady]
    return Differences(tuple(added), tuple(omitted), tuple(moved))
