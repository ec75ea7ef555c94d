"""Which sentences there are to learn from: annotated ones, and the rest of the Bible."""

import zlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import Progress, Ref, Sentence, Verse
from treeditor.plugin.bible import labelled_sentences, verses_of_id
from treeditor.plugin.editing import APPROVED, Treebank
from treeditor.plugin.files import read_sentences
from treeditor.plugin.learning import split_of

from ..gold import Annotated, as_single_trees, with_verses
from ..learned.engine import MAX_WORDS
from ..learned.evidence import Sources
from ..learned.features import Features, Vocabulary
from .distillation import FOLDS, NO_FOLD, Known
from .examples import answers_for, example_of, features_of, vocabulary_of

_REPEATS = 2  # of an approved sentence in an epoch, since there are few and they have the project's conventions


class Corpus(NamedTuple):
    """No verse is in two of these."""

    approved: list[Annotated]
    gold: list[Annotated]
    labelled: list[Annotated]
    doubtful: list[Annotated]  # model-labelled too, but chosen for their difficulty
    left_out: int

    def sentences(self) -> list[Annotated]:
        return [*self.approved, *self.gold, *self.labelled, *self.doubtful]

    def refs(self) -> set[Ref]:
        return {verse.ref for each in self.sentences() for verse in each.verses}


def read_corpus(treebank: Treebank, gold: Path, with_approved: bool, with_labelled: bool) -> Corpus:
    found = (
        _approved(treebank) if with_approved else (),
        with_verses(read_sentences(gold), gold, treebank.source),
        _located(labelled_sentences("training") if with_labelled else (), treebank),
        _located(labelled_sentences("doubtful") if with_labelled else (), treebank),
    )
    parts, taken, left_out = [], set[Ref](), 0
    for sentences in found:
        new = [each for each in sentences if taken.isdisjoint(verse.ref for verse in each.verses)]
        taken |= {verse.ref for each in new for verse in each.verses}
        parts.append([each for each in new if _is_usable(each.verses)])
        left_out += len(new) - len(parts[-1])
    return Corpus(parts[0], parts[1], parts[2], parts[3], left_out)


def numbered(corpus: Corpus, sources: Sources, progress: Progress) -> tuple[Vocabulary, list[Known]]:
    sentences = corpus.sentences()
    evidence, answers = [], []
    for index, each in enumerate(sentences):
        evidence.append(sources.evidence(each.verses))
        answers.append(answers_for(each, sources, modernise=index >= len(corpus.approved)))
        progress(index + 1, len(sentences))
    vocabulary = vocabulary_of(evidence)
    examples = map(example_of, features_of(evidence, vocabulary), answers)
    repeats = [_REPEATS] * len(corpus.approved) + [1] * (len(sentences) - len(corpus.approved))
    folds = [_fold(each.verses[0].ref) for each in sentences[: len(sentences) - len(corpus.doubtful)]]
    folds += [NO_FOLD] * len(corpus.doubtful)
    return vocabulary, list(map(Known, examples, folds, repeats, [each.draft.beyond_gold for each in evidence]))


def unannotated(
    treebank: Treebank, annotated: Collection[Ref], sources: Sources, vocabulary: Vocabulary, progress: Progress
) -> Iterator[Features]:
    chapters = [chapter for chapter in treebank.source.chapters() if split_of(*chapter) == "train"]
    for done, chapter in enumerate(chapters, 1):
        groups = [verses for verses in treebank.sentences(*chapter) if _is_usable(verses)]
        new = [sources.evidence(verses) for verses in groups if not any(verse.ref in annotated for verse in verses)]
        yield from features_of(new, vocabulary)
        progress(done, len(chapters))


def _approved(treebank: Treebank) -> Iterator[Annotated]:
    refs = (treebank.source.ref_of_unit(unit) for unit in treebank.project.units())
    for chapter in sorted({ref[:2] for ref in refs if ref} & set(treebank.source.chapters())):
        for analysis in treebank.analyse_chapter(*chapter):
            if analysis.status == APPROVED:
                yield Annotated(analysis.verses, analysis.sentence)


def _located(labelled: Iterable[Sentence], treebank: Treebank) -> list[Annotated]:
    by_chapter = sorted(labelled, key=lambda sentence: verses_of_id(sentence.id) or ())
    found = with_verses(by_chapter, Path("labelled"), treebank.source)
    return [part for each in found for part in as_single_trees(each)]


def _is_usable(verses: Sequence[Verse]) -> bool:
    return split_of(*verses[0].ref[:2]) == "train" and sum(len(verse.morphemes) for verse in verses) <= MAX_WORDS


def _fold(ref: Ref) -> int:
    return zlib.crc32(f"{ref.book} {ref.chapter}".encode()) % FOLDS
