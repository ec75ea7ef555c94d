"""The two systems of accents, as data.

A disjunctive closes a domain, and the conjunctives before it serve it. A domain is cut in two after its strongest
inner disjunctive, and among equals after the first. Each table lists its disjunctives from the strongest down.
"""

from typing import NamedTuple

from treeditor.model.prosody import System


class Accent(NamedTuple):
    name: str
    sign: str  # its code point; empty where only the context tells it from another
    rank: int | None = None  # a disjunctive's traditional grade, 0 to 3; None for a conjunctive
    tier: int = 9  # which cuts first: the lowest tier in a domain
    before: frozenset[str] = frozenset()  # what regularly comes next: see `disjunctive` and `conjunctive`


def disjunctive(name: str, sign: str, rank: int, tier: int, divides: str) -> Accent:
    """`divides` names the accents whose domains it may cut."""
    return Accent(name, sign, rank, tier, frozenset(divides.split(", ")))


def conjunctive(name: str, sign: str, serves: str) -> Accent:
    """`serves` names the accents that it may stand right before."""
    return Accent(name, sign, before=frozenset(serves.split(", ")))


_KINGS = "segolta, zaqef qatan, tifha"
_DUKES = "revia, zarqa, pashta, tevir"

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
    disjunctive("legarmeh",       "",       3, 5,   "revia, geresh, pazer, pashta, tevir"),
    #           name               sign      serves
    conjunctive("munah",           "\u05a3", "munah"),
    conjunctive("mahpakh",         "\u05a4", "pashta"),
    conjunctive("merkha",          "\u05a5", "silluq"),
    conjunctive("merkha kefula",   "\u05a6", "tifha"),
    conjunctive("darga",           "\u05a7", "tevir"),
    conjunctive("qadma",           "\u05a8", "geresh"),
    conjunctive("telisha qetanna", "\u05a9", "qadma"),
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
    disjunctive("revia gadol",       "\u0597", 2, 4,   "ole-weyored, atnah, revia mugrash"),
    disjunctive("revia qatan",       "",       2, 4,   "ole-weyored"),
    disjunctive("dehi",              "\u05ad", 2, 4,   "atnah, revia mugrash"),
    disjunctive("tsinnor",           "\u05ae", 2, 5,   "ole-weyored, revia qatan"),
    disjunctive("pazer",             "\u05a1", 3, 6,   "revia gadol, tsinnor, dehi"),
    disjunctive("azla legarmeh",     "",       3, 7,   "revia gadol, tsinnor, dehi, pazer"),
    disjunctive("mahpakh legarmeh",  "",       3, 7,   "revia gadol, tsinnor, dehi, pazer"),
    #           name                  sign      serves
    conjunctive("munah",              "\u05a3", "silluq"),
    conjunctive("merkha",             "\u05a5", "silluq"),
    conjunctive("illuy",              "\u05ac", "silluq"),
    conjunctive("tarha",              "\u0596", "silluq"),
    conjunctive("galgal",             "\u05aa", "silluq"),
    conjunctive("mahpakh",            "\u05a4", "silluq"),
    conjunctive("azla",               "\u05a8", "silluq"),
    conjunctive("shalshelet qetanna", "\u0593", "silluq"),
    conjunctive("ole",                "\u05ab", "ole-weyored"),
    conjunctive("tsinnorit",          "\u0598", "merkha, mahpakh"),
)
# fmt: on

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
