import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QListWidget, QPlainTextEdit, QTableView

from support.conllu import GAPPED, HEBREW, MALFORMED, SPANISH, TREEBANK, saved
from support.window import action, drag, place, press
from treeditor.gui.features.table.model import COLUMNS
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.model.hebrew import consonants

TREE, GOD = "dependencies", "o010010010031"
INVALID = HEBREW.replace("\t3\tcase", "\t3\tpunct")


@pytest.fixture
def opened(open_window, tmp_path):
    return lambda content=TREEBANK: open_window(saved(tmp_path, content))


def text_of(window):
    return window.document.file.path.read_bytes().decode()


def enabled(window, text):
    """Verses have entries of the same names."""
    return next(each for _, each in window.menus.actions() if each.text().startswith(text) and each.isEnabled())


def form_of(window, entry):
    enabled(window, entry).trigger()
    return next(form for form in window.findChildren(EditForm) if form.isVisible())


def test_leaving_a_sentence_keeps_a_dragged_arc_and_undo_goes_back_to_it(opened):
    window = opened()
    drag(window.board, TREE, ("word", "4"), ("word", "5"))
    press(window, "N")
    assert (window.key, text_of(window)) == ("#2", TREEBANK.replace("\t1\tpunct", "\t5\tpunct"))
    press(window, "Ctrl+Z")
    assert (window.key, text_of(window)) == ("#1", TREEBANK)


def test_each_sentence_runs_in_its_own_direction(opened):
    window = opened()
    press(window, "T")
    assert place(window.board, TREE, "word", "1").x() < place(window.board, TREE, "word", "2").x()
    window.go("#3")
    assert place(window.board, TREE, "word", "1").x() > place(window.board, TREE, "word", "2").x()


def test_a_refused_value_is_explained_and_stays_typed(opened):
    window = opened()
    window.board.select(["1"])
    form = form_of(window, "Edit word")
    form.fields["misc"].setText("Typo=Yes")
    form.fields["upos"].setText("verbo")
    form.accept()
    assert form.isVisible() and "not a UD part of speech" in form.refusal.text() and text_of(window) == TREEBANK
    form.fields["upos"].setText("aux")
    form.accept()
    assert text_of(window) == TREEBANK.replace("dar\tVERB", "dar\tAUX").replace("=give", "=give|Typo=Yes")


def test_words_and_sentences_of_a_file_are_split_and_joined(opened):
    window = opened(SPANISH)
    window.board.select(["9"])
    form = form_of(window, "Split word")
    form.fields["parts"].setText("ma r")
    form.accept()
    assert [row.text for row in window.sheet.rows][8:] == ["ma", "r", "."]
    action(window, "Join with the next word").trigger()
    assert text_of(window) == SPANISH
    action(window, "Split sentence").trigger()
    assert len(window.document.file) == 2
    action(window, "Join with the next sentence").trigger()
    assert len(window.document.file) == 1


def test_an_empty_node_and_an_enhanced_dependency_are_added(opened):
    window = opened(HEBREW)
    window.board.select(["5"])
    enabled(window, "Insert an empty node").trigger()
    window.board.select(["5.1", "5"])
    form = form_of(window, "Add an enhanced")
    form.fields["label"].setText("conj")
    form.accept()
    assert "5.1\t_\t_\t_\t_\t_\t_\t_\t5:conj\t_\n" in text_of(window)
    window.document.commands("#1", ["5.1"])[0].run()
    assert "5:conj" not in text_of(window)


def test_a_malformed_sentence_is_mended_as_text(opened):
    window = opened(MALFORMED + GAPPED)
    form = form_of(window, "Sentence as text")
    form.findChild(QPlainTextEdit).setPlainText(mended := HEBREW.replace("m5", "m\u00a05"))
    form.accept()
    assert text_of(window) == mended + GAPPED and len(window.sheet.rows) == 5


def test_a_verses_word_is_edited_and_split(window):
    window.board.select([GOD])
    form = form_of(window, "Edit word")
    form.fields["gloss"].setText("<b>Deity</b>")
    form.accept()
    form = form_of(window, "Split word")
    form.findChild(QListWidget).setCurrentRow(2)
    form.accept()
    assert [(consonants(row.text), row.gloss) for row in window.sheet.rows[3:5]] == [
        ("אלה", "<b>Deity</b>"),
        ("ים", "<b>Deity</b>"),
    ]


def test_a_change_on_disk_is_shown(opened, tmp_path, qtbot):
    window = opened()
    window.go("#3")
    saved(tmp_path, GAPPED)
    qtbot.waitUntil(lambda: window.sheet.title == "a1", timeout=20_000)
    assert "changed by another program" in window.statusBar().currentMessage()


def start_typing(window, row, column, text):
    press(window, "Ctrl+T")
    table = window.findChild(QTableView, options=Qt.FindChildOption.FindChildrenRecursively)
    table.setFocus()
    table.setCurrentIndex(table.model().index(row, COLUMNS.index(column)))
    for letter in text:
        QTest.keyClick(window.focusWidget(), letter)
    return table


def test_typing_in_the_table_edits_the_file_and_sets_off_no_shortcut(opened, qtbot):
    window = opened()
    start_typing(window, 2, "lemma", "nt")
    press(window, "Return")
    qtbot.waitUntil(lambda: text_of(window) == TREEBANK.replace("\tyo\t", "\tnt\t"))
    assert (window.key, window.board.selection.ids) == ("#1", ("2",))


def test_leaving_a_sentence_keeps_a_cell_that_was_being_typed(opened, qtbot):
    window = opened()
    start_typing(window, 2, "lemma", "nt")
    action(window, "Next sentence").trigger()
    qtbot.waitUntil(lambda: text_of(window) == TREEBANK.replace("\tyo\t", "\tnt\t"))
    assert window.key == "#2"


def test_closing_keeps_a_cell_that_was_being_typed(opened):
    window = opened()
    start_typing(window, 2, "lemma", "nt")
    window.close()
    assert text_of(window) == TREEBANK.replace("\tyo\t", "\tnt\t")


def test_the_table_corrects_a_verse_by_overrides(window, qtbot):
    start_typing(window, 4, "head", "2")
    press(window, "Return")
    qtbot.waitUntil(lambda: window.document.sentence(window.key).by_id[GOD].head == "o010010010012")


def test_an_edit_is_validated_and_a_click_goes_to_the_word(opened, qtbot):
    window = opened(HEBREW)
    window.edit(lambda: window.document.relabel("#1", TREE, "2", "punct"))
    qtbot.waitUntil(lambda: any(problem.row for problem in window.problems()), timeout=30_000)
    press(window, "F7")
    panel = window.panels.currentWidget()
    item = panel.findItems("UD error, word 2", Qt.MatchFlag.MatchStartsWith)[0]
    QTest.mouseClick(panel.viewport(), Qt.MouseButton.LeftButton, pos=panel.visualItemRect(item).center())
    assert window.board.selection.ids == ("2",)
    window.edit(window.document.history.undo)
    qtbot.waitUntil(lambda: not any(problem.row for problem in window.problems()), timeout=30_000)


def test_a_verse_is_validated_as_hebrew(window, qtbot):
    window.edit(lambda: window.document.relabel(window.key, TREE, GOD, "nsubj:madeup"))
    qtbot.waitUntil(
        lambda: any("nsubj:madeup" in p.message and p.row == GOD for p in window.problems()), timeout=30_000
    )


def test_f8_goes_from_error_to_error(opened, qtbot):
    window = opened(SPANISH + SPANISH.replace("z9", "z10") + INVALID + SPANISH.replace("z9", "z11") + MALFORMED)
    press(window, "F8")
    qtbot.waitUntil(lambda: (window.key, window.board.selection.ids) == ("#3", ("2",)), timeout=30_000)
    action(window, "Next UD error").trigger()
    qtbot.waitUntil(lambda: window.key == "#5", timeout=30_000)
