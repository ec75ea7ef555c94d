"""Rebuilds the glossary's examples, a short verse for each class, role, rule and accent.

`python -m treeditor.workbench.glossary_examples DATA`
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from treeditor.documents.workspace import Workspace
from treeditor.model import glossary
from treeditor.model.prosody import Prosody
from treeditor.model.verse import Verse

_SHORT = 12  # morphemes; among verses no longer than this, the first is taken


def terms_in(verse: Verse, prosody: Prosody | None) -> Iterator[tuple[str, str]]:
    for node in verse.tree.walk():
        yield from (("class", node.category), ("rule", node.rule)) if node.children else ()
        yield "role", node.role
    for word in prosody.words if prosody else ():
        yield "accent", word.accent


def main(data: str) -> None:
    bible = Workspace(data, engine="rules").bible()
    best: dict[tuple[str, str], tuple[int, str]] = {}
    for chapter in bible.chapters():
        for verse in bible.source.chapter(*chapter):
            length = max(_SHORT, len(verse.morphemes))
            for term in terms_in(verse, bible.prosody(verse)):
                if term[1] and (term not in best or length < best[term][0]):
                    best[term] = length, verse.ref.label
    rows = "".join(f"{kind}\t{term}\t{label}\n" for (kind, term), (_, label) in sorted(best.items()))
    Path(glossary.__file__).with_name("examples.tsv").write_bytes(rows.encode())


if __name__ == "__main__":
    main(sys.argv[1])
