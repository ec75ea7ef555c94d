"""An annotator's actions on a verse's words, each as an `Edit` for the project to apply."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from treeditor.documents.verse.edits import correction, part_with, storing
from treeditor.documents.verse.ellipsis import following_words
from treeditor.model.breaks import apply_breaks, side_by_side
from treeditor.model.errors import EditError
from treeditor.model.hebrew import MAQQEF, consonants
from treeditor.model.overrides import ARC, anchors, arc_record, arcs_of
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.word_edits import (
    FIELDS,
    FUSE,
    SPLIT,
    WORD,
    apply_word_edits,
    fuse,
    fuse_record,
    letters_of,
    split_record,
    tidy,
    word_record,
)
from treeditor.pipeline.analysis import Analysis


class Cut(NamedTuple):
    """A place where a word can be split, and the record to add or remove for it."""

    first: Word
    second: Word
    step: Step


def set_word(analysis: Analysis, word: str, values: Mapping[str, str], note: str | None = None) -> Edit:
    """Change any of a word's lemma, upos, xpos, feats and gloss. A value like the converter's needs no override."""
    _require(analysis, word)
    if not values or not set(values) <= set(FIELDS):
        raise EditError(f"Name what to change: {', '.join(FIELDS)}.")
    wanted = analysis.sentence.by_id.get(word, analysis.current.by_id[word])
    wanted = wanted._replace(**{field: tidy(field, value) for field, value in values.items()})  # type: ignore[arg-type]
    if wanted.upos == "PUNCT":
        raise EditError("Only punctuation has the tag PUNCT.")
    return correction(analysis, "Edit word", _tagging(analysis, _divided(analysis), wanted, note))


def cuts_of(analysis: Analysis, word: str) -> list[Cut]:
    """Where a word can be split: between any two letters, or where it was joined."""
    _require(analysis, word)
    unit, order = analysis.unit_of(word), list(arcs_of(analysis.current))
    steps = [remove(analysis.unit_of(record.key), record) for record in _boundaries(analysis) if record.kind == FUSE]
    sources = {word.partition("+")[0], *(step.key for step in steps)}
    for source in (each for each in analysis.derived.words if each.id in sources):
        letters = letters_of(source.form)
        places = (at for at in range(1, len(letters)) if consonants(letters[at]))
        steps += [put(unit, split_record(analysis.derived, source.id, at)) for at in places]
    cuts = []
    for step in steps:
        sentence = _divided(analysis, step)
        following = list(arcs_of(sentence))[order.index(word) + 1 :][:1]
        if following and following[0] not in order and not _spaced_token(analysis, sentence):
            cuts.append(Cut(sentence.by_id[word], sentence.by_id[following[0]], step))
    return sorted(cuts, key=lambda cut: len(cut.first.form))


def split_word(analysis: Analysis, word: str, letters: int) -> Edit:
    """Split a word after so many consonants. Both parts keep its tags."""
    cuts = {len(consonants(cut.first.form)): cut for cut in cuts_of(analysis, word)}
    if letters not in cuts:
        places = f"can be split after letter {', '.join(map(str, cuts))}" if cuts else "has only one letter"
        raise EditError(f"The word {word} {places}.")
    cut = cuts[letters]
    divided, shown = _divided(analysis, cut.step), analysis.sentence
    tags = [shown.by_id[each] for each in _corrected(analysis, WORD) if each in divided.by_id and each in shown.by_id]
    if cut.step.record:
        tags.append(shown.by_id.get(word, cut.first)._replace(id=cut.second.id))
    arcs = {each: arc for each, arc in arcs_of(shown).items() if each in _corrected(analysis, ARC)}
    steps = [
        *_kept(analysis, cut.step),
        *_attaching(analysis, divided, arcs),
        *(s for w in tags for s in _tagging(analysis, divided, w)),
        *following_words(analysis, divided, ends={word: cut.second.id}, heirs={}),
    ]
    return correction(analysis, "Split word", steps)


def join_words(analysis: Analysis, word: str) -> Edit:
    """Join a word with the next. The whole has the arc of the part that governs, and the content word's tags."""
    _require(analysis, word)
    order = list(arcs_of(analysis.current))
    second = next(iter(order[order.index(word) + 1 :]), None)
    if second is None:
        raise EditError("This is the last word of the sentence.")
    if second not in part_with(analysis, word) and second in analysis.sentence.by_id:
        raise EditError("The next word starts another sentence.")
    unit, split = analysis.unit_of(second), analysis.record(SPLIT, second)
    step = remove(unit, split) if split else put(unit, fuse_record(analysis.derived, second))
    divided = _divided(analysis, step)
    if any(not consonants(letter) and letter not in (" ", MAQQEF) for letter in letters_of(divided.by_id[word].form)):
        raise EditError("Words cannot be joined across punctuation other than a maqqef.")
    if _spaced_token(analysis, divided):
        raise EditError("A multiword token cannot hold a space. Join the parts of each written word first.")
    same_words = list(arcs_of(analysis.sentence)) == order
    wanted = fuse(analysis.sentence if same_words else analysis.current, second)
    derived, corrected = arcs_of(divided), _corrected(analysis, ARC)
    arcs = {each: arc for each, arc in arcs_of(wanted).items() if each in corrected or arc != derived[each]}
    steps = _kept(analysis, step)
    steps += [Step(unit, kind, second, None) for kind in (ARC, WORD) if second in _corrected(analysis, kind)]
    for each in {word, *_corrected(analysis, WORD)} & set(derived):
        steps += _tagging(analysis, divided, wanted.by_id[each])
    steps += following_words(analysis, divided, ends={second: word}, heirs={second: word})
    return correction(analysis, "Join words", [*steps, *_attaching(analysis, divided, arcs)])


def _require(analysis: Analysis, word: str) -> None:
    if word not in arcs_of(analysis.current):
        raise EditError(f"{word} is not a word of {analysis.title}.")


def _spaced_token(analysis: Analysis, divided: Sentence) -> bool:
    """Whether a change puts a space in a multiword token, which UD forbids."""
    return any(token.size > 1 and " " in token.form for token in set(divided.tokens) - set(analysis.current.tokens))


def _kept(analysis: Analysis, step: Step) -> list[Step]:
    return storing(analysis, step.record) if step.record else [step]


def _applied(analysis: Analysis, *kinds: str) -> list[Record]:
    return [record for record in analysis.records if record.kind in kinds and record not in analysis.stale]


def _boundaries(analysis: Analysis) -> list[Record]:
    return _applied(analysis, SPLIT, FUSE)


def _corrected(analysis: Analysis, kind: str) -> set[str]:
    """The words that are not as the converter has them, by an override or by an approval."""
    return {record.key for record in _applied(analysis, kind)} | set(analysis.drift)


def _divided(analysis: Analysis, step: Step | None = None) -> Sentence:
    """The converter's sentence with the annotator's word boundaries, and one more change to them."""
    records = [record for record in _boundaries(analysis) if step is None or record[:2] != (step.kind, step.key)]
    divided = apply_word_edits(analysis.derived, [*records, *([step.record] if step and step.record else [])])[0]
    return side_by_side(apply_breaks(divided, analysis.records)[0])


def _tagging(analysis: Analysis, divided: Sentence, wanted: Word, note: str | None = None) -> list[Step]:
    derived = divided.by_id[wanted.id]
    values = {field: getattr(wanted, field) for field in FIELDS if getattr(wanted, field) != getattr(derived, field)}
    unit, earlier = analysis.unit_of(wanted.id), analysis.record(WORD, wanted.id)
    if earlier is None or earlier in analysis.stale:
        return storing(analysis, word_record(divided, wanted.id, values, note or "")) if values else []
    record = word_record(divided, wanted.id, values, earlier.note if note is None else note)
    if (record.data, record.note) == (earlier.data, earlier.note):
        return []
    return [put(unit, record) if values else remove(unit, earlier)]


def _attaching(analysis: Analysis, divided: Sentence, arcs: Mapping[str, tuple[str, str]]) -> Iterator[Step]:
    """Overrides hold their words' letters, which a split or a join changes. Those that still fit are left alone."""
    anchor, applied = anchors(divided), {record.key: record for record in _applied(analysis, ARC)}
    for word, (head, label) in arcs.items():
        if word not in anchor or (head != ROOT and head not in anchor):
            continue
        earlier = applied.get(word)
        pinned = earlier is None or "head" in earlier.data or divided.by_id[word].head != head
        record = arc_record(divided, word, head if pinned else None, label)
        if earlier:
            now = {name: value for name, value in record.data.items() if not name.startswith("was_")}
            record = earlier._replace(data={**earlier.data, **now})
        if record != earlier:
            yield from storing(analysis, record)
