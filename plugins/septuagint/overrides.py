"""Corrections to the Greek's arcs, links and tags, as records in the project.

A record names its words by sentence and number, and holds their letters with their neighbours'. If the text changes
under it, it is stale: kept and reported, and never applied.
"""

import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TypeVar

from treeditor.plugin import ROOT, EditError, Record, Sentence
from treeditor.plugin.editing import arcs_of, check_label, impose
from treeditor.plugin.hebrew import consonants

from .alignment import Links
from .corpus import Greek, Place
from .hebrew import Hebrew, HebrewWord
from .names import PREFIX
from .tagging.choices import PARTS_OF_SPEECH
from .tagging.lexicon import Reading
from .text.spelling import plain

Target = TypeVar("Target")

ARC, LINK, TAG = "greek-arc", "greek-link", "greek-tag"
_UNLINKED = "none"
_FEATURE = r"[A-Z][A-Za-z0-9]*(\[[a-z]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*"


def unit_of(place: Place) -> str:
    """By the Greek's own verse, or failing that by a digest of the sentence's id."""
    if not place.refs:
        return f"{PREFIX}other/{zlib.crc32(place.id.encode(errors='replace')):08x}"
    book, chapter, verse = place.refs[0]
    return f"{PREFIX}{book}/{chapter:03}/{verse:03}"


def key_of(place: Place, word: str) -> str:
    return f"{place.id}#{word}"


def word_of(record: Record) -> str:
    return record.key.rpartition("#")[2]


def belonging(place: Place, records: Iterable[Record]) -> tuple[Record, ...]:
    """A verse may hold several sentences, and be corrected in several editions."""
    return tuple(r for r in records if r.kind in (ARC, LINK, TAG) and r.key.rpartition("#")[0] == place.id)


def anchors(greek: Greek) -> dict[str, str]:
    """Each word's letters, then its neighbours': a bare καί would match too many places."""
    letters = ["", *(plain(token.form) or token.form for token in greek.tokens), ""]
    found = {
        token.id: f"{own}/{before} {after}"
        for token, before, own, after in zip(greek.tokens, letters, letters[1:], letters[2:], strict=False)
    }
    return {ROOT: "", **found}


def arc_record(greek: Greek, sentence: Sentence, word: str, head: str, label: str) -> Record:
    anchor, was = anchors(greek), sentence.by_id[word]
    forms = {ROOT: ROOT} | {token.id: token.form for token in greek.tokens}
    data = {"letters": anchor[word], "label": label, "head": forms[head], "to": [head, anchor[head]]}
    return Record(ARC, key_of(greek.place, word), data | {"was_label": was.label, "was_head": forms[was.head]})


def link_record(greek: Greek, word: str, target: HebrewWord | None, was: HebrewWord | None) -> Record:
    data: dict[str, object] = {"letters": anchors(greek)[word], "link": _spelling(target), "was_link": _spelling(was)}
    data["to"] = [target.word.id, _spelling(target)] if target else []
    return Record(LINK, key_of(greek.place, word), data)


def tag_record(greek: Greek, word: str, reading: Reading, was: Reading) -> Record:
    check_reading(reading)
    data = {"letters": anchors(greek)[word], **reading._asdict()}
    data |= {f"was_{name}": getattr(was, name) for name in Reading._fields}
    return Record(TAG, key_of(greek.place, word), data)


def check_reading(reading: Reading) -> None:
    if not re.fullmatch(r"[^\s\x00-\x1f]{1,80}", reading.lemma):
        raise EditError("A lemma is one word, with no spaces.")
    if reading.upos not in PARTS_OF_SPEECH:
        raise EditError(f"A word's part of speech is one of {', '.join(PARTS_OF_SPEECH)}.")
    if not re.fullmatch(rf"_|{_FEATURE}(\|{_FEATURE})*", reading.feats):
        raise EditError("Features are written as in Case=Nom|Gender=Masc|Number=Sing.")


def apply_tags(greek: Greek, records: Sequence[Record]) -> tuple[Greek, list[Record]]:
    """The sentence with its corrected tags, and the corrections that were applied."""
    anchor, readings, applied = anchors(greek) if records else {}, {}, []
    for record in records:
        word, reading = word_of(record), Reading(*(str(record.data.get(name, "")) for name in Reading._fields))
        if record.kind == TAG and word != ROOT and word in anchor and anchor[word] == record.data.get("letters"):
            with suppress(EditError):
                check_reading(reading)
                readings[word] = reading
                applied.append(record)
    return greek.with_readings(readings) if readings else greek, applied


def _spelling(hebrew: HebrewWord | None) -> str:
    return consonants(hebrew.word.form) if hebrew else _UNLINKED


def apply_links(greek: Greek, hebrew: Hebrew, links: Links, records: Sequence[Record]) -> tuple[Links, list[Record]]:
    """The links with their corrections, and the corrections that were applied."""
    targets: dict[tuple[str, ...], int] = {(): -1}
    targets.update(((each.word.id, _spelling(each)), index) for index, each in enumerate(hebrew.words))
    matching = _matching(greek, records, LINK, targets)
    corrected = [
        matching[token.id][1] if token.id in matching else link for token, link in zip(greek.tokens, links, strict=True)
    ]
    return corrected, [record for record, _ in matching.values()]


def apply_arcs(greek: Greek, sentence: Sentence, records: Sequence[Record]) -> tuple[Sentence, list[Record]]:
    """The same for arcs. Other words move only where a tree demands it."""
    matching = _matching(greek, records, ARC, {item: item[0] for item in anchors(greek).items()})
    wanted = {word: head for word, (record, head) in matching.items() if _fits(record.data.get("label"), head)}
    if not wanted:
        return sentence, []
    arcs = arcs_of(sentence)
    result, refused = impose(arcs, wanted)
    changed, applied = [], []
    for identifier, (head, label) in result.items():
        word = sentence.by_id[identifier]._replace(head=head, probability=None)
        if identifier in wanted and identifier not in refused:
            applied.append(matching[identifier][0])
            changed.append(word._replace(label=applied[-1].data["label"], corrected=True, rule="a correction"))
        elif (head, label) != arcs[identifier]:
            changed.append(word._replace(label=label, rule="moved to keep a tree"))
    return sentence.with_words(changed), applied


def _matching(
    greek: Greek, records: Sequence[Record], kind: str, targets: Mapping[tuple[str, ...], Target]
) -> dict[str, tuple[Record, Target]]:
    """By word, the records whose two ends are still what they were."""
    anchor, found = anchors(greek), {}
    for record in records:
        word, to = word_of(record), record.data.get("to")
        own = record.kind == kind and word != ROOT and word in anchor and anchor[word] == record.data.get("letters")
        if own and isinstance(to, list) and (end := tuple(map(str, to))) in targets:
            found[word] = record, targets[end]
    return found


def _fits(label: object, head: str) -> bool:
    try:
        check_label(str(label))
    except EditError:
        return False
    return label != "punct" and (label == "root") == (head == ROOT)
