"""What a group's rule name says of it. MACULA has a name for every sequence of conjuncts, so names are parsed."""

import re
from functools import lru_cache

_CATEGORY = "(np|pp|cl|vp|adjp|advp|nump|relp)"
_PIECES = re.compile(rf"conj|{_CATEGORY}|and|a|[0-9]+")
_ROLE = "(s|v|o|o2|p|pp|adv)"
_CLAUSE = re.compile(rf"{_ROLE}(-{_ROLE})+|{_ROLE}2cl")
_CHANGE_OF_CATEGORY = re.compile(rf"{_CATEGORY}2(?!\1){_CATEGORY}")


@lru_cache(4096)
def shape_of(rule: str) -> str:
    """One of: sequence (no rule), clause (V-S-O), coordination (NPaNPNP, Conj5Np), list (NpNpNp), or other."""
    name = rule.lower()
    if not name:
        return "sequence"
    if _CLAUSE.fullmatch(name):
        return "clause"
    pieces = [found[0] for found in _PIECES.finditer(name)]
    categories = {piece for piece in pieces if re.fullmatch(_CATEGORY, piece)}
    if "".join(pieces) != name or not categories or _CHANGE_OF_CATEGORY.fullmatch(name):
        return "other"
    if {"a", "and", "conj"} & set(pieces):
        return "coordination"
    return "list" if len(categories) == 1 else "other"


@lru_cache(4096)
def is_of_clauses(rule: str) -> bool:
    """Whether the rule sets clauses side by side, with conjunctions or without: ClCl, CLaCL, Conj3CL."""
    return shape_of(rule) in ("coordination", "list") and "cl" in rule.lower()
