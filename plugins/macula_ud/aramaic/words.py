"""Aramaic words out of context: their parts of speech, and the Hebrew words that they behave like."""

from functools import lru_cache

from treeditor.plugin import Morpheme
from treeditor.plugin.hebrew import consonants

from ..lexicon import Entry, look_up

# By the start of the morphology code: the tags, and the lemmas that take them.
_EXCEPTIONS = (
    ("V", "AUX verb", "הוה הוא"),
    ("T", "VERB subs", "איתי"),
    ("T", "PRON prps", "הוא אנון המו"),  # the pronoun that stands for a copula (Dan 2:38)
    ("T", "SCONJ conj", "די הן"),
    ("P", "SCONJ conj", "די"),
    ("P", "PRON prin", "מן"),
    ("C", "ADP prep", "כ ל מן קבל"),  # the parts of compound conjunctions
    ("C", "PRON prde", "דנה"),
    ("C", "ADV advb", "ברם"),
    ("A", "ADV advb", "כן"),
    ("A", "NUM adjv", "קדמי"),
    ("R", "ADP subs", "קדם קבל אתר"),
)
_EXCEPTION = {(start, key): tags.split() for start, tags, keys in _EXCEPTIONS for key in keys.split()}

_COUNTERPARTS = {
    "AUX": "הוה:היה הוא:היה",
    "VERB": "איתי:יש כהל:יכל בעא:בקש צבא:חפץ יהב:נתן עבד:עשה חזא:ראה חזה:ראה אתה:בוא עלל:בוא אזל:הלך הוך:הלך נפק:יצא "
    "סלק:עלה נחת:ירד יתב:ישב תוב:שוב מלל:דבר שכח:מצא דחל:ירא חוא:ידע חוה:ידע פלח:עבד בנא:בנה שרא:חלל",
    "SCONJ": "די:אשר הן:אם",
    "ADP": "ית:את",
    "PRON": "דנה:זה דא:זאת דך:זה דכן:זה אלין:אלה אלך:אלה אל:אלה מא:מה מן:מי אנה:אני אנא:אני אנתה:אתה אנתון:אתם",
    "DET": "א:ה אה:ה",
    "INTJ": "ארו:הנה אלו:הנה הא:הנה",
    "ADV": "אדין:אז כען:עתה כענת:עתה תמה:שם כנמא:כה ברם:אולם",
    "NOUN": "בר:בן גבר:איש אלה:אלהים מלה:דבר ארע:ארץ",
}
_COUNTERPART = {
    (upos, pair.split(":")[0]): pair.split(":")[1] for upos in _COUNTERPARTS for pair in _COUNTERPARTS[upos].split()
}
_PARTICLES = {"די": "Tr", "הן": "C"}  # some are coded as an adjective or an adverb
_TITLES = ("עבר", "נהר", "עתיק", "יומי", "יומין")  # "Beyond the River" and "the Ancient of Days" are common nouns
_CODE_OF_CLASS = {"art": "Td", "verb": "Vqp", "noun": "Ncmsc", "num": "Ac"}


def aramaic_code(morpheme: Morpheme) -> str:
    """The morphology, mended where MACULA's word class contradicts it: an emphatic ending coded as "my" (Dan 2:5)."""
    morph, category = morpheme.morph, morpheme.category
    if consonants(morpheme.text) in _PARTICLES and morph[:1] in ("A", "N", "D"):
        return _PARTICLES[consonants(morpheme.text)]
    if morph.startswith("Ncm") and consonants(morpheme.lemma) == "עלי":  # "the Most High"
        return "Aa" + morph[2:]
    if category == "num" and morph.startswith("Aa"):
        return "Ac" + morph[2:]
    if (category, morph[:1]) in (("art", "S"), ("verb", "T"), ("noun", "V")) and _is_miscoded(morpheme):
        return _CODE_OF_CLASS[category]
    return "R" if category == "prep" and morph.startswith("N") else morph


def _is_miscoded(morpheme: Morpheme) -> bool:
    return morpheme.category != "noun" or consonants(morpheme.lemma) == "כל"


@lru_cache(2**12)
def aramaic_entry(morph: str, lemma: str, text: str) -> Entry:
    entry = look_up(morph, lemma or text)
    if morph == "Td":
        return look_up(morph, "א")  # the emphatic ending, however it is spelled
    if (morph == "C" and entry.key == "כל") or consonants(text) in _PARTICLES:
        entry = look_up(morph, text)  # MACULA gives some the lemma of a compound
    if morph == "Np" and consonants(text) in _TITLES:
        return entry._replace(upos="NOUN", xpos="subs")
    upos, xpos = _EXCEPTION.get((morph[:1], entry.key), (entry.upos, entry.xpos))
    return entry._replace(upos=upos, xpos=xpos)


def hebrew_counterpart(entry: Entry) -> str:
    """Empty if the rules need none."""
    return _COUNTERPART.get((entry.upos, entry.key), "")
