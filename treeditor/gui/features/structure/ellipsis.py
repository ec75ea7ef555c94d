"""The dialogs for a verse's empty nodes and enhanced arcs."""

from PySide6.QtWidgets import QCheckBox

from treeditor.documents.verse import ellipsis
from treeditor.documents.verse.edits import part_with
from treeditor.gui.dialogs import plain_label
from treeditor.gui.feature_field import complete_features
from treeditor.gui.features.structure.choices import add_choice
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.panels import verses_of
from treeditor.gui.quoting import left_to_right
from treeditor.gui.window import MainWindow
from treeditor.model.enhanced import ENHANCED_LABELS, NODE_FIELDS
from treeditor.model.errors import EditError
from treeditor.model.sentence import ROOT
from treeditor.model.word_edits import UNIVERSAL_TAGS
from treeditor.pipeline.analysis import Analysis

_TITLES = dict(zip(NODE_FIELDS, ("Form", "Lemma", "UPOS", "XPOS", "Features", "Gloss"), strict=True))


def insert_node(window: MainWindow) -> None:
    document, key, row = verses_of(window), window.key, window.board.selection.ids[0]
    analysis, form = document.analysis(key), EditForm(window, "Supply an elided word", "Insert")
    word = node.after if (node := analysis.graph.node(row)) else row
    effect = "It becomes the head of this clause." if ellipsis.promoted_word(analysis, word) else "Drag it to its head."
    form.rows.addRow(plain_label(f"An empty node is put after the selected word, in UD's enhanced graph. {effect}"))
    choices = [("", "no word: W names it afterwards"), *_nodes(window, analysis, word, empty=False)]
    original = add_choice(form, "It repeats", choices, ellipsis.likely_original(analysis, word), script=True)
    note = form.add_field("note", "Note")

    def insert() -> None:
        edit = ellipsis.add_empty_node(document.analysis(key), word, original.currentData(), note=note.text().strip())
        document.project.apply(edit)

    form.ask(insert, original)


def edit_node(window: MainWindow, identifier: str) -> None:
    document, key = verses_of(window), window.key
    node, form = document.analysis(key).graph.node(identifier), EditForm(window, "Edit empty node", "Save")
    assert node
    for name, title in _TITLES.items():
        value = "" if (value := getattr(node.word, name)) == "_" else value
        form.add_field(name, title, value, UNIVERSAL_TAGS * (name == "upos"), name in ("form", "lemma"))
    complete_features(form.fields["feats"], form.fields["upos"].text, "hbo")

    def save() -> None:
        values = {name: field.text() for name, field in form.fields.items()}
        document.project.apply(ellipsis.set_empty_node(document.analysis(key), identifier, values))

    form.setMinimumWidth(620)
    form.ask(save, form.fields["form"])


def add_arc(window: MainWindow) -> None:
    """Of two selected words, the first depends on the other, as in dragging."""
    document, key, selected = verses_of(window), window.key, window.board.selection.ids
    if any(each not in window.board.frame.index for each in selected):
        raise EditError("Select a word or an empty node, not a phrase.")
    analysis, form, word = document.analysis(key), EditForm(window, "Add an enhanced arc", "Add"), selected[0]
    nodes = dict(_nodes(window, analysis, word))
    dependent = plain_label(left_to_right(nodes.pop(word)))
    dependent.setFont(form.word_font(17))
    form.rows.addRow("Dependent", dependent)
    now = next((arc for arc in analysis.graph.arcs if arc.dependent == word and arc.head == selected[-1]), None)
    now = now or next((arc for arc in analysis.graph.arcs if arc.dependent == word and not selected[1:]), None)
    chosen = now.head if now else selected[-1]
    head = add_choice(form, "Head", [*nodes.items(), (ROOT, "(root)")], chosen, script=True)
    basic = analysis.sentence.by_id.get(word)
    labels = [label for label in (*document.treebank.labels, *ENHANCED_LABELS) if label not in ("punct", "orphan")]
    label = form.add_field("label", "Label", now.label if now else basic.label if basic else "", sorted(labels))
    instead = QCheckBox("In place of its basic arc")
    form.rows.addRow("", instead)
    instead.setEnabled(basic is not None)
    note = form.add_field("note", "Note")

    def suggest() -> None:
        usual = ellipsis.takes_over(analysis, word, head.currentData(), label.text().strip())
        instead.setChecked(usual or word in analysis.graph.replaced)

    def add() -> None:
        arc = word, head.currentData(), label.text().strip()
        edit = ellipsis.add_arc(document.analysis(key), *arc, instead.isChecked(), note.text().strip() or None)
        document.project.apply(edit)

    head.currentIndexChanged.connect(suggest)
    label.textChanged.connect(suggest)
    suggest()
    form.ask(add, label if selected[1:] or now else head)


def _nodes(window: MainWindow, analysis: Analysis, word: str, empty: bool = True) -> list[tuple[str, str]]:
    """The ids and names of the words in a word's own sentence."""
    own = set(part_with(analysis, node.after if (node := analysis.graph.node(word)) else word))
    own |= {node.word.id for node in analysis.graph.nodes if empty and node.after in own}
    rows = (row for row in window.sheet.rows if row.id in own)
    return [(row.id, f"{row.number}  {row.gloss}  {row.text}") for row in rows]
