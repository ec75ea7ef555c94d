"""Attaching punctuation as the Septuagint treebank does. It comes last, so that it follows corrections."""

from dataclasses import replace

from treeditor.plugin import ROOT, Sentence
from treeditor.plugin.editing import ancestors, arcs_of
from treeditor.plugin.hebrew import nfc


def attach_punctuation(sentence: Sentence) -> Sentence:
    """A mark depends on the next word, and a final one on the last. One that closes a clause depends on its head."""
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
            elif form == ",":
                fronted = (each for each in above if arcs[each][1] == "advcl" and order[arcs[each][0]] >= passed)
                head = next((each for each in fronted if each not in ancestors(arcs, head) and each != head), head)
        words[index] = word._replace(head=head)
    return replace(sentence, words=tuple(words))
