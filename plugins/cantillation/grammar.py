"""The two systems of accents, as data.

A disjunctive closes a domain, and the conjunctives before it serve it. A domain is cut in two after its strongest
inner disjunctive, and among equals after the first. Each table lists its disjunctives from the strongest down.
"""

from typing import NamedTuple

from treeditor.plugin import System


class Accent(NamedTuple):
    name: str
    sign: str  # its code point; empty where only the context tells it from another
    rank: int | None = None  # a disjunctive's traditional grade, 0 to 3; None for a conjunctive
    tier: int = 9  # which cuts first: the lowest tier in a domain
    before: frozenset[str] = frozenset()  # what regularly comes next: see `disjunctive` and `conjunctive`


def disjunctive(name: str, sign: str, rank: int, tier: int, divides: str) -> Accent:
    """`divides` names the accents whose domains it may cut."""
    return Accent(name, sign, rank, tier, frozenset(divides.split(", ")))


def conjunctive(name: str, sign: str, serves: str = "") -> Accent:
    """`serves` names the accents that it may stand right before, if not all."""
    return Accent(name, sign, before=frozenset(serves.split(", ") if serves else ()))


_KINGS = "segolta, zaqef qatan, tifha"
_DUKES = "revia, zarqa, pashta, tevir"
_AFTER_MUNAH = (
    "atnah, segolta, zaqef qatan, revia, zarqa, pazer, telisha gedola, geresh, gershayim, legarmeh, "
    "munah, mahpakh, merkha, darga, telisha qetanna, galgal"
)
_POETIC_GREATER = "silluq, atnah, revia mugrash, revia gadol, revia qatan, tsinnor, dehi"

# fmt: off
PROSE = (
    #           name              sign   rank tier  divides
    disjunctive("silluq",         "",       0, 0,   ""),
    disjunctive("atnah",          "\u0591", 0, 1,   "silluq"),
    disjunctive("segolta",        "\u0592", 1, 2,   "atnah, silluq"),
    disjunctive("shalshelet",     "\u0593", 1, 2,   "atnah"),
    disjunctive("zaqef qatan",    "\u0594", 1, 2,   "atnah, silluq"),
    disjunctive("zaqef gadol",    "\u0595", 1, 2,   "atnah, silluq"),
    disjunctive("tifha",          "\u0596", 1, 2,   "atnah, silluq"),
    disjunctive("revia",          "\u0597", 2, 3,   _KINGS),
    disjunctive("zarqa",          "\u05ae", 2, 3,   "segolta"),
    disjunctive("pashta",         "\u0599", 2, 3,   _KINGS),
    disjunctive("yetiv",          "\u059a", 2, 3,   _KINGS),
    disjunctive("tevir",          "\u059b", 2, 3,   "tifha"),
    disjunctive("pazer",          "\u05a1", 3, 4,   _DUKES),
    disjunctive("qarne para",     "\u059f", 3, 4,   _DUKES),
    disjunctive("telisha gedola", "\u05a0", 3, 4,   _DUKES),
    disjunctive("geresh",         "\u059c", 3, 4,   _DUKES),
    disjunctive("gershayim",      "\u059e", 3, 4,   _DUKES),
    disjunctive("legarmeh",       "",       3, 4,   _DUKES),
    #           name               sign      serves
    conjunctive("munah",           "\u05a3", _AFTER_MUNAH),
    conjunctive("mahpakh",         "\u05a4", "pashta"),
    conjunctive("merkha",          "\u05a5", "silluq, tifha, tevir, pashta, zarqa, legarmeh"),
    conjunctive("merkha kefula",   "\u05a6", "tifha"),
    conjunctive("darga",           "\u05a7", "tevir, munah, merkha kefula"),
    conjunctive("qadma",           "\u05a8", "geresh, zaqef qatan, mahpakh, darga, merkha, munah, mayela"),
    conjunctive("telisha qetanna", "\u05a9", "qadma, geresh"),
    conjunctive("galgal",          "\u05aa", "qarne para"),
    conjunctive("mayela",          "",       "atnah, silluq"),
)

POETIC = (
    #           name                 sign   rank tier  divides
    disjunctive("silluq",            "",       0, 0,   ""),
    disjunctive("ole-weyored",       "",       0, 1,   "silluq"),
    disjunctive("atnah",             "\u0591", 1, 2,   "silluq"),
    disjunctive("revia mugrash",     "\u059d", 1, 3,   "silluq"),
    disjunctive("shalshelet gedola", "",       1, 3,   "silluq"),
    disjunctive("revia gadol",       "\u0597", 2, 4,   "silluq, ole-weyored, atnah, revia mugrash"),
    disjunctive("revia qatan",       "",       2, 4,   "ole-weyored"),
    disjunctive("dehi",              "\u05ad", 2, 4,   "silluq, atnah, revia mugrash"),
    disjunctive("tsinnor",           "\u05ae", 2, 4,   "ole-weyored"),
    disjunctive("pazer",             "\u05a1", 3, 5,   _POETIC_GREATER),
    disjunctive("azla legarmeh",     "",       3, 5,   _POETIC_GREATER),
    disjunctive("mahpakh legarmeh",  "",       3, 5,   _POETIC_GREATER),
    # The poetic conjunctives follow the syllables more than the next accent, so none is out of place.
    conjunctive("munah",              "\u05a3"),
    conjunctive("merkha",             "\u05a5"),
    conjunctive("illuy",              "\u05ac"),
    conjunctive("tarha",              "\u0596"),
    conjunctive("galgal",             "\u05aa"),
    conjunctive("mahpakh",            "\u05a4"),
    conjunctive("azla",               "\u05a8"),
    conjunctive("shalshelet qetanna", "\u0593"),
    conjunctive("ole",                "\u05ab"),
    conjunctive("tsinnorit",          "\u0598"),
)
# fmt: on

# In prose, the last cut of these domains is always made by the same accent.
NEAREST = {
    "silluq": ("tifha",),
    "atnah": ("tifha",),
    "segolta": ("zarqa",),
    "zaqef qatan": ("pashta", "yetiv"),
    "tifha": ("tevir",),
}

# Signs that editions write for another: the two zarqas, the two gereshes, atnah hafukh for galgal.
VARIANT_SIGNS: dict[System, dict[str, str]] = {
    "prose": {"\u0598": "\u05ae", "\u059d": "\u059c", "\u05a2": "\u05aa"},
    "poetic": {"\u059c": "\u059d", "\u05a2": "\u05aa"},
}

# Conjunctives that a following paseq stroke turns into disjunctives.
WITH_PASEQ: dict[System, dict[str, str]] = {
    "prose": {"munah": "legarmeh"},
    "poetic": {"azla": "azla legarmeh", "mahpakh": "mahpakh legarmeh", "shalshelet qetanna": "shalshelet gedola"},
}

ACCENTS: dict[System, dict[str, Accent]] = {
    "prose": {accent.name: accent for accent in PROSE},
    "poetic": {accent.name: accent for accent in POETIC},
}
JOINED = Accent("maqqef", "")  # a word that leans on the next, with no accent of its own
UNACCENTED = Accent("", "")

# On the first word of a verse, where ole-weyored cannot stand, azla legarmeh makes its cut (Ps 103:1).
OPENING_LEGARMEH = ACCENTS["poetic"]["azla legarmeh"]._replace(rank=0, tier=1)
