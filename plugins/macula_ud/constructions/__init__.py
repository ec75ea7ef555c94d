"""Constructions for which UD wants more than a choice of head."""

from ..aramaic.rework import rework_aramaic
from ..draft import Draft, Term
from ..lexicon import SAY
from .address import address_or_topic, is_described
from .apposition import place_apposition
from .complements import complete_knowing, complete_verb, mark_infinitive
from .coordination import flatten_coordination
from .ellipsis import distribute, restore_predicate
from .existence import return_to_participle
from .fixed import join_fixed_expression, mark_quotation, opens_fixed_expression
from .openers import mark_expletive, open_clause
from .participles import describe_noun, describe_subject
from .perception import raise_perceived
from .quantifiers import modify_quantifier
from .towns import close_list, join_to_town

_OPENING = ("case", "cc", "mark", "discourse", "advmod")


def rework(draft: Draft) -> None:
    terms = draft.terms
    for term in terms:
        if term.aramaic:
            rework_aramaic(term, draft)
        if term.key == SAY and term.morph == "Vqc" and not (term.aramaic and draft.child(term, "obl")):
            mark_quotation(term, terms)
        elif term.index and opens_fixed_expression(terms[term.index - 1], term):
            join_fixed_expression(terms[term.index - 1], term, terms)
        elif term.xpos == "prde" and mark_expletive(term, draft):
            continue
        elif term.head and not term.sure_arc:
            _rework_arc(term, term.head, draft)


def _rework_arc(term: Term, head: Term, draft: Draft) -> None:
    label = term.label
    if label in _OPENING:
        open_clause(term, head)
    elif label == "conj":
        if not join_to_town(term, draft) and not close_list(term, head, draft):
            flatten_coordination(term, head, draft)
    elif label == "appos":
        place_apposition(term, head, draft)
    elif label in ("acl:relcl", "acl", "nmod"):
        modify_quantifier(term, head)
    elif term.is_participle and label in ("obj", "advcl") and term.marker in ("את", "ל"):
        raise_perceived(term, head, draft)
    elif label in ("dislocated", "vocative") or (label == "advcl" and is_described(term, head, draft)):
        address_or_topic(term, head, draft)
    elif label == "parataxis" and term.kind == "phrase" and term.role:
        distribute(term, head, draft)
    elif label == "parataxis" and term.group_rule == "npcl" and draft.poetic:
        describe_noun(term, head, draft)
    elif label == "parataxis" and term.is_participle:
        describe_subject(term, head, draft)
    elif label == "orphan":
        restore_predicate(term, head, draft)
    elif label in ("obj", "obl", "advcl") and head.hebrew in ("אין", "יש"):
        return_to_participle(term, head, draft)
    elif label == "obl" and not term.marker:
        complete_verb(term, head, draft)
    elif label == "advcl" and term.marker in ("ל", "מן"):
        mark_infinitive(term, head, draft)
    elif label == "advcl" and term.marker == "כי":
        complete_knowing(term, head, draft)
