"""Edits that add or take away lines. Each names new lines as it likes, and `renumbered` puts every id right."""

from collections.abc import Mapping, Sequence

from treeditor.formats.conllu import items
from treeditor.formats.conllu.block import Block, Line
from treeditor.formats.conllu.boundaries import join_sentences, split_sentence
from treeditor.formats.conllu.columns import line_of, word_of
from treeditor.formats.conllu.enhanced import with_arc, with_graph
from treeditor.formats.conllu.heirs import adopted, best_root, is_function_word
from treeditor.formats.conllu.items import spaced
from treeditor.formats.conllu.mentions import Fates
from treeditor.formats.conllu.renumbering import renumbered
from treeditor.formats.conllu.spelling import with_text
from treeditor.model.attachment import ancestors
from treeditor.model.errors import EditError
from treeditor.model.word_edits import plain_value

__all__ = [
    "delete",
    "group_words",
    "insert_empty_node",
    "insert_word",
    "join_sentences",
    "join_words",
    "split_sentence",
    "split_word",
    "ungroup_words",
]

Changes = dict[str, Sequence[Line]]  # what stands in place of a line

_BARE = Line("")


def split_word(block: Block, identifier: str, forms: Sequence[str], multiword: bool = True) -> Block:
    """Every part keeps the word's lemma, tags and features. The others depend on the first, or beside a function word.

    The parts stay one token, which need not be their sum (del: de, el), unless `multiword` is off.
    """
    word, forms = word_of(block, identifier), [plain_value(form) for form in forms]
    if len(forms) < 2 or not all(forms):
        raise EditError("Give two or more parts, with a space between them.")
    token = block.token_of(identifier)
    parts = [word._replace(id=f"new{number}", form=form, misc="_") for number, form in enumerate(forms)]
    if not is_function_word(word):
        parts = [_dependent(part, word) for part in parts]
    parts, cautions = items.divided(word, [word._replace(form=forms[0]), *parts[1:]])
    fates = {identifier: [part.id for part in parts]}
    changes: Changes = {identifier: parts}
    if token.is_range:
        first, last = token.id.split("-")
        changes[token.id] = [token._replace(id=f"{first}-{parts[-1].id if last == identifier else last}")]
    elif multiword and " " not in word.form:
        parts[0] = spaced(parts[0], _BARE)
        whole = Line(f"{identifier}-{parts[-1].id}", word.form).with_item("Translit", word.item("Translit"))
        parts.insert(0, spaced(whole, word))
    else:
        parts[-1] = spaced(parts[-1], word)
        parts[:-1] = [spaced(part, _BARE).with_space(" " in word.form) for part in parts[:-1]]
    return _edited(block, changes, fates).cautioned(*cautions)


def join_words(block: Block, identifier: str) -> Block:
    """Join a word with the next. The whole has the tags and arc of the part that governs, and the text stays."""
    first = word_of(block, identifier)
    if first == block.words[-1]:
        raise EditError("This is the last word of the sentence.")
    second = block.words[int(identifier)]
    token, other = block.token_of(first.id), block.token_of(second.id)
    if token != other and (token.is_range or other.is_range):
        raise EditError("These words are in different tokens. Take their multiword token apart first.")
    arcs = {word.id: (word.head, word.deprel) for word in block.words}
    governs = second.id in ancestors(arcs, first.id)
    lighter = _weight(first) < _weight(second) and first.id not in ancestors(arcs, second.id)
    form = first.form + " " * (first.space_after and not token.is_range) + second.form
    whole, cautions = items.joined(first, second, second if governs or lighter else first, form)
    changes = _shrinking(block, second, {first.id: [whole]}, spelled=True)
    return _edited(block, changes, {second.id: [first.id]}, {second.id: first.id}).cautioned(*cautions)


def insert_word(block: Block, after: str, form: str) -> Block:
    """A token of its own, after the token of the word that it depends on; or of a function word, on that one's head."""
    word, token = word_of(block, after), block.token_of(after)
    last = block.by_id[token.id.rpartition("-")[2]]
    if not (form := plain_value(form)):
        raise EditError("A form cannot be empty.")
    arcs = {each.id: (each.head, each.deprel) for each in block.words}
    heads = [word, *(block.by_id[above] for above in ancestors(arcs, after))]
    head = next((each for each in heads if not is_function_word(each)), word)
    new = spaced(_dependent(Line("new", form, upos="X"), head), token)
    changes: Changes = {token.id: [spaced(token, _BARE)]}
    changes[last.id] = [*changes.get(last.id, [last]), new]
    return _edited(block, changes)


def insert_empty_node(block: Block, after: str) -> Block:
    """It is `dep` of the word before it in the enhanced graph, until it is given a head."""
    block = with_graph(block)
    line = block.by_id[after] if line_of(block, after).is_empty else word_of(block, after)
    return _edited(block, {after: [line, Line("new.", deps=f"{after}:dep")]})


def delete(block: Block, identifier: str) -> Block:
    """A word's dependents go to its head. One of the root's dependents takes its place."""
    if line_of(block, identifier).is_empty:
        return _edited(block, {identifier: []}, {identifier: []})
    word = word_of(block, identifier)
    if len(block.words) == 1:
        raise EditError("A sentence needs at least one word.")
    neighbours = [block.by_id.get(str(int(identifier) + step)) for step in (-1, 1)]
    *neighbours, cautions = items.handed_on(word, *neighbours)
    lines = block.by_id | {line.id: line for line in neighbours if line}
    if neighbours[0] and word.space_after and not block.token_of(identifier).is_range:  # it parted its neighbours
        token = lines[block.token_of(neighbours[0].id).id]
        lines[token.id] = token if token.space_after else spaced(token, word)
    heir, children = word.head, [lines[other.id] for other in block.words if other.head == identifier != other.id]
    if word.head == "0" and children:
        heir = best_root(children).id
        lines[heir] = with_arc(lines[heir], "0", word.deprel)
    if heir in lines:
        staying = [lines[other.id] for other in block.words if other.head == heir and other.id != identifier]
        lines |= {line.id: line for line in adopted(lines[heir], staying, [c for c in children if c.id != heir])}
    changes: Changes = {name: [line] for name, line in lines.items()}
    changes = _shrinking(block, word, changes, spelled=False)
    return _edited(block, changes, {identifier: []}, {identifier: heir}).cautioned(*cautions)


def group_words(block: Block, identifiers: Sequence[str]) -> Block:
    """Make neighbouring words one multiword token."""
    words = sorted({word_of(block, identifier) for identifier in identifiers}, key=lambda word: int(word.id))
    if len(words) < 2 or int(words[-1].id) - int(words[0].id) != len(words) - 1:
        raise EditError("Select two or more neighbouring words.")
    if any(block.token_of(word.id).is_range for word in words):
        raise EditError("One of these words is in a multiword token already.")
    if any(" " in word.form for word in words):
        raise EditError("A multiword token cannot hold a space.")
    token = spaced(Line(f"{words[0].id}-{words[-1].id}", "".join(word.form for word in words)), words[-1])
    if all(word.item("Translit") for word in words):
        token = token.with_item("Translit", "".join(word.item("Translit") for word in words))
    changes: Changes = {word.id: [spaced(word, _BARE)] for word in words}
    changes[words[0].id] = [token, *changes[words[0].id]]
    return _edited(block, changes)


def ungroup_words(block: Block, identifier: str) -> Block:
    """Make each word of a multiword token a token of its own."""
    token = block.token_of(line_of(block, identifier).id)
    if not token.is_range:
        raise EditError("This word is in no multiword token.")
    words = items.without_token(token, dict(block.tokens())[token])
    apart = "".join(word.form for word in words) != token.form
    changes: Changes = {word.id: [word.with_space(apart)] for word in words}
    return _edited(block, {**changes, token.id: [], words[-1].id: [spaced(words[-1], token)]})


def _weight(word: Line) -> tuple[bool, bool]:
    """Of two words of which neither governs, the heavier gives its tags to their whole: the verb, in וַיְהִי."""
    return not is_function_word(word), word.upos not in ("CCONJ", "SCONJ", "ADP", "DET", "PART", "PUNCT")


def _dependent(line: Line, head: Line) -> Line:
    if head.head == "_":
        return line._replace(head="_", deprel="_", deps="_")
    return line._replace(head=head.id, deprel="dep", deps="_" if head.deps == "_" else f"{head.id}:dep")


def _shrinking(block: Block, gone: Line, changes: Changes, spelled: bool) -> Changes:
    """The changes that take a word out. A multiword token that is left with one word becomes that word.

    With `spelled`, the word's letters are still there, in a neighbour.
    """
    changes, token = {**changes, gone.id: []}, block.token_of(gone.id)
    if token.is_range:
        words = dict(block.tokens())[token]
        left = [line for word in words for line in changes.get(word.id, [word])]
        form = token.form if spelled else "".join(word.form for word in left)
        if not spelled and token.item("Translit"):
            token = token.with_item("Translit", "".join(word.item("Translit") for word in left))
        changes[block.token_of(gone.id).id] = [token._replace(id=f"{left[0].id}-{left[-1].id}", form=form)][
            : len(left) - 1
        ]
        if len(left) == 1:
            changes[left[0].id] = [spaced(items.without_token(token, left)[0]._replace(form=form), token)]
    return changes


def _edited(
    block: Block, changes: Changes, fates: Fates | None = None, heirs: Mapping[str, str] | None = None
) -> Block:
    lines = [new for line in block.lines for new in changes.get(line.id, [line])]
    for index in range(len(lines) - 2, -1, -1):  # an empty node stands before a range, never between it and its words
        if lines[index].is_range and lines[index + 1].is_empty:
            end = next(place for place in range(index + 1, len(lines)) if not lines[place].is_empty)
            lines.insert(end - 1, lines.pop(index))
    return with_text(block, renumbered(block, lines, fates, heirs))
