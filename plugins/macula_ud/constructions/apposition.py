"""Apposition, and what MACULA calls so but is something else."""

from ..conjugations import PASSIVE_PARTICIPLE
from ..draft import Draft, Term
from .quantifiers import modify_quantifier


def place_apposition(apposition: Term, noun: Term, draft: Draft) -> None:
    verb = noun.head
    if apposition.upos == "ADJ" and noun.upos == "NOUN" and _is_attribute(apposition, noun, draft):
        apposition.attach(noun, "amod", "an adjective that agrees with its noun")
    elif (
        apposition.form == PASSIVE_PARTICIPLE
        and not apposition.is_construct
        and noun.upos == "NOUN"
        and apposition.agrees_with(noun)
    ):
        apposition.attach(noun, "acl:relcl", "a participle is a relative clause")
    elif noun.upos == "NOUN" and _is_genitive(apposition, noun, draft):
        apposition.attach(noun, "compound:smixut", "the first noun is in the construct state")
    elif verb and verb.kind != "phrase" and _stands_apart(apposition, noun, verb, draft):
        _dislocate(apposition, noun, verb, draft)
    elif verb and noun.label == "appos":
        apposition.head = verb  # every apposition depends on the first noun (Deut 5:9, "I, the LORD, your God")
    elif apposition.group_rule == "np-appos" or noun.upos == "NOUN":
        modify_quantifier(apposition, noun)


def _is_genitive(term: Term, noun: Term, draft: Draft) -> bool:
    """Most nouns look the same in both states, so the bracket counts too (Ps 45:2, "a scribe's pen")."""
    return (noun.is_construct and term.index == noun.index + 1) or (draft.beyond_gold and term.group_rule == "npofnp")


def _is_attribute(adjective: Term, noun: Term, draft: Draft) -> bool:
    return (
        adjective.agrees_with(noun)
        and not adjective.is_construct
        and not adjective.marker
        and adjective.group_rule == "np-appos"
    )


def _stands_apart(apposition: Term, noun: Term, verb: Term, draft: Draft) -> bool:
    """After its noun's predicate (Gen 2:25, "both were naked, the man and his wife"), or after another argument.

    So does a pronoun that takes the subject up again to add others to it (Gen 13:1, "Abram went up, he and his wife").
    """
    if apposition.phrase_rule.endswith("2cl"):
        return False  # a phrase after its clause restates a noun in it
    if draft.beyond_gold and apposition.xpos != "prps":
        return False
    if noun.index < verb.index < apposition.index:
        return True
    if noun.label not in ("nsubj", "obj"):
        return False
    if apposition.xpos == "prps" and any(term.index > apposition.index for term in draft.children(noun, "conj")):
        return True
    return any(noun.index < term.index < apposition.index for term in draft.children(verb, "obl", "obj", "nsubj"))


def _dislocate(apposition: Term, noun: Term, verb: Term, draft: Draft) -> None:
    apposition.attach(verb, "dislocated", "an apposition stands apart from its noun")
    if apposition.xpos == "prps":
        for conjunct in draft.children(noun, "conj"):
            if conjunct.index > apposition.index:
                conjunct.head = apposition
