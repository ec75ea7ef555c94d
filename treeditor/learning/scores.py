"""Scores, as trainers report them."""


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 100


def summary(name: str, scores: dict[str, float]) -> str:
    return f"{name}: " + ", ".join(f"{measure} {value:.2f}" for measure, value in scores.items())
