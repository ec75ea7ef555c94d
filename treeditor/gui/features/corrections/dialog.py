"""Adding or changing a correction by choosing from lists, with a note."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit

from treeditor.documents.verse import edits
from treeditor.gui.cards import left_to_right
from treeditor.gui.dialogs import complain, plain_label
from treeditor.gui.panels import verses_of
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.overrides import ARC, arcs_of, find_group
from treeditor.model.records import Edit
from treeditor.model.sentence import ROOT
from treeditor.model.verse import Constituent, Verse
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.review.corrections import Placed, abridged, describe, noting

_WORDS_QUOTED = 6


class _Form(QDialog):
    def __init__(self, window: MainWindow, title: str, make_edit: Callable[[], Edit]) -> None:
        super().__init__(window)
        self.setWindowTitle(title)
        self._window, self._make_edit = window, make_edit
        self.note, self.complaint = QLineEdit(), plain_label()
        self.complaint.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        self.form = QFormLayout(self)
        self.form.addRow("&Note", self.note)
        self.form.addRow(self.complaint)
        self.form.addRow(buttons)
        self.setMinimumWidth(460)
        self.finished.connect(self.deleteLater)

    def _save(self) -> None:
        """What was typed stays in the dialog until it is saved."""
        try:
            self._window.workspace.project.apply(self._make_edit())
        except TreeditorError as error:
            complain(self.complaint, error)
            return
        self.accept()
        self._window.edit(lambda: None)


class NoteDialog(_Form):
    def __init__(self, window: MainWindow, placed: Placed) -> None:
        super().__init__(window, "Note on a correction", lambda: noting([placed], self.note.text().strip()))
        description = describe(placed.record)
        self.form.insertRow(0, plain_label(left_to_right(f"{description.subject}  {description.change}")))
        self.note.setText(placed.record.note)


class CorrectionDialog(_Form):
    """A word's head and label, or a phrase's head child."""

    def __init__(self, window: MainWindow, subject: str | None) -> None:
        super().__init__(window, f"Correct {window.sheet.title}", self._edit)
        self._document, self._key = verses_of(window), window.key
        analysis = self._analysis()
        self.subject, self.head, self.label = QComboBox(), QComboBox(), QComboBox(editable=True)
        words = [analysis.sentence.by_id[word] for word in arcs_of(analysis.sentence)]
        self._words = [(f"{number}  {word.form}  {word.gloss}", word.id) for number, word in enumerate(words, 1)]
        phrases = [
            (f"{group.category or 'group'}  {_quote(verse, group)}", group.id)
            for verse in analysis.verses
            for group in verse.tree.walk()
            if len(group.children) > 1
        ]
        _fill(self.subject, [*self._words, *phrases], subject)
        script = window.appearance.fonts.font("word")
        script.setPixelSize(self.fontMetrics().height())
        self.subject.setFont(script)
        self.head.setFont(script)
        self.subject.insertSeparator(len(words))
        self.label.addItems([label for label in self._document.treebank.labels if label != "punct"])
        self.label.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        fields = {"&Word or phrase": self.subject, "&Head": self.head, "&Label": self.label}
        for position, (title, box) in enumerate(fields.items()):
            box.setMaxVisibleItems(20)
            self.form.insertRow(position, title, box)
        for first, second in ((self.subject, self.head), (self.head, self.label), (self.label, self.note)):
            self.setTabOrder(first, second)
        self.subject.currentIndexChanged.connect(self._show_subject)
        self.head.activated.connect(self._suit_label)
        self._show_subject()
        (self.note if subject else self.subject).setFocus()

    def _analysis(self) -> Analysis:
        return self._document.analysis(self._key)

    def _show_subject(self) -> None:
        analysis, subject = self._analysis(), self.subject.currentData()
        if word := analysis.sentence.by_id.get(subject):
            _fill(self.head, [("(root)", ROOT), *(each for each in self._words if each[1] != subject)], word.head)
            self.label.setCurrentText(word.label)
        elif found := find_group(analysis.verses, subject):
            children = [(_quote(found[0], child), index) for index, child in enumerate(found[1].children)]
            _fill(self.head, children, analysis.heads.get(subject))
        self.form.setRowVisible(self.label, word is not None)
        earlier = _correction_of(analysis, subject)
        self.note.setText(earlier.record.note if earlier else "")

    def _suit_label(self) -> None:
        if (self.head.currentData() == ROOT) != (self.label.currentText() == "root"):
            self.label.setCurrentText("root" if self.head.currentData() == ROOT else "")

    def _edit(self) -> Edit:
        analysis, note = self._analysis(), self.note.text().strip()
        subject, head, label = self.subject.currentData(), self.head.currentData(), self.label.currentText().strip()
        word, earlier = analysis.sentence.by_id.get(subject), _correction_of(analysis, subject)
        unchanged = (word.head, word.label) == (head, label) if word else analysis.heads.get(subject) == head
        if earlier and unchanged:
            return noting([earlier], note)
        if word is None:
            return edits.set_head(analysis, subject, head, note)
        relabelled = head == word.head and not unchanged
        return edits.attach(analysis, subject, None if relabelled else head, label or None, swap=True, note=note)


def correct_selection(window: MainWindow) -> None:
    CorrectionDialog(window, next(iter(window.board.selection.ids), None)).open()


def edit_correction(window: MainWindow, placed: Placed) -> None:
    """Of a correction that is stale, or of another kind than arc and head, only the note can be changed here."""
    applied, subject = None, placed.record.key
    with suppress(TreeditorError):
        analysis = verses_of(window).analysis(window.key)
        subject = analysis.subject_of(placed.record)
        applied = _correction_of(analysis, subject)
    (CorrectionDialog(window, subject) if applied == placed else NoteDialog(window, placed)).open()


def _correction_of(analysis: Analysis, subject: str) -> Placed | None:
    record = analysis.applied(ARC, subject) or analysis.head_records.get(subject)
    return Placed(analysis.unit_of(subject), record) if record else None


def _fill(box: QComboBox, choices: Iterable[tuple[str, object]], chosen: object) -> None:
    box.clear()
    for text, value in choices:
        box.addItem(left_to_right(text), value)
    box.setCurrentIndex(max(0, box.findData(chosen)))


def _quote(verse: Verse, node: Constituent) -> str:
    pieces = [verse.morphemes[index] for index in node.leaves()]
    words = "".join(piece.text + " " * bool(piece.after) for piece in pieces).split() or ["(ה)"]
    return abridged(words, _WORDS_QUOTED)
