"""Sentences that span verses, found from MACULA alone so that they are the same whatever else is installed."""

from collections.abc import Sequence

from treeditor.plugin import Constituent, Verse
from treeditor.plugin.hebrew import consonants

from .draft import BOOKS_IN_LINES
from .shapes import is_of_clauses, shape_of

MAX_MORPHEMES = 200  # a list goes on in a new sentence from here, so that its tree can still be read

_FRONTING = ("clcl2", "clandcl2")  # the first child is put in front of the second
_OF_PURPOSE = ("ל", "מען", "למען")
_CONNECTIVES = ("cj", "cjp", "adv", "advp")


def continuing(chapter: Sequence[Verse]) -> set[int]:
    """The indexes of the verses that go on with the sentence before."""
    found, size = set(), 0
    for index, verse in enumerate(chapter):
        size += len(verse.morphemes)
        before = chapter[index - 1]
        if index and before.ref.verse + 1 == verse.ref.verse and size <= MAX_MORPHEMES and _goes_on(verse, before):
            found.add(index)
        else:
            size = len(verse.morphemes)
    return found


def _goes_on(verse: Verse, before: Verse) -> bool:
    """Whether the verse starts with something that is no clause by itself (Gen 10:16, "and the Jebusite")."""
    clauses, earlier = _clauses(verse.tree), _clauses(before.tree)
    first, rule = clauses[0], clauses[0].rule.lower()
    is_prose, is_joined = verse.ref.book not in BOOKS_IN_LINES, verse.morphemes[0].morph == "C"
    if rule == "ppcl" and len(clauses) == 1 and verse.morphemes[0].language == "A":
        return not is_joined  # Dan 7:22, "until the Ancient of Days came"
    if not _is_fragment(first):
        is_participle = is_joined and len(clauses) == 1 and _is_bare_participle(first, verse)
        return is_prose and (is_participle or _is_topic(earlier[-1], before))
    opening = [each.morph for each in verse.morphemes[first.first : first.last + 1][:2]]
    main = next((clause for clause in clauses if _has_predicate(clause)), None)
    after_fragment = _is_fragment(earlier[-1]) and earlier[-1].rule.lower() != "relp2cl"
    if opening[0] == "Tr" and _is_heading(verse):
        return False
    if opening[0] == "Tr" or (rule == "p2cl" and opening[0] == "Td" and opening[-1][:1] == "V"):
        return main is None or (rule == "p2cl" and opening[0] == "Tr")  # a relative clause (Ps 103:3, "who forgives")
    if rule == "pp2cl":
        if opening[-1][:1] == "V" and consonants(verse.morphemes[first.first].lemma) in _OF_PURPOSE:
            return True  # an infinitive of purpose (Gen 1:18)
        if main is None:
            return (is_prose and opening[0] != "C") or after_fragment
        return not is_joined and verse.morphemes[main.first - 1].morph == "C" and opening[0] != "Rd"
    if rule == "np2cl":
        return main is None and earlier[-1].rule.lower() == "np2cl"
    if rule == "p2cl":
        if opening[0][:1] == "R":  # the occasion in a psalm's title (Ps 51:2)
            return main is None and (verse.ref.verse == 2 or is_joined)
        return is_prose and (after_fragment or (is_joined and main is None and opening[0] != "Np"))
    if not is_joined and _is_fragment(earlier[0]) and _has_role(earlier[-1], "s") and _has_role(earlier[-1], "p"):
        return False  # a total has closed the list (Josh 15:36, "fourteen towns")
    if not is_prose:
        return main is None and rule in ("s2cl", "o2cl")
    return rule == "s2cl" or _has_role(first, "o", "o2") or main is None


def _is_heading(verse: Verse) -> bool:
    """Jer 49:34, "what came as the word of the LORD to Jeremiah". With "to him" it is a relative clause (Jer 1:2)."""
    lemmas = [consonants(each.lemma) for each in verse.morphemes[1:3]]
    return lemmas == ["היה", "דבר"] and not any(each.morph[:2] == "Sp" for each in verse.morphemes[:6])


def _has_role(clause: Constituent, *roles: str) -> bool:
    return any(child.role in roles for child in clause.children)


def _has_predicate(clause: Constituent) -> bool:
    if _is_fragment(clause) or clause.rule.lower() == "ppcl":
        return False
    return shape_of(clause.rule) != "clause" or _has_role(clause, "v", "p")


def _clauses(node: Constituent) -> list[Constituent]:
    """The clauses side by side under a node."""
    rule = node.rule.lower()
    if not node.children or (rule and (not is_of_clauses(rule) or rule in _FRONTING)):
        return [node]
    children = [child for child in node.children if child.category not in _CONNECTIVES]
    return [clause for child in children for clause in _clauses(child)] or [node]


def _is_fragment(clause: Constituent) -> bool:
    """Whether it is a single phrase, a subordinate clause, or several phrases with no subject or predicate."""
    rule = clause.rule.lower()
    if shape_of(rule) != "clause":
        return rule in ("np2cl", "relp2cl")
    return rule not in ("v2cl", "adv2cl") if len(clause.children) == 1 else not _has_role(clause, "v", "p", "s")


def _is_topic(clause: Constituent, verse: Verse) -> bool:
    """Whether it is "the man who ...", of whom the next verse speaks (Lev 17:3-4)."""
    nouns = [each for each in verse.morphemes[clause.first : clause.last + 1] if each.morph[:1] == "N"]
    if clause.rule.lower() != "np2cl" or not nouns or consonants(nouns[0].lemma) not in ("איש", "נפש"):
        return False
    return any(each.rule.lower() == "relcl" for each in clause.walk())


def _is_bare_participle(clause: Constituent, verse: Verse) -> bool:
    """Deut 5:10, "and showing kindness"."""
    return _has_role(clause, "v") and not _has_role(clause, "s") and verse.morphemes[clause.first].morph[2:3] == "r"
