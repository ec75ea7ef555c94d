"""The terms of a Hebrew grammar, each with its test. A plain search combines them, and the form lists them."""

import re
from functools import cache
from string import ascii_letters

from treeditor.model.morphology import describe
from treeditor.workbench.search.features import ACCENT_NAMES
from treeditor.workbench.search.tokens import quoted

_LONGEST = 3  # words in a term
_ACCENTS = (
    "silluq, atnah, segolta, shalshelet, zaqef qatan, zaqef gadol, tifha, revia, zarqa, pashta, yetiv, tevir, geresh, "
    "gershayim, pazer, telisha gedolah, legarmeh, ole weyored, revia mugrash, tsinnor, dehi, munah, mahpakh, merkha, "
    "darga, qadma, disjunctive, conjunctive"
)
_RELATIONS = {
    "subject": "nsubj|csubj",
    "object": "obj",
    "oblique": "obl",
    "adverbial": "advmod|advcl",
    "attribute": "amod",
    "genitive": "compound|nmod",
    "apposition": "appos",
    "conjunct": "conj",
    "complement clause": "ccomp|xcomp",
    "relative clause": "acl",
    "vocative": "vocative",
    "root": "root",
}
_PARTS = {
    "verb": "upos=VERB|AUX",
    "noun": "upos=NOUN|PROPN",
    "proper noun": "upos=PROPN",
    "pronoun": "upos=PRON",
    "adjective": "upos=ADJ",
    "numeral": "upos=NUM",
    "adverb": "upos=ADV",
    "preposition": "upos=ADP",
    "conjunction": "upos=CCONJ|SCONJ",
}
# Other grammars' names and spellings.
_SYNONYMS = {
    "qatal": "perfect, suffix conjugation",
    "yiqtol": "imperfect, prefix conjugation",
    "wayyiqtol": "wayiqtol, vayyiqtol, waw consecutive, consecutive imperfect, sequential imperfect, preterite",
    "weqatal": "wqatal, consecutive perfect, sequential perfect",
    "qal": "paal, kal",
    "niphal": "nifal",
    "hiphil": "hifil",
    "hophal": "hofal, huphal",
    "hithpael": "hitpael",
    "1st person": "first person, 1st",
    "2nd person": "second person, 2nd",
    "3rd person": "third person, 3rd",
    "masculine": "masc",
    "feminine": "fem",
    "singular": "sg, sing",
    "plural": "pl, plur",
}
# For sentences that have only UD's features, and no morphology codes.
_IN_UD = {
    "Stem": "HebBinyan: qal PAAL, niphal NIFAL, piel PIEL, pual PUAL, hiphil HIFIL, hophal HUFAL, hithpael HITPAEL",
    "Verb form": "VerbForm: finite Fin, participle Part, infinitive Inf",
    "Tense": "Tense: present Pres, past Past, future Fut",
    "Mood": "Mood: indicative Ind, imperative Imp, subjunctive Sub, optative Opt, jussive Jus",
    "Voice": "Voice: active Act, middle Mid, passive Pass",
    "Person": "Person: 1st person 1, 2nd person 2, 3rd person 3",
    "Gender": "Gender: masculine Masc, feminine Fem, neuter Neut",
    "Number": "Number: singular Sing, plural Plur, dual Dual",
    "Case": "Case: nominative Nom, genitive Gen, dative Dat, accusative Acc",
}


def _described(pattern: str, index: int, languages: str = "H") -> list[str]:
    """The terms that the codes in one place of a morphology code stand for."""
    codes = [(pattern.format(code), language) for language in languages for code in ascii_letters + "123"]
    terms = [describe(*code).split(", ")[index : index + 1] for code in codes]
    return list(dict.fromkeys(term for each in terms for term in each))


@cache
def menus(coded: bool = True) -> dict[str, dict[str, str]]:
    """For each category, its terms and their tests: in verses, which are `coded`, or in any other sentences."""
    functions = {term: f"relation={labels}" for term, labels in _RELATIONS.items()}
    if not coded:
        features = {}
        for title, (name, _, pairs) in ((title, line.partition(": ")) for title, line in _IN_UD.items()):
            split = (pair.rpartition(" ") for pair in pairs.split(", "))
            features[title] = {term: f"{name}={value}" for term, _, value in split}
        return {"Part of speech": _PARTS, "Function": functions, **features}

    def tests(feature: str, terms: list[str]) -> dict[str, str]:
        return {term: f"{feature}={quoted(term)}" for term in terms}

    common = ["qal", "niphal", "piel", "pual", "hiphil", "hophal", "hithpael"]
    forms = ["qatal", "yiqtol", "wayyiqtol", "weqatal"]
    return {
        "Part of speech": _PARTS,
        "Stem": tests("stem", common + sorted(_described("V{}", 1, "HA"))),
        "Conjugation": tests("conjugation", forms + _described("Vq{}", 2)) | {"infinitive": "conjugation=infinitive*"},
        "Person": tests("morphology", _described("Vqp{}", 3)),
        "Gender": tests("morphology", ["masculine", "feminine", "common"]),
        "Number": tests("morphology", ["singular", "plural", "dual"]),
        "State": tests("state", ["absolute", "construct", "determined"]),
        "Function": functions,
        "Accent": tests("accent", _ACCENTS.split(", ")),
        "Language": tests("language", ["Hebrew", "Aramaic"]),
    }


@cache
def _terms(coded: bool) -> dict[str, str]:
    kinds = [*(term for part in "ANPST" for term in _described(part + "{}", 1)), "suffix", "particle"] * coded
    terms = {term: f"morphology={quoted(term)}" for term in kinds if term != "plain"}
    terms |= {term.lower(): test for menu in menus(coded).values() for term, test in menu.items()}
    for table in (ACCENT_NAMES, {term: names.split(", ") for term, names in _SYNONYMS.items()}):
        terms |= {name: terms[term] for term, names in table.items() if term in terms for name in names}
    return terms | ({"zaqef": "accent=zaqef*"} if coded else {})


def split_terms(text: str, coded: bool = True) -> tuple[list[str], list[str]]:
    """The tests for the terms in a text, the longest first, and its other words."""
    words, tests, others = text.replace(",", " ").split(), [], []
    while words:
        for size in range(min(_LONGEST, len(words)), 0, -1):
            term = re.sub("['’ʿ]", "", " ".join(words[:size])).lower().replace("_", " ").replace("-", " ")
            if words[0].isupper() and size == 1 and term in ("verb", "noun"):  # the tag itself
                tests.append(f"upos={words[0]}")
            elif term in _terms(coded):
                tests.append(_terms(coded)[term])
            elif coded and re.fullmatch("[123]?[mfc][spd]", term):  # 3ms
                tests.append(f"morph=*{term}*")
            else:
                continue
            del words[:size]
            break
        else:
            others.append(words.pop(0))
    return tests, others
