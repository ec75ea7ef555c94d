"""Correcting and reviewing the built-in sample, as several people."""

from treeditor.documents.verse import edits
from treeditor.documents.workspace import Workspace
from treeditor.library.source import SAMPLE
from treeditor.model.records import Edit, Step, put
from treeditor.model.reference import parse_reference
from treeditor.model.review import APPROVED
from treeditor.project.store import Project
from treeditor.workbench.review.corrections import reviewing

V1, V2, V3, V4, V5 = (f"GEN/001/00{verse}" for verse in range(1, 6))
# Genesis 1:1: "in the beginning created God the heavens and the earth"
IN, BEGINNING, CREATED, GOD = "o010010010011", "o010010010012", "o010010010021", "o010010010031"
HEAVENS, EARTH = "o010010010052", "o010010010072"
CLAUSE = "0100100100110110"
SAID, LIGHT = "o010010030012", "o010010030041"  # in Genesis 1:3


class Annotator:
    def __init__(self, folder, name="Ann"):
        self.folder, self.project = folder, Project(folder, name)
        self.document = Workspace(project=self.project, engine="rules").open(SAMPLE)
        self.treebank = self.document.treebank

    def analysis(self, verse=1):
        return self.treebank.analyse(parse_reference(f"Gen 1:{verse}"))

    def arc(self, word):
        return self.analysis(int(word[6:9])).sentence.by_id[word][6:8]

    def attach(self, word, head=None, label=None, note=None):
        self.project.apply(edits.attach(self.analysis(int(word[6:9])), word, head, label, note=note))
        return self

    def do(self, make_edit, verse, *arguments, **options):
        """`do(brackets.move, 1, node, into)` applies an edit to a verse of Genesis 1."""
        self.project.apply(make_edit(self.analysis(verse), *arguments, **options))
        return self

    def review(self, verse=1, status=APPROVED, note=None):
        self.project.apply(reviewing(self.analysis(verse), status, note))
        return self

    def drift(self, word=GOD, label="vocative"):
        """An approval that the converter disagrees with: the override that it rested on is gone."""
        verse = int(word[6:9])
        self.attach(word, label=label).review(verse)
        self.project.apply(Edit("", (Step(f"GEN/001/{verse:03}", "arc", word, None),)))
        return self

    def shift(self, unit, rename):
        """Store a verse's records as a MACULA release with other ids would have."""

        def renamed(value):
            if isinstance(value, list):
                return [renamed(item) for item in value]
            return rename.get(value, value) if isinstance(value, str) else value

        records = self.project.records(unit)
        moved = [
            record._replace(key=renamed(record.key), data={name: renamed(item) for name, item in record.data.items()})
            for record in records
        ]
        moved = [r._replace(data={**r.data, "source": "0"}) if "source" in r.data else r for r in moved]
        steps = [*(Step(unit, *record[:2], None) for record in records), *(put(unit, record) for record in moved)]
        self.project.apply(Edit("", tuple(steps)))
        return self


def shown(qtbot, window, kind):
    """The visible dialog or panel of this class, once there is one."""
    qtbot.waitUntil(lambda: any(each.isVisible() for each in window.findChildren(kind)), timeout=30_000)
    return next(each for each in window.findChildren(kind) if each.isVisible())


def back_to(qtbot, window):
    """Offscreen, no window manager gives the keyboard back after a dialog."""
    with qtbot.waitActive(window):
        window.activateWindow()


def said(window):
    return window.statusBar().currentMessage()
