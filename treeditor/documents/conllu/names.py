"""Sentence ids: finding one from what is typed, and shortening them for the navigator."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile

from treeditor.model.errors import TreeditorError
from treeditor.model.reference import parse_range
from treeditor.model.sentence_ids import verses_of_id

_WHOLE = 9  # characters of an id that the navigator has room for
_PIECE = re.compile(r"[^\W_]+|.")


def position_of(text: str, identifiers: Sequence[str]) -> int | None:
    """The first id that has the text as a whole part, or names that verse, or has it at all; but 1:1 is not 1:10."""
    part = re.escape(text)
    whole = re.compile(rf"(?<![^\W_]){part}(?![^\W_])", re.IGNORECASE)
    if (found := _first([whole.search(each) for each in identifiers])) is not None:
        return found
    with suppress(TreeditorError):
        # In an id a hyphen parts the book from the chapter, where in a reference it would make a range.
        asked = parse_range(re.sub(r"(?<=[^\W\d])[-_](?=\d)", " ", text))
        spans = map(verses_of_id, identifiers)
        found = _first([span and (span.covers(asked.first) or asked.covers(span.first)) for span in spans])
        if found is not None:
            return found
    loose = re.compile(r"(?<!\d)" * text[0].isdigit() + part + r"(?!\d)" * text[-1].isdigit(), re.IGNORECASE)
    return _first([loose.search(each) for each in identifiers])


def short_names(identifiers: Sequence[str]) -> list[str]:
    """Of a long id, the part in which it differs from its neighbours. The first of a run also names the run."""
    pieces = [_PIECE.findall(each) for each in identifiers]
    names = []
    for index, identifier in enumerate(identifiers):
        own, neighbours = pieces[index], [pieces[at] if 0 <= at < len(pieces) else [] for at in (index - 1, index + 1)]
        earlier, later = (_shared(own, other) for other in neighbours)
        if verses := verses_of_id(identifier):
            names.append(verses.first.label)
        elif len(identifier) <= _WHOLE:
            names.append(identifier)
        else:
            start = min(max(earlier, later) or len(own), len(own) - 1)
            run = "".join(own[earlier:start]).strip("-_.:/ ") if index else ""
            names.append(f"…{''.join(own[start:])}" + f" {run}" * (len(run) > 3))
    return names


def _shared(one: Sequence[str], other: Sequence[str]) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))


def _first(tests: Sequence[object]) -> int | None:
    return next((index for index, passed in enumerate(tests) if passed), None)
