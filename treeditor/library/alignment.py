"""Matching MACULA's morphemes with another edition's words, through their consonants.

Both editions follow the Leningrad Codex, so nearly all letters agree and only the cuts differ. The BHSA leaves
pronominal suffixes and the directional he on their word, and writes some compound names as one word.
"""

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import accumulate, pairwise

from treeditor.model.bhsa import BhsaWord, Link
from treeditor.model.hebrew import consonants
from treeditor.model.verse import Morpheme

_MEDIAL = str.maketrans("ךםןףץ", "כמנפצ")
_VOWEL_LETTERS = str.maketrans("", "", "אהוי")
_ARTICLE = "H"


def letters_of(morphemes: Sequence[Morpheme]) -> list[str]:
    return [_letters(morpheme.text) for morpheme in morphemes]


@lru_cache(2**14)
def _letters(text: str) -> str:
    return consonants(text).translate(_MEDIAL)


def overlaps(ours: Sequence[str], theirs: Sequence[str]) -> list[list[int]]:
    """For each of our pieces, the indexes of their pieces with which it shares letters."""
    our_text, their_text = "".join(ours), "".join(theirs).translate(_MEDIAL)
    owners = [index for index, piece in enumerate(theirs) for _ in piece]
    spans = list(pairwise([0, *accumulate(map(len, ours))]))
    if our_text == their_text:
        return [list(dict.fromkeys(owners[start:end])) for start, end in spans]
    twins = _twin_letters(our_text, their_text)
    return [sorted({owners[twin] for twin in twins[start:end] if twin is not None}) for start, end in spans]


def _twin_letters(ours: str, theirs: str) -> list[int | None]:
    twins: list[int | None] = []
    for _, start, end, first, last in SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes():
        size, their_size = end - start, last - first
        twins.extend(first + step * their_size // size if their_size else None for step in range(size))
    return twins


def link_words(morphemes: Sequence[Morpheme], words: Sequence[BhsaWord]) -> tuple[list[Link | None], list[str]]:
    """Each morpheme's link, and the differences that no rule explains."""
    letters = letters_of(morphemes)
    shared = overlaps(letters, [word.letters for word in words])
    _place_strays(morphemes, letters, words, shared)
    links: list[Link | None] = []
    opened = -1  # the last word that a morpheme has reached
    for morpheme, indexes in zip(morphemes, shared, strict=True):
        if not indexes:
            links.append(None)
        elif indexes[-1] > opened:
            first, *others = [words[index] for index in indexes if index > opened]
            links.append(Link(first, "word", tuple(others)))
            opened = indexes[-1]
        elif _is_bound(morpheme):
            links.append(Link(words[indexes[0]], "suffix" if morpheme.morph.startswith("Sp") else "ending"))
        else:
            links.append(Link(words[indexes[0]], "rest"))
    same_letters = "".join(letters) == "".join([word.letters for word in words]).translate(_MEDIAL)
    plain = same_letters and max(map(len, shared), default=0) <= 1
    return links, [] if plain else _unexplained(morphemes, letters, words, shared)


def _is_bound(morpheme: Morpheme) -> bool:
    """A suffix, an ending, or the article of Aramaic, which follows its noun."""
    return morpheme.morph.startswith("S") or (morpheme.language == "A" and morpheme.morph == "Td")


def _place_strays(
    morphemes: Sequence[Morpheme], letters: Sequence[str], words: Sequence[BhsaWord], shared: list[list[int]]
) -> None:
    """Find words for the morphemes that share no letter: implied articles, and suffixes spelled otherwise."""
    for index, morpheme in enumerate(morphemes):
        if shared[index] or not index or not shared[index - 1]:
            continue
        previous = shared[index - 1][-1]
        following = words[previous + 1] if previous + 1 < len(words) else None
        if _is_bound(morpheme):
            shared[index] = [previous]
        elif not letters[index] and following and not following.letters and following.lex == _ARTICLE:
            shared[index] = [previous + 1]


def _unexplained(
    morphemes: Sequence[Morpheme], letters: Sequence[str], words: Sequence[BhsaWord], shared: Sequence[list[int]]
) -> list[str]:
    problems = []
    users = Counter(index for indexes in shared for index in indexes)
    spelled: dict[tuple[int, ...], str] = {}
    for morpheme, piece, indexes in zip(morphemes, letters, shared, strict=True):
        if not indexes and piece:
            problems.append(f"{morpheme.id} ({consonants(morpheme.text)}) is not in the BHSA")
        elif len(indexes) > 1 and any(users[index] > 1 for index in indexes):
            problems.append(f"{morpheme.id} ({consonants(morpheme.text)}) is cut elsewhere in the BHSA")
        elif indexes and users[indexes[0]] == shared.count(indexes):
            spelled[tuple(indexes)] = spelled.get(tuple(indexes), "") + piece
    for group, ours in spelled.items():
        theirs = "".join(words[index].letters for index in group)
        # Full and defective spellings differ only in their vowel letters.
        if ours.translate(_VOWEL_LETTERS) != theirs.translate(_MEDIAL).translate(_VOWEL_LETTERS):
            problems.append(f"BHSA word {words[group[0]].number} ({theirs}) is spelled otherwise in MACULA")
    missing = [word for index, word in enumerate(words) if word.letters and index not in users]
    return problems + [f"BHSA word {word.number} ({word.letters}) is not in MACULA" for word in missing]
