"""Seeded random edits of a CoNLL-U document, and the official validator's verdict on the whole file."""

import re
from collections import Counter
from functools import cache

from treeditor.formats.conllu import columns, structure


def _word_edit(edit):
    def run(document, key, random):
        nodes = [line.id for line in document.block(key).lines if not line.is_range]
        document.change(key, "Edit", lambda block: edit(block, random.choice(nodes), random.choice(nodes)))

    return run


def _halves(block, word):
    form = block.by_id[word].form.replace(" ", "")
    return [form[:1], form[1:] or "x"]


def _next(word):
    return str(int(float(word)) + 1)


EDITS = {
    "attach": _word_edit(lambda block, a, b: columns.attach(block, a, b, swap=True)),
    "make root": _word_edit(lambda block, a, b: columns.attach(block, a, "root")),
    "relabel": _word_edit(lambda block, a, b: columns.relabel(block, a, "nmod")),
    "set form": _word_edit(lambda block, a, b: columns.set_columns(block, a, {"form": "new"})),
    "add enhanced": _word_edit(lambda block, a, b: columns.add_enhanced(block, a, b, "nsubj")),
    "split word": _word_edit(lambda block, a, b: structure.split_word(block, a, _halves(block, a))),
    "split token": _word_edit(lambda block, a, b: structure.split_word(block, a, _halves(block, a), multiword=False)),
    "join words": _word_edit(lambda block, a, b: structure.join_words(block, a)),
    "insert word": _word_edit(lambda block, a, b: structure.insert_word(block, a, "new")),
    "insert empty node": _word_edit(lambda block, a, b: structure.insert_empty_node(block, a)),
    "delete": _word_edit(lambda block, a, b: structure.delete(block, a)),
    "group": _word_edit(lambda block, a, b: structure.group_words(block, [a, _next(a)])),
    "ungroup": _word_edit(lambda block, a, b: structure.ungroup_words(block, a)),
    "split sentence": _word_edit(lambda block, a, b: structure.split_sentence(block, a)),
    "join sentences": lambda document, key, random: document.join_with_next(key),
    "insert sentence": lambda document, key, random: document.insert_sentence(key, "New one.", random.random() < 0.5),
    "delete sentence": lambda document, key, random: document.delete_sentence(key),
}


@cache
def _validator():
    from udtools import Validator

    return Validator(lang="ud", output=None)


def errors_in(path, level=2, coreference=False):
    """How often udtools reports each error."""
    validator = _validator()
    validator.level, validator.check_coref = level, coreference
    state = validator.validate_files([str(path)])
    return Counter(incident.testid for incident in state.error_tracker if incident.is_error())


def as_corefud(text):
    """One GUM document with its mentions as CorefUD writes them, the only form that the validator checks."""
    text = re.sub(r"global\.Entity = .*", "global.Entity = eid-etype-head-other", text)

    def bracket(found):
        name, kind, *others = found[1].split("-")
        return f"({name}-{kind}-{others[3].split(',')[0]}"

    text = re.sub(r"(?<=[\t|])Entity=[^|\n]*", lambda item: re.sub(r"\(([^()]+)", bracket, item[0]), text)
    seen = set()  # the validator takes any second statement of an entity's split antecedents for a mismatch
    return re.sub(r"\|SplitAnte=[^|\n]*", lambda item: "" if item[0] in seen else seen.add(item[0]) or item[0], text)
