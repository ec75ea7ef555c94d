"""Gold sentences as work for a simulated annotator: the converter's tree, and the arcs that it should have."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from treeditor.model.attachment import Arcs, is_tree
from treeditor.model.errors import EditError
from treeditor.model.overrides import arcs_of
from treeditor.model.progress import Progress, no_progress
from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.conversion import Passage
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.checked.matching import boundary_records, content


class Exercise(NamedTuple):
    passage: Passage
    derived: Sentence
    wanted: Arcs


def exercises_of(treebank: Treebank, gold: Sequence[Sentence], progress: Progress = no_progress) -> Iterator[Exercise]:
    """The sentence boundaries are given. A sentence whose words the converter divides otherwise is left out."""
    for done, sentence in enumerate(gold):
        progress(done, len(gold))
        if span := verses_of_id(sentence.id):
            verses = tuple(verse for verse in treebank.source.chapter(*span.first[:2]) if span.covers(verse.ref))
            passage = Passage(sentence.id, verses, {})
            conversions = treebank.converter.convert([passage]) if verses else []
            for stage in treebank.stages if verses else ():
                conversions = stage.revise([passage], conversions)
            if conversions and (wanted := _wanted(conversions[0].sentence, sentence)):
                yield Exercise(passage, conversions[0].sentence, wanted)


def _wanted(derived: Sentence, gold: Sentence) -> Arcs | None:
    arcs = arcs_of(gold)
    if arcs.keys() != arcs_of(derived).keys():  # they are equal where the gold names its words by MACULA id
        try:
            if not gold.tokens or boundary_records(derived, gold):
                return None
        except EditError:
            return None
        names = {ROOT: ROOT} | {
            theirs.id: ours.id for ours, theirs in zip(content(derived), content(gold), strict=True)
        }
        arcs = {names[word]: (names.get(head, ""), label) for word, (head, label) in arcs.items()}
    return arcs if is_tree(arcs) else None
