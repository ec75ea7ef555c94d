"""Scores, as trainers report them."""


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 100


def summary(name: str, scores: dict[str, float]) -> str:
    return f"{name}: " + ", ".join(f"{measure} {value:.2f}" for measure, value in scores.items())


def f_score(right: int, found: int, wanted: int) -> float:
    """The harmonic mean of precision and recall, in percent."""
    return percent(2 * right, found + wanted)
