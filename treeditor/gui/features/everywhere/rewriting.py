"""The dialog that applies a Grew rule, after showing what it does at each match."""

from functools import partial

from PySide6.QtWidgets import QLabel

from treeditor.gui import dialogs
from treeditor.gui.features.everywhere.choosing import PlacesDialog, button
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.workbench.everywhere import Offer, Pattern
from treeditor.workbench.everywhere.proposals import rule_offer

_SETTING = "search/rule"
_EXAMPLE = "pattern {\n  e: V -[obl]-> X\n  X [upos=ADV]\n}\ncommands {\n  e.label = advmod\n}"
_COMMANDS = (
    "Commands, as in Grew:  X.upos = NOUN;  del_feat X.Case;  e.label = obj;  del_edge e;  add_edge X -[obj]-> Y;  "
    "shift X ==> Y;  del_node X"
)


class RewriteDialog(PlacesDialog):
    done_verb = "Rewrote"

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "Rewrite with a rule")
        self._settings, preview, label = window.settings, button("&Preview"), QLabel("&In")
        label.setBuddy(self.range)
        preview.clicked.connect(self.search)
        self.arrange(dialogs.plain_label(_COMMANDS), (label, self.range, preview))
        self.editor.setAccessibleName("Rule")
        self.editor.set_query(str(self._settings.value(_SETTING, _EXAMPLE)))
        self.editor.textChanged.connect(self._outdate)
        self.editor.setFocus()
        self._outdate()

    def search(self) -> None:
        self.show_offer(None)
        self._settings.setValue(_SETTING, text := self.editor.toPlainText())
        try:
            self.runner.start(partial(rule_offer, self.index, text, self.range.within()), self._found)
        except TreeditorError as error:
            self.runner.say(str(error))

    def _found(self, found: tuple[Pattern, Offer]) -> None:
        self.pattern = found[0]
        self.show_offer(found[1])

    def _outdate(self) -> None:
        """What can be applied is always the rule that is on show."""
        self.show_offer(None)
        self.runner.say("Enter shows what the rule would change, and changes nothing.")
