"""The parts of speech that depend on how a word is used."""

from .aramaic.rework import settle_aramaic
from .conjugations import PARTICIPLE
from .draft import Draft, Term

_CLAUSAL = ("acl:relcl", "acl", "xcomp", "csubj", "advcl")
_SUBORDINATING = ("למען", "עד", "זה", "זאת")
_SUBSTANTIVES = ("גבור", "זכר")


def tag(draft: Draft) -> None:
    for term in draft.terms:
        if not term.sure_tag:
            if term.is_participle and term.upos == "VERB":
                _tag_participle(term, draft)
            else:
                _tag_word(term, draft)
        if term.aramaic:
            settle_aramaic(term)


def _tag_word(term: Term, draft: Draft) -> None:
    upos, label = term.upos, term.label
    if upos == "ADJ":
        # An adjective is a noun in a construct chain (Ps 1:1, "the counsel of the wicked").
        is_genitive = label == "compound:smixut" and term.head is not None and term.head.key != "כל"
        if term.is_construct or is_genitive or (term.key in _SUBSTANTIVES and label != "amod"):
            term.upos = "NOUN"
    elif upos == "NOUN" and label == "advmod" and term.role == "adv":
        term.upos = "ADV"
    elif upos == "NOUN" and label == "case" and term.key == "אחר":
        term.upos = "ADP"
    elif upos == "NOUN" and label == "amod" and term.xpos == "adjv":
        term.upos = "ADJ"
    elif upos == "ADV" and term.xpos == "subs":
        if _is_used_as_noun(term, draft):
            term.upos = "NOUN"
    elif label == "mark" and (upos == "DET" or (term.key in _SUBORDINATING and not draft.child(term, "fixed"))):
        term.upos = "SCONJ"


def _is_used_as_noun(adverb: Term, draft: Draft) -> bool:
    """סָבִיב "around" is a noun in "from round about" (Deut 25:19)."""
    if adverb.key in ("אחר", "עוד") or adverb.marker == "עד":
        return False
    return adverb.label == "compound:smixut" or bool(draft.child(adverb, "case", "det", "nmod:poss", "compound:smixut"))


def _tag_participle(term: Term, draft: Draft) -> None:
    """A participle is a noun where it names someone (Gen 4:2, רֹעֵה צֹאן "a keeper of sheep"), and else a verb."""
    head = term.head
    if head and term.label == "nsubj" and _is_clause(term, head, draft):
        term.attach(head, "csubj", "a participle's clause is the subject")
    if head and term.label == "conj" and _is_parallel(term, head):
        term.upos = head.upos
        term.sure_tag = head.sure_tag = True  # parallel participles are alike (Ps 22:7)
    elif term.label == "conj" and term.group and term.group.category == "vp":
        term.sure_tag = True  # a second verb of its clause
    elif term.kind == "phrase":
        if term.is_construct or term.label not in _CLAUSAL:
            term.upos = "NOUN"
    elif term.is_construct and term.kind == "participle" and term.label not in _CLAUSAL:
        term.upos = "NOUN"
    elif term.kind == "verbal" and term.role != "v" and draft.child(term, "compound:smixut", "nmod:poss", "det"):
        term.upos = "NOUN"  # the predicate of a verbless clause (Ps 23:1, "the LORD is my shepherd")
    _fit_dependents(term, draft)


def _is_clause(participle: Term, head: Term, draft: Draft) -> bool:
    if participle.is_construct:
        return False
    is_denied = head.key == "אין" and draft.child(head, "obl") is not None and not participle.phrase_rule  # Dan 11:45
    return participle.kind == "participle" or is_denied


def _is_parallel(participle: Term, first: Term) -> bool:
    return first.is_participle and first.kind == participle.kind and first.is_construct == participle.is_construct


def _fit_dependents(participle: Term, draft: Draft) -> None:
    verbal = participle.upos == "VERB"
    is_relative = participle.label == "acl:relcl" and participle.form == PARTICIPLE
    for term in draft.children(participle):
        if verbal and term.label == "nmod":
            term.attach(participle, "obl", "a phrase modifies a verb")
        elif verbal and is_relative and term.label == "det" and term.upos == "DET" and not term.aramaic:
            term.upos = "SCONJ"
            term.attach(participle, "mark", "the article before a participle opens a relative clause")
        elif not verbal and term.label == "obj" and participle.is_construct and not term.marker:
            label = "nmod:poss" if term.xpos == "prn" else "compound:smixut"
            term.attach(participle, label, "a participle in the construct state has a genitive")
