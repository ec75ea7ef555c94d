"""דִּי and the other particles whose part of speech depends on their use."""

from ..conjugations import IMPERATIVE, IMPERFECT, JUSSIVE
from ..draft import Draft, Term
from .moving import move

_COMPOUND = ("כ", "ל", "קבל")
_INTENSIFIERS = ("שגיא", "יתיר")


def mark_genitive(di: Term, draft: Draft) -> None:
    """דִּי before a bare noun phrase is the preposition "of" (Dan 5:5, "the wall of the palace")."""
    noun = di.head
    if noun is None or noun.upos in ("VERB", "AUX", "ADV") or draft.child(noun, "nsubj", "csubj", "cop", "advmod"):
        return
    is_bare = not any(term.index < noun.index for term in draft.children(noun, "case") if term is not di)
    if di.label == "case" or (is_bare and noun.label == "acl:relcl" and noun.upos in ("NOUN", "PROPN")):
        _make_preposition(di, noun)


def _make_preposition(di: Term, noun: Term) -> None:
    di.upos, di.xpos, di.hebrew, noun.marker = "ADP", "prep", "מן", "מן"
    di.settle(noun, "case", "genitive די is a preposition")
    if noun.label in ("acl:relcl", "nmod"):
        noun.kind = "phrase"
        noun.settle(noun.head, "nmod", "a phrase with genitive די modifies its noun")


def review_subordinator(di: Term, head: Term, draft: Draft) -> None:
    """דִּי goes by what follows it: it is "of" before a bare noun, also in "X is of gold", and "who" before a verb."""
    following = draft.terms[min(di.index + 1, head.index)]
    if following is not head:
        if following.is_participle and following.label == "obj" and following.head and not following.is_construct:
            move(di, following, "mark", "די opens a relative clause")  # Dan 4:34, "those who walk in pride"
            following.kind = "verbal"
            following.settle(following.head, "ccomp", "a relative clause with no noun is the complement")
    elif head.upos in ("NOUN", "PROPN") or (head.upos in ("ADJ", "NUM") and draft.child(head, "det")):
        subjects = draft.children(head, "nsubj", "csubj", "cop")
        is_bare = not draft.child(head, "case", "advmod") and all(term.index < di.index for term in subjects)
        if is_bare and (subjects or head.label not in ("root", "ccomp", "csubj", "advcl")):
            _make_preposition(di, head)


def join_because(qobel: Term, draft: Draft) -> None:
    """כָּל קֳבֵל דִּי "because" is one conjunction (Dan 6:5), and in כָּל קֳבֵל דְּנָה "therefore" one preposition (6:10)."""
    terms, first = draft.terms, qobel.index
    while first and terms[first - 1].key in _COMPOUND:
        first -= 1
    last = terms[qobel.index + 1] if qobel is not terms[-1] else qobel
    words = terms[first : last.index + 1]
    if first == qobel.index or last.key not in ("די", "דנה"):
        return
    top = min(words, key=lambda word: len(list(word.ancestors())))
    if last.key == "דנה":
        phrase, label = last, "obl"
    elif last.head is None or last.head in words:
        return
    else:
        phrase, label = last.head, "advcl"
    if top in phrase.ancestors() or top is phrase:
        phrase.attach(top.head, top.label if top.label in ("root", "conj") else label, "a reason modifies its clause")
    for term in terms:
        if term.head in words and term is not phrase:
            term.head = phrase
    words[0].settle(phrase, "case" if phrase is last else "mark", "כל קבל opens a fixed expression")
    for word in words[1:]:
        if word is not phrase:
            word.settle(words[0], "fixed", "כל קבל די is a fixed expression")


def mark_exception(lahen: Term, draft: Draft) -> None:
    """לָהֵן after a negation or "any" is "except", as כִּי אִם is (Dan 2:11). Otherwise it is "therefore" (2:6)."""
    excepted = lahen.head
    if excepted is None or excepted.form in (IMPERATIVE, JUSSIVE) or excepted.head is None:
        return
    before = [term for term in draft.terms[: lahen.index] if term.key in ("לא", "כל") and term.verse == lahen.verse]
    if (excepted.form == IMPERFECT and excepted.label != "advcl") or not before:
        return
    lahen.upos, lahen.xpos = "SCONJ", "conj"
    lahen.settle(excepted, "mark", "להן “except” is a subordinator")
    negated = next((term.head for term in reversed(before) if term.key == "לא"), None)
    if negated is None or negated.kind == "phrase" or excepted in (negated, *negated.ancestors()):
        negated = excepted.head
    excepted.attach(negated, "advcl", "an exception modifies the clause that it restricts")


def mark_intensifier(word: Term) -> None:
    """שַׂגִּיא and יַתִּירָא "very" are adverbs, as מְאֹד is (Dan 5:9)."""
    head = word.head
    modifies = word.role in ("adv", "") and word.label in ("xcomp", "obl", "amod", "nmod")
    if head and modifies and word.key in _INTENSIFIERS and head.upos in ("VERB", "ADJ"):
        word.upos = "ADV"
        word.settle(head, "advmod", "“very” is an adverb")


def close_letter(now: Term, draft: Draft) -> None:
    """וּכְעֶנֶת "and now" ends a letter's greeting, and stands apart from it (Ezra 4:10)."""
    if now is draft.terms[-1] and now.head and now.index > 1:
        root = list(now.ancestors())[-1]
        now.settle(root, "parataxis", "“and now” closes a greeting")
        if (joiner := draft.terms[now.index - 1]).upos == "CCONJ" and joiner.head:
            joiner.settle(now, "cc", joiner.rule)
