"""The parser's accuracy and time with and without the accents, which the paper could not compare."""

import time
from collections.abc import Iterator, Sequence

from treeditor.plugin import Verse, hooks

from ..model import Model
from ..parser import parse
from .scoring import score

_SETTINGS = (
    ("Accents block, force and rank", True, True),
    ("Accents only rank", True, False),
    ("No accents", False, False),
)
_RUNNERS_UP = 8


def report(verses: Sequence[Verse], model: Model) -> Iterator[tuple[str, str]]:
    """A named line for each use of the accents. The parser is given MACULA's morphology."""
    for name, accents, conditions in _SETTINGS:
        started = time.process_time()
        trees = [
            parse(verse.morphemes, hooks.prosody(verse) if accents else None, model=model, conditions=conditions)[
                0
            ].tree
            for verse in verses
        ]
        each = (time.process_time() - started) / len(verses)
        scores = score(zip([verse.tree for verse in verses], trees, strict=True))
        result = f"labelled F1 {scores.labelled:.2f}, unlabelled {scores.unlabelled:.2f}"
        result += f", with rules and roles {scores.full:.2f}, exact {scores.exact:.1f}%"
        yield name, f"{result}, {1000 * each:.1f} ms of CPU a verse"
    nearest = []
    for verse in verses:
        pairs = [
            (verse.tree, each.tree) for each in parse(verse.morphemes, hooks.prosody(verse), (), _RUNNERS_UP, model)
        ]
        nearest.append(max(pairs, key=lambda pair: score([pair]).labelled))
    best = score(nearest)
    yield f"Nearest of the best {_RUNNERS_UP}", f"labelled F1 {best.labelled:.2f}, exact {best.exact:.1f}%"
