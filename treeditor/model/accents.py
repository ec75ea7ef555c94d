"""Reading a verse with other accents than its signs suggest. The cantillation plugin obeys what is set here."""

from collections.abc import Mapping
from dataclasses import replace

from treeditor.model.verse import Verse

ACCENTUATIONS = {"lower": "Lower (tahton)", "upper": "Upper (elyon)"}


def with_accents(verse: Verse, names: Mapping[int, str]) -> Verse:
    """`names` has an accent for some indexes into `verse.words`: one of `Prosody.accent_names`, paseq or legarmeh.

    The last two say whether the stroke after a word leaves its conjunctive as it is, or makes a disjunctive of it.
    An edition's markup gives `legarmeh stroke`, which leaves alone a word that is read with another disjunctive.
    """
    morphemes = list(verse.morphemes)
    for index, name in names.items():
        last = verse.words[index].last
        morphemes[last] = morphemes[last]._replace(accent=name)
    return replace(verse, morphemes=tuple(morphemes)) if names else verse


def with_accentuation(verse: Verse, name: str) -> Verse:
    """`name` is one of `Prosody.accentuations`, or empty for the one that fits the verse as it is divided."""
    return replace(verse, accentuation=name)
