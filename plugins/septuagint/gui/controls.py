"""The row of controls above the Greek."""

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QListView, QMenu, QSlider, QToolButton, QWidget

from ..names import CHECKED, PROJECTION, PROSODY


class Controls(QWidget):
    reference_typed = Signal(str)

    def __init__(self, menu: QMenu) -> None:
        super().__init__()
        self.sentence, self.method = QComboBox(), QComboBox()
        self._titles = QStringListModel(self)
        self.sentence.setModel(self._titles)
        self.sentence.setView(QListView(uniformItemSizes=True))  # there may be thirty thousand
        self.sentence.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.sentence.setMinimumContentsLength(13)
        self.sentence.setStyleSheet("combobox-popup: 0")
        self.sentence.setEditable(True)
        self.sentence.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.sentence.setCompleter(None)  # type: ignore[arg-type]
        self.sentence.setToolTip("Type a verse in the Greek's own numbering, such as Sir 24:1")
        if typed := self.sentence.lineEdit():
            typed.returnPressed.connect(lambda: self.reference_typed.emit(typed.text()))
        self.method.addItem("Checked tree, if there is one", CHECKED)
        self.method.addItem("From the Hebrew tree", PROJECTION)
        self.method.addItem("From the accents alone", PROSODY)
        self.compare = QCheckBox("Compare with the file")
        self.merges, self.merges_label = QSlider(Qt.Orientation.Horizontal), QLabel("Merges")
        self.merges.setPageStep(1)
        self.merges.setFixedWidth(180)
        self.merges.setToolTip("Step through the merges (, and .)")
        more = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setText("More")
        more.setMenu(menu)
        names = ("Greek sentence", "Method", "Compare with the file", "Merges")
        for widget, name in zip((self.sentence, self.method, self.compare, self.merges), names, strict=True):
            widget.setAccessibleName(name)
            widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.sentence.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 0, 8, 2)
        row.setSpacing(10)
        for each in (self.sentence, self.method, self.compare, self.merges_label, self.merges):
            row.addWidget(each)
        row.addStretch()
        row.addWidget(more)
        self.show_merges(0, 0)

    def list_sentences(self, titles: list[str]) -> None:
        self._titles.setStringList(titles)

    def show_merges(self, stages: int, shown: int) -> None:
        """The slider's last place is the finished tree. With no stages it is hidden."""
        self.merges.blockSignals(True)
        self.merges.setRange(0, stages)
        self.merges.setValue(shown)
        self.merges.blockSignals(False)
        for widget in (self.merges, self.merges_label):
            widget.setVisible(stages > 0)
