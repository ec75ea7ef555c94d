"""Corrections to words, as records: their tags, and where one ends and the next begins.

A split or a fusion is about one boundary in the converter's words, so any mix of them applies in one order: splits,
then fusions, then tags. Like every override they hold consonants, and are stale if those no longer match.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace

from treeditor.model.attachment import Arcs, ancestors
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants, nfc
from treeditor.model.overrides import anchors, arcs_of
from treeditor.model.records import Record
from treeditor.model.sentence import Sentence, Token, Word

WORD, SPLIT, FUSE = "word", "split", "fuse"
FIELDS = ("lemma", "upos", "xpos", "feats", "gloss")
UNIVERSAL_TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ"),
    *("SYM", "VERB", "X"),
)
MAX_VALUE = 2000

_FUNCTION_TAGS = ("CCONJ", "SCONJ", "ADP", "DET", "PART")
_FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*")
_BREAK = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff]")


def plain_value(value: str) -> str:
    """Typed text that fits in a column."""
    value = nfc(value.strip())
    if _BREAK.search(value):
        raise EditError("A value cannot hold a tab, a line break or another control character.")
    if len(value) > MAX_VALUE:
        raise EditError(f"A value has at most {MAX_VALUE:,} characters.")
    return value


def tidy(field: str, value: str) -> str:
    """A typed value as UD wants it, or an error that says what is allowed."""
    value = plain_value(value)
    if field == "xpos" and re.search(r"\s", value):
        raise EditError("XPOS cannot hold a space.")
    if field == "gloss":
        if "|" in value:
            raise EditError("A gloss cannot hold “|”, which separates the items of the MISC column.")
        return " ".join(value.split())
    if field == "upos":
        if value.upper() not in UNIVERSAL_TAGS:
            raise EditError(f"“{value}” is not a UD part of speech. They are {', '.join(UNIVERSAL_TAGS)}.")
        return value.upper()
    if field == "feats" and value not in ("", "_"):
        features = sorted(set(re.findall(r"[^|\s]+", value)), key=lambda feature: feature.lower().partition("="))
        if wrong := next((feature for feature in features if not _FEATURE.fullmatch(feature)), None):
            raise EditError(f"“{wrong}” is not a feature. Write features as in Gender=Fem|Number=Sing.")
        if len({feature.partition("=")[0] for feature in features}) < len(features):
            raise EditError("A feature is named twice. Write two values as in Gender=Fem,Masc.")
        value = "|".join(features)
    return " ".join(value.split()) or "_"


def letters_of(form: str) -> list[str]:
    """Each letter with its marks: a word can be split between any two."""
    letters: list[str] = []
    for character in form:
        if letters and unicodedata.category(character).startswith("M"):
            letters[-1] += character
        else:
            letters.append(character)
    return letters


def word_record(sentence: Sentence, word: str, values: Mapping[str, str], note: str = "") -> Record:
    was = {f"was_{field}": getattr(sentence.by_id[word], field) for field in values}
    return Record(WORD, word, {"letters": anchors(sentence)[word], **values, **was}, note)


def split_record(derived: Sentence, word: str, at: int, note: str = "") -> Record:
    """A new word starts after `at` letters of one of the converter's words. The record's key is its id."""
    letters = letters_of(derived.by_id[word].form)
    parts = "|".join(consonants("".join(part)) for part in (letters[:at], letters[at:]))
    return Record(SPLIT, f"{word}+{at}", {"letters": anchors(derived)[word], "parts": parts}, note)


def fuse_record(derived: Sentence, word: str, note: str = "") -> Record:
    """One of the converter's words is a part of the word before it."""
    anchor, order = anchors(derived), list(arcs_of(derived))
    return Record(FUSE, word, {"letters": anchor[word], "joined_to": anchor[order[order.index(word) - 1]]}, note)


def apply_word_edits(sentence: Sentence, records: Iterable[Record]) -> tuple[Sentence, list[Record]]:
    """The sentence with its word overrides, and those that cannot be applied."""
    edits = [record for record in records if record.kind in (WORD, SPLIT, FUSE)]
    if not edits:
        return sentence, []
    derived, stale = sentence, []
    arcs = arcs_of(derived)
    cuts: list[tuple[int, str]] = []
    for record in edits:
        if record.kind != SPLIT:
            continue
        word, _, at = record.key.rpartition("+")
        places = range(1, len(letters_of(derived.by_id[word].form))) if word in arcs else ()
        if at in map(str, places) and record.data == split_record(derived, word, int(at)).data:
            cuts.append((int(at), word))
        else:
            stale.append(record)
    for place, word in sorted(cuts, reverse=True):
        sentence = _split(sentence, word, place)
    fusions = {record.key: record for record in edits if record.kind == FUSE}
    for word in list(arcs)[1:]:
        if word in fusions and fusions[word].data == fuse_record(derived, word).data:
            sentence = fuse(sentence, word)
            del fusions[word]
    stale += fusions.values()
    anchor, arcs, changed = anchors(sentence), arcs_of(sentence), []
    for record in edits:
        if record.kind != WORD:
            continue
        values = {field: record.data[field] for field in FIELDS if field in record.data}
        if record.key in arcs and record.data.get("letters") == anchor[record.key] and is_tidy(values):
            changed.append(sentence.by_id[record.key]._replace(**values))
        else:
            stale.append(record)
    return sentence.with_words(changed), stale


def is_tidy(values: Mapping[str, object]) -> bool:
    try:
        return all(isinstance(value, str) and tidy(field, value) == value for field, value in values.items())
    except EditError:
        return False


def _token_of(sentence: Sentence, position: int) -> int:
    return [index for index, token in enumerate(sentence.tokens) for _ in range(token.size)][position]


def _split(sentence: Sentence, identifier: str, at: int) -> Sentence:
    """Both parts keep the word's tags. The first keeps its arcs, and the second depends on it."""
    words, tokens = list(sentence.words), list(sentence.tokens)
    word = sentence.by_id[identifier]
    position, letters = words.index(word), letters_of(word.form)
    second = word._replace(id=f"{identifier}+{at}", form="".join(letters[at:]).strip() or "_", head=identifier)
    first = word._replace(form="".join(letters[:at]).strip() or "_")
    words[position : position + 1] = [
        first,
        second._replace(label="dep", morphemes=(), rule="split from its word", probability=None, alternatives=()),
    ]
    index = _token_of(sentence, position)
    token = tokens[index]
    if token.size == 1 and token.form == f"{first.form} {second.form}":
        tokens[index : index + 1] = [Token(first.form), token._replace(form=second.form)]
    else:
        tokens[index] = token._replace(size=token.size + 1)
    return replace(sentence, words=tuple(words), tokens=tuple(tokens))


def _governing(arcs: Arcs, first: Word, second: Word) -> Word:
    """Where neither depends on the other, a prefix yields: וַ and the copula יְהִי both hang on the predicate."""
    if first.id in ancestors(arcs, second.id):
        return first
    yields = first.upos in _FUNCTION_TAGS and second.upos not in _FUNCTION_TAGS
    return second if yields or second.id in ancestors(arcs, first.id) else first


def _both(misc: str, other: str) -> str:
    """MISC with the items that only the other has, such as an Aramaic verb's stem."""
    items = {item.partition("=")[0]: item for each in (misc, other, misc) for item in each.split("|") if item != "_"}
    return "|".join(items.values()) or "_"


def fuse(sentence: Sentence, identifier: str) -> Sentence:
    """The word has the first part's id, the arc of the part that governs, and the tags of the content word.

    A maqqef between the two is taken in.
    """
    words, arcs = sentence.words, arcs_of(sentence)
    second = sentence.by_id[identifier]
    last = words.index(second)
    start = max(index for index in range(last) if words[index].id in arcs)
    first, gone = words[start], {word.id for word in words[start + 1 : last + 1]}
    low, high = _token_of(sentence, start), _token_of(sentence, last)
    tokens = sentence.tokens[low : high + 1]
    spaces = [" " * token.space_after for token in tokens[:-1]]
    text = "".join([token.form + space for token, space in zip(tokens, [*spaces, ""], strict=True)])
    between = text[len(tokens[0].form) : len(text) - len(tokens[-1].form)] if spaces else ""
    token = Token(text, sum(token.size for token in tokens) - len(gone), tokens[-1].space_after)
    governing = _governing(arcs, first, second)
    tagging = min((governing, first, second), key=lambda word: word.upos in _FUNCTION_TAGS)
    fused = governing._replace(
        **{field: getattr(tagging, field) for field in FIELDS},
        id=first.id,
        form=text if token.size == 1 else first.form + between + second.form,
        misc=_both(first.misc, tagging.misc),
        morphemes=tuple(dict.fromkeys(first.morphemes + second.morphemes)),
    )
    return replace(
        sentence,
        words=tuple(
            word._replace(
                head=first.id if word.head in gone else word.head,
                alternatives=tuple(other for other in word.alternatives if other.head not in gone),
            )
            for word in (*words[:start], fused, *words[last + 1 :])
        ),
        tokens=(*sentence.tokens[:low], token, *sentence.tokens[high + 1 :]),
    )
