"""Scores, as trainers report them."""

from collections.abc import Iterable


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 100


def summary(name: str, scores: dict[str, float]) -> str:
    return f"{name}: " + ", ".join(f"{measure} {value:.2f}" for measure, value in scores.items())


def f_score(right: int, found: int, wanted: int) -> float:
    """The harmonic mean of precision and recall, in percent."""
    return percent(2 * right, found + wanted)


def attachment_scores(
    found: Iterable[tuple[object, object]], gold: Iterable[tuple[object, object]]
) -> dict[str, float]:
    """From each word's head and label: the shares with the right head (UAS), and with the right label too (LAS)."""
    pairs = list(zip(found, gold, strict=True))
    return {
        "UAS": percent(sum(ours[0] == theirs[0] for ours, theirs in pairs), len(pairs)),
        "LAS": percent(sum(ours == theirs for ours, theirs in pairs), len(pairs)),
    }
