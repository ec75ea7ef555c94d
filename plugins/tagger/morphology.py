"""From written words to morphemes as MACULA has them: segmented, tagged, with lemmas and implied articles."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from treeditor.plugin import EditError, Morpheme, Tag, TreeditorError, hooks
from treeditor.plugin.hebrew import (
    MAX_MORPHEMES,
    MAX_PIECES,
    Cuts,
    category_of,
    clusters,
    cuts_of,
    nfc,
    split_at,
    without_accents,
)
from treeditor.plugin.learning import Array

from .features import CutWord, forms
from .lemmas import Entry, Tagged
from .model import TAGGER, Label, Tagger

Place = tuple[int, int]  # a written word and one of its pieces, both counted from 0

# In בָּאָרֶץ "in the land" the preposition has swallowed the article and kept its vowel.
_WITH_ARTICLE = "Rd"
_ARTICLE = Morpheme("", "", "", 0, "Td", "הַ", "art", "the", strong="1886a")


def morphemes_of(
    words: Sequence[tuple[str, str]],
    stem: str = "o00001001",
    cuts: Mapping[int, Sequence[int]] | None = None,
    tags: Mapping[Place, Tag] | None = None,
    model: Tagger | None = None,
) -> tuple[Morpheme, ...]:
    """The morphemes of a sentence, from each written word's text and what follows it.

    `cuts` sets the boundaries of some words, as the number of letters before each, and `tags` the tags of some
    pieces. Ids are MACULA's in form: `stem`, the word's number and the piece's.
    """
    found = hooks.segment([text for text, _ in words])
    for index, chosen in (cuts or {}).items():
        if 0 <= index < len(words):
            found[index] = _checked(words[index][0], chosen)
    pieces = [
        piece
        for number, ((text, after), boundaries) in enumerate(zip(words, found, strict=True), 1)
        for piece in _pieces(Morpheme(f"{stem}{number:03}1", text, after, number), boundaries)
    ]
    return _tag(pieces, tags or {}, model)


def completed(morphemes: Sequence[Morpheme]) -> tuple[Morpheme, ...]:
    """Morphemes that have only a morphology code, as those of OSIS do, with all else that MACULA would give them.

    A word without a code is segmented and tagged.
    """
    words = _words(morphemes)
    if all(each.morph for each in morphemes):
        return _tag([each for word in words for each in word], {})
    found = hooks.segment(["".join(each.text for each in word) for word in words])
    cut = (
        _pieces(word[0], cuts) if len(word) == 1 and not word[0].morph else word
        for word, cuts in zip(words, found, strict=True)
    )
    return _tag([each for word in cut for each in word], {})


def likely_tags(morphemes: Sequence[Morpheme], index: int, n: int = 8) -> list[tuple[Tag, float]]:
    """The likeliest tags for one of a sentence's morphemes, with their probabilities. An implied article has none."""
    if not morphemes[index].text:
        return []
    row = TAGGER.load().probabilities(_cut_words(morphemes))[sum(bool(each.text) for each in morphemes[:index])]
    totals: dict[Tag, float] = {}
    for (morph, category, _), probability in zip(TAGGER.load().labels, row.tolist(), strict=True):
        totals[Tag(morph, category)] = totals.get(Tag(morph, category), 0) + probability
    return sorted(totals.items(), key=lambda item: -item[1])[:n]


def known_morphs() -> list[str]:
    """The morphology codes that the tagger can give, commonest first."""
    return list(dict.fromkeys(label.morph for label in TAGGER.load().labels))


def _checked(text: str, cuts: Sequence[int]) -> Cuts:
    letters = len(clusters(text))
    if any(start >= end for start, end in pairwise([0, *cuts, letters])):
        raise EditError(f"The boundaries of {text} must stand between its {letters} letters, in order.")
    if len(cuts) >= MAX_PIECES:
        raise EditError(f"A word has at most {MAX_PIECES} pieces.")
    return tuple(cuts)


def _pieces(word: Morpheme, cuts: Cuts) -> list[Morpheme]:
    texts = split_at(word.text, cuts[: MAX_PIECES - 1])
    return [
        word._replace(id=f"{word.id[:-1]}{place}", text=text, after=word.after if place == len(texts) else "")
        for place, text in enumerate(texts, 1)
    ]


def _words(morphemes: Sequence[Morpheme]) -> list[list[Morpheme]]:
    return [list(word) for _, word in groupby((each for each in morphemes if each.text), lambda each: each.word)]


def _cut_words(morphemes: Sequence[Morpheme]) -> list[CutWord]:
    return [
        CutWord("".join(each.text for each in word), word[-1].after, cuts_of(each.text for each in word))
        for word in _words(morphemes)
    ]


def _tag(pieces: Sequence[Morpheme], tags: Mapping[Place, Tag], model: Tagger | None = None) -> tuple[Morpheme, ...]:
    if not pieces:
        return ()
    model, words = model or TAGGER.load(), _cut_words(pieces)
    places = [(index, piece) for index, word in enumerate(words) for piece in range(len(word.cuts) + 1)]
    given = [tags.get(place, Tag(piece.morph)) for place, piece in zip(places, pieces, strict=True)]
    labels = [
        _choose(row, model.labels, tag, piece.language if piece.morph else "")
        for row, tag, piece in zip(model.probabilities(words), given, pieces, strict=True)
    ]
    spelled = [form for word in words for form in forms(word.text, word.cuts)]
    tagged = [Tagged(form, label.morph, label.language) for form, label in zip(spelled, labels, strict=True)]
    result = []
    for index, (piece, label, tag) in enumerate(zip(pieces, labels, given, strict=True)):
        entry = model.lemmas.find(tagged, index, piece.strong)
        if tag.lemma and (entry is None or nfc(entry.lemma) != nfc(tag.lemma)):
            entry = model.lemmas.named(tag.lemma)
        entry = entry or Entry("" if label.morph[:1] == "S" else without_accents(piece.text), piece.strong[:4])
        result.append(piece._replace(**label._asdict(), **entry._asdict()))
    morphemes = tuple(_with_articles(result))
    if len(morphemes) > MAX_MORPHEMES:
        raise TreeditorError(f"The sentence has more than {MAX_MORPHEMES} morphemes, the limit.")
    return morphemes


def _choose(row: Array, labels: Sequence[Label], tag: Tag, language: str) -> Label:
    """The likeliest label that agrees with what is given."""
    best = labels[int(row.argmax())]
    wanted = (tag.morph, tag.category, language)

    def agrees(label: Label) -> bool:
        return all(part in ("", own) for part, own in zip(wanted, label, strict=True))

    if agrees(best):
        return best
    morph = tag.morph or best.morph
    unseen = Label(morph, tag.category or category_of(morph), language or best.language)
    return next(filter(agrees, (labels[number] for number in (-row).argsort())), unseen)


def _with_articles(pieces: Sequence[Morpheme]) -> Iterator[Morpheme]:
    for piece, following in pairwise([*pieces, None]):
        assert piece is not None
        yield piece
        # Sometimes the article is written after all (לְהַגְּדוּד, 2 Chr 25:10).
        if piece.morph == _WITH_ARTICLE and following and following.word == piece.word and following.morph != "Td":
            yield _ARTICLE._replace(id=f"{piece.id}ה", word=piece.word, language=piece.language)
