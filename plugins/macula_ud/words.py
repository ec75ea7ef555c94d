"""A word's lemma, word class, gender and number from MACULA alone, with the help of its sentence."""

from treeditor.plugin.hebrew import consonants

from .draft import Draft, Term
from .lexicon import look_up
from .morphology import agreement_of

_NAME_OF_A_PERSON = ("003001007", "001001001")  # domains of the Semantic Dictionary: people, and deities
_THIRD_PERSON = ("him", "it", "his", "its", "he")


def morph_of(term: Term, draft: Draft) -> str:
    """The morphology, mended for two suffixes that the source codes by their look."""
    if term.morph == "Sp2fs" and _is_pausal_masculine(term, draft):
        return "Sp2ms"
    if term.morph == "Sp1cp" and term.pieces[0].gloss in _THIRD_PERSON:
        return "Sp3ms"  # מִמֶּנּוּ is both "from us" and "from him" (Gen 2:17)
    return term.morph


def _is_pausal_masculine(suffix: Term, draft: Draft) -> bool:
    """In pause לָךְ "to you" is said to a man too (Gen 6:21): so it is, if only men are addressed in its sentence."""
    if draft.terms[suffix.index - 1].upos != "ADP":
        return False
    others = [term for term in draft.terms if term.person == "2" and (term.form or _is_unambiguous(term, draft))]
    return bool(others) and not any(term.morph.endswith("fs") for term in others)


def _is_unambiguous(pronoun: Term, draft: Draft) -> bool:
    return pronoun.morph != "Sp2fs" or draft.terms[pronoun.index - 1].upos != "ADP"


def plain_facts(term: Term, draft: Draft) -> dict[str, str]:
    morph, piece = morph_of(term, draft), term.pieces[0]
    lemma = term.lemma if morph == term.morph else look_up(morph, piece.lemma).lemma
    if morph.startswith("Np") and term.key != consonants(piece.text) and _is_in_compound(term, draft):
        lemma = look_up(morph, piece.text).lemma  # each part of a name such as בֵּית לֶחֶם is its own lemma
    gender, number = agreement_of(morph)
    if morph.startswith("Np") and piece.domain.startswith(_NAME_OF_A_PERSON):
        gender = "Masc"  # as most are; the dictionary knows the women
    return {"lemma": lemma, "xpos": term.xpos, "Gender": gender, "Number": number}


def _is_in_compound(term: Term, draft: Draft) -> bool:
    following = draft.terms[term.index + 1 : term.index + 2]
    return any(each.group_rule == "compound" and term in (each, each.head) for each in (term, *following))
