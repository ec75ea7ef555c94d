"""Arabic script: Buckwalter's transliteration, as extended for the Quran, and how letters join."""

import unicodedata

_LATIN = "'|>&<}AbptvjHxd*rzs$SDTZEg" + "_fqklmnhwYyFNKaui~o^#" + '`{:@"[;,.!-+%]'
_SCRIPT = "".join(
    chr(code)
    for code in (
        *range(0x621, 0x63B),
        *range(0x640, 0x655),
        *(0x670, 0x671, 0x6DC, 0x6DF, 0x6E0, 0x6E2, 0x6E3, 0x6E5, 0x6E6, 0x6E8, 0x6EA, 0x6EB, 0x6EC, 0x6ED),
    )
)
_TO_SCRIPT, _TO_LATIN = str.maketrans(_LATIN, _SCRIPT), str.maketrans(_SCRIPT, _LATIN)
_TRANSLITERATED = frozenset(_LATIN + " ")
_STANDS_ALONE = "ءۥۦ"
_ENDS_A_STROKE = "اآأإٱدذرزوؤة" + _STANDS_ALONE  # these never join the next letter

JOINER = "\u200d"


def in_script(form: str) -> str:
    """A form in Arabic script. What is not Buckwalter's transliteration is left as it is."""
    return form.translate(_TO_SCRIPT) if _TRANSLITERATED.issuperset(form) else form


def in_buckwalter(form: str) -> str:
    return form.translate(_TO_LATIN)


def joins(before: str, after: str) -> bool:
    """Whether the pen stays on the page between two pieces of a word."""
    last, first = _letters(before)[-1:], _letters(after)[:1]
    return bool(last and first) and last not in _ENDS_A_STROKE and first not in _STANDS_ALONE


def _letters(text: str) -> str:
    return "".join([each for each in text if "\u0600" <= each <= "\u06ff" and not unicodedata.combining(each)])
