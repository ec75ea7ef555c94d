"""Writing queries from words and phrases that are on show."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise

from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.model.sentence import Word
from treeditor.workbench.search.parser import MAX_NAMES
from treeditor.workbench.search.query import QueryError
from treeditor.workbench.search.rows import rows_of_analysis
from treeditor.workbench.search.tokens import quoted

# How the form's second word, Y, can be related to its first: in which block, and by what clause.
LINKS = {
    "with a dependent": ("pattern", "X -> Y"),
    "with no such dependent": ("without", "X -> Y"),
    "that depends on": ("pattern", "Y -> X"),
    "followed at once by": ("pattern", "Y follows X"),
    "preceded at once by": ("pattern", "X follows Y"),
    "in one sentence with": ("pattern", ""),
}


def query_of_form(word: tuple[str, Sequence[str]], link: str, order: str, other: tuple[str, Sequence[str]]) -> str:
    """Each word is given as its text or gloss, and its tests. Empty if nothing is chosen."""
    first, second = (
        f"{name} [{', '.join([f'text={quoted(text)}'] * bool(text) + list(tests))}]"
        for name, (text, tests) in (("X", word), ("Y", other))
    )
    if not link:
        return first if any(word) else ""
    keyword, clause = LINKS[link]
    related = [second, clause, order * ("->" in clause)]
    if keyword == "pattern":
        return block(keyword, [first, *related])
    return "\n".join([block("pattern", [first]), block(keyword, related)])


def node_clause(name: str, features: Mapping[str, str | tuple[str, ...]]) -> str:
    """A tuple gives alternatives. Features that have no value are left out."""
    tests = [
        f"{feature}={'|'.join(map(quoted, [value] if isinstance(value, str) else value))}"
        for feature, value in features.items()
        if value not in ("", "_")
    ]
    return f"{name} [{', '.join(tests)}]"


def arc_clause(head: str, label: str, dependent: str) -> str:
    return f"{head} -[{quoted(label)}]-> {dependent}" if label not in ("", "_") else f"{head} -> {dependent}"


def block(keyword: str, clauses: Iterable[str]) -> str:
    return "\n".join([f"{keyword} {{", *(f"  {clause}" for clause in clauses if clause), "}"])


def query_of_selection(document: Document, key: str, selected: Collection[str], rows: Collection[str]) -> str:
    """A query that finds the selection and its like: a phrase by its rule, or words by lemma, arcs and order.

    `selected` are the ids of what is selected, and `rows` those of the words under it.
    """
    if len(selected) == 1 and isinstance(document, VerseDocument):
        indexed = rows_of_analysis(document.analysis(key), "")
        for phrase in (phrase for phrase in indexed.phrases if phrase.id in selected):
            head = indexed.words[phrase.head]
            shape = {"phrase": phrase.phrase, "rule": phrase.rule} if phrase.rule else {"children": phrase.children}
            word = node_clause("W", {"lemma": head.lemma, "upos": head.upos})
            return block("pattern", [node_clause("P", shape), word, "W heads P"])
    sentence = document.sentence(key)
    skipped = "punct" if isinstance(document, VerseDocument) else None
    words = [word for word in (sentence.words if sentence else ()) if word.label != skipped]
    chosen = {index: word for index, word in enumerate(words) if word.id in rows}
    if not 0 < len(chosen) <= MAX_NAMES:
        raise QueryError(f"Select from 1 to {MAX_NAMES} words to make a query of.")
    names = {word.id: f"W{number}" for number, word in enumerate(chosen.values(), 1)}
    nodes = [node_clause(names[word.id], _lexical(word)) for word in chosen.values()]
    arcs = [arc_clause(names[word.head], word.label, names[word.id]) for word in chosen.values() if word.head in names]
    order = [f"{names[chosen[a].id]} {'<' if b == a + 1 else '<<'} {names[chosen[b].id]}" for a, b in pairwise(chosen)]
    return block("pattern", [*nodes, "; ".join(arcs), "; ".join(order)])


def _lexical(word: Word) -> dict[str, str]:
    return {"lemma": word.lemma, "upos": word.upos} if word.lemma != "_" else {"form": word.form, "upos": word.upos}
