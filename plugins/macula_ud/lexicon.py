"""A word's lemma and part of speech out of context, in the gold treebank's conventions.

The treebank takes its word classes from the BHSA, which parts from MACULA's morphology in a few closed classes.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from treeditor.plugin.hebrew import consonants, nfc

COPULA = "היה"
SAY = "אמר"


class Entry(NamedTuple):
    lemma: str  # as exported: consonants, with the dot of shin or sin
    key: str  # consonants alone, as the rules name it
    upos: str
    xpos: str


def keys(words: str) -> frozenset[str]:
    """A class of words, from their keys with spaces between."""
    return frozenset(words.split())


# By the start of the morphology code, the longest match first.
_TAGS = {
    "Np": "PROPN nmpr",
    "Ng": "NOUN adjv",
    "N": "NOUN subs",
    "V": "VERB verb",
    "Ac": "NUM subs",
    "Ao": "NUM adjv",
    "A": "ADJ adjv",
    "R": "ADP prep",
    "C": "SCONJ conj",
    "D": "ADV advb",
    "Pd": "PRON prde",
    "Pp": "PRON prps",
    "Pr": "SCONJ conj",
    "P": "PRON prin",
    "Sp": "PRON prn",
    "Td": "DET art",
    "To": "ADP prep",
    "Tr": "SCONJ conj",
    "Tn": "ADV nega",
    "Ta": "ADV advb",
    "Ti": "ADV inrg",
    "T": "INTJ intj",
}

# The exceptions: the start of the code, the tags, and the lemmas that take them.
_EXCEPTIONS = (
    ("C", "CCONJ conj", "ו או"),
    ("C", "NOUN subs", "בלתי"),
    ("C", "ADP subs", "יען"),
    ("C", "ADV advb", "להן"),
    ("V", "AUX verb", COPULA),
    ("Np", "NOUN subs", "פרעה"),
    ("Nc", "PROPN nmpr", "אדני"),
    ("Np", "NOUN nmpr", "ביתאל ביתלחם"),
    ("Nc", "ADV subs", "סביב מחר תמיד"),
    ("R", "NOUN subs", "תחת נגד מול עמד נכח עבור אחור זולה"),
    ("R", "ADP subs", "אחר בין אצל בעד"),
    ("D", "NOUN subs", "תמול טרם שלשם מעל מטה תחת קדם"),
    ("D", "ADV subs", "עוד מאד אחר אמש"),
    ("D", "ADV inrg", "אן"),
    ("D", "INTJ intj", "אבל אכן אפו"),
    ("Tm", "VERB subs", "יש איתי"),
    ("Tm", "ADV advb", "כן כיעלכן"),
    ("Tn", "VERB subs", "אין"),
    ("Tn", "NOUN subs", "בלי בלתי"),
    ("Ti", "PART inrg", "ה"),
    ("Ti", "PRON prin", "מה מי מן"),
    ("Ac", "NOUN subs", "שנה"),
    ("Aa", "NUM adjv", "ראשון"),
)
_EXCEPTION = {(start, key): tags for start, tags, keys in _EXCEPTIONS for key in keys.split()}

_PRONOUNS = {
    **{"1cs": "אני", "2ms": "אתה", "2fs": "את", "3ms": "הוא", "3fs": "היא"},
    **{"1cp": "אנחנו", "2mp": "אתם", "2fp": "אתן", "3mp": "הם", "3fp": "הן"},
}
# Where the two dictionaries cite a common word differently.
_CITED_AS = {
    **{("R", "מ"): "מן", ("V", "ילך"): "הלך", ("N", "מי"): "מים", ("V", "שום"): "שׂים", ("V", "שחה"): "חוה"},
    **{("R", "מען"): "למען", ("R", "מעם"): "עם", ("T", "כאשר"): "אשׁר", ("T", "מאשר"): "אשׁר", ("T", "באשר"): "אשׁר"},
}
# MACULA gives every member of these expressions the lemma of the whole.
_EXPRESSIONS = ("כיאם", "כיעלכן")
_NOT_IN_LEMMA = re.compile("[^א-ת\u05c1\u05c2]")


@lru_cache(2**16)
def look_up(morph: str, lemma: str) -> Entry:
    key = consonants(lemma)
    tags = _EXCEPTION.get((morph[:2], key)) or _EXCEPTION.get((morph[:1], key))
    tags = tags or _TAGS.get(morph[:2]) or _TAGS.get(morph[:1], "X _")
    cited = _CITED_AS.get((morph[:1], key)) or nfc(_NOT_IN_LEMMA.sub("", unicodedata.normalize("NFKD", lemma)))
    if morph.startswith(("Sp", "Pp3")):
        cited = _PRONOUNS.get(morph[2:5], cited)
    return Entry(cited, consonants(cited), *tags.split())


def entry_of(morph: str, lemma: str, text: str) -> Entry:
    """The entry of a morpheme, which stands for its own lemma where the source gives no better."""
    entry = look_up(morph, lemma)
    if entry.key in _EXPRESSIONS or not entry.key:
        return look_up(morph, consonants(text))
    if entry.key == "שאול" and lemma.replace("\u05c1", "").startswith("שְ"):  # Sheol, and not Saul
        return entry._replace(upos="NOUN", xpos="subs")
    return entry
