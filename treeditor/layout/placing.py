"""Where the Hebrew words stand under the Greek: in their own order, each as near its Greek as there is room."""

from collections.abc import Sequence
from itertools import accumulate


def centres(widths: Sequence[float], wanted: Sequence[float | None], start: float) -> list[float]:
    """No two overlap, and none begins before `start`. A word that wants no place keeps to its neighbours."""
    packed = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    # Words that press on each other form a run, which moves as one by the median of their wishes.
    runs: list[tuple[int, list[float]]] = []
    for place, wish in zip(packed, wanted, strict=True):
        size, shifts = 1, [] if wish is None else [wish - place]
        while runs and (not shifts or not runs[-1][1] or _median(runs[-1][1]) > _median(shifts)):
            more, earlier = runs.pop()
            size, shifts = size + more, earlier + shifts
        runs.append((size, shifts))
    moved = [max(start, _median(shifts)) for size, shifts in runs for _ in range(size)]
    return [place + shift for place, shift in zip(packed, moved, strict=True)]


def _median(values: Sequence[float]) -> float:
    return sorted(values)[(len(values) - 1) // 2] if values else 0
