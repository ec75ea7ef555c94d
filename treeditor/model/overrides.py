"""Corrections to arcs, heads and sentence boundaries, as records.

MACULA's ids shift between releases, so an override also holds the consonants of what it names. One that no longer
matches is stale: it is kept and shown, and never applied.
"""

from collections.abc import Iterable, Sequence

from treeditor.model.attachment import Arcs, check_label, impose
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.records import Record
from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.verse import Constituent, Verse

ARC, HEAD, JOIN = "arc", "head", "join"
JOIN_KEY = "previous"


def arcs_of(sentence: Sentence) -> Arcs:
    """The arcs that an annotator edits. Punctuation follows by itself."""
    return {word.id: (word.head, word.label) for word in sentence.words if word.label != "punct"}


def anchors(sentence: Sentence) -> dict[str, str]:
    """Each word's consonants, then its written word's if that is longer: a bare ו would match too many places."""
    found, words = {ROOT: ""}, iter(sentence.words)
    for token in sentence.tokens:
        for _, word in zip(range(token.size), words, strict=False):
            letters = consonants(word.form)
            found[word.id] = letters if token.size == 1 else f"{letters}/{consonants(token.form)}"
    return found


def arc_record(
    sentence: Sentence, word: str, head: str | None, label: str | None, note: str = "", tags: Sequence[str] = ()
) -> Record:
    """An override of a word's head, label or both. `tags` are other tools' marks, which are only carried along."""
    anchor, was = anchors(sentence), sentence.by_id[word]
    data: dict[str, object] = {"letters": anchor[word], "was_head": was.head, "was_label": was.label}
    data["was_head_letters"] = anchor.get(was.head, "")
    if head is not None:
        data.update(head=head, head_letters=anchor[head])
    if label is not None:
        data["label"] = label
    if tags:
        data["tags"] = list(tags)
    return Record(ARC, word, data, note)


def apply_arcs(sentence: Sentence, records: Iterable[Record]) -> tuple[Sentence, list[Record]]:
    """The sentence with its arc overrides, and those that cannot be applied."""
    overrides = [record for record in records if record.kind == ARC]
    if not overrides:
        return sentence, []
    arcs, anchor = arcs_of(sentence), anchors(sentence)
    matching = {record.key: record.data for record in overrides if _matches(record, arcs, anchor)}
    result, refused = impose(arcs, {word: data["head"] for word, data in matching.items() if "head" in data})
    changed, applied = [], set()
    for identifier, (head, label) in result.items():
        word, data = sentence.by_id[identifier], matching.get(identifier, {})
        wanted = data.get("label", label)
        if data and identifier not in refused and (wanted == "root") == (head == ROOT):
            applied.add(identifier)
            if "head" in data or "label" in data:
                changed.append(
                    word._replace(head=head, label=wanted, corrected=True, rule="a correction", probability=None)
                )
                continue
        if (head, label) != arcs[identifier]:
            changed.append(word._replace(head=head, label=label, rule="moved to keep a tree", probability=None))
    return sentence.with_words(changed), [record for record in overrides if record.key not in applied]


def _matches(record: Record, arcs: Arcs, anchor: dict[str, str]) -> bool:
    head = record.data.get("head", ROOT)
    try:
        check_label(str(record.data.get("label", "dep")))
    except EditError:
        return False
    return (
        record.key in arcs
        and record.data.get("letters") == anchor[record.key]
        and record.data.get("label") != "punct"
        and isinstance(head, str)
        and (head == ROOT or (head in arcs and record.data.get("head_letters") == anchor[head]))
    )


def find_group(verses: Iterable[Verse], node: str) -> tuple[Verse, Constituent] | None:
    return next(((v, group) for v in verses for group in v.tree.walk() if group.id == node and group.children), None)


def head_record(verse: Verse, group: Constituent, index: int, was: int | None = None, note: str = "") -> Record:
    if not 0 <= index < len(group.children):
        raise EditError(
            f"Node {group.id} in {verse.ref.label} has children 0-{len(group.children) - 1}; there is no child {index}."
        )
    data = {"index": index, "letters": _letters(verse, group), "head_letters": _letters(verse, group.children[index])}
    if isinstance(was, int) and 0 <= was < len(group.children):
        data.update(was_index=was, was_head_letters=_letters(verse, group.children[was]))
    return Record(HEAD, group.id, data, note)


def match_heads(verses: Sequence[Verse], records: Iterable[Record]) -> tuple[dict[str, Record], list[Record]]:
    """The head overrides that still match, by the ids of their groups, and those that do not."""
    overrides = [record for record in records if record.kind == HEAD]
    groups = [(v, group) for v in verses for group in v.tree.walk() if group.children] if overrides else []
    heads: dict[str, Record] = {}
    for names in (lambda group, key: group.id == key, _had_id):
        for record in overrides:
            for verse, group in groups:
                if names(group, record.key) and head_fits(record, verse, group, record.data.get("index")):
                    heads.setdefault(group.id, record)
    return heads, [record for record in overrides if record not in heads.values()]


def _had_id(group: Constituent, key: str) -> bool:
    """The first release counted each word of a compound name in a node id, where MACULA counts the name once."""
    return len(group.children) > 1 and key[:12] == group.id[:12] and key[12:] == f"{len(group.leaves()):03}0"


def head_fits(record: Record, verse: Verse, group: Constituent, index: object) -> bool:
    if type(index) is not int or not 0 <= index < len(group.children):
        return False
    named = {"letters": group, "head_letters": group.children[index]}
    return all(same_letters(record.data.get(name), _letters(verse, node)) for name, node in named.items())


def same_letters(stored: object, letters: str) -> bool:
    """The spaces are for the reader, and do not count."""
    return isinstance(stored, str) and stored.replace(" ", "") == letters.replace(" ", "")


def _letters(verse: Verse, group: Constituent) -> str:
    pieces = [verse.morphemes[index] for index in group.leaves()]
    return "".join([consonants(piece.text) + " " * bool(piece.after) for piece in pieces]).strip()


def join_record(joined: bool) -> Record:
    """Whether a verse goes on with the sentence of the verse before it."""
    return Record(JOIN, JOIN_KEY, {"joined": joined})
