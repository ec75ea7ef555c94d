"""MACULA's rule names in words. There are over a thousand, but each is made of the names of its parts."""

import re

_ROLES = {
    "s": "subject",
    "v": "verb",
    "o": "object",
    "o2": "second object",
    "p": "predicate",
    "pp": "prepositional phrase",
    "adv": "adverbial",
}
_PARTS = {
    "adjp": "adjective phrase",
    "advp": "adverb phrase",
    "nump": "number phrase",
    "relp": "relative clause",
    "prep": "preposition",
    "ptcl": "particle",
    "part": "participle",
    "intj": "interjection",
    "noun": "noun",
    "verb": "verb",
    "adj": "adjective",
    "adv": "adverb",
    "cjp": "conjunction",
    "det": "article",
    "ijp": "interjection",
    "inf": "infinitive",
    "num": "number",
    "omp": "object marker",
    "rel": "relative word",
    "np": "noun phrase",
    "pp": "prepositional phrase",
    "cl": "clause",
    "vp": "verb phrase",
    "x": "ending",
}
_PART = re.compile("|".join(["conj", "and", *_PARTS, "a"]))
_CHANGE = re.compile(f"(o2|[a-z]+)(?:2|to)({'|'.join(_PARTS)})")


def explain_rule(rule: str) -> str:
    """Empty if the name cannot be read."""
    name = rule.lower()
    if all(role in _ROLES for role in name.split("-")):
        return f"A clause of {_listed([_ROLES[role] for role in name.split('-')])}, in that order."
    pieces = _PART.findall(name)
    parts = [_PARTS[piece] for piece in pieces if piece in _PARTS]
    if change := _CHANGE.fullmatch(name):
        if change[2] == "cl" and change[1] in _ROLES:
            return f"A clause that has only {_with_article(_ROLES[change[1]])}."
        if len(parts) == 2 and parts[0] != parts[1]:
            return f"{_with_article(parts[0]).capitalize()} that serves as {_with_article(parts[1])}."
    if not parts:
        return ""
    joined = bool({"a", "and", "conj"} & set(pieces))
    if len(set(parts)) == 1:
        return (
            f"{parts[0].capitalize()}s joined by “and” or “or”."
            if joined
            else f"{parts[0].capitalize()}s side by side."
        )
    listed = _listed([_with_article(part) for part in parts])
    return f"A phrase of {listed}{', with a conjunction' if joined else ''}."


def _listed(names: list[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if names[1:] else names[0]


def _with_article(name: str) -> str:
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"
