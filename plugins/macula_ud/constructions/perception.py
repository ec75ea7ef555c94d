"""Seeing, hearing or finding someone doing something."""

from ..draft import Draft, Term


def raise_perceived(participle: Term, verb: Term, draft: Draft) -> None:
    """The object marker belongs to the one perceived: "they heard Jeremiah speaking" (Jer 26:7; compare Deut 22:4)."""
    marker, subject = draft.child(participle, "case"), draft.child(participle, "nsubj")
    if not marker or not subject or not marker.index < subject.index < participle.index or draft.child(verb, "xcomp"):
        return
    if marker.hebrew == "את" or (marker.aramaic and marker.key == "ל"):
        marker.head = subject
        subject.attach(verb, "obj", "the one perceived is the object")
        participle.attach(verb, "xcomp", "what the object is doing")
        participle.kind = "verbal"
