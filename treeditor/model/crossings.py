"""Where the accents and the syntax bracket a verse in ways that cross, and whether that changes its sense.

Most crossings are rhythm. The chant balances its halves, so it leans the head of a long phrase on the word before
and leaves the rest for after a pause, as in [was waste] [and void] (Gen 1:2). Every word can still depend on what it
depended on. A crossing implies another reading when the accents part some words from their head, and join them to
words that they could belong with instead: [and sixty-two weeks it shall be built] (Dan 9:25).
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from treeditor.model.glosses import with_names, word_gloss
from treeditor.model.hebrew import MAQQEF, without_accents
from treeditor.model.prosody import Division, Prosody, Span, cross
from treeditor.model.verse import Constituent, Morpheme, Verse, written_words

_CONJUNCTIVE = 4  # as a rank; the disjunctives have 0, the strongest, to 3
_SUBSTANTIAL = ("noun", "verb", "adj", "num")
_INTRODUCERS = ("0559", "0560", "5002")  # Strong's numbers of "say" in Hebrew and Aramaic, and of "oracle"
_TO_BE = "1961"
_QUOTED_WORDS = 5


class Rival(NamedTuple):
    """The accents read the `moved` words with those of `accents`, and the syntax reads them with those of `syntax`."""

    moved: Span
    accents: Span
    syntax: Span
    pause: Division  # between `moved` and `syntax`
    joint: Division  # between `moved` and `accents`
    group: Constituent  # which holds `moved` and `syntax`
    strength: int


class Mark(NamedTuple):
    """What a bracket shows, under the names that a sheet's `Branch` has for it."""

    crossing: bool = False
    rhythm: bool = False
    rival: str = ""


class Crossings:
    def __init__(self, verse: Verse, prosody: Prosody | None) -> None:
        self.verse = verse
        self.pairs: list[tuple[Constituent, Division]] = []  # every two brackets that cross
        self._cuts: dict[int, Division] = {}  # by the morpheme that each follows
        self._content = prosody.content if prosody else ()
        if prosody:
            divisions = prosody.divisions()
            self._cuts = {d.before if isinstance(d.before, int) else d.before.span[1]: d for d in divisions}
            brackets = [(division.bracket, division) for division in divisions if division.bracket]
            for group in (node for node in verse.tree.walk() if node.children):
                span = prosody.raised(group.first, group.last)
                self.pairs += [(group, division) for bracket, division in brackets if cross(span, bracket)]
        self._crossed = {each for group, division in self.pairs for each in (group.id, division.span)}

    @cached_property
    def rivals(self) -> list[Rival]:
        """The crossings that imply another reading, in text order. One pause gives one, in its smallest group."""
        found: dict[Span, Rival] = {}
        for group, division in sorted(self.pairs, key=lambda pair: pair[0].first - pair[0].last):
            if rival := self._rival(group, division):
                found[rival.pause.span] = rival
        return sorted(found.values(), key=lambda rival: rival.moved)

    def of_group(self, group: Constituent) -> Mark:
        crossed = group.id in self._crossed
        return self._mark([rival for rival in self.rivals if rival.group.id == group.id]) if crossed else Mark()

    def of_division(self, division: Division) -> Mark:
        crossed = division.span in self._crossed
        return self._mark([rival for rival in self.rivals if rival.joint.span == division.span]) if crossed else Mark()

    def _mark(self, rivals: Sequence[Rival]) -> Mark:
        return Mark(True, not rivals, " ".join(map(self.explain, rivals)))

    def explain(self, rival: Rival) -> str:
        moved, accents, syntax = (self.quote(span) for span in rival[:3])
        sides = ["what precedes", "what follows"]
        theirs, its = sides if rival.accents < rival.moved else sides[::-1]
        reason = f"pause at {rival.pause.accent} and " if rival.pause.rank is not None else ""
        return f"The accents {reason}read {moved} with {theirs}, {accents}; the syntax reads it with {its}, {syntax}."

    def quote(self, span: Span) -> str:
        """The words and their gloss; of a long stretch, its two ends."""
        words = written_words(with_names(self.verse.morphemes)[span[0] : span[1] + 1])
        parts = [words] if len(words) <= _QUOTED_WORDS else [words[:2], words[-2:]]
        hebrew = " … ".join("".join(map(_spelled, part)).strip(f" {MAQQEF}") for part in parts)
        gloss = " … ".join(" ".join(filter(None, map(word_gloss, part))) for part in parts)
        return f"{hebrew}\u200e “{gloss}”" if gloss.strip(" …") else f"{hebrew}\u200e"

    def _rival(self, group: Constituent, joint: Division) -> Rival | None:
        first, last = joint.span
        forward = group.first < first  # the group's end is joined to what follows; otherwise its start to what precedes
        moved = (first, group.last) if forward else (group.first, last)
        accents = (group.last + 1, last) if forward else (first, group.first - 1)
        syntax = (group.first, first - 1) if forward else (last + 1, group.last)
        if self._cuts.get(group.last if forward else group.first - 1) is not joint:
            return None  # a smaller division makes this join
        pause, parts = self._cuts[first - 1 if forward else last], _children_in(group, moved)
        if _holds(moved, self._head(group)) or self._only_opens(accents, forward) or pause.kind == "morpheme":
            return None
        both = _ancestors(self.verse.tree, (min(first, group.first), max(last, group.last)))
        same_phrase = not _is_clause(both[-1]) and not any(map(_is_clause, _children_in(both[-1], accents)))
        if self._is_series(group, parts) and (same_phrase or _is_clause(group)):
            return None  # "A, and B and C" says what "A and B, and C" says
        clauses = [node for node in _ancestors(self.verse.tree, (group.first, group.last)) if _has_roles(node)]
        other_clause = bool(clauses) and not _holds((clauses[-1].first, clauses[-1].last), accents[0 if forward else 1])
        strength = 10 * (_CONJUNCTIVE - _rank(pause)) + max(0, _rank(joint) - _rank(pause))
        strength += 4 * other_clause + 2 * (not any(map(_is_clause, parts)))
        return Rival(moved, accents, syntax, pause, joint, group, strength)

    def _head(self, node: Constituent) -> int:
        """A clause's verb or predicate, and a phrase's first word that is no function word."""
        while node.children:
            children = sorted(node.children, key=lambda child: child.first)
            predicates = [child for role in ("v", "p") for child in children if child.role == role]
            content = [child for child in children if not self._content or self._content[child.first] <= child.last]
            node = (predicates or content or children)[0]
        return node.first

    def _only_opens(self, span: Span, forward: bool) -> bool:
        """The chant ties "behold", "then", "and it was" or "he said" to the first words of what they introduce."""
        words = self.verse.morphemes[span[0] : span[1] + 1]
        verbs = [word for word in words if word.category == "verb" or word.strong[:4] in _INTRODUCERS]
        if verbs and not forward:
            last = verbs[-1]
            return last.strong[:4] in _INTRODUCERS or (last.strong[:4] == _TO_BE and last is words[-1])
        return not forward and not any(word.category in _SUBSTANTIAL for word in words)

    def _is_series(self, group: Constituent, parts: Sequence[Constituent]) -> bool:
        """Whether the moved parts are coordinated with the rest of the group, or in apposition to it."""
        conjoined = any(self.verse.morphemes[child.first].category == "cj" for child in group.children[1:])
        return bool(parts) and not _has_roles(group) and (conjoined or "appos" in group.rule.lower())


@lru_cache(16)
def crossings_of(verse: Verse, prosody: Prosody | None) -> Crossings:
    return Crossings(verse, prosody)


def _rank(division: Division) -> int:
    return _CONJUNCTIVE if division.rank is None else min(division.rank, _CONJUNCTIVE - 1)


def _holds(span: Span, morpheme: int) -> bool:
    return span[0] <= morpheme <= span[1]


def _children_in(group: Constituent, span: Span) -> list[Constituent]:
    return [child for child in group.children if child.first <= span[1] and span[0] <= child.last]


def _ancestors(tree: Constituent, span: Span) -> list[Constituent]:
    """The groups that hold a span, outermost first."""
    found = [tree]
    while inner := [c for c in found[-1].children if c.children and c.first <= span[0] and span[1] <= c.last]:
        found.append(inner[0])
    return found


def _has_roles(node: Constituent) -> bool:
    return any(child.role for child in node.children)


def _is_clause(node: Constituent) -> bool:
    return node.category == "cl" or _has_roles(node)


def _spelled(word: Sequence[Morpheme]) -> str:
    return without_accents("".join(piece.text for piece in word)) + (MAQQEF if MAQQEF in word[-1].after else " ")
