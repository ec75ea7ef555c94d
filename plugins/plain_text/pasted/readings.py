"""Ketiv and qere: what is written, and what is read in its place.

Editions bracket one or both, and agree on little but that the qere has the vowels (Gen 8:17):
`הוצא [הַיְצֵא]`, `(הוצא) [הַיְצֵא]`, `הוצא (הַיְצֵא)`, `[הוצא כ] (הַיְצֵא ק)`, `*הוצא **הַיְצֵא`.
A bracket with no partner holds a word that is read but not written, or an emendation, and is kept.
"""

from difflib import SequenceMatcher
from itertools import groupby

from treeditor.plugin.hebrew import SOF_PASUQ, consonants

from .tokens import Token

Run = list[Token]

_LONGEST_KETIV = 3  # words
_ALIKE = 0.6  # the share of letters in common that makes two spellings one word's
_NAMED = {"כ": "ketiv", "כתיב": "ketiv", "ק": "qere", "קרי": "qere"}
_STARRED = {"*": "ketiv", "**": "qere"}


def choose_reading(tokens: list[Token], ketiv: bool) -> tuple[list[Token], list[str]]:
    """A verse's words in one reading, and a note on each word that was left out."""
    if not any(token.bracket for token in tokens):
        return tokens, []
    dropped: set[int] = set()
    notes = []
    for written, read in _Variants(tokens, dropped).pairs():
        taken, left = (written, read) if ketiv else (read, written)
        if not left:
            if taken and taken[0].is_named:
                reading, other = ("ketiv", "qere") if ketiv else ("qere", "ketiv")
                notes.append(f"The {reading} {' '.join(word.text for word in taken)} has no {other}.")
            continue
        if taken and (SOF_PASUQ in left[-1].after or not taken[-1].after):
            taken[-1].after, taken[-1].stroke = left[-1].after, left[-1].stroke
        dropped.update(map(id, left))
        notes.append(f"The {'qere' if ketiv else 'ketiv'} {' '.join(word.text for word in left)} was left out.")
    return [token for token in tokens if id(token) not in dropped], notes


class _Variants:
    def __init__(self, tokens: list[Token], dropped: set[int]) -> None:
        self._pointed = 2 * sum(token.pointed for token in tokens) >= len(tokens)
        self._runs = [list(run) for _, run in groupby(tokens, lambda token: (token.line, token.group))]
        self._names = [self._take_name(run, dropped) for run in self._runs]

    def pairs(self) -> list[tuple[Run, Run]]:
        """Each ketiv with its qere. Either may be empty."""
        pairs, index = [], 0
        runs = [*self._runs, []]
        while index < len(self._runs):
            run, following = runs[index], runs[index + 1]
            if run[0].bracket and following and following[0].bracket and (pair := self._both_bracketed(index)):
                pairs.append(pair)
                index += 1
            elif run[0].bracket:
                before, after = (each if each and not each[0].bracket else [] for each in (runs[index - 1], following))
                pairs.append(self._one_bracketed(run, self._names[index], before, after))
            index += 1
        return pairs

    @staticmethod
    def _take_name(run: Run, dropped: set[int]) -> str:
        """The reading that a bracket says it holds. The word that says so is no part of the text."""
        if run[0].bracket and len(run) > 1:
            # A name written out comes first, since a qere of one letter may follow it.
            for place in (0, -1) if len(run[0].text) > 2 else (-1, 0):
                if name := _NAMED.get(run[place].text.rstrip("׳")):
                    label = run.pop(place)
                    dropped.add(id(label))
                    run[0].is_named = True
                    if place:
                        run[-1].after = label.after
                    return name
        return _STARRED.get(run[0].bracket, "")

    def _both_bracketed(self, index: int) -> tuple[Run, Run] | None:
        one, other = self._runs[index : index + 2]
        names = self._names[index : index + 2]
        if names[0] != names[1]:
            return (one, other) if names[0] == "ketiv" or names[1] == "qere" else (other, one)
        if _is_pointed(one) != _is_pointed(other):
            return (other, one) if _is_pointed(one) else (one, other)
        if one[0].bracket != other[0].bracket:
            return (one, other) if other[0].bracket == "[" else (other, one)
        return None

    def _one_bracketed(self, run: Run, name: str, before: Run, after: Run) -> tuple[Run, Run]:
        if name == "ketiv" or (not name and self._pointed and not _is_pointed(run)):
            return run, _most_alike(run, [*_endings(before), *(after[:size] for size in (1, 2))])
        if _is_pointed(run) and (bare := [end for end in _endings(before) if not _is_pointed(end)]):
            return _most_alike(run, bare) or (bare[0] if bare[0][0].text != "יהוה" else []), run
        # Vowels do not tell them apart, but a ketiv never has an accent.
        return _most_alike(run, [end for end in _endings(before) if not any(word.accented for word in end)]), run


def _is_pointed(run: Run) -> bool:
    return any(token.pointed for token in run)


def _endings(run: Run) -> list[Run]:
    return [run[-size:] for size in range(1, min(len(run), _LONGEST_KETIV) + 1)]


def _most_alike(run: Run, candidates: list[Run]) -> Run:
    def likeness(candidate: Run) -> float:
        one, other = (consonants("".join(word.text for word in each)) for each in (run, candidate))
        return SequenceMatcher(None, one, other).ratio()

    best = max(candidates, key=likeness, default=[])
    return best if likeness(best) >= _ALIKE else []
