"""The Open Scriptures morphology codes in words."""

from functools import lru_cache


def _table(codes: str, names: str) -> dict[str, str]:
    return dict(zip(codes, names.split(", "), strict=True))


_PARTS = _table("ACDNPRSTV", "adjective, conjunction, adverb, noun, pronoun, preposition, suffix, particle, verb")
_TYPES = {
    "A": _table("acgo", "plain, cardinal, gentilic, ordinal"),
    "N": _table("cgp", "common, gentilic, proper"),
    "P": _table("dfipr", "demonstrative, indefinite, interrogative, personal, relative"),
    "R": {"d": "with article"},
    "S": _table("dhnp", "directional he, paragogic he, paragogic nun, pronominal"),
    "T": _table(
        "adeijmnor",
        "affirmation, article, exhortation, interrogative, interjection, demonstrative, negative, object marker, "
        "relative",
    ),
}
_STEMS = {
    "H": _table(
        "qNpPhHtoOrmMkKQlLfDjiucvwyz",
        "qal, niphal, piel, pual, hiphil, hophal, hithpael, polel, polal, hithpolel, poel, poal, palel, pulal, "
        "qal passive, pilpel, polpal, hithpalpel, nithpael, pealal, pilel, hothpaal, tiphil, hishtaphel, nithpalel, "
        "nithpoel, hithpoel",
    ),
    "A": _table(
        "qQupPMahseHitvwozrfbcmlLOG",
        "peal, peil, hithpeel, pael, ithpaal, hithpaal, aphel, haphel, saphel, shaphel, hophal, ithpeel, hishtaphel, "
        "ishtaphel, hithaphel, polel, ithpoel, hithpolel, hithpalpel, hephal, tiphel, poel, palpel, ithpalpel, "
        "ithpolel, ittaphal",
    ),
}
_FORMS = _table(
    "pqiwhjvrsac",
    "qatal, weqatal, yiqtol, wayyiqtol, cohortative, jussive, imperative, participle, passive participle, "
    "infinitive absolute, infinitive construct",
)
_PERSON = _table("123", "1st person, 2nd person, 3rd person")
_GENDER = _table("mfbc", "masculine, feminine, either gender, common")
_NUMBER = _table("spd", "singular, plural, dual")
_STATE = _table("acd", "absolute, construct, determined")


@lru_cache(1024)
def describe(morph: str, language: str = "H") -> str:
    """`Vqp3ms` is "verb, qal, qatal, 3rd person, masculine, singular"."""
    part = morph[:1]
    personal, nominal = (_PERSON, _GENDER, _NUMBER), (_GENDER, _NUMBER, _STATE)
    slots: tuple[dict[str, str], ...]
    if part == "V":
        slots = (_STEMS.get(language, {}), _FORMS, *(nominal if morph[2:3] in ("r", "s") else personal))
    else:
        slots = (_TYPES.get(part, {}), *(personal if part in ("P", "S") else nominal))
    return ", ".join(slot[code] for slot, code in zip((_PARTS, *slots), morph, strict=False) if code in slot)
