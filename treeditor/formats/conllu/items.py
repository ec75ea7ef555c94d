"""What becomes of a word's own items of MISC when it is joined, split or deleted."""

import re
from collections.abc import Sequence
from itertools import accumulate

from treeditor.formats.conllu.block import Line

_SPACING = ("SpaceAfter", "SpacesAfter")
_OFFSETS = (("AlignBegin", "AlignEnd"), ("start_char", "end_char"))
_AT_START = ("SpacesBefore", "NewPar", *(start for start, _ in _OFFSETS))
_AT_END = ("CorrectSpaceAfter", "LiaisonAfter", *(end for _, end in _OFFSETS))
_LISTS = {"Cxn": ",", "CxnElt": ",", "PDTB": ";", "Overlap": "+"}
_SPELLINGS = {"Translit": "", "Gloss": "-", "MGloss": "-"}  # with what joins two
_CORRECTIONS = {"CorrectForm": "", "MSeg": "-", "wordform": ""}  # a word that lacks one is spelled as its form
_OF_WHOLE = ("Translit", "CorrectForm", "MSeg", "wordform", "TokenRange")
_TAG = re.compile(r"<(/?)([^\s<>/]+)[^<>]*>")


def spaced(line: Line, model: Line) -> Line:
    """The line with the spacing that `model` has after it."""
    for name in _SPACING:
        line = _set(line, name, model.item(name))
    return line


def joined(first: Line, second: Line, main: Line, form: str) -> tuple[Line, list[str]]:
    """One word for the two. Where their items differ and cannot be combined, the governing word's stay."""
    minor = second if main is first else first
    named = {item.partition("=")[0] for item in main.items}
    items = [*main.items, *(item for item in minor.items if item.partition("=")[0] not in named)]
    whole = spaced(main._replace(id=first.id, form=form, misc="|".join(items) or "_"), second)
    space = " " * (len(form) > len(first.form + second.form))
    for name in {item.partition("=")[0] for item in items}:
        ours, theirs = first.item(name), second.item(name)
        if name in _AT_START or name in _AT_END:
            whole = _set(whole, name, ours if name in _AT_START else theirs)
        elif name in _CORRECTIONS:
            whole = _set(whole, name, (ours or first.form) + (_CORRECTIONS[name] or space) + (theirs or second.form))
        elif not (ours and theirs):
            continue
        elif name in _SPELLINGS:
            whole = _set(whole, name, ours + (space or _SPELLINGS[name]) + theirs)
        elif name in _LISTS:
            parts = dict.fromkeys([*ours.split(_LISTS[name]), *theirs.split(_LISTS[name])])
            whole = _set(whole, name, _LISTS[name].join(parts))
        elif name == "XML":
            whole = _set(whole, name, ours + theirs)
        elif name == "TokenRange":
            whole = _set(whole, name, f"{ours.partition(':')[0]}:{theirs.partition(':')[2]}")
        elif name == "Discourse":
            whole = _set(whole, name, ours)
    return whole, [_lost_unit(second)] * bool(first.item("Discourse") and second.item("Discourse"))


def divided(word: Line, parts: Sequence[Line]) -> tuple[list[Line], list[str]]:
    """The first part comes with all the word's items. What belongs at its end goes to the last."""
    parts, cautions = list(parts), []
    for name in _AT_END:
        parts[0], parts[-1] = _set(parts[0], name, ""), _set(parts[-1], name, word.item(name))
    if markup := word.item("XML"):
        closing = "".join(tag[0] for tag in _TAG.finditer(markup) if tag[1])
        parts[0] = _set(parts[0], "XML", _TAG.sub(lambda tag: "" if tag[1] else tag[0], markup))
        parts[-1] = _set(parts[-1], "XML", closing)
    ends = list(accumulate(len(part.form) for part in parts))
    for start_name, end_name in _OFFSETS:
        if word.item(start_name).isdecimal() and word.item(end_name).isdecimal():
            start, end = int(word.item(start_name)), int(word.item(end_name))
            for index, letters in enumerate(ends[:-1]):
                joint = str(start + (end - start) * letters // ends[-1])
                parts[index] = _set(parts[index], end_name, joint)
                parts[index + 1] = _set(parts[index + 1], start_name, joint)
            if start_name == "AlignBegin":
                cautions.append("The time at which one part ends and the next begins is estimated from their letters.")
    if stale := [name for name in _OF_WHOLE if word.item(name)]:
        cautions.append(f"{', '.join(stale)} cannot be divided: the first part keeps that of the whole “{word.form}”.")
    return parts, cautions


def handed_on(gone: Line, earlier: Line | None, later: Line | None) -> tuple[Line | None, Line | None, list[str]]:
    """A deleted word's neighbours take what it only carried: markup, the start of a discourse unit or paragraph."""
    cautions = []
    opening: list[re.Match[str]] = []
    closing = ""
    for tag in _TAG.finditer(gone.item("XML")):
        if tag[1] and opening and opening[-1][2] == tag[2]:
            opening.pop()
        elif tag[1]:
            closing += tag[0]
        elif not tag[0].endswith("/>"):
            opening.append(tag)
    starts = "".join(tag[0] for tag in opening)
    if earlier:
        earlier = _set(earlier, "XML", earlier.item("XML") + closing + ("" if later else starts))
    if later:
        later = _set(later, "XML", ("" if earlier else closing) + starts + later.item("XML"))
        later = _set(later, "NewPar", later.item("NewPar") or gone.item("NewPar"))
        later = _set(later, "PDTB", ";".join(filter(None, (gone.item("PDTB"), later.item("PDTB")))))
    elif earlier:
        earlier = _set(earlier, "PDTB", ";".join(filter(None, (earlier.item("PDTB"), gone.item("PDTB")))))
    if gone.item("Discourse") and later and not later.item("Discourse"):
        later = _set(later, "Discourse", gone.item("Discourse"))
    elif gone.item("Discourse"):
        cautions.append(_lost_unit(gone))
    return earlier, later, cautions


def without_token(token: Line, words: Sequence[Line]) -> list[Line]:
    """A multiword token's words with what it said of its two ends."""
    words = list(words)
    for index, names in ((0, _AT_START), (-1, _AT_END)):
        for name in names:
            words[index] = _set(words[index], name, words[index].item(name) or token.item(name))
    return words


def _lost_unit(word: Line) -> str:
    return f"The discourse unit that starts at “{word.form}” is removed, and relations to it are left as they are."


def _set(line: Line, name: str, value: str) -> Line:
    return line if value == line.item(name) else line.with_item(name, value)
