"""The corrections to MACULA's constituents as a Markdown list, which can be pasted into an issue of its repository."""

import re
from collections.abc import Iterator

from treeditor.model.hebrew import without_accents
from treeditor.model.overrides import find_group
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Record
from treeditor.model.reference import VerseRange
from treeditor.model.verse import Constituent, Verse
from treeditor.pipeline.phrasing import Phrasing, in_order, phrasing_of, subject_name
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.corrections import describe, signature
from treeditor.workbench.review.progress import touched_chapters

_MARKUP = re.compile(r"([\\`*_\[\]<>|#~&@!])")
_LEFT_TO_RIGHT = "\u200e"


def list_changes(treebank: Treebank, within: VerseRange | None, progress: Progress = no_progress) -> tuple[int, str]:
    """The number of verses that have a change, and the list. Stale corrections are left out."""
    sections, source = [], treebank.source
    chapters = touched_chapters(treebank, within)
    for done, chapter in enumerate(chapters):
        progress(done, len(chapters))
        for verse in source.chapter(*chapter):
            records = treebank.project.records(source.unit(verse.ref))
            phrasing = phrasing_of((verse,), [records])
            changes = [r for r in in_order(records) if r not in phrasing.stale] + [*phrasing.head_records.values()]
            if changes and (within is None or within.covers(verse.ref)):
                sections.append("\n".join(_section(verse, phrasing, changes)))
    return len(sections), "\n".join(["# Corrections to MACULA Hebrew\n", *sections])


def _section(verse: Verse, phrasing: Phrasing, changes: list[Record]) -> Iterator[str]:
    yield f"## {verse.ref.label}\n"
    upstream_ids = {record.key: node for node, record in phrasing.source_heads.items()}
    for record in changes:
        description, name = describe(record), subject_name(record)
        name = upstream_ids.get(name, name) if record.kind == "head" else name
        given = record.kind != "group" and (name.startswith("o") or find_group([verse], name))
        target = f" (`{into}`)" if (into := record.data.get("into")) else ""
        what = _text(f"{description.subject}{_LEFT_TO_RIGHT}: {description.change}{_LEFT_TO_RIGHT}")
        remarks = ": ".join(filter(None, (signature(record), record.note)))
        yield f"- **{record.kind}** {f'`{name}` ' if given else ''}{what}{target}. {_text(remarks)}".rstrip()
    if phrasing.rebracketed:
        before, after = verse.tree, phrasing.verses[0].tree
        yield "\n```diff"
        yield from (f"- {_bracketed(verse, node)}" for node in _differing(before, after))
        yield from (f"+ {_bracketed(verse, node)}" for node in _differing(after, before))
        yield "```"
    yield ""


def _differing(node: Constituent, other: Constituent) -> list[Constituent]:
    """The smallest stretch of a tree that shows how it differs from another."""
    own = [child for child in node.children if child not in other.children]
    others = [child for child in other.children if child not in node.children]
    if node[1:4] != other[1:4] or not own or not others:
        return [node]
    return _differing(own[0], others[0]) if len(own) == len(others) == 1 and own[0].children else own


def _bracketed(verse: Verse, node: Constituent) -> str:
    role = f"{node.role}=" if node.role else ""
    if not node.children:
        return f"{role}{without_accents(verse.morphemes[node.first].text) or '(ה)'}{_LEFT_TO_RIGHT}"
    parts = [node.category, node.rule, *(_bracketed(verse, child) for child in node.children)]
    return f"{role}[{' '.join(filter(None, parts))}]"


def _text(text: str) -> str:
    return _MARKUP.sub(r"\\\1", " ".join(text.split()))
