"""Items of MISC, and columns of CoNLL-U Plus, that name or span other words of their sentence."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from treeditor.formats.conllu.block import Block, Line
from treeditor.formats.conllu.mentions import Fates

# Each is a word's number, or a list such as `3:Existential.Pivot,7:Conditional.Protasis`.
_POINTERS = ("CopyOf", "CxnElt")
_NUMBER = r"[1-9][0-9]*(?:\.[0-9]+)?"
_LIKE_POINTER = re.compile(rf"{_NUMBER}(:[^,;\uff5c]+)?([,;\uff5c]{_NUMBER}(:[^,;\uff5c]+)?)*")
_NO_POINTER = re.compile(
    r"(Align|Gloss|L?Translit|LId|LDeriv|Lex|Ref|Correct|Person|Num|MSeg|MGloss|Morf|TokenRange|Syl|Duration|Entity"
    r"|Discourse|PDTB|start_char|end_char|wordform|textform|Orig|Verse|Line|Page|Chapter|Strong)",
    re.IGNORECASE,
)
_EXPRESSIONS = re.compile(r"[0-9]+(:[^;]+)?(;[0-9]+(:[^;]+)?)*")  # PARSEME's `1:VPC.full;2`
_BIO = re.compile(r"([BILUES])-(\w[-\w:.]*)")


def follow_pointers(before: Block, lines: Sequence[Line], fates: Fates) -> tuple[list[Line], list[str]]:
    """`lines` have their new ids, and in MISC still the old ones."""
    cautions: list[str] = []
    followed = list(lines)
    values: dict[str, list[str]] = defaultdict(list)
    for line in before.lines:
        for name, _, value in (item.partition("=") for item in line.items):
            values[name].append(value)
    for name, its_values in values.items():
        marked = [value for value in its_values if value not in ("*", "O")]
        if name in _POINTERS:
            followed = [_pointing(line, name, before, fates, cautions) for line in followed]
        elif name in before.schema.extra and is_of_expressions(name, before.lines):
            followed = list(_with_expressions(before, followed, name, fates, cautions))
        elif marked and not _NO_POINTER.match(name) and all(map(_BIO.fullmatch, marked)):
            followed = _with_spans(before, followed, name, fates)
        elif not _NO_POINTER.match(name) and _may_point(name, before, fates):
            cautions.append(f"{name} is left as it is. If its numbers are those of words, they will be wrong.")
        if name in before.schema.extra and len(its_values) >= len(before.words):
            blank = next((value for value in ("*", "O") if value in its_values), "*" * name.endswith("MWE"))
            followed = [line.with_item(name, line.item(name) or blank) if line.is_word else line for line in followed]
    return followed, cautions


def _pointing(line: Line, name: str, before: Block, fates: Fates, cautions: list[str]) -> Line:
    if not line.item(name):
        return line
    kept = []
    for pointer in line.item(name).split(","):
        target, colon, rest = pointer.partition(":")
        if target not in before.by_id:  # such as CopyOf=-1, a word of an earlier sentence
            kept.append(pointer)
        elif fates.get(target):
            kept.append(fates[target][0] + colon + rest)
        else:
            cautions.append(f"{name}={pointer} is removed, since “{before.by_id[target].form}” is no longer there.")
    value = ",".join(dict.fromkeys(kept))
    return line if value == line.item(name) else line.with_item(name, value)


def _may_point(name: str, before: Block, fates: Fates) -> bool:
    """Whether the words that stay have an item that reads like the numbers of words which do not keep them."""
    values = [line.item(name) for line in before.lines if fates.get(line.id) and line.item(name) not in ("", "*", "O")]
    if not all(map(_LIKE_POINTER.fullmatch, values)):
        return False
    targets = {part.partition(":")[0] for value in values for part in re.split("[,;\uff5c]", value)}
    return targets <= set(before.by_id) and any([*fates.get(target, ())][:1] != [target] for target in targets)


def is_of_expressions(name: str, lines: Sequence[Line]) -> bool:
    """Whether a column marks multiword expressions as PARSEME does."""
    values = [value for line in lines if (value := line.item(name)) not in ("", "*")]
    named = name.endswith("MWE") or name.startswith("FRSEMCOR")
    codes = [code for value in values for code in value.split(";")]
    bare = {code for code in codes if ":" not in code}
    labelled = {code.partition(":")[0] for code in codes if ":" in code}
    return all(map(_EXPRESSIONS.fullmatch, values)) and (named or (bool(bare) and bare <= labelled))


def _with_expressions(
    before: Block, lines: Sequence[Line], name: str, fates: Fates, cautions: list[str]
) -> Iterator[Line]:
    """An expression's first word has its number and category, and the others its number."""
    members: dict[str, list[str]] = defaultdict(list)
    categories: dict[str, str] = {}
    for line in before.lines:
        for code in re.findall("[0-9][^;]*", line.item(name)):
            number, colon, category = code.partition(":")
            members[number].append(line.id)
            categories[number] = categories.get(number) or colon + category
    codes: dict[str, list[str]] = defaultdict(list)
    count = 0
    for number in sorted(members, key=int):
        nodes = list(dict.fromkeys(new for node in members[number] for new in fates.get(node, ())))
        if any(node in fates for node in members[number]) and not all(map(fates.get, members[number])):
            cautions.append(f"The expression {number}{categories[number]} in {name} loses words.")
        count += bool(nodes)
        for node in nodes:
            codes[node].append(f"{count}{categories[number] if node == nodes[0] else ''}")
    for line in lines:
        value = ";".join(codes[line.id]) or ("*" if line.item(name) else "")
        yield line if value == line.item(name) else line.with_item(name, value)


def _with_spans(before: Block, lines: Sequence[Line], name: str, fates: Fates) -> list[Line]:
    """Tags such as B-PER and I-PER, which begin a span and go on with it; some corpora also mark its end."""
    spans: list[tuple[str, list[str]]] = []
    letters, previous = set(), ""
    for word in before.words:
        found = _BIO.fullmatch(word.item(name))
        if found:
            letters.add(found[1])
            if found[1] in "BUS" or found[2] != previous:
                spans.append((found[2], []))
            spans[-1][1].extend(fates.get(word.id, ()))
        previous = found[2] if found else ""
    last, alone = ("L", "U") if letters & {"L", "U"} else ("E", "S") if letters & {"E", "S"} else ("I", "B")
    order, tags = [line.id for line in lines if line.is_word], dict[str, str]()
    for label, nodes in spans:
        if places := [order.index(node) for node in nodes if node not in tags]:
            inside = order[min(places) : max(places) + 1]
            marks = ["B", *"I" * (len(inside) - 2), last] if inside[1:] else [alone]
            tags |= {node: f"{mark}-{label}" for node, mark in zip(inside, marks, strict=True)}
    return [line.with_item(name, tags[line.id]) if line.id in tags else line for line in lines]
