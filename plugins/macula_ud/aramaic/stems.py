"""The Aramaic stems. UD names only the Hebrew ones, so a verb has its counterpart in FEATS and its own in MISC."""

from treeditor.plugin.hebrew import describe

# By the letters of the Open Scriptures code: peal and peil; pael; the causatives; hophal; the stems with a t.
_COUNTERPARTS = {"PAAL": "qQ", "PIEL": "poml", "HIFIL": "ahsebc", "HUFAL": "H", "HITPAEL": "uPMitvwzrfLOG"}
BINYAN_OF_STEM = {letter: name for name, letters in _COUNTERPARTS.items() for letter in letters}


def aramaic_stem(morph: str) -> str:
    """As an item of MISC, such as `Stem=Haphel`. Empty for a word that is no verb."""
    if morph[:1] != "V" or morph[1:2] not in BINYAN_OF_STEM:
        return ""
    return "Stem=" + describe(morph[:2], "A").removeprefix("verb, ").capitalize()
