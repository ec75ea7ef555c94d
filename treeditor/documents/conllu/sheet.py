"""A CoNLL-U sentence as rows and arcs."""

import unicodedata
from collections.abc import Sequence

from treeditor.documents.verse.sheets import DEPENDENCIES
from treeditor.formats.conllu.block import Block, Line
from treeditor.model.attachment import UNIVERSAL_LABELS, ancestors
from treeditor.model.hebrew import nfc
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Arc, ArcTree, Problem, Row
from treeditor.model.word_edits import letters_of

_UNWRITTEN = ("_", "ה")  # how the Hebrew treebanks give an implied article


def is_right_to_left(text: str) -> bool:
    """By most of its letters, so that a foreign first word does not turn a sentence round."""
    directions = [unicodedata.bidirectional(character) for character in text[:2000]]
    return directions.count("R") + directions.count("AL") > directions.count("L")


def implied_words(token: Line, words: Sequence[Line]) -> set[str] | None:
    """The ids of a token's words that are not written. None if the others do not spell it, as de and el for del."""
    if not token.is_range:
        return set()
    form = nfc(token.form)
    for unwritten in ([], *([word] for word in words if word.form in _UNWRITTEN)):
        if nfc("".join([word.form for word in words if word not in unwritten])) == form:
            return {word.id for word in unwritten}
    return None


def rows_of(block: Block) -> tuple[Row, ...]:
    """A row for each word and empty node."""
    rows = {line.id: _row(line, line, " ", implied=True) for line in block.lines if line.is_empty}
    for token, words in block.tokens():
        implied = implied_words(token, words)
        shares = _shares(token, words) if implied is None else {}
        for word in words:
            row = _row(word, token, " " * (token.space_after and word is words[-1]), word.id in (implied or ()))
            rows[word.id] = row._replace(written=shares.get(word.id))
    return tuple(rows[line.id] for line in block.lines if not line.is_range)


def _shares(token: Line, words: Sequence[Line]) -> dict[str, str]:
    """The token's letters dealt out to words that do not spell it, so that each has a place in the running text."""
    letters, shares = letters_of(token.form), {}
    for index, word in enumerate(words[:-1], 1):
        count = max(1, min(len(letters_of(word.form)), len(letters) - len(words) + index))
        shares[word.id], letters = "".join(letters[:count]), letters[count:]
    return {**shares, words[-1].id: "".join(letters)}


def _row(line: Line, token: Line, after: str, implied: bool) -> Row:
    details = (
        ("Lemma", line.lemma),
        ("Gloss", line.gloss),
        ("UPOS", line.upos),
        ("Features", line.feats.replace("|", ", ")),
        ("XPOS", line.xpos),
        ("Multiword token", token.form if token.is_range else ""),
        ("Other", ", ".join(item for item in line.items if not item.startswith("Gloss="))),
        ("Empty node" if line.is_empty else "Id", line.id),
    )
    text = line.form if line.form != "_" or not implied else line.lemma if line.lemma != "_" else line.id
    shown = tuple((name, value) for name, value in details if value not in ("", "_"))
    return Row(line.id, text, line.gloss, line.item("Translit"), after, implied, shown, number=line.id)


def dependency_tree(block: Block, original: Block | None, labels: set[str]) -> ArcTree:
    """Arcs that differ from `original` are marked, and so are enhanced ones that say more than the tree."""
    heads = {line.id: line.id for line in block.lines if not line.is_range} | {"0": ROOT}
    before = original.words if original and len(original.words) == len(block.words) else block.words
    arcs = [
        Arc(word.id, heads[word.head], word.deprel[:60], corrected=(word.head, word.deprel) != (was.head, was.deprel))
        for word, was in zip(block.words, before, strict=True)
        if word.head in heads and word.head != word.id
    ]
    arcs += [
        Arc(line.id, heads[head], label[:60], rule="an enhanced dependency", overlay=True)
        for line in block.lines
        for head, label in line.enhanced[:20]
        if head in heads and not line.is_range and (head, label) != (line.head, line.deprel)
    ]
    offered = tuple(sorted({*UNIVERSAL_LABELS, *labels} - {"_", ""}))
    return ArcTree(*DEPENDENCIES, tuple(arcs), labels=offered, editable=True)


def tree_problems(block: Block) -> list[Problem]:
    """What keeps the arcs from being drawn as one tree."""
    arcs = {word.id: (word.head, word.deprel) for word in block.words}
    problems = [
        Problem(f"Word {word} has the head “{head[:20]}”, which is not a word of this sentence.", word)
        for word, (head, _) in arcs.items()
        if head not in arcs and head not in ("0", "_")
    ]
    if loose := [word for word, (head, _) in arcs.items() if head == "_"]:
        problems.append(Problem(f"{len(loose)} of the {len(arcs)} words have no head yet.", loose[0]))
    if roots := [word for word, (head, _) in arcs.items() if head == "0"][1:]:
        problems.append(Problem(f"Word {roots[0]} is a second root.", roots[0]))
    if cycle := next((word for word in arcs if arcs[[word, *ancestors(arcs, word)][-1]][0] == word), None):
        problems.append(Problem(f"Word {cycle} depends on itself through a cycle.", cycle))
    return problems
