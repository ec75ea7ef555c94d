"""Rules that build phrases. Each is given the roots of two neighbouring subtrees, and says whether it joined them.

A rule may attach below a root. The accents bind a function word to the first word of a long phrase, so the rest of
that phrase belongs inside the left subtree (Lee, section 3.3.2).
"""

from ..greek import LORD
from .subtree import Node

AGREEMENT = ("Case", "Number", "Gender")
_NOUNS = ("NOUN", "PROPN")
_PLACE_ADVERBS = ("επανω", "υποκατω", "υπερανω")  # which govern a genitive as prepositions do


def is_function_word(node: Node) -> bool:
    token = node.token
    governs = token.article or token.upos in ("ADP", "CCONJ", "SCONJ") or token.letters in _PLACE_ADVERBS
    return governs and not node.children


def function_word(left: Node, right: Node) -> bool:
    """An article, preposition or conjunction depends on what it introduces (Gen 1:1, ἐν ἀρχῇ)."""
    token, following = left.token, right.token
    if not is_function_word(left):
        return False
    if token.article:
        return _article(left, right)
    if token.upos == "ADV":
        return left.attach(right, "case" if following.has("Case", "Gen") else "advmod")
    if token.upos == "ADP" or (token.letters == "εωσ" and not following.finite):
        return left.attach(right, "mark" if following.finite else "case")
    if token.upos == "SCONJ":
        return left.attach(right, "case" if token.letters == "ωσ" and following.nominal else "mark")
    return left.attach(right, "cc:preconj" if token.letters == "τε" else "cc")


def _article(article: Node, right: Node) -> bool:
    token = right.token
    if token.finite:
        return False
    if token.has("VerbForm", "Inf"):
        return article.attach(right, "det")
    if right.child("case"):
        return article.attach(right, "nsubj")
    if not article.token.agrees(token, "Case") and (right.child("det") or token.upos == "PRON"):
        return False  # a genitive may stand between the two, as in ὁ τοῦ θεοῦ λόγος
    return article.attach(right, "nsubj" if token.verbal else "det")


def _modifier_label(word: Node) -> str | None:
    token = word.token
    if token.has("Poss", "Yes"):
        return "nmod:poss"
    if token.has("PronType", "Dem"):
        return "det"
    return {"ADJ": "amod", "NUM": "nummod"}.get(token.upos)


def modifier_before(left: Node, right: Node) -> bool:
    """A modifier passes its function words on to the noun that follows (Gen 7:11, ἐν τῷ ἑξακοσιοστῷ ἔτει)."""
    label = _modifier_label(left)
    if not label or right.token.upos not in _NOUNS or right.first.before or right.child("case", "cc", "mark"):
        return False
    agreement = ("Case",) if label == "nummod" or left.token.letters == "πασ" else ("Case", "Number")
    if not left.token.agrees(right.token, *agreement) or (label == "det" and not left.child("case")):
        return False
    if left.child("nmod:poss", "nsubj") or (left.child("det") and right.child("det")):
        return False
    if label != "nummod" and right.token.upos == "PROPN" and not right.child("det"):
        return False
    left.hand_over(right, "det", "case", "cc", "mark")
    return left.attach(right, label)


def genitive_before(left: Node, right: Node) -> bool:
    """A reflexive genitive may precede its noun (Gen 4:23, ταῖς ἑαυτοῦ γυναιξίν)."""
    reflexive = left.token.has("Reflex", "Yes") and left.token.has("Case", "Gen") and not left.children
    bare = right.token.upos == "NOUN" and not right.child("det", "case", "cc") and not right.first.before
    return reflexive and bare and left.attach(right, "nmod:poss")


def number(left: Node, right: Node) -> bool:
    """The parts of a number are coordinated (Gen 5:5, ἐννακόσια καὶ τριάκοντα ἔτη)."""
    start = right.child("nummod") or right
    if left.token.upos != "NUM" or start.token.upos != "NUM" or start.place > right.place or right.first.before:
        return False
    if right.child("det", "case"):
        return False
    if start is not right:
        right.hand_over(start, "cc")
        left.hand_over(right, "det", "case", "cc")
        left.attach(right, "nummod")
    start.hand_over(left, "conj")
    return start.attach(left, "conj")


def modifier_after(left: Node, right: Node) -> bool:
    """An adjective, numeral or demonstrative follows a noun that it agrees with (Gen 2:2, τῇ ἡμέρᾳ τῇ ἕκτῃ)."""
    label = _modifier_label(right)
    if not label or right.first.before or right.introduced or right.child("case") or right.clause:
        return False
    if label == "amod" and right.token.letters == "πασ":
        return False
    for noun in _open_nouns(left):
        if noun.token.upos in _NOUNS and noun.token.agrees(right.token, *AGREEMENT):
            return right.attach(noun, label)
    return False


def apposition(left: Node, right: Node) -> bool:
    """A name and a noun in one case are in apposition (Gen 4:8, Ἅβελ τὸν ἀδελφὸν αὐτοῦ)."""
    token = right.token
    if token.upos not in _NOUNS or right.introduced or right.child("case") or right.clause or right.first.after_stop:
        return False
    for noun in _open_nouns(left):
        if noun.token.upos not in _NOUNS or not noun.token.agrees(token, *AGREEMENT):
            continue
        if noun.token.letters == LORD and token.letters == "θεοσ":
            return right.attach(noun, "appos")
        if noun.token.upos == "PROPN" and (token.upos == "NOUN" or right.child("det")):
            return right.attach(noun, "appos" if token.upos == "NOUN" else "amod")
        named = token.upos == "PROPN" and "Case" in token.features and not right.first.before
        if named and noun.token.upos == "NOUN" and (noun.child("nmod:poss") or not token.has("Case", "Gen")):
            return right.attach(noun, "appos")
    return False


def genitive(left: Node, right: Node) -> bool:
    """A genitive depends on the noun just before it (Gen 1:2, πνεῦμα θεοῦ)."""
    token = right.token
    if not right.substantive or right.introduced or right.child("case") or right.first.before or right.clause:
        return False
    if not token.has("Case", "Gen") and (token.upos != "PROPN" or "Case" in token.features or right.child("det")):
        return False
    for noun in _open_nouns(left):
        if noun.token.upos in ("NOUN", "ADJ", "NUM") or (noun.token.upos == "PROPN" and token.upos != "PRON"):
            if noun.label in ("amod", "nummod") or token.relative:
                continue
            return right.attach(noun, "nmod:poss")
    return False


def attributive(left: Node, right: Node) -> bool:
    """A participle, or an article with a phrase, modifies a noun that it agrees with (Lee's γῆν οἰκουμένην)."""
    if right.introduced or right.first.after_stop:
        return False
    article = right.child("nsubj") if right.attributive else None
    circumstantial = right.token.has("Case", "Nom") and not right.token.has("Gender", "Neut")
    if not article and (not right.token.has("VerbForm", "Part") or circumstantial):
        return False
    for noun in _open_nouns(left):
        if noun.token.upos != "PRON" and noun.token.agrees((article or right).token, *AGREEMENT):
            return right.attach(noun, "acl:relcl")
    return False


def coordination(left: Node, right: Node) -> bool:
    """A phrase is coordinated with the nearest like it, in case and preposition (Gen 1:1, καὶ τὴν γῆν)."""
    token, conjunction = right.token, right.child("cc")
    if token.finite or right.clause or right.child("mark") or right.first.after_stop:
        return False
    if conjunction.token.postpositive if conjunction else not right.first.before:
        return False
    likely = [node for node in left.edge() if _alike(node, right)]
    if not conjunction:
        likely = [node for node in likely if node.token.upos == token.upos and not token.verbal]
    if not likely or (token.upos == "ADV" and likely[0].token.upos != "ADV"):
        return False
    same = [node for node in likely if node.token.upos == token.upos] or likely
    return coordinate(next((node for node in same if node.token.lemma == token.lemma), same[0]), right)


def _alike(one: Node, other: Node) -> bool:
    same_form = one.token.value("VerbForm") == other.token.value("VerbForm")
    if one.token.finite or not (same_form or (one.substantive and other.substantive)):
        return False
    if other.child("case"):
        return one.child("case") is not None
    return one.token.agrees(other.token, "Case") and (one.token.upos == "ADV") == (other.token.upos == "ADV")


def coordinate(first: Node, later: Node, label: str = "conj") -> bool:
    """Every conjunct depends on the first."""
    while first.label == "conj" and first.head and label == "conj":
        first = first.head
    if label == "conj":
        later.hand_over(first, "conj")
    return later.attach(first, label)


def _open_nouns(root: Node) -> list[Node]:
    """The nouns on the right edge that no verb shuts off, the nearest first."""
    nouns = []
    for node in root.edge():
        if node.token.verbal and not node.substantive:
            break
        nouns.append(node)
    return nouns
