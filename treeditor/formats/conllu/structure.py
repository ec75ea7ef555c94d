"""Edits that add or take away lines. Each names new lines as it likes, and `_renumbered` puts every id right."""

from collections.abc import Mapping, Sequence

from treeditor.formats.conllu.block import Block, Line, split_comment
from treeditor.formats.conllu.columns import line_of, with_arc, with_text, word_of
from treeditor.model.attachment import ancestors
from treeditor.model.errors import EditError
from treeditor.model.word_edits import plain_value

_SPACING = ("SpaceAfter", "SpacesAfter")


def split_word(block: Block, identifier: str, forms: Sequence[str], multiword: bool = True) -> Block:
    """Every part keeps the word's lemma, tags and features, and the others depend on the first.

    The parts stay one token, which need not be their sum (del: de, el), unless `multiword` is off.
    """
    word, forms = word_of(block, identifier), [plain_value(form) for form in forms]
    if len(forms) < 2 or not all(forms):
        raise EditError("Give two or more parts, with a space between them.")
    token = block.token_of(identifier)
    parts = [word._replace(form=forms[0])]
    parts += [_dependent(word._replace(id=f"new{n}", form=form, misc="_"), word) for n, form in enumerate(forms[1:])]
    changes: dict[str, Sequence[Line]] = {identifier: parts}
    if token.is_range:
        first, last = token.id.split("-")
        changes[token.id] = [token._replace(id=f"{first}-{parts[-1].id if last == identifier else last}")]
    elif multiword and " " not in word.form:
        parts[0] = _spaced(parts[0], Line(""))
        parts.insert(0, _spaced(Line(f"{identifier}-{parts[-1].id}", word.form), word))
    else:
        parts[-1] = _spaced(parts[-1], word)
        parts[:-1] = [_spaced(part, Line("")).with_space(" " in word.form) for part in parts[:-1]]
    return _edited(block, changes)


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
    main, minor = (second, first) if second.id in ancestors(arcs, first.id) else (first, second)
    named = {item.partition("=")[0] for item in main.items}
    items = [*main.items, *(item for item in minor.items if item.partition("=")[0] not in named)]
    form = first.form + " " * (first.space_after and not token.is_range) + second.form
    whole = _spaced(main._replace(id=first.id, form=form, misc="|".join(items) or "_"), second)
    return _edited(block, _shrinking(block, second, [whole]), {second.id: first.id})


def insert_word(block: Block, after: str, form: str) -> Block:
    """A token of its own, after the token of the word that it depends on."""
    word = word_of(block, after)
    last = block.by_id[block.token_of(after).id.rpartition("-")[2]]
    if not (form := plain_value(form)):
        raise EditError("A form cannot be empty.")
    return _edited(block, {last.id: [last, _dependent(Line("new", form, upos="X"), word)]})


def insert_empty_node(block: Block, after: str) -> Block:
    line = block.by_id[after] if line_of(block, after).is_empty else word_of(block, after)
    return _edited(block, {after: [line, Line("new.")]})


def delete(block: Block, identifier: str) -> Block:
    """A word's dependents go to its head. The root's first dependent takes its place."""
    if line_of(block, identifier).is_empty:
        return _edited(block, {identifier: []})
    word = word_of(block, identifier)
    if len(block.words) == 1:
        raise EditError("A sentence needs at least one word.")
    changes, heir = _shrinking(block, word, []), word.head
    children = [other for other in block.words if other.head == identifier and other != word]
    if word.head == "0" and children:
        heir = min(children, key=lambda child: child.deprel == "punct").id
        changes[heir] = [with_arc(changes.get(heir, [block.by_id[heir]])[0], "0", word.deprel)]
    return _edited(block, changes, {identifier: heir})


def group_words(block: Block, identifiers: Sequence[str]) -> Block:
    """Make neighbouring words one multiword token."""
    words = sorted({word_of(block, identifier) for identifier in identifiers}, key=lambda word: int(word.id))
    if len(words) < 2 or int(words[-1].id) - int(words[0].id) != len(words) - 1:
        raise EditError("Select two or more neighbouring words.")
    if any(block.token_of(word.id).is_range for word in words):
        raise EditError("One of these words is in a multiword token already.")
    token = _spaced(Line(f"{words[0].id}-{words[-1].id}", "".join(word.form for word in words)), words[-1])
    changes = {word.id: [_spaced(word, Line(""))] for word in words}
    changes[words[0].id].insert(0, token)
    return _edited(block, changes)


def ungroup_words(block: Block, identifier: str) -> Block:
    """Make each word of a multiword token a token of its own."""
    token = block.token_of(line_of(block, identifier).id)
    if not token.is_range:
        raise EditError("This word is in no multiword token.")
    words = dict(block.tokens())[token]
    apart = "".join(word.form for word in words) != token.form
    changes = {word.id: [word.with_space(apart)] for word in words}
    return _edited(block, {**changes, token.id: [], words[-1].id: [_spaced(words[-1], token)]})


def split_sentence(block: Block, identifier: str) -> tuple[Block, Block]:
    """The second sentence starts with this word's token. Each gets one root."""
    place = block.lines.index(block.token_of(word_of(block, identifier).id))
    if not any(line.is_word for line in block.lines[:place]):
        raise EditError("Select the word that is to start the second sentence.")
    comments = [f"# sent_id = {block.comment('sent_id')}-2"] * (block.comment("sent_id") is not None)
    comments += ["# text ="] * (block.comment("text") is not None)
    halves = _rooted(block.comments, block.lines[:place]), _rooted(comments, block.lines[place:])
    return halves[0].with_comment("text", halves[0].text), halves[1].with_comment("text", halves[1].text)


def join_sentences(first: Block, second: Block) -> Block:
    """The second's root depends on the first's. Its comments, such as a translation, go on from the first's."""
    root = next((word.id for word in first.words if word.head == "0"), None)
    names = {line.id: "-".join(f"b{part}" for part in line.id.split("-")) for line in second.lines}
    lines = [_renamed(line, names | {"0": "0"}) for line in second.lines]
    if root:
        lines = [with_arc(line, root, "parataxis") if line.head == "0" else line for line in lines]
    joined = _renumbered(first.comments, [*first.lines, *lines])
    for comment in filter(None, second.comments):
        name, value = split_comment(comment)
        if name.startswith("newdoc"):
            raise EditError("The next sentence starts another document.")
        if name.endswith("_id") or name.startswith("newpar") or comment in first.comments:
            continue
        if value and (earlier := joined.comment(name)):
            joined = joined.with_comment(name, f"{earlier} {value}")
        else:
            joined = Block((*joined.comments, comment), joined.lines)
    return joined.with_comment("text", joined.text)


def _spaced(line: Line, model: Line) -> Line:
    """The line with the spacing that `model` has after it."""
    for name in _SPACING:
        line = line.with_item(name, model.item(name))
    return line


def _dependent(line: Line, head: Line) -> Line:
    if head.head == "_":
        return line._replace(head="_", deprel="_", deps="_")
    return line._replace(head=head.id, deprel="dep", deps="_" if head.deps == "_" else f"{head.id}:dep")


def _shrinking(block: Block, gone: Line, changed: Sequence[Line]) -> dict[str, Sequence[Line]]:
    """The changes that take a word out. A multiword token that is left with one word becomes that word."""
    changes: dict[str, Sequence[Line]] = {gone.id: [], **{line.id: [line] for line in changed}}
    token = block.token_of(gone.id)
    if token.is_range:
        words = dict(block.tokens())[token]
        left = [line for word in words for line in changes.get(word.id, [word])]
        form = token.form if changed else "".join(word.form for word in left)
        changes[token.id] = [token._replace(id=f"{left[0].id}-{left[-1].id}", form=form)] if left[1:] else []
        if len(left) == 1:
            changes[left[0].id] = [_spaced(left[0]._replace(form=form), token)]
    return changes


def _rooted(comments: Sequence[str], lines: Sequence[Line]) -> Block:
    inside = {line.id for line in lines} | {"_"}
    loose = [line for line in lines if line.is_word and line.head not in inside]
    root = min(loose, key=lambda word: (word.head != "0", word.deprel == "punct"), default=None)
    arcs = {word: with_arc(word, root.id, word.deprel) for word in loose if root and word.head != "0"}
    if root and root.head != "0":
        arcs[root] = with_arc(root, "0", "root")
    return _renumbered(comments, [arcs.get(line, line) for line in lines])


def _edited(block: Block, changes: Mapping[str, Sequence[Line]], heirs: Mapping[str, str] | None = None) -> Block:
    """`changes` has what stands in place of a line, and `heirs` who takes the dependents of a word that goes."""
    lines = [new for line in block.lines for new in changes.get(line.id, [line])]
    return with_text(block, _renumbered(block.comments, lines, heirs))


def _renumbered(comments: Sequence[str], lines: Sequence[Line], heirs: Mapping[str, str] | None = None) -> Block:
    names, word, empty = {"0": "0"}, 0, 0
    for line in lines:
        if not line.is_range:
            word, empty = (word, empty + 1) if line.is_empty else (word + 1, 0)
            names[line.id] = f"{word}.{empty}" if empty else str(word)
    names |= {line.id: "-".join(names[end] for end in line.id.split("-")) for line in lines if line.is_range}
    names |= {gone: names[heir] for gone, heir in (heirs or {}).items() if heir in names}
    return Block(tuple(comments), tuple(_renamed(line, names) for line in lines))


def _renamed(line: Line, names: Mapping[str, str]) -> Line:
    """What points to a line that is gone, or would now point to itself, is dropped."""
    name, head = names[line.id], names.get(line.head, "_")
    enhanced = [(names[other], label) for other, label in line.enhanced if names.get(other, name) != name]
    if enhanced != line.enhanced:
        line = line.with_enhanced(enhanced or [(head, line.deprel)] * (head not in ("_", name)))
    if line.item("CopyOf") in names:
        line = line.with_item("CopyOf", names[line.item("CopyOf")])
    return line._replace(id=name, head="_" if head == name else head)
