"""Word alignment: each Greek word is linked to one Hebrew word, or to none.

MACULA names a Greek word for most morphemes, but gives no position, leaves a quarter out, and often slips by one
(in Gen 37:24 "the", "pit" and "to" have εἰς, τὸν and λάκκον). So its values show where in the Hebrew a Greek word
belongs, and count as evidence for a link beside the parts of speech and a lexicon.
"""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

import numpy as np

from .greek import Token
from .hebrew import Hebrew, HebrewWord
from .text.spelling import plain

Links = list[int]  # for each Greek word an index into the Hebrew words, or -1
Lexicon = Mapping[str, Mapping[str, float]]  # for a Greek stem, how often it renders each Strong's number

_STEM = 5
_CITED, _CITED_NEARBY, _IN_LEXICON, _SAME_PERSON = 2.5, 1.0, 3.0, 0.7
_PER_WORD_AWAY, _FARTHEST = 0.55, 4.6
_ENOUGH = 0.6
_USUAL = 0.3  # the share of a stem's citations that makes it part of a Hebrew word's rendering
_UNLIKE = -2.5
# How readily a Greek part of speech renders a Hebrew one.
_KINSHIP = {
    "NOUN": {"NOUN": 2, "PROPN": 1.2, "ADJ": 1, "VERB": 0.3, "NUM": 0, "ADV": 0},
    "PROPN": {"PROPN": 2.2, "NOUN": 1, "ADJ": 1},
    "ADJ": {"ADJ": 2, "NOUN": 1.4, "NUM": 1.6, "VERB": 0.9, "PROPN": 0.8, "ADV": 0.3, "PRON": -0.5},
    "NUM": {"NUM": 2.4, "NOUN": 0.5, "ADJ": 1},
    "VERB": {"VERB": 2.2, "AUX": 1.5, "ADJ": 0.7, "NOUN": 0, "ADV": -0.7},
    "AUX": {"AUX": 2.4, "VERB": 0.7, "NOUN": -1.5, "ADV": -1},
    "PRON": {"PRON": 1.8, "SCONJ": 0, "DET": -1, "ADV": -0.5, "NOUN": -1},
    "DET": {"DET": 1.8, "ADP": -0.2, "SCONJ": -0.3},
    "ADP": {"ADP": 2, "NOUN": -0.6, "SCONJ": 0, "ADV": 0},
    "CCONJ": {"CCONJ": 2, "SCONJ": 0.3, "ADV": 0.2},
    "SCONJ": {"SCONJ": 2, "CCONJ": 0.6, "ADP": 0.6, "PART": 0.6, "ADV": 0.3},
    "ADV": {"ADV": 2, "PART": 1, "INTJ": 1, "SCONJ": 0.6, "NOUN": 0.2, "ADP": 0.2, "VERB": -0.5, "ADJ": 0, "CCONJ": 0},
    "INTJ": {"INTJ": 2.4, "ADV": 1, "PART": 1},
    "PART": {"PART": 2, "INTJ": 1.5, "ADV": 1, "SCONJ": 0.5},
}


def stem(text: str) -> str:
    return plain(text)[:_STEM]


def align(tokens: Sequence[Token], hebrew: Hebrew, lexicon: Lexicon) -> Links:
    if not hebrew.words or not tokens:
        return [-1] * len(tokens)
    forms, cited = [plain(token.form) for token in tokens], [plain(word.morpheme.greek) for word in hebrew.words]
    same = np.array([[bool(form) and form == value for value in cited] for form in forms], float)
    nearby = np.pad(same, ((0, 0), (1, 1)))
    evidence = np.maximum(_CITED * same, _CITED_NEARBY * np.maximum(nearby[:, :-2], nearby[:, 2:]))
    evidence += [_affinities(token, hebrew.words, lexicon) for token in tokens]
    links = _anchors(forms, cited)
    for _ in range(2):  # the links of one round place the words for the next
        links = _choose(evidence - _displacement(links, len(cited)))
    return _completed(links, tokens, hebrew.words, lexicon)


def _completed(links: Links, tokens: Sequence[Token], words: Sequence[HebrewWord], lexicon: Lexicon) -> Links:
    """Link a word that is alone in the same gap as a Hebrew word, or is the rest of a rendering (ἀνὰ μέσον)."""
    done, around = list(links), [-1, *links, len(words)]
    for index, token in enumerate(tokens):
        before, after = around[index], around[index + 2]
        if links[index] >= 0 or token.upos in ("DET", "CCONJ"):
            continue
        renders = lexicon.get(stem(token.form), {})
        shared = [
            n for n in (before, after) if 0 <= n < len(words) and renders.get(words[n].morpheme.strong, 0) > _USUAL
        ]
        if shared:
            done[index] = shared[0]
        elif after - before == 2 and (before >= 0 or not index) and before + 1 not in done:
            alike = words[before + 1].word.upos in _KINSHIP.get(token.upos, {})
            done[index] = before + 1 if alike else -1
    return done


def _affinities(token: Token, words: Sequence[HebrewWord], lexicon: Lexicon) -> list[float]:
    kinship = _KINSHIP.get(token.upos, {})
    by_form, by_lemma = lexicon.get(stem(token.form), {}), lexicon.get(stem(token.lemma), {})
    person = f"Sp{token.value('Person')}"
    scores = []
    for word in words:
        strong = word.morpheme.strong
        score = kinship.get(word.word.upos, _UNLIKE)
        if token.upos != "DET":  # MACULA's slips put articles everywhere
            score += _IN_LEXICON * max(by_form.get(strong, 0), by_lemma.get(strong, 0)) ** 0.5
        scores.append(score + _SAME_PERSON * (token.upos == "PRON" and word.morpheme.morph[:3] == person))
    return scores


def _anchors(forms: list[str], cited: list[str]) -> Links:
    """The Greek words that MACULA cites in the same order."""
    places = [index for index, value in enumerate(cited) if value]
    links = [-1] * len(forms)
    for block in SequenceMatcher(None, forms, [cited[index] for index in places], False).get_matching_blocks():
        links[block.a : block.a + block.size] = places[block.b : block.b + block.size]
    return links


def _displacement(links: Links, count: int) -> np.ndarray:
    """The cost of each link for lying away from the links of the Greek word's two neighbours."""
    before, after = [-1], [count]
    for link in links[:-1]:
        before.append(link if link >= 0 else before[-1])
    for link in links[:0:-1]:
        after.append(link if link >= 0 else after[-1])
    places = np.arange(count)
    steps = (places - np.array(before)[:, None], np.array(after[::-1])[:, None] - places)
    # One step on is free, and a step back costs more than a leap. The nearer neighbour counts most.
    left, right = (np.where(step > 0, (step - 1) * 0.7, 1 - step) for step in steps)
    away = 0.7 * np.minimum(left, right) + 0.3 * np.minimum(np.maximum(left, right), 4)
    cost: np.ndarray = np.minimum(_PER_WORD_AWAY * away, _FARTHEST)
    return cost


def _choose(scores: np.ndarray) -> Links:
    """One to one, the best links first."""
    links, taken = [-1] * len(scores), set()
    rows, columns = np.nonzero(scores > _ENOUGH)
    order = np.argsort(-scores[rows, columns], kind="stable")
    for greek, hebrew in zip(rows[order].tolist(), columns[order].tolist(), strict=True):
        if links[greek] < 0 and hebrew not in taken:
            links[greek] = hebrew
            taken.add(hebrew)
    return links
