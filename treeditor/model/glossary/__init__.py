"""What the trees' labels mean, in plain words. The tables are read when first asked for."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from treeditor.model.glossary.rules import explain_rule

_FOLDER = Path(__file__).parent


class Term(NamedTuple):
    name: str  # in plain words
    meaning: str


@cache
def terms(kind: str) -> dict[str, Term]:
    rows = (line.split(" | ") for line in (_FOLDER / "terms.txt").read_text(encoding="utf-8").splitlines())
    return {row[1]: Term(*row[2:]) for row in rows if row[0] == kind}


@cache
def _examples() -> dict[tuple[str, str], str]:
    rows = (line.split("\t") for line in (_FOLDER / "examples.tsv").read_text(encoding="utf-8").splitlines())
    return {(kind, term): verse for kind, term, verse in rows}


def plain_name(kind: str, term: str) -> str:
    """Such as "subject" for nsubj; the term itself if it has no other name."""
    found = terms(kind).get(term.lower() if kind == "role" else term)
    return found.name if found else term


def explain(kind: str, term: str) -> str:
    """Plain text, with a verse to see it in; empty for an unknown term."""
    term = term.lower() if kind == "role" else term
    found = terms(kind).get(term) or (terms(kind).get(term.partition(":")[0]) if kind == "label" else None)
    meaning = found.meaning if found else explain_rule(term) if kind == "rule" else ""
    if not meaning:
        return ""
    title = f"{term}: {found.name}" if found and found.name != term else term
    example = _examples().get((kind, term))
    return f"{title}. {meaning}" + (f" See {example}." if example else "")
