"""What the tagger is told of each word: its spelling, what the lexicons know of it, and its Hebrew."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from treeditor.plugin import Morpheme
from treeditor.plugin.hebrew import consonants

from ..text.spelling import is_word, plain, standard
from .lexicon import Counts, Lexicon

Features = dict[str, str]

_LIKELY = 0.08  # the share of a form's occurrences that makes a reading worth naming
_SAME_NAME = 0.7
_VERBAL = ("VerbForm", "Mood", "Tense", "Aspect", "Voice")
# The consonants that survive transliteration, with those that the translators confuse made one.
_HEBREW_SOUNDS = str.maketrans("בגדזטכךלמםנןסצץשקפףרת", "bkdstkklmmnnsssskpprt", "אהוחיע")
_GREEK_SOUNDS = str.maketrans("βγδζθκλμνξπρστφχψ", "bkdstklmnkprstpkp", "αεηιουω")


def spelling_features(form: str) -> Features:
    letters = plain(form)
    return {
        "form": form,
        "letters": letters,
        **{f"last {count} letters": letters[-count:] for count in (1, 2, 3, 4, 5, 6)},
        **{f"last {count} accented": form[-count:] for count in (2, 3, 4)},
        **{f"first {count} letters": letters[:count] for count in (1, 2, 4)},
        "reduplicated": str(bool(re.search(r"(.)ε\1|πεφ|κεχ|τεθ", letters[:-3]))),
    }


def wide_features(form: str, readings: Counts, lexicon: Lexicon) -> Features:
    """From the large corpora, whose conventions are not the treebank's. A new word goes by its nearest relative."""
    known = bool(readings)
    readings = readings or lexicon.relative(form)
    likely = [reading for reading, count in readings.most_common() if count >= _LIKELY * readings.total()]
    if not likely:
        return {"known": "no"}
    usual = likely[0]
    word = {"lemma": usual.lemma, "lemma's ending": f"{usual.upos} {plain(usual.lemma)[-3:]}"}
    word |= {"kind": f"{known} {usual.upos} {usual.value('Gender') if usual.upos in ('NOUN', 'PROPN') else ''}"}
    if not known:
        return word | {"known": "a relative"}

    def possible(*names: str) -> str:
        return ",".join(sorted({" ".join(map(reading.value, names)) for reading in likely}))

    return word | {
        "known": str(min(readings.total().bit_length(), 4)),
        "indeclinable": str(usual.upos == "PROPN" and plain(usual.lemma) == plain(form)),
        "usual case": " ".join(map(usual.value, ("Case", "Number", "Gender"))),
        "usual verb": " ".join(map(usual.value, _VERBAL)),
        "usual person": " ".join(map(usual.value, ("Person", "Number"))),
        "possible parts of speech": ",".join(sorted({reading.upos for reading in likely})),
        "possible cases": possible("Case"),
        "possible genders": possible("Gender"),
        "possible moods": possible("Mood", "VerbForm"),
    }


def treebank_features(readings: Counts) -> Features:
    if not readings:
        return {"treebank's part of speech": ""}
    usual = readings.most_common(1)[0][0]
    names = ("Case", "Gender", "Number", "Person", "Mood", "Tense", "Aspect", "Voice")
    return {"treebank's part of speech": usual.upos, **{f"treebank's {name}": usual.value(name) for name in names}}


def context_features(forms: Sequence[str], hebrew: Sequence[Morpheme]) -> list[Features]:
    """For each of the forms that is a word."""
    cited = {plain(morpheme.greek): index for index, morpheme in enumerate(hebrew)}
    names = {
        _sounds(morpheme.text): index for index, morpheme in enumerate(hebrew) if morpheme.morph[:2] in ("Np", "Ng")
    }
    marks, rows = ["start", *("" if is_word(form) else form for form in forms), "end"], []
    for before, form, after in zip(marks, forms, marks[2:], strict=False):
        if not is_word(form):
            continue
        letters, capital = plain(form), form[:1].istitle()
        row = {"before": before, "after": after, "capital": f"{capital} {bool(before) and before != ','}"}
        if hebrew:
            name = _name(letters, names) if capital or letters[-1:] not in "αεηιουωνσ" else None
            place = cited.get(letters, name) if name is None else name
            row["Hebrew name"] = str(name is not None)
            row["Hebrew word"] = "" if place is None else hebrew[place].morph[:2]
            if name is not None:  # what stands before a name shows the case of one that does not decline
                earlier = hebrew[name - 1]
                particle = earlier.morph[:1] in ("R", "T", "C")
                row["before the Hebrew name"] = consonants(earlier.text) if particle else earlier.morph[:1] * (name > 0)
        rows.append(row)
    return rows


def forms_of(forms: Sequence[str]) -> list[str]:
    return [standard(form) for form in forms if is_word(form)]


@lru_cache(4096)
def _sounds(hebrew: str) -> str:
    return consonants(hebrew).translate(_HEBREW_SOUNDS)


def _name(letters: str, names: dict[str, int]) -> int | None:
    """Where the Hebrew name stands that these letters transliterate."""
    sounds = re.sub(r"(.)\1", r"\1", letters).translate(_GREEK_SOUNDS)
    likeness, place = max(((SequenceMatcher(None, sounds, n).ratio(), at) for n, at in names.items()), default=(0, 0))
    return place if sounds and likeness >= _SAME_NAME else None
