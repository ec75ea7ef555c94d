"""What modifies an Aramaic noun, and who is addressed."""

from ..draft import Draft, Term
from ..lexicon import SAY
from .moving import clauses_around, move


def place_apposition(term: Term, noun: Term, draft: Draft) -> None:
    is_plural = term.morph.startswith("Nc") and term.morph[3:4] == "p"
    if term.upos == "ADJ" and noun.xpos != "prps" and not term.is_construct:
        if all(each.label in ("det", "conj") for each in draft.children(term)):  # Dan 4:27, "Babylon the great"
            term.attach(noun, "amod", "an adjective modifies its noun")
    elif is_plural and noun.label == "conj" and noun.head and noun.upos == noun.head.upos == "PROPN":
        move(term, noun.head, "appos", "a plural describes all who are named")  # Ezra 5:1, "the prophets"


def complete_construct(demonstrative: Term, draft: Draft) -> None:
    """After a construct noun דְּנָה is its genitive (Ezra 5:11, "before this, many years")."""
    before = draft.terms[demonstrative.index - 1]
    if demonstrative.index and before.key == "קדמה" and demonstrative.head:
        move(demonstrative, before, "compound:smixut", "a demonstrative is the genitive of “before”")


def lower_genitive(genitive: Term, noun: Term, draft: Draft) -> None:
    """In "the sons of the exile of Judah" דִּי goes with the nearer noun, as "sons" only forms a class (Dan 6:14)."""
    nearer = draft.child(noun, "compound:smixut")
    is_genitive = any(term.key == "די" for term in draft.children(genitive, "case"))
    if is_genitive and noun.hebrew == "בן" and nearer and draft.child(nearer, "det"):
        move(genitive, nearer, "nmod", genitive.rule)


def address_king(king: Term, draft: Draft) -> None:
    """מַלְכָּא straight after "you" is addressed, in the clause that the pronoun is in (Dan 6:8, "from you, O king")."""
    you = draft.terms[king.index - 1]
    follows_you = king.index and you.upos == "PRON" and you.person == "2" and you.label != "nmod:poss"
    is_bare = king.label in ("appos", "vocative") and all(term.label == "det" for term in draft.children(king))
    if follows_you and is_bare and (clauses := clauses_around(you, draft)):
        move(king, clauses[0], "vocative", "someone addressed")


def address_or_topic(noun: Term, clause: Term, draft: Draft) -> None:
    """Dan 6:21, "he said to Daniel: Daniel, your God, was he able to save you?"."""
    if noun.label == "vocative" and any(term.person == "2" for term in draft.children(noun, "nmod:poss")):
        noun.settle(clause, "dislocated", "what is “yours” is spoken of, and not addressed")
    elif noun.label != "nsubj" and noun.index + 1 == clause.index and clause.form and noun.key[:2] == clause.key[:2]:
        noun.settle(clause, "dislocated", "a word is cited, and its verb explains it")  # Dan 5:27
    elif noun.upos == "PROPN" and clause.label == "ccomp" and clause.head and clause.head.key == SAY:
        hearers = [term.key for term in draft.children(clause.head, "obl") if term.marker == "ל"]
        if noun.key in hearers:
            noun.settle(clause, "vocative", "someone addressed")
