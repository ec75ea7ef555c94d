"""The model's sentences as CoNLL-U."""

import re
from collections.abc import Iterator
from pathlib import Path

from treeditor.formats.text import read_text
from treeditor.model.errors import InputError
from treeditor.model.sentence import ROOT, Sentence, Token, Word

_BREAK = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029]")


def format_sentence(sentence: Sentence) -> str:
    """With its closing blank line. A tab or line break in any value is written as a space."""
    numbers = {word.id: str(number) for number, word in enumerate(sentence.words, 1)}
    numbers[ROOT] = "0"
    comments = [("sent_id", sentence.id), ("text", sentence.text), *sentence.comments]
    if sentence.confidence is not None:
        comments.append(("confidence", f"{sentence.confidence:.3f}"))
    lines = [_BREAK.sub(" ", f"# {name} = {value}" if value else f"# {name}") for name, value in comments]
    position = 0
    for form, size, space_after in sentence.tokens:
        if size > 1:
            misc = "_" if space_after else "SpaceAfter=No"
            lines.append(f"{position + 1}-{position + size}\t{_BREAK.sub(' ', form)}\t_\t_\t_\t_\t_\t_\t_\t{misc}")
        for word in sentence.words[position : position + size]:
            position += 1
            misc = "" if word.misc == "_" else word.misc
            if word.gloss:
                misc = (
                    f"Gloss={word.gloss.replace('|', '/')}|{misc}" if misc else f"Gloss={word.gloss.replace('|', '/')}"
                )
            if size == 1 and not space_after:
                misc = f"{misc}|SpaceAfter=No" if misc else "SpaceAfter=No"
            columns = (str(position), *word[1:6], numbers[word.head], word.label, "_", misc or "_")
            if "" in columns or not "".join(columns).isprintable():
                lines.append("\t".join([_BREAK.sub(" ", column).strip() or "_" for column in columns]))
            else:
                lines.append("\t".join(columns))
    return "\n".join(lines) + "\n\n"


def read_sentences(path: Path) -> Iterator[Sentence]:
    """Words have their numbers as ids. Empty nodes and enhanced dependencies are left out."""
    return parse_sentences(read_text(path, 2**30), path)


def parse_sentences(text: str, name: Path | str = "text") -> Iterator[Sentence]:
    words: list[Word] = []
    tokens: list[Token] = []
    comments: dict[str, str] = {}
    covered = count = 0
    for number, line in enumerate([*text.split("\n"), ""], 1):
        if not line.strip():
            if words:
                count += 1
                identifier = comments.pop("sent_id", str(count))
                comments.pop("text", None)
                comments.pop("confidence", None)
                yield Sentence(identifier, tuple(words), tuple(tokens), None, tuple(comments.items()))
            words, tokens, comments, covered = [], [], {}, 0
        elif line[0] == "#":
            key, _, value = line[1:].partition("=")
            comments[key.strip()] = value.strip()
        elif len(columns := line.split("\t")) != 10:
            raise InputError(name, f"a word's line has 10 columns, and this has {len(columns)}", number)
        elif "." not in columns[0]:
            identifier, form, lemma, upos, xpos, feats, head, label, _, misc = columns
            items = misc.split("|")
            first, dash, last = identifier.partition("-")
            if dash or int(first) > covered:
                covered = int(last or first)
                tokens.append(Token(form, covered - int(first) + 1, "SpaceAfter=No" not in items))
            if not dash:
                gloss = next((item[6:] for item in items if item.startswith("Gloss=")), "")
                misc = "|".join([i for i in items if i != "SpaceAfter=No" and not i.startswith("Gloss=")]) or "_"
                head = ROOT if head in ("0", "_") else head
                words.append(Word(identifier, form, lemma, upos, xpos, feats, head, label, misc, gloss))
