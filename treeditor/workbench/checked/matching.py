"""Matching a file's words to the converter's by their consonants, since a file need have no MACULA ids."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate, islice

from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.records import Record
from treeditor.model.sentence import Sentence, Token, Word
from treeditor.model.word_edits import fuse_record, letters_of, split_record

_IMPLIED_ARTICLE = "ה"  # which part of the published treebank writes as _
_MOST_RESPELLED = 0.25  # of a sentence's words; with more, it is another text


def content(sentence: Sentence) -> list[Word]:
    return [word for word in sentence.words if word.label != "punct"]


def spelling(word: Word) -> str:
    return consonants(word.form) or _IMPLIED_ARTICLE


def boundary_records(derived: Sentence, checked: Sentence) -> list[Record]:
    """The splits and fusions after which the two have the same words, one for one."""
    ours, theirs = content(derived), content(checked)
    matcher = SequenceMatcher(None, [*map(spelling, ours)], [*map(spelling, theirs)], autojunk=False)
    records: list[Record] = []
    respelled = 0
    for kind, start, end, their_start, their_end in matcher.get_opcodes():
        if kind == "equal":
            continue
        own, other = ours[start:end], theirs[their_start:their_end]
        if "".join(map(spelling, own)) == "".join(map(spelling, other)):
            records += _recut(derived, own, other)
            continue
        respelled += len(own)
        if len(own) != len(other) or respelled > max(1, _MOST_RESPELLED * len(ours)):
            raise EditError(f"its text differs: it has {_quoted(other)} where the source has {_quoted(own)}")
    return records


def _recut(derived: Sentence, own: Sequence[Word], other: Sequence[Word]) -> Iterator[Record]:
    starts = set(accumulate((len(spelling(word)) for word in other), initial=0))
    offset = 0
    for word in own:
        if offset not in starts:
            yield fuse_record(derived, word.id)
        letters = letters_of(word.form)
        for at in range(1, len(letters)):
            before = len(consonants("".join(letters[:at])))
            if before and consonants(letters[at]) and offset + before in starts:
                yield split_record(derived, word.id, at)
        offset += len(spelling(word))


def _quoted(words: Sequence[Word]) -> str:
    shown = " ".join(consonants(word.form) or word.form[:20] for word in words[:6])
    return f"“\u2068{shown}\u2069{' …' * (len(words) > 6)}”" if words else "nothing"


def with_punctuation_of(checked: Sentence, ours: Sentence, names: Mapping[str, str]) -> Sentence:
    """Our words with the file's marks between them. `names` has our id for each of the file's words.

    The converter's marks stay if the file has none, or groups the words into tokens otherwise.
    """
    own, theirs = _tokens(ours), _tokens(checked)
    written = [(token, words) for token, words in own if words[0].label != "punct"]
    marks = [word for word in checked.words if word.label == "punct"]
    same_tokens = [[word.id for word in words] for _, words in written] == [
        [names.get(word.id) for word in words] for _, words in theirs if words[0].label != "punct" or words[1:]
    ]
    if not marks or not same_tokens or any(mark.head not in names for mark in marks):
        return ours
    tokens: list[Token] = []
    result: list[Word] = []
    following, last, count = iter(written), written[0][1][0], 0
    for token, (first, *_) in theirs:
        if first.label == "punct":
            count += 1
            name = f"{last.morphemes[-1] if last.morphemes else last.id}.{count}"
            verse = next((item for item in last.misc.split("|") if item.startswith("Ref=")), "_")
            result.append(Word(name, *first[1:6], names[first.head], "punct", verse))
            tokens.append(token)
        else:
            own_token, words = next(following)
            result += words
            tokens.append(own_token._replace(space_after=token.space_after))
            last, count = words[-1], 0
    return replace(ours, words=tuple(result), tokens=tuple(tokens))


def _tokens(sentence: Sentence) -> list[tuple[Token, list[Word]]]:
    words = iter(sentence.words)
    return [(token, list(islice(words, token.size))) for token in sentence.tokens]
