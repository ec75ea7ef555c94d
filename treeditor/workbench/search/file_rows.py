"""A sentence that has only its dependencies, as rows for the index."""

from collections import defaultdict
from collections.abc import Sequence

from treeditor.documents.conllu.review import STATE
from treeditor.formats.conllu import format_sentence
from treeditor.formats.conllu.block import Block, parse_block, split_comment
from treeditor.formats.conllu.items import spaced as spaced_as
from treeditor.model.hebrew import nfc
from treeditor.model.reference import Ref
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED
from treeditor.model.sentence import Sentence
from treeditor.workbench.search.features import EMPTY_NODE, TEXT
from treeditor.workbench.search.volume import NONE, Rows, SentenceRow, WordRow


def rows_of_sentence(key: str, sentence: Sentence, ref: Ref | None) -> Rows:
    """Any sentence that is no Hebrew verse. Its punctuation marks are words, as in the window."""
    rows = rows_of_block(key, parse_block(format_sentence(sentence), sentence.id), sentence.id, ref)
    words = [
        row._replace(id=word.id, probability=rounded(word.probability), corrected=yes_or_no(word.corrected))
        for row, word in zip(rows.words, sentence.words, strict=True)
    ]
    return rows._replace(words=words)


def rows_of_block(key: str, block: Block, name: str, ref: Ref | None) -> Rows:
    """A sentence of a CoNLL-U file, whose empty nodes are nodes like its words. `name` serves if it has no id."""
    nodes = [line for line in block.lines if not line.is_range]
    position = {line.id: index for index, line in enumerate(nodes)} | {"0": NONE}
    tokens = {word.id: (n, token, words) for n, (token, words) in enumerate(block.tokens()) for word in words}
    rows: list[WordRow] = []
    for line in nodes:
        written, token, words = tokens.get(line.id) or (rows[-1].written if rows else 0, line, [])
        first = bool(words) and line is words[0]
        if token.is_range and line is words[-1]:  # the space after a multiword token is the one after its last word
            line = spaced_as(line, token)
        text, after = (nfc(token.form), " " * token.space_after) if first else ("", "")
        row = WordRow(
            id=line.id,
            form=nfc(line.form),
            lemma=nfc(unless_blank(line.lemma)),
            upos=unless_blank(line.upos),
            xpos=unless_blank(line.xpos),
            feats=unless_blank(line.feats),
            deprel=unless_blank(line.deprel),
            gloss=nfc(line.gloss),
            probability="",
            corrected="no",
            head=position.get(line.head, NONE),
            written=written,
            word=text,
            after=after,
            misc=nfc(unless_blank(line.misc)),
            deps="|".join(f"{position[head]}:{label}" for head, label in line.enhanced if head in position),
            textform=nfc(line.item("textform")) or ("" if words and token is words[0] else text or "_"),
            wordform=nfc(line.item("wordform")) or EMPTY_NODE * line.is_empty,
        )
        rows.append(row)
    comments = [(name, nfc(value)) for name, value in map(split_comment, block.comments) if name]
    identifier, state = block.comment("sent_id") or name, block.comment(STATE)
    sentence = SentenceRow(
        *(key, ref.label if ref else identifier, identifier, nfc(block.comment("text") or block.text)),
        *(block.comment("confidence") or "", yes_or_no(is_projective(rows)), len(rows)),
        status=state if state in (APPROVED, FLAGGED, SKIPPED) else "",
        book=ref.book if ref else "",
        shape=_shape(rows),
        comments="\n".join(f"{name}={value}" for name, value in comments if name not in ("sent_id", TEXT)),
    )
    return Rows(sentence, rows, [])


def unless_blank(text: str) -> str:
    return "" if text == "_" else text


def rounded(value: float | None) -> str:
    return "" if value is None else f"{value:.3f}"


def yes_or_no(truth: bool) -> str:
    return "yes" if truth else "no"


def is_projective(words: Sequence[WordRow]) -> bool:
    """No arc crosses another, the root's included, which comes from before the first word."""
    ends: list[int] = []
    arcs = [(index, word.head) for index, word in enumerate(words) if word.deprel]
    for start, end in sorted([(head, -word) if head < word else (word, -head) for word, head in arcs]):
        while ends and ends[-1] <= start:
            ends.pop()
        if ends and ends[-1] < -end:
            return False
        ends.append(-end)
    return True


def _shape(words: Sequence[WordRow]) -> str:
    """Of the basic arcs, which empty nodes have no part in."""
    dependents: defaultdict[int, list[int]] = defaultdict(list)
    for index, word in enumerate(words):
        dependents[word.head] += [index] * (word.wordform != EMPTY_NODE)
    roots, reached = len(dependents[NONE]), [NONE]
    for node in reached:
        reached += dependents.pop(node, [])
    return "cyclic" if any(dependents.values()) else "tree" if roots == 1 else "forest"
