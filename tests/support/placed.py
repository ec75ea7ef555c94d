"""Made-up verses in a given book and language."""

from support.bracketed import verse
from treeditor.model.verse import Verse


def placed(text, book="RUT", number=1, language="H"):
    made = verse(text, number)
    morphemes = tuple(morpheme._replace(language=language) for morpheme in made.morphemes)
    return Verse(made.ref._replace(book=book), morphemes, made.tree)


def listed(arcs):
    """`a(b, c) d(e, f)` as a set of two arcs."""
    return {arc + ")" for arc in arcs.removesuffix(")").split(") ")}
