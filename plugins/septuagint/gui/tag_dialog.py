"""Correcting a Greek word's lemma, part of speech and features."""

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from treeditor.plugin import TreeditorError
from treeditor.plugin.gui import dialogs
from treeditor.plugin.hebrew import nfc

from ..overrides import check_reading
from ..tagging.choices import FEATURES, PARTS_OF_SPEECH, features_for, with_part_of_speech
from ..tagging.lexicon import Reading, feats_of, features_of


class TagDialog(QDialog):
    def __init__(self, parent: QWidget, form: str, reading: Reading, store: Callable[[Reading], object]) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Tags of {form}")
        self._was, self._store, self._form = reading, store, QFormLayout(self)
        self.lemma, self.part, self._error = QLineEdit(reading.lemma), QComboBox(), dialogs.plain_label()
        for upos, name in PARTS_OF_SPEECH.items():
            self.part.addItem(name, upos)
        self.part.setCurrentIndex(self.part.findData(reading.upos))
        self._form.addRow("&Lemma", self.lemma)
        self._form.addRow("&Part of speech", self.part)
        self.features = {name: self._choice(name) for name in FEATURES}
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._form.addRow(self._error)
        self._form.addRow(buttons)
        self._form.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)
        self.part.currentIndexChanged.connect(self._show_features)
        self._show_features()

    def _choice(self, name: str) -> QComboBox:
        """The treebank leaves some forms ambiguous, as in Gender=Masc,Neut, and that is offered too."""
        box, own = QComboBox(), self._was.value(name)
        for value in dict.fromkeys(("", *FEATURES[name], own)):
            box.addItem(" or ".join(FEATURES[name].get(part, part) for part in value.split(",")) or "none", value)
        box.setCurrentIndex(box.findData(own))
        self._form.addRow(name.replace("VerbForm", "Verb form"), box)
        return box

    def _show_features(self) -> None:
        for name, box in self.features.items():
            self._form.setRowVisible(box, name in features_for(self.part.currentData()))

    def accept(self) -> None:
        upos = self.part.currentData() or ""
        features = dict(features_of(with_part_of_speech(self._was, upos).feats))
        features |= {name: self.features[name].currentData() for name in features_for(upos)}
        reading = Reading(nfc(self.lemma.text().strip()), upos, feats_of(features))
        try:
            check_reading(reading)
        except TreeditorError as error:
            dialogs.complain(self._error, error)
            return
        super().accept()
        self._store(reading)
