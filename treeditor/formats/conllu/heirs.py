"""Words that lose their head to an edit: which may take its place, and what the others are then called."""

from collections.abc import Iterator, Sequence

from treeditor.formats.conllu.block import Line
from treeditor.formats.conllu.enhanced import with_arc

_FUNCTIONAL = ("aux", "case", "cc", "clf", "cop", "det", "fixed", "goeswith", "mark", "punct")  # leaves, in UD
_FORWARD = ("appos", "conj", "fixed", "flat", "goeswith")  # they follow their head
_ONLY_ONE = ({"nsubj", "csubj"}, {"obj"})


def is_function_word(word: Line) -> bool:
    return _relation(word) in _FUNCTIONAL


def best_root(words: Sequence[Line]) -> Line:
    return min(words, key=lambda word: (word.head != "0", word.deprel == "punct", is_function_word(word)))


def adopted(head: Line, its_own: Sequence[Line], orphans: Sequence[Line]) -> Iterator[Line]:
    """The orphans under their new head. One whose label UD does not allow there is `dep`."""
    taken = {_relation(word) for word in its_own}
    for word in orphans:
        relation = _relation(word)
        second = any(relation in group and taken & group for group in _ONLY_ONE)
        backward = relation in _FORWARD and int(word.id) < int(head.id)
        wrong = second or backward or relation in ("fixed", "goeswith")
        taken.add(relation)
        yield with_arc(word, head.id, "dep" if wrong else word.deprel)


def _relation(word: Line) -> str:
    return word.deprel.partition(":")[0]
