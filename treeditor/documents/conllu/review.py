"""A file's review states. Each stands in its sentence's comments, so it travels with the file."""

import re
from collections import Counter
from dataclasses import replace
from datetime import date

from treeditor.formats.conllu.block import Block, split_comment
from treeditor.model.errors import EditError
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED
from treeditor.model.word_edits import plain_value

STATE, NOTE, SIGNATURE = "review", "review_note", "review_by"

_STATE = re.compile(rb"^# ?review ?= ?(approved|flagged|skipped)[ \t\r]*$", re.MULTILINE)


def state_of(raw: bytes) -> str:
    found = _STATE.search(raw)
    return found[1].decode() if found else ""


def reviewed(block: Block, state: str | None, note: str = "", author: str = "") -> Block:
    """With None, the sentence is to review again."""
    if state not in (APPROVED, FLAGGED, SKIPPED, None):
        raise EditError(f"A sentence is approved, flagged or skipped, not “{state}”.")
    if block.comment(STATE) not in (APPROVED, FLAGGED, SKIPPED, None):
        raise EditError(f"This sentence has a comment “{STATE}” of its own, which would be overwritten.")
    comments = [comment for comment in block.comments if split_comment(comment)[0] not in (STATE, NOTE, SIGNATURE)]
    if state:
        signature = ", ".join(filter(None, (plain_value(author), date.today().isoformat())))
        values = {STATE: state, SIGNATURE: signature, NOTE: plain_value(note)}
        comments += [f"# {name} = {value}" for name, value in values.items() if value]
    return replace(block, comments=tuple(comments))


def summary(states: Counter[str]) -> str:
    others = [f"{states[state]:,} {state}" for state in (FLAGGED, SKIPPED) if states[state]]
    return ", ".join([f"{states[APPROVED]:,} of {states.total():,} approved", *others])
