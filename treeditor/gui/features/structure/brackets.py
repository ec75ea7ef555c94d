"""Moving, grouping, dissolving and renaming constituents."""

from collections.abc import Callable

from treeditor.documents.verse import brackets
from treeditor.documents.verse.sheets import CONSTITUENTS
from treeditor.formats.macula import COMPOUND_RULE
from treeditor.gui.features.structure.choices import add_choice
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.panels import counted, verses_of
from treeditor.gui.window import MainWindow
from treeditor.model.errors import EditError
from treeditor.model.kinds import BRACKET_KINDS
from treeditor.model.overrides import ARC, arcs_of
from treeditor.model.phrase_names import CLASSES, ROLES, USUAL_RULES
from treeditor.model.records import Edit
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.review.corrections import abridged


def pick_up(window: MainWindow) -> None:
    board = window.board
    board.setFocus()
    if CONSTITUENTS[0] not in board.panes:
        raise EditError("Show the Constituents pane first.")
    if not board.gestures.pick_up(board.canvas(CONSTITUENTS[0]), board.selection.ids[0], whole=True):
        raise EditError("Select a word or a phrase inside the verse.")


def move(window: MainWindow, node: str, into: str) -> None:
    _change(window, lambda analysis: brackets.move(analysis, node, into))


def group(window: MainWindow) -> None:
    def edit(analysis: Analysis) -> Edit:
        words = (analysis.sentence.by_id.get(row) for row in window.board.selection.rows())
        return brackets.group(analysis, [word.id for word in words if word and word.morphemes])

    _change(window, edit)


def dissolve(window: MainWindow) -> None:
    _change(window, lambda analysis: brackets.dissolve(analysis, window.board.selection.ids[0]))


def rename(window: MainWindow) -> None:
    document, key, name = verses_of(window), window.key, window.board.selection.ids[0]
    verse = brackets.VerseBrackets(document.analysis(key), name)
    node, form = verse.find(name), EditForm(window, "Class, rule and role", "Save")
    phrase = not verse.is_word(node) and node.rule != COMPOUND_RULE
    form.add_heading(abridged(verse.spelling(node).split(), 5))
    if phrase:
        classes = {"": "none: a sequence of clauses", node.category: "", **CLASSES}
        category = add_choice(
            form, "Class", ((n, f"{n}  {text}".strip()) for n, text in classes.items()), node.category
        )
        form.add_field("rule", "Rule", node.rule, USUAL_RULES).setPlaceholderText("such as PrepNp or V-S-O")
    roles = {"": "none", node.role: node.role or "none", **ROLES}
    role = add_choice(form, "Role in its clause", roles.items(), node.role)
    note = form.add_field("note", "Note")

    def save() -> None:
        its_class, rule = (category.currentData(), form.fields["rule"].text().strip()) if phrase else (None, None)
        if role.currentData() == node.role and (its_class, rule) in ((None, None), (node.category, node.rule)):
            return
        edit = brackets.rename(
            document.analysis(key), name, its_class, rule, role.currentData(), note.text().strip() or None
        )
        document.project.apply(edit)

    form.ask(save, category if phrase and not node.role else role)


def _change(window: MainWindow, make_edit: Callable[[Analysis], Edit]) -> None:
    """Afterwards the phrase is selected, and the status bar says what followed."""
    document, key = verses_of(window), window.key
    before = document.analysis(key)
    if not window.edit(lambda: document.project.apply(make_edit(before))):
        return
    after = document.analysis(key)
    made = [record for record in after.records if record.kind in BRACKET_KINDS and record not in before.records]
    window.board.select([after.subject_of(record) for record in made])
    shown, derived, now = arcs_of(before.sentence), arcs_of(before.derived), arcs_of(after.sentence)
    followed = sum(shown.get(word) != arc for word, arc in now.items())
    held = [
        w for w, arc in arcs_of(after.derived).items() if derived.get(w) != arc != now.get(w) and after.applied(ARC, w)
    ]
    parts = [
        f"The new {CLASSES.get(r.data['class'], 'phrase')} is {r.data['rule']}." for r in made if "class" in r.data
    ]
    parts += [f"Its role is {ROLES[record.data['role']]}." for record in made if record.data.get("role")]
    parts += ["Shift+L changes that."] if parts else []
    parts.append(f"{counted(followed, 'arc')} followed." if followed else "No arc changed.")
    parts += [f"{counted(len(held), 'corrected arc')} stayed."] if held else []
    window.say(" ".join(parts))
