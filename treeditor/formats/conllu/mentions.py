"""Mentions of entities: the brackets in MISC's `Entity`, with their `Bridge` and `SplitAnte` links.

The notation is CorefUD's, which GUM and named-entity corpora share: `(e1-person-2` opens a mention, `e1)` closes it,
and `e1[1/2]` is the first of two parts.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from treeditor.formats.conllu.block import Block, Line

LINKS = ("Bridge", "SplitAnte")
ITEMS = ("Entity", *LINKS)

_BRACKET = re.compile(r"\(([^()]+)(\)?)|([^()]+)\)")
_PART = re.compile(r"(.+)\[([0-9]{1,4})/([0-9]{1,4})\]")
_POSITIONS = re.compile("[0-9]{1,4}(,[0-9]{1,4})*")
_POSITION_FIELDS = ("head", "minspan")  # they count the mention's words

Fates = Mapping[str, Sequence[str]]  # the ids of what each node has become


@dataclass
class Mention:
    entity: str
    fields: list[str]  # after the entity's id
    parts: list[list[str]]  # the ids of the nodes in each
    opened: bool = True  # whether this sentence has its opening bracket
    closed: bool = True
    links: list[tuple[str, str]] = field(default_factory=list)  # such as ("Bridge", "e1<e2")

    @property
    def nodes(self) -> list[str]:
        return [node for part in self.parts for node in part]


def mentions_of(lines: Sequence[Line]) -> list[Mention]:
    """In the order of their opening brackets."""
    nodes = [line for line in lines if not line.is_range]
    mentions: list[Mention] = []
    unclosed: list[tuple[str, Mention]] = []
    for place, line in enumerate(nodes):
        for _, mention in unclosed:
            mention.parts[-1].append(line.id)
        for opening, single, closing in _BRACKET.findall(line.item("Entity")) if "Entity=" in line.misc else ():
            if opening:
                name, *fields = opening.split("-")
                part = _PART.fullmatch(name)
                entity = part[1] if part else name
                begun = [m for m in mentions if part and (m.entity, len(m.parts) + 1) == (entity, int(part[2]))]
                mention = begun[-1] if begun else Mention(entity, fields, [])
                mentions += [] if begun else [mention]
                mention.parts.append([line.id])
                unclosed += [] if single else [(name, mention)]
            elif found := [index for index, (name, _) in enumerate(unclosed) if name == closing]:
                del unclosed[found[-1]]
            else:
                mentions.insert(0, Mention(closing, [], [[each.id for each in nodes[: place + 1]]], opened=False))
        for name in LINKS:
            for link in filter(None, line.item(name).split(",")):
                here = [mention for mention in mentions if line.id in mention.nodes]
                starting = [mention for mention in here if mention.nodes[0] == line.id]
                target = [mention for mention in starting if mention.entity == link.partition("<")[2].split(":")[0]]
                for mention in (target or starting or here)[-1:]:
                    mention.links.append((name, link))
    for _, mention in unclosed:
        mention.closed = False
    return mentions


def follow_mentions(before: Block, lines: Sequence[Line], fates: Fates) -> tuple[list[Line], list[str]]:
    """`lines` with the mentions of `before` over what their words have become, and what was lost on the way."""
    if not any("Entity=" in line.misc for line in before.lines):
        return list(lines), []
    order = [line.id for line in lines if not line.is_range]
    old, cautions = mentions_of(before.lines), []
    kept: list[tuple[Mention, Mention]] = []
    for mention in sorted(old, key=lambda mention: -len(mention.nodes)):
        moved, name = _moved(mention, fates, order, before.schema.entity_fields), _name(before, mention)
        crossed = [other for _, other in kept if moved and other.entity == moved.entity and _cross(moved, other)]
        if moved and crossed:
            taken = {node for other in crossed for node in other.nodes}
            rest = {node: [each for each in fate if each not in taken] for node, fate in fates.items()}
            moved = _moved(mention, rest, order, before.schema.entity_fields)
            cautions.append(f"The mention {name} loses a word to another of the same entity.")
        elsewhere = any(node not in fates for node in mention.nodes)  # in the other half of a split sentence
        if elsewhere and _anchor(mention, before) not in fates:
            continue
        if moved is None:
            cautions.append(f"The mention {name} is removed with its words.")
        elif any(other.nodes == moved.nodes and was.nodes != mention.nodes for was, other in kept):
            cautions.append(f"The mention {name} is removed, since it would have the same words as another.")
        else:
            cautions += [f"The mention {name} is cut short at the end of the sentence."] * elsewhere
            kept.append((mention, moved))
    rank = {id(mention): place for place, mention in enumerate(old)}
    was = _items(old, [line.id for line in before.lines if not line.is_range])
    now = _items([moved for _, moved in sorted(kept, key=lambda pair: rank[id(pair[0])])], order)
    origins = {fate[0]: node for node, fate in fates.items() if fate}
    followed = []
    for line in lines:
        origin = before.by_id.get(origins.get(line.id, ""))
        for name in ITEMS if not line.is_range else ():
            value = now[name].get(line.id, "")
            if origin and value == was[name].get(origin.id, ""):  # the same brackets stay in their author's order
                value = origin.item(name)
            line = line if value == line.item(name) else line.with_item(name, value)
        followed.append(line)
    return followed, cautions


def _name(block: Block, mention: Mention) -> str:
    forms = [block.by_id[node].form for node in mention.nodes]
    return f"“{' '.join(forms if len(forms) < 7 else [*forms[:3], '…', *forms[-2:]])}” (entity {mention.entity})"


def _cross(one: Mention, other: Mention) -> bool:
    ours, theirs = set(one.nodes), set(other.nodes)
    return bool(ours & theirs and ours - theirs and theirs - ours)


def _position_fields(mention: Mention, declared: Sequence[str]) -> list[int]:
    """With no declaration at hand, the first field that is a number is the one, in CorefUD and in GUM alike."""
    numeric = [index for index, value in enumerate(mention.fields) if _POSITIONS.fullmatch(value)]
    if not declared:
        return numeric[:1]
    return [index for index in numeric if index + 1 < len(declared) and declared[index + 1] in _POSITION_FIELDS]


def _anchor(mention: Mention, block: Block) -> str:
    """The node that stands for a mention: its declared head, or the first word that depends on none of the others."""
    nodes = mention.nodes
    for index in _position_fields(mention, block.schema.entity_fields):
        return nodes[min(int(mention.fields[index].split(",")[0]), len(nodes)) - 1]
    return next((node for node in nodes if block.by_id[node].head not in nodes), nodes[0])


def _moved(mention: Mention, fates: Fates, order: Sequence[str], declared: Sequence[str]) -> Mention | None:
    spans: list[list[int]] = []
    for part in mention.parts:
        if places := [order.index(new) for node in part for new in fates.get(node, ())]:
            if spans and min(places) <= spans[-1][1]:
                spans[-1][1] = max(places)
            else:
                spans.append([min(places), max(places)])
    if not spans:
        return None
    moved = replace(mention, parts=[list(order[first : last + 1]) for first, last in spans], fields=[*mention.fields])
    old, new = mention.nodes, moved.nodes
    for index in _position_fields(mention, declared):
        numbers = [int(number) for number in mention.fields[index].split(",")]
        if all(0 < number <= len(old) for number in numbers):
            heirs = [fate[0] for number in numbers if (fate := fates.get(old[number - 1]))]
            positions = [new.index(node) + 1 for node in heirs] or [max(1, min(numbers[0] - 1, len(new)))]
            moved.fields[index] = ",".join(map(str, dict.fromkeys(positions)))
    return moved


def _items(mentions: Sequence[Mention], order: Sequence[str]) -> dict[str, dict[str, str]]:
    """The value of each of the three items on each node."""
    places = {node: place for place, node in enumerate(order)}
    opening, single, closing = (defaultdict[str, str](str) for _ in range(3))
    spans = [(mention, number, part) for mention in mentions for number, part in enumerate(mention.parts, 1)]
    for mention, number, part in sorted(spans, key=lambda span: (places[span[2][0]], -len(span[2]))):
        name = mention.entity + f"[{number}/{len(mention.parts)}]" * (len(mention.parts) > 1)
        bracket = "(" + "-".join([name, *mention.fields])
        if len(part) == 1 and mention.opened and mention.closed:
            single[part[0]] += bracket + ")"
        else:
            opening[part[0]] += bracket * mention.opened
            closing[part[-1]] = f"{name})" * mention.closed + closing[part[-1]]
    entities = {
        node: closing[node] + opening[node] + single[node] if opening[node] else single[node] + closing[node]
        for node in order
    }
    links: dict[str, dict[str, list[str]]] = {name: defaultdict(list) for name in LINKS}
    for mention in mentions:
        for name, link in mention.links:
            links[name][mention.nodes[0]].append(link)
    joined = {name: {node: ",".join(dict.fromkeys(each)) for node, each in links[name].items()} for name in LINKS}
    return {"Entity": entities, **joined}
