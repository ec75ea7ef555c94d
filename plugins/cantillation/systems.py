"""Which of the two systems of accents a verse is in."""

from treeditor.plugin import Ref, System
from treeditor.plugin.bible import BY_CODE
from treeditor.plugin.hebrew import detect_system


def system_of(ref: Ref, text: str) -> System:
    """By the reference for a verse of the Bible; for any other text, by its accents."""
    if ref.book not in BY_CODE:
        return detect_system(text)
    # Job's frame is prose. The narrative in 32:1-6 is accented as poetry all the same.
    in_job = ref.book == "JOB" and (3, 2) <= (ref.chapter, ref.verse) <= (42, 6)
    return "poetic" if in_job or ref.book in ("PSA", "PRO") else "prose"
