"""The arcs to offer after a correction, and taking them."""

from collections.abc import Collection

from treeditor.documents.verse.edits import arc_steps, correction
from treeditor.model.attachment import Arcs
from treeditor.model.errors import EditError
from treeditor.model.overrides import ARC, arcs_of
from treeditor.model.records import Edit, Record
from treeditor.model.review import APPROVED
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.assistance.follow_up import State, fitting, follow_up
from treeditor.pipeline.assistance.learning import LEARNED_RULE
from treeditor.pipeline.conversion import Passage, Revisable
from treeditor.pipeline.stages import GRAMMAR_RULE
from treeditor.pipeline.treebank import Treebank

_TAKEN = "a suggestion, taken"  # the note of its record


def suggestions_for(treebank: Treebank, analysis: Analysis) -> Arcs:
    """None for an approved sentence, or one with no corrected arc. It asks the model: keep it off the UI thread."""
    records = [record for record in analysis.records if record.kind == ARC and record not in analysis.stale]
    if analysis.status == APPROVED or all(record.note.startswith(LEARNED_RULE) for record in records):
        return {}
    phrasing, derived, shown = analysis.phrasing, analysis.derived, arcs_of(analysis.sentence)
    heads = {node: record.data["index"] for node, record in phrasing.source_heads.items()}
    passage = Passage(derived.id, phrasing.source_verses, heads)
    converted = treebank.converter.convert([passage])[0].sentence
    # What a corrected bracket or head, or the project's grammar, decided is held too.
    decided = {
        word.id
        for word in derived.words
        if word.rule.startswith(GRAMMAR_RULE) or (derived.confidence is not None and word.probability is None)
    }
    state = State(
        arcs_of(converted),
        shown,
        corrected={record.key for record in records if not record.note.startswith(LEARNED_RULE)} & shown.keys(),
        unlabelled={record.key for record in records if _kept_its_label(record)} & shown.keys(),
        held=(decided | {record.key for record in records}) & shown.keys(),
    )
    return treebank.converter.ask(lambda its: follow_up(its if isinstance(its, Revisable) else None, passage, state))


def _kept_its_label(record: Record) -> bool:
    """A drag keeps the word's label, or gives a former root a stopgap."""
    data = record.data
    moved = data.get("head", data.get("was_head")) != data.get("was_head")
    kept = data.get("was_label") in (data.get("label"), "root")
    return moved and kept and not record.note.startswith((LEARNED_RULE, _TAKEN))


def take(analysis: Analysis, offered: Arcs, words: Collection[str] | None = None) -> Edit:
    """Store the offered arcs as corrections: all of them, or those of these words."""
    shown = arcs_of(analysis.sentence)
    wanted = {word: arc for word, arc in offered.items() if word in shown and (words is None or word in words)}
    if not wanted:
        raise EditError("No arc is suggested for the selected words." if offered else "No arc is suggested.")
    if fitting(shown, wanted) != wanted:
        raise EditError("By itself that would not leave a tree. Take it together with the other suggestions.")
    steps = []
    for word, (head, label) in wanted.items():
        earlier = analysis.applied(ARC, word)
        steps += arc_steps(analysis, word, head, label, None if earlier and earlier.note else _TAKEN)
    return correction(analysis, "Take suggestions", steps)
