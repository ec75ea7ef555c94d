"""From a verse's written words to its morphemes and tree: segmenter, tagger and parser, under the corrections."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from treeditor.plugin import Constituent, Morpheme, Ref, Span, System, Tag, TreeditorError, Verse, hooks
from treeditor.plugin.bible import BY_CODE
from treeditor.plugin.hebrew import MAX_MORPHEMES, PASEQ, consonants, cross, cuts_of, leaf

from .corrections import PARSES, Corrections, Piece, Pin, bracket_of, letters_of, spelled
from .divine_name import ITS_TAG, NAME, split_name
from .pasted import PastedWord
from .text import GivenVerse, by_word, words_of

Known = Mapping[int, Sequence[Morpheme]]  # the morphemes of some written words, by the word's index


class Reading(NamedTuple):
    """A verse, and what it was made under."""

    verse: Verse
    corrections: Corrections
    system: System | None


def read_verse(
    given: GivenVerse, corrections: Corrections, system: System | None, seen: Sequence[Morpheme] = ()
) -> Reading:
    morphemes = read_morphemes(given, corrections, seen)
    trees = parses(given.ref, morphemes, corrections.pins, system, 1 if corrections.rank == 1 else PARSES)
    return Reading(Verse(given.ref, morphemes, trees[min(corrections.rank, len(trees)) - 1]), corrections, system)


def read_morphemes(given: GivenVerse, corrections: Corrections, seen: Sequence[Morpheme] = ()) -> tuple[Morpheme, ...]:
    """Words stay as they were `seen`, or else as the file analyses them, wherever no correction says otherwise."""
    known = _known(seen or (hooks.tagger().completed(given.morphemes) if given.morphemes else ()), corrections.words)
    return with_strokes(_morphemes(given.ref, corrections.words, known, corrections.pieces), given)


def with_strokes(morphemes: tuple[Morpheme, ...], given: GivenVerse) -> tuple[Morpheme, ...]:
    """Where the edition tells legarmeh from paseq, the accents are read its way, for as long as the stroke stays."""
    if not given.strokes:
        return morphemes
    moved = align(given.words, words_of(morphemes))
    kinds = {moved[word] + 1: kind for word, kind in given.strokes if word in moved}
    return tuple([each._replace(accent=kinds.get(each.word, "") if PASEQ in each.after else "") for each in morphemes])


def parses(
    ref: Ref, morphemes: tuple[Morpheme, ...], pins: Sequence[Pin], system: System | None, count: int
) -> list[Constituent]:
    prosody = hooks.prosody(Verse(ref, morphemes, leaf(morphemes[0], 0)), system)  # it does not look at the tree
    return [each.tree for each in hooks.parse(morphemes, prosody, pinned(morphemes, pins).values(), count)]


def pinned(morphemes: Sequence[Morpheme], pins: Sequence[Pin]) -> dict[Pin, Span]:
    """The pins that can be obeyed. After a merge two may cross, and then the first holds."""
    found: dict[Pin, Span] = {}
    for pin in pins:
        bracket = bracket_of(morphemes, pin)
        if bracket and not any(cross(bracket, other) for other in found.values()):
            found[pin] = bracket
    return found


def align(old: Sequence[PastedWord], new: Sequence[PastedWord]) -> dict[int, int]:
    """Where each word of one wording stands in another, if it is there with the same consonants."""
    before, after = ([consonants(word.text) for word in words] for words in (old, new))
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    return {block.a + offset: block.b + offset for block in blocks for offset in range(block.size)}


def _known(morphemes: Sequence[Morpheme], words: Sequence[PastedWord]) -> Known:
    old, pieces = words_of(morphemes), by_word(morphemes)
    return {to: pieces[at] for at, to in align(old, words).items() if old[at].text == words[to].text}


def _morphemes(
    ref: Ref, words: Sequence[PastedWord], known: Known, corrected: Mapping[int, Sequence[Piece]]
) -> tuple[Morpheme, ...]:
    book = BY_CODE[ref.book].number if ref.book in BY_CODE else 0
    stem = f"o{book:02}{ref.chapter % 1000:03}{ref.verse % 1000:03}"
    chosen = {index: pieces for index, pieces in known.items() if index not in corrected}
    if len(chosen) < len(words):
        cuts = {}
        tags: dict[tuple[int, int], Tag] = {}
        for index in known.keys() | corrected.keys():
            pieces = _settled(known.get(index, ()), corrected.get(index))
            cuts[index] = cuts_of(spelled(words[index].text, pieces))
            tags |= {(index, at): Tag(p.morph, lemma=p.lemma) for at, p in enumerate(pieces) if p.morph}
        # The models are shown the divine name in full.
        names = {at: name for at, word in enumerate(words) if at not in corrected and (name := split_name(word.text))}
        shown = list(words)
        for index, (prefixes, _) in names.items():
            shown[index] = words[index]._replace(text="".join(prefixes) + NAME)
            cuts[index] = tuple(range(1, len(prefixes) + 1))
            tags = {place: tag for place, tag in tags.items() if place[0] != index}
            tags[index, len(prefixes)] = Tag(ITS_TAG)
        tagged = by_word(hooks.tagger().morphemes_of(shown, stem, cuts, tags))
        for index, (_, written) in names.items():
            tagged[index][-1] = tagged[index][-1]._replace(text=written)
        chosen = dict(enumerate(tagged)) | chosen
    morphemes = []
    for index, word in enumerate(words):
        for at, piece in enumerate(chosen[index], 1):
            after = word.after if at == len(chosen[index]) else ""
            morphemes.append(piece._replace(id=f"{stem}{index + 1:03}{piece.id[12:]}", after=after, word=index + 1))
    if len(morphemes) > MAX_MORPHEMES:
        raise TreeditorError(f"the sentence has more than {MAX_MORPHEMES} morphemes, the limit")
    return tuple(morphemes)


def _settled(known: Sequence[Morpheme], corrected: Sequence[Piece] | None) -> list[Piece]:
    """A word's pieces. One that a correction leaves untagged, and that has not moved, keeps the tag that it had."""
    earlier = {
        place[1:]: Piece(consonants(morpheme.text), morpheme.morph, morpheme.lemma)
        for morpheme, place in zip(known, letters_of(known), strict=True)
        if morpheme.text
    }
    if corrected is None:
        return list(earlier.values())
    pieces, start = [], 0
    for piece in corrected:
        end = start + len(piece.letters)
        pieces.append(piece if piece.morph else earlier.get((start, end), piece))
        start = end
    return pieces
