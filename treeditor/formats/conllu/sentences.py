"""The model's sentences as CoNLL-U."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from treeditor.formats.conllu.block import NO_SPACE, Block, parse_block, split_comment
from treeditor.formats.conllu.file import ConlluFile
from treeditor.model.errors import InputError
from treeditor.model.sentence import ROOT, Sentence, Token, Word

_BREAK = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029]")
_SPACES = re.compile(r"\s{2,}")
_OWN_COMMENTS = ("", "sent_id", "text", "confidence")


def format_sentence(sentence: Sentence) -> str:
    """With its closing blank line. A tab or line break in any value is written as a space."""
    numbers = {word.id: str(number) for number, word in enumerate(sentence.words, 1)}
    numbers[ROOT] = "0"
    comments = [("sent_id", sentence.id), ("text", sentence.text), *sentence.comments]
    if sentence.confidence is not None:
        comments.append(("confidence", f"{sentence.confidence:.3f}"))
    lines = [_BREAK.sub(" ", f"# {name} = {value}" if value else f"# {name}") for name, value in comments]
    position = 0
    for index, (form, size, space_after) in enumerate(sentence.tokens):
        if size > 1:
            items = ["" if space_after else NO_SPACE, *sentence.token_misc[index : index + 1]]
            misc = _cell("|".join(filter(None, items)))
            lines.append(f"{position + 1}-{position + size}\t{_cell(form)}\t_\t_\t_\t_\t_\t_\t_\t{misc}")
        for word in sentence.words[position : position + size]:
            position += 1
            misc = "" if word.misc == "_" else word.misc
            if word.gloss and (gloss := word.gloss.replace("|", "/").strip()):
                misc = f"Gloss={gloss}|{misc}" if misc else f"Gloss={gloss}"
            if size == 1 and not space_after:
                misc = f"{misc}|{NO_SPACE}" if misc else NO_SPACE
            columns = (str(position), *word[1:6], numbers[word.head], word.label, "_", misc or "_")
            spaced = " ".join(columns)  # an empty column, or a loose space in one, then shows as two spaces
            plain = spaced.isprintable() and "  " not in spaced and spaced[-1] != " "
            lines.append("\t".join(columns if plain else map(_cell, columns)))
    return "\n".join(lines) + "\n\n"


def _cell(value: str) -> str:
    # UD allows a single space inside a value, and none at its ends.
    return _SPACES.sub(" ", _BREAK.sub(" ", value)).strip() or "_"


def read_sentences(path: Path, skip: Callable[[InputError], object] | None = None) -> Iterator[Sentence]:
    """A malformed sentence raises an error; or, with `skip`, is reported to it and left out."""
    file = ConlluFile(path)
    for index, raw in enumerate(file.raws()):
        try:
            sentence = _checked(file.parse(index, raw), index, path, file.line_number(index))
        except InputError as error:
            if skip is None:
                raise
            skip(error)
        else:
            yield sentence


def parse_sentences(text: str, name: Path | str = "text") -> Iterator[Sentence]:
    line = 1
    for index, part in enumerate(re.findall(r"(?s)\S.*?(?:\n[ \t\r]*+\n\s*+|\Z)", text)):
        yield _checked(parse_block(part, name, line), index, name, line)
        line += part.count("\n")


def sentence_of(block: Block, identifier: str) -> Sentence:
    """Words have their numbers as ids, and one with no head hangs from the root.

    Empty nodes and enhanced dependencies are left out. `identifier` serves if there is no `sent_id`.
    """
    words, numbers = [], {line.id for line in block.words}
    for number, form, lemma, upos, xpos, feats, head, label, _, misc in block.words:
        gloss = ""
        if "Gloss=" in misc or NO_SPACE in misc:
            kept = []
            for item in misc.split("|"):
                if item.startswith("Gloss="):
                    gloss = item[6:]
                elif item != NO_SPACE:
                    kept.append(item)
            misc = "|".join(kept) or "_"
        words.append(
            Word(number, form, lemma, upos, xpos, feats, head if head in numbers else ROOT, label, misc, gloss)
        )
    return Sentence(
        block.comment("sent_id") or identifier,
        tuple(words),
        tuple([Token(token.form, len(its_words), token.space_after) for token, its_words in block.tokens()]),
        _probability(block.comment("confidence")),
        tuple(pair for pair in map(split_comment, block.comments) if pair[0] not in _OWN_COMMENTS),
    )


def _probability(text: str | None) -> float | None:
    return float(text) if text and re.fullmatch(r"0(\.[0-9]+)?|1(\.0+)?", text) else None


def _checked(block: Block, index: int, name: Path | str, start: int) -> Sentence:
    heads = {"0", "_", *[word.id for word in block.words]}
    for word in block.words:
        if word.head not in heads:
            line = start + len(block.comments) + block.lines.index(word)
            raise InputError(name, f"the head “{word.head[:20]}” is not the number of a word of this sentence", line)
    return sentence_of(block, str(index + 1))
