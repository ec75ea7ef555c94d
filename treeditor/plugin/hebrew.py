"""Hebrew script and morphology, and building verses as MACULA has them. Provisional."""

from treeditor.formats.macula import MAX_MORPHEMES, category_of, group
from treeditor.model.accent_systems import detect_system
from treeditor.model.hebrew import (
    ACCENT_SIGN,
    MAQQEF,
    PASEQ,
    SOF_PASUQ,
    consonants,
    nfc,
    without_accents,
    without_vowels,
)
from treeditor.model.letters import Cuts, Letter, clusters, cuts_of, is_pointed, spell, split_at, stress
from treeditor.model.morphology import describe
from treeditor.model.prosody import cross
from treeditor.model.verse import MAX_PIECES, WrittenWord, leaf, written_words

__all__ = [
    "ACCENT_SIGN",
    "MAQQEF",
    "MAX_MORPHEMES",
    "MAX_PIECES",
    "PASEQ",
    "SOF_PASUQ",
    "Cuts",
    "Letter",
    "WrittenWord",
    "category_of",
    "clusters",
    "consonants",
    "cross",
    "cuts_of",
    "describe",
    "detect_system",
    "group",
    "is_pointed",
    "leaf",
    "nfc",
    "spell",
    "split_at",
    "stress",
    "without_accents",
    "without_vowels",
    "written_words",
]
