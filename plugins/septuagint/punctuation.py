"""Attaching punctuation as the Septuagint treebank does. It comes last, so that it follows corrections."""

from dataclasses import replace

from treeditor.plugin import ROOT, Sentence
from treeditor.plugin.editing import ancestors, arcs_of
from treeditor.plugin.hebrew import nfc

_FRONTED = ("advcl", "ccomp", "dislocated", "nsubj", "obj", "obl", "vocative")


def attach_punctuation(sentence: Sentence, first_format: bool = False) -> Sentence:
    """A mark depends on the next word, and a final one on the last. One that closes a fronted part depends on that.

    For a model of the first format only an adverbial clause is such a part, and a mark's arc may cross another.
    """
    closers, parts = (",", ("advcl",)) if first_format else (",·", _FRONTED)
    arcs, words = arcs_of(sentence), list(sentence.words)
    if not arcs:  # nothing but marks
        marks = [word._replace(head=words[0].id) for word in words[1:]]
        return replace(sentence, words=(words[0]._replace(head=ROOT, label="root"), *marks))
    order = {identifier: place for place, identifier in enumerate(arcs)}
    identifiers, passed = list(arcs), 0
    for index, word in enumerate(words):
        if word.id in arcs:
            passed += 1
            continue
        form = nfc(word.form)
        if passed == len(arcs) or (passed and form[:1] in ")]"):
            head = identifiers[passed - 1]
        else:
            head = identifiers[passed]
            above = [identifiers[passed - 1], *ancestors(arcs, identifiers[passed - 1])] if passed else []
            if form == "." and above:
                head = above[-1]
            elif form in closers:
                closed = [each for each in above if each not in (head, *ancestors(arcs, head))]
                kinds = {each: arcs[each][1] if first_format else arcs[each][1].partition(":")[0] for each in closed}
                head = next((each for each in closed if kinds[each] in parts and order[arcs[each][0]] >= passed), head)
            low, high = sorted((float(order[head]), passed - 0.5))
            spans = ((order[each], order.get(above_it, -1)) for each, (above_it, _) in arcs.items())
            if not first_format and any(
                (low < a < high) != (low < b < high) for a, b in spans if order[head] not in (a, b)
            ):
                head = identifiers[passed]
        words[index] = word._replace(head=head, label="punct")
    return replace(sentence, words=tuple(words))
