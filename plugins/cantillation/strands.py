"""Double accentuation: the Decalogue and Gen 35:22 are accented twice, and some editions print both on each word."""

from collections.abc import Sequence

from .grammar import ACCENTS, Accent
from .irregular import Context

_PROSE = ACCENTS["prose"]
_FAULT = 1000  # outweighs any preference among regular readings

Reading = tuple[int, tuple[Accent, ...]]  # its cost, and the accents from some word to the end


def one_strand(choices: Sequence[Sequence[Accent]], strokes: Sequence[bool]) -> list[Accent]:
    """One accent for each word, such that the verse breaks the grammar least.

    Where both strands fit, the one with the stronger pauses is taken, which is the lower (tahton) accentuation.
    `strokes` says which words a paseq stroke follows.
    """
    silluq = _PROSE["silluq"]
    best: dict[Context, Reading] = {Context.ending_in(silluq): (0, (choices[-1][0],))}
    for accents, stroke in zip(choices[-2::-1], strokes[-2::-1], strict=True):
        candidates = list(accents)
        if stroke and _PROSE["munah"] in accents:
            candidates.append(_PROSE["legarmeh"])
        extended: dict[Context, Reading] = {}
        for context, (so_far, rest) in best.items():
            for accent in candidates:
                cost = so_far + accent.tier + _FAULT * bool(context.fault(accent, "prose"))
                reached = context.before(accent)
                if reached not in extended or cost < extended[reached][0]:
                    extended[reached] = cost, (accent, *rest)
        best = extended
    return list(min(best.values(), key=lambda reading: reading[0])[1])
