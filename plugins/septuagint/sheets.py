"""A Greek sentence as a sheet: its finished tree, or one stage of Lee's merging."""

from collections.abc import Sequence
from itertools import pairwise

from treeditor.plugin import ROOT, Arc, ArcTree, Problem, Row, Sheet

from .overrides import TAG, word_of
from .parallel import Analysis
from .text.books import HEBREW_BOOK

TREE = "greek"
_DIFFERENCES = {
    (False, False): "",
    (True, False): "added: the Hebrew has no such word",
    (False, True): "moved: the Hebrew has it elsewhere",
}


def tree_sheet(
    key: str, analysis: Analysis, labels: tuple[str, ...], compared: bool = False, others: Sequence[str] = ()
) -> Sheet:
    """With `compared`, the input's own arcs are laid over the tree where they differ.

    `others` are the titles of further sentences that render the same Hebrew.
    """
    words = [analysis.sentence.by_id[token.id] for token in analysis.greek.tokens]
    arcs = [Arc(w.id, w.head, w.label, w.corrected, w.rule, w.probability, w.alternatives) for w in words]
    origin = (
        "Checked tree"
        if analysis.checked
        else "Automatic tags and tree"
        if analysis.greek.untagged
        else "Automatic tree"
    )
    title = f"{counterpart_note(analysis)} {origin}."
    title += f" See also {', '.join(others[:3])}." if others else ""
    if compared:
        given = [line for line in analysis.greek.block.words if line.upos != "PUNCT" and line.head != "_"]
        theirs = [
            Arc(w.id, ROOT if w.head == "0" else w.head, w.deprel, rule="in the file", overlay=True) for w in given
        ]
        ours = {arc[:3] for arc in arcs}
        differing = [arc for arc in theirs if arc[:3] not in ours]
        arcs += differing
        title += f" The file differs in {len(differing)} of {len(given)} arcs." if given else " The file has no arcs."
    problems = [
        Problem(f"Stale correction to Greek word {word_of(record).rstrip('~')}: it no longer fits, and is not applied.")
        for record in analysis.stale
    ]
    tree = ArcTree(TREE, title, tuple(arcs), labels=labels, editable=True)
    return Sheet(key, analysis.greek.place.title, _rows(analysis), (tree,), False, problems=tuple(problems))


def stage_sheet(key: str, analysis: Analysis, step: int) -> Sheet:
    """Each chunk ends in its accent, and the words of a subtree are tied together."""
    chunks, stages, rules = analysis.derivation
    stage, ids = stages[step], [*(token.id for token in analysis.greek.tokens), ROOT]
    accents = {max(c.words): c.pause.accent + "?" * c.predicted for c in chunks if c.pause}
    tied = {word for part in stage.parts for word, following in pairwise(sorted(part)) if following == word + 1}
    rows = tuple(
        row._replace(text=row.text + row.after.rstrip(), gloss=accents.get(index, ""), after=" " * (index not in tied))
        for index, row in enumerate(_rows(analysis))
    )
    final = list(zip(*stages[-1].tree, strict=True))
    arcs = tuple(
        Arc(ids[index], ids[arc[0]], arc[1], rule=rules[index] if arc == final[index] else "")
        for index, arc in enumerate(zip(*stage.tree, strict=True))
        if arc[1]
    )
    title = f"Step {step + 1} of {len(stages)}: {stage.description}."
    return Sheet(key, analysis.greek.place.title, rows, (ArcTree(TREE, title, arcs),), False)


def counterpart_note(analysis: Analysis) -> str:
    place, refs = analysis.greek.place, analysis.hebrew.refs
    if not refs:
        why = "has no counterpart in this Hebrew text" if place.refs else "names no verse of the Hebrew Bible"
        return f"{place.title} {why}, and is parsed on its own."
    if not place.letter and refs == tuple(ref._replace(book=HEBREW_BOOK.get(ref.book, ref.book)) for ref in place.refs):
        return f"{place.title}, over its Hebrew."
    later = [str(ref.verse) if ref[:2] == before[:2] else ref.label for before, ref in pairwise(refs)]
    return f"{place.title} is {', '.join([refs[0].label, *later])} in the Hebrew."


def _rows(analysis: Analysis) -> tuple[Row, ...]:
    sentence, rows = analysis.sentence, []
    added, _, moved = analysis.differences
    hebrew = {each.word.id: each.word for each in analysis.hebrew.words}
    for word in sentence.words:
        if word.upos != "PUNCT":
            linked = hebrew.get(analysis.linked.get(word.id, ""))
            details = (
                ("Lemma", word.lemma),
                ("Gloss", word.gloss),
                ("Hebrew", linked.form if linked else ""),
                ("Translation", _DIFFERENCES[word.id in added, word.id in moved]),
                ("Tags", "corrected" if analysis.correction(TAG, word.id) else ""),
                ("UPOS", word.upos),
                ("Features", word.feats.replace("|", ", ")),
            )
            gloss = word.gloss.replace(";", ",").partition(",")[0].rpartition("=")[2].replace("-", " ")
            known = tuple(detail for detail in details if detail[1] not in ("", "_"))
            rows.append(Row(word.id, word.form, gloss, details=known, number=word.id))
        elif rows and word.form not in "([":
            rows[-1] = rows[-1]._replace(after=rows[-1].after.rstrip() + word.form[:3] + " ")
    return tuple(rows)
