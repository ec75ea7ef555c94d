"""Splitting and joining sentences, and what becomes of their comments."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from treeditor.formats.conllu.block import Block, Line, split_comment
from treeditor.formats.conllu.columns import word_of
from treeditor.formats.conllu.enhanced import has_graph, with_arc, with_graph
from treeditor.formats.conllu.heirs import adopted, best_root
from treeditor.formats.conllu.pointers import is_of_expressions
from treeditor.formats.conllu.renumbering import renumbered
from treeditor.formats.conllu.spelling import is_running_text, respelled
from treeditor.model.errors import EditError
from treeditor.model.word_edits import plain_value

IDENTIFIERS = ("sent_id", "source_sent_id")
PARALLEL_PART = re.compile(r"/?part[0-9]+$")

_OF_FILE, _OF_DOCUMENT, _OF_PARAGRAPH = ("global.",), ("newdoc", "meta::"), ("newpar",)
_EXPRESSION_NUMBER = re.compile(r"(?<![^;])[0-9]+")


class Difference(NamedTuple):
    """A comment that two sentences have with different values."""

    name: str
    first: str
    second: str


def is_heading(comment: str) -> bool:
    """Whether it speaks of the file, document or paragraph that starts here, and not of the sentence."""
    return split_comment(comment)[0].startswith((*_OF_FILE, *_OF_DOCUMENT, *_OF_PARAGRAPH))


def split_sentence(block: Block, identifier: str) -> tuple[Block, Block]:
    """The second sentence starts with this word's token. Each gets one root, and both the sentence's own comments."""
    place = block.lines.index(block.token_of(word_of(block, identifier).id))
    if not any(line.is_word for line in block.lines[:place]):
        raise EditError("Select the word that is to start the second sentence.")
    rest = [block.lines[place].with_item("NewPar", ""), *block.lines[place + 1 :]]
    comments = ["# newpar"] * (block.lines[place].item("NewPar") == "Yes")
    for comment in filter(None, block.comments):
        name, value = split_comment(comment)
        if name in IDENTIFIERS:
            comments.append(f"# {name} = {value}-2")
        elif not is_heading(comment) and (name in ("text", "translit") or not is_running_text(name)):
            comments.append(comment)
    first = respelled([block], _rooted(block, block.lines[:place]))
    second = respelled([block], replace(_rooted(block, rest), comments=tuple(comments)))
    whole = [name for name, value in map(split_comment, first.comments) if is_running_text(name) and name != "text"]
    if whole := [name for name in whole if first.comment(name) == block.comment(name)]:
        kept = tuple(comment for comment in second.comments if split_comment(comment)[0] not in whole)
        second = replace(second, comments=kept)
        first = first.cautioned(f"{', '.join(whole)} cannot be divided, and stays whole with the first sentence.")
    return first, second


def differences(first: Block, second: Block) -> list[Difference]:
    """What a joined sentence can have only one of."""
    found = []
    for name, value in dict(map(split_comment, second.comments)).items():
        ours = first.comment(name)
        if name == "parallel_id" and PARALLEL_PART.sub("", ours or "") == PARALLEL_PART.sub("", value):
            continue
        if ours and value and ours != value and name not in (*IDENTIFIERS, "confidence"):
            found += [] if is_running_text(name) or is_heading(f"#{name}") else [Difference(name, ours, value)]
    return found


def join_sentences(first: Block, second: Block, chosen: Mapping[str, str] | None = None) -> Block:
    """The second's root depends on the first's. Texts, such as translations, go on from the first's.

    Of each of their `differences`, the value in `chosen` is kept, or else the first's.
    """
    if any(split_comment(comment)[0].startswith("newdoc") for comment in second.comments):
        raise EditError("The next sentence starts another document.")
    if has_graph(first) != has_graph(second):
        first, second = with_graph(first), with_graph(second)
    root = next((word.id for word in first.words if word.head == "0"), None)
    # Standing after placeholders for the first's lines, the second's get the numbers that they are to have.
    placeholders = [Line(f"first{'.' * line.is_empty}{n}") for n, line in enumerate(first.lines) if not line.is_range]
    moved = renumbered(replace(second, sources=None), [*placeholders, *second.lines])
    lines = _with_later_expressions(first, moved.lines[len(placeholders) :])
    if root:
        lines = [_under(line, root) for line in lines]
    if any(split_comment(comment)[0].startswith("newpar") for comment in second.comments):
        start = next(index for index, line in enumerate(lines) if not line.is_empty)
        lines[start] = lines[start].with_item("NewPar", "Yes")
    joined = replace(first, lines=(*first.lines, *lines), sources=None).cautioned(*moved.cautions)
    for comment in filter(None, second.comments):
        name, value = split_comment(comment)
        if name.startswith(_OF_PARAGRAPH) and value:
            joined = joined.cautioned(f"The paragraph now starts inside the sentence, and loses “{comment[2:80]}”.")
        elif is_running_text(name) and value and (earlier := joined.comment(name)):
            joined = joined.with_comment(name, f"{earlier} {value}")
        elif joined.comment(name) is None and not name.startswith(_OF_PARAGRAPH):
            joined = replace(joined, comments=(*joined.comments, comment))
    for name, ours, theirs in differences(first, second):
        if chosen and name in chosen:
            joined = joined.with_comment(name, chosen[name])
        else:
            joined = joined.cautioned(f"The joined sentence keeps {name} = {ours[:60]}, and not {theirs[:60]}.")
    return respelled([first, second], joined)


def without_sentence(gone: Block, following: Block) -> Block:
    """The next sentence, which takes over the headings of one that is deleted, unless it starts anew itself."""
    names = [split_comment(comment)[0] for comment in following.comments]
    kinds = [*_OF_FILE]
    for level in (_OF_DOCUMENT, _OF_PARAGRAPH):
        if any(name.startswith(level[0]) for name in names):
            break
        kinds += level
    handed = [
        comment
        for comment in gone.comments
        if (name := split_comment(comment)[0]).startswith(tuple(kinds)) and name not in names
    ]
    return replace(following, comments=(*handed, *following.comments))


def with_headings_moved(block: Block, earlier: Block) -> tuple[Block, Block]:
    """A sentence that is put before another starts the file, document or paragraph in its stead."""
    headings = [comment for comment in block.comments if is_heading(comment)]
    own = tuple(comment for comment in block.comments if not is_heading(comment))
    return replace(earlier, comments=(*headings, *earlier.comments)), replace(block, comments=own)


def new_sentence(text: str, model: Block) -> Block:
    """The words of a text, parted at spaces and at punctuation, as `dep` of the first. It is named after `model`."""
    text = plain_value(" ".join(text.split()))
    tokens = list(re.finditer(r"[^\s.,;:!?()“”\u05be\u05c3]+(?:[.,:][^\W_]+)*|\S", text))
    if not tokens:
        raise EditError("Type the words of the sentence.")
    lines: list[Line] = []
    for number, token in enumerate(tokens, 1):
        arc = ("_", "_") if "HEAD" not in model.schema.columns else ("1", "dep") if lines else ("0", "root")
        line = Line(str(number), token[0], "_", "X", "_", "_", *arc)
        lines.append(line.with_space(not text[token.end() : token.end() + 1].strip()))
    comments = [f"# {name} = {model.comment(name)}-2" for name in IDENTIFIERS if model.comment(name)]
    block = Block((*comments, f"# text = {text}"), tuple(lines), model.schema)
    return with_graph(block) if has_graph(model) else block


def _rooted(block: Block, lines: Sequence[Line]) -> Block:
    inside = {line.id for line in lines} | {"_"}
    loose = [line for line in lines if line.is_word and line.head not in inside]
    changed = {}
    if loose:
        root = best_root(loose)
        orphans = [word for word in loose if word is not root and word.head != "0"]
        changed = {word.id: word for word in adopted(root, [w for w in lines if w.head == root.id], orphans)}
        changed[root.id] = root if root.head == "0" else with_arc(root, "0", "root")
    return renumbered(block, [changed.get(line.id, line) for line in lines])


def _under(line: Line, root: str) -> Line:
    line = line._replace(head=root, deprel="parataxis") if line.head == "0" else line
    if any(head == "0" for head, _ in line.enhanced):
        return line.with_enhanced((root, "parataxis") if pair[0] == "0" else pair for pair in line.enhanced)
    return line


def _with_later_expressions(first: Block, lines: Sequence[Line]) -> list[Line]:
    """PARSEME numbers a sentence's expressions from 1, so the second's go on from the first's."""
    for name in (name for name in first.schema.extra if is_of_expressions(name, [*first.lines, *lines])):
        last = max((int(n) for line in first.lines for n in _EXPRESSION_NUMBER.findall(line.item(name))), default=0)

        def later(found: re.Match[str], last: int = last) -> str:
            return str(int(found[0]) + last)

        lines = [line.with_item(name, _EXPRESSION_NUMBER.sub(later, line.item(name))) for line in lines]
    return list(lines)
