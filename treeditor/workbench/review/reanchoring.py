"""Moving a stale record to the place where its words are now. It moves only if exactly one place fits."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from treeditor.documents.verse import edits
from treeditor.documents.verse.brackets import VerseBrackets
from treeditor.model.accent_edits import apply_accents
from treeditor.model.attachment import impose_on_each
from treeditor.model.breaks import apply_breaks
from treeditor.model.enhanced import arc_key, graph_anchors, graph_of
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.kinds import ACCENT_KINDS, BRACKET_KINDS, BREAK, EMPTY, ENHANCED, GROUP, SINCE_VERSION_2
from treeditor.model.overrides import ARC, HEAD, anchors, arcs_of, head_fits, same_letters
from treeditor.model.records import Record, Step, put
from treeditor.model.review import APPROVED, REVIEW, are_trees, review_record
from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.word_edits import FUSE, SPLIT, WORD, apply_word_edits, tidy, word_record
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.phrasing import apply_bracket, order_of

Place = TypeVar("Place")


def reanchor(analysis: Analysis, record: Record) -> list[Step]:
    """The record stays its author's."""
    if record.kind == REVIEW:
        key, steps = record.key, _approval(analysis, record)
    elif record.kind == HEAD:
        key, index = _phrase(analysis, record)
        steps = [*edits.set_head(analysis, key, index, record.note).steps]
    elif record.kind == ARC:
        key = _word(analysis.current, record.data.get("letters"))
        head, label = record.data.get("head"), record.data.get("label")
        if head not in (None, ROOT):
            head = _word(analysis.current, record.data.get("head_letters"))
        steps = [*edits.attach(analysis, key, head, None if label is None else str(label), True, record.note).steps]
    elif record.kind in (WORD, SPLIT, FUSE):
        key = _word_edit(analysis, record)
        steps = [*edits.correction(analysis, "", edits.storing(analysis, record._replace(key=key))).steps]
    elif record.kind in SINCE_VERSION_2:
        moved = _bracket(analysis, record) if record.kind in BRACKET_KINDS else _reading(analysis, record)
        key, steps = moved.key, edits.storing(analysis, moved)
        steps = steps if record.kind in ACCENT_KINDS else [*edits.correction(analysis, "", steps).steps]
    else:
        raise EditError(f"A {record.kind} correction cannot be moved. Make it again by hand.")
    return [
        put(step.unit, step.record._replace(author=record.author, date=record.date))
        if step.record and (step.kind, step.key) == (record.kind, key)
        else step
        for step in steps
    ]


def pinning(analysis: Analysis, wanted: Sentence) -> list[Step]:
    """Overrides that turn the tree as it is now derived into the wanted one, as far as the two have the same words."""
    derived, current = replace(analysis, sentence=analysis.current), arcs_of(analysis.current)
    arcs = {word: arc for word, arc in arcs_of(wanted).items() if word in current and arc[0] in (*current, ROOT)}
    _, refused = impose_on_each(current, {word: head for word, (head, _) in arcs.items()})
    differing = {word: arc for word, arc in arcs.items() if arc != current[word] and word not in refused}
    steps = [step for word, arc in differing.items() for step in edits.arc_steps(derived, word, *arc)]
    for word in (word for word in wanted.words if word.id in current):
        now = analysis.current.by_id[word.id]
        tags = {name: getattr(word, name) for name in ("lemma", "upos", "feats")}
        if changed := {name: tidy(name, value) for name, value in tags.items() if value != getattr(now, name)}:
            record, earlier = word_record(analysis.current, word.id, changed), analysis.record(WORD, word.id)
            if earlier and earlier not in analysis.stale:
                record = record._replace(data={**record.data, **earlier.data, **changed}, note=earlier.note)
            steps += edits.storing(analysis, record)
    return steps


def _word(sentence: Sentence, letters: object) -> str:
    # Its old id is no evidence: after a shift it may name another word that is spelled the same.
    fitting = [word for word, anchor in anchors(sentence).items() if anchor == letters and word != ROOT]
    return _only(fitting, "word", letters)


def _word_edit(analysis: Analysis, record: Record) -> str:
    sentence = analysis.current if record.kind == WORD else analysis.derived
    cut = f"+{record.key.rstrip('~').rpartition('+')[2]}" if record.kind == SPLIT else ""
    keys = [word + cut for word in arcs_of(sentence)]
    fitting = [key for key in keys if not apply_word_edits(sentence, [record._replace(key=key)])[1]]
    return _only(fitting, "word", record.data.get("letters"))


def _phrase(analysis: Analysis, record: Record) -> tuple[str, int]:
    fitting = [
        (group.id, index)
        for verse in analysis.verses
        for group in verse.tree.walk()
        for index in range(len(group.children))
        if len(group.children) > 1 and head_fits(record, verse, group, index)
    ]
    return _only(fitting, "phrase", record.data.get("letters"))


def _bracket(analysis: Analysis, record: Record) -> Record:
    """It is made again, last, on the nodes that have its letters."""
    verse = VerseBrackets(analysis, record.key.partition(".")[0])

    def name(letters: object) -> str:
        fitting = [node.name for node in verse.tree.nodes.values() if same_letters(letters, node.letters)]
        return _only(fitting, "phrase", letters)

    data = {**record.data, "order": max(map(order_of, verse.applied), default=0) + 1}
    if "into" in data:
        data["into"] = name(data.get("into_letters"))
    if record.kind == GROUP and isinstance(letters := data.get("member_letters"), list):
        data["members"] = [name(each) for each in letters]
    moved = record._replace(key=record.key if record.kind == GROUP else name(data.get("letters")), data=data)
    if analysis.applied(moved.kind, moved.key):
        raise EditError("That word or phrase has been corrected since. Make the correction again by hand.")
    apply_bracket(verse.tree, moved)
    return moved


def _reading(analysis: Analysis, record: Record) -> Record:
    """An accent, a sentence break, an empty node or an enhanced arc, under the one key with which it applies."""
    words, key = list(arcs_of(analysis.sentence)), record.key.rstrip("~")
    nodes = [*words, *(node.word.id for node in analysis.graph.nodes)]
    anchor = graph_anchors(analysis.sentence, analysis.graph.nodes)
    if record.kind == EMPTY:
        keys = [f"{word}:{key.rpartition(':')[2]}" for word in words if anchor[word] == record.data.get("letters")]
        if record.data.get("copy_of"):
            original = _word(analysis.sentence, record.data.get("copy_of_letters"))
            record = record._replace(data={**record.data, "copy_of": original})
    elif record.kind == ENHANCED:
        dependents, heads = (
            [
                n
                for n in (*nodes, ROOT)
                if anchor[n] == record.data.get(name) and n.partition(":")[2] == end.partition(":")[2]
            ]
            for name, end in zip(("letters", "head_letters"), key.partition("@")[::2], strict=True)
        )
        keys = [arc_key(dependent, head) for dependent in dependents for head in heads]
    else:
        keys = words
    fitting = [moved for each in keys if _applies(analysis, moved := record._replace(key=each))]
    return _only(fitting, "word", record.data.get("letters"))


def _applies(analysis: Analysis, record: Record) -> bool:
    if record.kind == BREAK:
        return not apply_breaks(analysis.sentence, [record])[1]
    if record.kind in ACCENT_KINDS:
        return any(
            not apply_accents(*each, [record])[1] for each in zip(analysis.verses, analysis.prosodies, strict=True)
        )
    applied = [other for other in analysis.records if other not in analysis.stale]
    return record not in graph_of(analysis.sentence, [*applied, record])[1]


def _approval(analysis: Analysis, record: Record) -> list[Step]:
    """The approved tree on today's ids, if the sentence still has the same words in the same order."""
    words, rows = analysis.current.words, record.data.get("words") or ()
    try:
        same = [consonants(row[1]) for row in rows] == [consonants(word.form) for word in words]
        new_id = {ROOT: ROOT} | {row[0]: word.id for row, word in zip(rows, words, strict=True)}
        moved = [
            word._replace(lemma=str(lemma), upos=str(upos), feats=str(feats), head=new_id[head], label=str(label))
            for (_, _, lemma, upos, _, feats, head, label, *_), word in zip(rows, words, strict=True)
        ]
    except (LookupError, TypeError, ValueError):
        same = False
    if not same or not are_trees(analysis.current.with_words(moved)):
        raise EditError("The sentence no longer has the words that were approved. Review it again.")
    sentence = analysis.current.with_words(moved)
    approval = review_record(APPROVED, analysis.verses, sentence, record.note)
    return [*pinning(analysis, sentence), put(analysis.units[0], approval)]


def _only(fitting: Sequence[Place], what: str, letters: object) -> Place:
    if len(fitting) != 1:
        found = f"{len(fitting)} {what}s fit" if fitting else f"No {what} fits"
        raise EditError(f"{found} “{letters}”, so the correction stays where it is. Make it again by hand.")
    return fitting[0]
