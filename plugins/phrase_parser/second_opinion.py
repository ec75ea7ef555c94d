"""A further pane: how the parser would bracket a verse, given its morphology and accents."""

from collections.abc import Sequence
from dataclasses import replace

from treeditor.plugin import Analysis, Branch, PhraseTree, Row, Verse
from treeditor.plugin.editing import constituency_tree, rows_of
from treeditor.plugin.hebrew import cross

from .parser import parse


def tree(analysis: Analysis, rows: Sequence[Row]) -> PhraseTree:
    """Phrases that the verse's own tree lacks are drawn strong, and those that cross one of its phrases are marked."""
    plain = [None] * len(analysis.verses)
    _, row_of = rows_of(analysis.sentence, analysis.verses, plain)
    roots = []
    for verse, prosody in zip(analysis.verses, analysis.prosodies, strict=True):
        parsed = replace(verse, tree=parse(verse.morphemes, prosody)[0].tree)
        differences = _differences(parsed, verse)
        roots += [_marked(root, differences) for root in constituency_tree([parsed], [None], row_of).roots]
    return PhraseTree("second_opinion", "Second opinion (machine-made)", tuple(roots))


def _differences(parsed: Verse, verse: Verse) -> dict[str, tuple[str, bool]]:
    """For each group of the parse that the verse's tree does not share: how so, and whether they cross."""
    own = [node for node in verse.tree.walk() if node.children]
    differences = {}
    for node in parsed.tree.walk():
        span = node.first, node.last
        alike = [other for other in own if (other.first, other.last) == span]
        if node.children and not any((other.rule, other.role) == (node.rule, node.role) for other in alike):
            named = ", ".join(f"{other.rule or other.category} {other.role}".strip() for other in alike)
            crossing = any(cross(span, (other.first, other.last)) for other in own)
            differences[node.id] = f"there it is {named}" if named else "no such phrase there", crossing
    return differences


def _marked(branch: Branch, differences: dict[str, tuple[str, bool]]) -> Branch:
    if not branch.children:
        return branch
    how, crossing = differences.get(branch.id, ("", False))
    return branch._replace(
        id=f"parsed {branch.id}",
        children=tuple([_marked(child, differences) for child in branch.children]),
        crossing=crossing,
        strength=2 if how else 0,
        details=(*branch.details, ("Constituents pane", how or "the same")),
    )
