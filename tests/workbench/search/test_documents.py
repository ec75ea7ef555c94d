"""A plugin's document is searched through its `searchable` method."""

from treeditor.model.sentence import Sentence, Token, Word
from treeditor.workbench.search import index_of, search


class Greek:
    def __init__(self):
        self.label, self.loads = "nsubj", 0

    def searchable(self, within):
        yield ("RUT", 1, self.label), self._load

    def _load(self):
        self.loads += 1
        words = (Word("a", "εἶπεν", "λέγω", "VERB", label="root"), Word("b", "Θεὸς", head="a", label=self.label))
        yield "RUT/1/1", "Ruth 1:1", "RUT", Sentence("s", words, (Token("εἶπεν"), Token("Θεὸς")))


def test_it_is_loaded_once_for_each_state():
    index = index_of(document := Greek())
    [hit] = search(index, "V -[nsubj]-> S")
    assert (hit.sentence.key, hit.ids, search(index, "X []").by_book()) == ("RUT/1/1", ["a", "b"], [("RUT", 2, 2)])
    document.label = "obj"
    assert not search(index, "V -[nsubj]-> S") and document.loads == 2


def test_plain_greek_is_as_exact_as_it_is_typed():
    index = index_of(Greek())
    assert [len(search(index, word)) for word in ("θεος", "θεός", "λεγω", "θέος")] == [1, 1, 1, 0]
