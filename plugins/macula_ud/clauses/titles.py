"""The titles of psalms, which the gold treebank has none of."""

from ..conjugations import INFINITIVE, INFINITIVE_ABSOLUTE
from ..draft import Draft, Term
from ..grammar import Part

_KINDS_OF_PSALM = ("מזמור", "שיר", "משכיל", "מכתם", "תפלה", "תהלה", "שגיון")
_LEADER = "נצח"  # לַמְנַצֵּחַ "for the choirmaster"
_LAST_VERSE = 2
_OF_THE_CLAUSE = ("nsubj", "obl", "advcl", "orphan")


def count_title(parts: list[Part], draft: Draft) -> int:
    """How many of a sentence's first clauses are a psalm's title: names of its kind, and prepositional phrases."""
    first = draft.verses[0].ref
    if first.verse != 1 or (first.book != "PSA" and not any(_is_kind(item) for item in _items(parts[0][1], draft))):
        return 0
    count = 0
    for _, clause in parts:
        items = _items(clause, draft)
        later = [item for _, each in parts[count + 1 : count + 2] for item in _items(each, draft)]
        if count and not clause.form and any(_is_kind(item) for item in later):
            count += 1  # a tune's name, in the middle of the title (Ps 9:1)
            continue
        if clause.joiner or (clause.form and not clause.is_participle and not draft.preposition(clause)):
            break
        if not all(_is_kind(item) or _is_direction(item, bool(count) or len(items) > 1, draft) for item in items):
            break
        count += 1
    return count


def arrange_title(parts: list[Part], draft: Draft) -> Term:
    """In "for the choirmaster; a psalm of David" the nouns stand side by side, and each phrase modifies the nearest.

    Returns the word that heads the title (Ps 13:1).
    """
    items = sorted((item for _, clause in parts for item in _items(clause, draft)), key=lambda item: item.index)
    nouns = [item for item in items if _is_kind(item) or item.key == _LEADER] or items[:1]
    top = nouns[0]
    for item in items:
        if item.form != INFINITIVE:
            item.kind = "phrase"
        if item is top:
            item.attach(None, "root", "a psalm's title is headed by its first noun")
        elif item in nouns:
            item.settle(top, "parataxis", "the parts of a psalm's title stand side by side")
        else:
            label = "acl" if item.form in (INFINITIVE, INFINITIVE_ABSOLUTE) else "nmod"
            item.settle(_modified(item, items, nouns, draft), label, "a phrase of a psalm's title modifies its noun")
        if item.key == _LEADER:
            item.upos, item.sure_tag = "NOUN", True
            for article in draft.children(item, "mark", "det"):
                article.settle(item, "det", "the article determines the word after it")
    return top


def _modified(phrase: Term, items: list[Term], nouns: list[Term], draft: Draft) -> Term:
    """The noun before it. But an author goes with the psalm, even if that comes after him (Ps 44:1)."""
    before = [noun for noun in nouns if noun.index < phrase.index]
    following = items[items.index(phrase) + 1 :][:1]
    is_author = draft.preposition(phrase) == "ל" and not phrase.form
    if is_author and following and _is_kind(following[0]) and not (before and _is_kind(before[-1])):
        return following[0]
    return before[-1] if before else nouns[0]


def _items(clause: Term, draft: Draft) -> list[Term]:
    return [clause] if clause.form == INFINITIVE else [clause, *draft.children(clause, *_OF_THE_CLAUSE)]


def _is_kind(item: Term) -> bool:
    return item.key in _KINDS_OF_PSALM and item.morph.startswith("N")


def _is_direction(item: Term, inside: bool, draft: Draft) -> bool:
    """An author, a tune or an occasion."""
    preposition = draft.preposition(item)
    if item.upos == "PRON" or item.key in ("יהוה", "אלהים"):
        return False
    return preposition == "ל" or (inside and (preposition in ("על", "אל", "ב") or item.form == INFINITIVE_ABSOLUTE))
