"""Edits to a sentence's columns: they change the lines that they name, and leave the numbering alone."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from treeditor.formats.conllu.block import Block, Line
from treeditor.formats.conllu.enhanced import connected, with_arcs, with_graph
from treeditor.formats.conllu.plus import to_item
from treeditor.formats.conllu.spelling import with_text
from treeditor.model.attachment import reattach
from treeditor.model.errors import EditError
from treeditor.model.sentence import ROOT
from treeditor.model.word_edits import plain_value, tidy

_WORD_COLUMNS = (*Line._fields[1:], "gloss")


def editable_columns(line: Line) -> tuple[str, ...]:
    """The gloss is an item of MISC, but is edited as a column."""
    if line.is_range:
        return ("form", "feats", "misc")
    return tuple(name for name in _WORD_COLUMNS if line.is_word or name not in ("head", "deprel"))


def line_of(block: Block, identifier: str) -> Line:
    if identifier not in block.by_id:
        raise EditError(f"This sentence has no word “{identifier}”; its words are 1 to {len(block.words)}.")
    return block.by_id[identifier]


def word_of(block: Block, identifier: str) -> Line:
    line = line_of(block, identifier)
    if not line.is_word:
        kind = "a multiword token; choose one of its words" if line.is_range else "an empty node; choose a word"
        raise EditError(f"{identifier} is {kind}.")
    return line


def with_lines(block: Block, changed: Iterable[Line]) -> Block:
    new = {line.id: line for line in changed}
    after = replace(block, lines=tuple(new.get(line.id, line) for line in block.lines))
    return with_text(block, after)


def attach(block: Block, dependent: str, head: str, label: str | None = None, swap: bool = False) -> Block:
    """Only enhanced dependencies reach an empty node, so an arc to or from one becomes one of those."""
    head = "0" if head == ROOT else head
    line = line_of(block, dependent)
    if line.is_empty or (head != "0" and line_of(block, head).is_empty):
        return add_enhanced(block, dependent, head, label or ("root" if head == "0" else "dep"))
    word_of(block, dependent)
    arcs = {word.id: (ROOT if word.head == "0" else word.head, word.deprel) for word in block.words}
    changes = reattach(
        arcs, dependent, ROOT if head == "0" else word_of(block, head).id, label and checked_label(label), swap
    )
    moved = {
        word: ("0" if new == ROOT else new, "dep" if name == "_" and new != "_" else name)
        for word, (new, name) in changes.items()
    }
    return with_arcs(block, moved)


def relabel(block: Block, dependent: str, label: str) -> Block:
    """Any label is taken, since not every treebank is UD. Validation tells of those that UD lacks."""
    word, label = word_of(block, dependent), checked_label(label)
    if word.head != "_" and (label.lower() == "root") != (word.head == "0"):
        raise EditError("The root, and no other word, has the label root. Attach a word to the root to make it so.")
    return with_arcs(block, {word.id: (word.head, label)})


def add_enhanced(block: Block, dependent: str, head: str, label: str) -> Block:
    """A sentence's first one needs the rest of the graph, which starts as a copy of the tree."""
    _check_enhanced(block, dependent, head, label)
    if (label == "root") != (head == "0"):
        raise EditError("An enhanced dependency from the root, and no other, has the label root.")
    block = with_graph(block)
    line = block.by_id[dependent]
    kept = [pair for pair in line.enhanced if pair[1] != "dep" or not line.is_empty]  # it held a new node for now
    added = with_lines(block, [line.with_enhanced([*kept, (head, label)])])
    return connected(added, block)


def remove_enhanced(block: Block, dependent: str, head: str, label: str) -> Block:
    line = line_of(block, dependent)
    edited = with_lines(block, [line.with_enhanced(pair for pair in line.enhanced if pair != (head, label))])
    if connected(edited, block).lines == block.lines:
        raise EditError(f"{dependent} would be cut off from the enhanced graph. Give it another head first.")
    return connected(edited, block)


def set_columns(block: Block, identifier: str, values: Mapping[str, str]) -> Block:
    """Values that equal those in the file are left as they are, valid or not."""
    line = was = line_of(block, identifier)
    extra = {name: values[name] for name in block.schema.extra if name in values}
    values = {name: value for name, value in values.items() if name not in extra}
    changed = {name: value for name, value in values.items() if value != getattr(was, name, None)}
    if wrong := next((name for name in changed if name not in editable_columns(line)), None):
        raise EditError(f"{wrong.upper()} cannot be set on line {identifier}.")
    for name in ("form", "lemma", "upos", "xpos", "feats", "misc"):
        if name in changed:
            value = plain_value(changed[name]) or "_"
            line = line._replace(**{name: tidy(name, value) if name in ("upos", "feats") and value != "_" else value})
    if "form" in changed and not changed["form"].strip():
        raise EditError("A form cannot be empty.")
    if values.get("gloss", line.gloss) != line.gloss:
        line = line.with_item("Gloss", tidy("gloss", values["gloss"]))
    for name, value in extra.items():
        item = "" if value.strip() == "_" else to_item(plain_value(value))
        line = line if item == line.item(name) else line.with_item(name, item)
    if "deps" in changed:
        line = line._replace(deps=plain_value(changed["deps"]) or "_")
        for head, label in line.enhanced:
            _check_enhanced(block, identifier, head, label)
        line = line.with_enhanced(line.enhanced)
    block = with_lines(block, [line])
    if "head" in changed:
        return attach(block, identifier, changed["head"].strip(), changed.get("deprel"))
    return relabel(block, identifier, changed["deprel"]) if "deprel" in changed else block


def checked_label(label: str) -> str:
    label = plain_value(label)
    if not re.fullmatch(r"[^\s|]+", label):
        raise EditError("A label is one word with no “|”, such as obl or nmod:poss.")
    return label


def _check_enhanced(block: Block, dependent: str, head: str, label: str) -> None:
    if not label:
        raise EditError("Write enhanced dependencies as in 2:nsubj|4:nsubj.")
    if checked_label(label) != label or head == dependent:
        raise EditError("A word cannot be its own head." if head == dependent else f"“{label}” is not a label.")
    for identifier in (dependent, head):
        if identifier != "0" and line_of(block, identifier).is_range:
            word_of(block, identifier)
    line_of(block, dependent)
