import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QApplication

from support.window import action, press
from treeditor.gui.features.help.manual import Glossary, Manual
from treeditor.gui.features.inspector import Inspector
from treeditor.gui.features.inspector.occurrences import OccurrenceList
from treeditor.gui.features.passage.pane import PassagePane
from treeditor.gui.features.references import References
from treeditor.gui.features.table.view import Table
from treeditor.gui.features.translation import TranslationStrip
from treeditor.model.hebrew import consonants

SHEPHERD = "o190230010041"
PATIENCE = 60_000


@pytest.fixture
def psalm(open_window, corpora):
    return open_window("Ps 23:1", corpora("macula", "bsb", "oshb", "lexicon", "versification"))


def passage(window, qtbot):
    action(window, "Passage").trigger()
    view = window.findChild(PassagePane).view
    qtbot.waitUntil(lambda: view.is_set, timeout=PATIENCE)
    return view


def point_of(view, text):
    cursor = view.document().find(text)
    cursor.setPosition(cursor.selectionStart() + 2)
    view.verticalScrollBar().setValue(view.verticalScrollBar().value() + view.cursorRect(cursor).top() - 10)
    return view.cursorRect(cursor).center()


def go(window, typed):
    window.toolbar.reference.setText(typed)
    window.toolbar.reference.returnPressed.emit()
    return window.sheet.title


def test_pointing_at_either_language_marks_the_other(psalm, qtbot):
    strip = psalm.findChild(TranslationStrip)
    qtbot.waitUntil(lambda: "my shepherd" in strip.toPlainText(), timeout=PATIENCE)
    psalm.board.selection.hover([SHEPHERD])
    assert [mark.cursor.selectedText() for mark in strip.extraSelections()] == ["is my shepherd"]
    qtbot.mouseClick(strip.viewport(), Qt.MouseButton.LeftButton, pos=point_of(strip, "David"))
    assert [row.gloss for row in psalm.sheet.rows if row.id in psalm.board.selection.ids][-1] == "David"


def test_without_the_corpora_the_window_gains_nothing_and_the_passage_works(window, qtbot):
    assert not window.findChild(TranslationStrip).isVisible()
    assert "בראשיתבראאלהים" in consonants(passage(window, qtbot).toPlainText())


def test_a_click_in_the_passage_goes_there_and_poetry_is_in_lines(psalm, qtbot):
    view = passage(psalm, qtbot)
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=point_of(view, "pastures"))
    assert psalm.sheet.title == "Ps 23:2" and psalm.board.selection.ids
    lines = [consonants(line) for line in view.toPlainText().splitlines()]
    assert "בנאותדשאירביצני" in lines and "עלמימנחותינהלני" in lines


def test_clauses_show_their_quotations(window, qtbot):
    view = passage(window, qtbot)
    window.findChild(PassagePane).setting.setCurrentText("By clause")
    qtbot.waitUntil(lambda: view.is_set and "│" in view.toPlainText(), timeout=PATIENCE)
    assert [consonants(line) for line in view.toPlainText().splitlines() if "│" in line] == ["יהיאור"]


def test_text_is_copied_as_asked_with_its_reference(psalm, qtbot):
    psalm.board.select([SHEPHERD, "o190230010042"])
    action(psalm, "Consonants").trigger()
    assert QApplication.clipboard().text() == "רעי (Ps 23:1)"
    view = passage(psalm, qtbot)
    cursor = view.document().find("I shall not want")
    view.setTextCursor(cursor)
    action(psalm, "With accents").trigger()
    assert QApplication.clipboard().text() == "I shall not want (Ps 23:1, BSB)"
    cursor.select(QTextCursor.SelectionType.Document)
    view.setTextCursor(cursor)
    action(psalm, "With vowels").trigger()
    copied = QApplication.clipboard().text()
    assert copied.startswith("מִזְמוֹר") and copied.endswith("׃ (Ps 23:1-6)") and "shepherd" not in copied


def test_the_word_panel_has_the_entry_and_the_occurrences_one_click_away(psalm, qtbot):
    go(psalm, "Jonah 1:5")
    psalm.board.select([next(row.id for row in psalm.sheet.rows if consonants(row.text) == "ירדם")])
    panel = psalm.findChild(Inspector)
    qtbot.waitUntil(
        lambda: "7 times" in panel.toPlainText() and "Strong’s dictionary" in panel.toPlainText(), timeout=PATIENCE
    )
    panel.anchorClicked.emit(QUrl("occurrences"))
    qtbot.waitUntil(lambda: psalm.findChild(OccurrenceList) is not None, timeout=PATIENCE)
    listing = psalm.findChild(OccurrenceList)
    everything = listing.topLevelItem(listing.topLevelItemCount() - 1)
    everything.setExpanded(True)
    listing.itemClicked.emit(everything.child(0), 0)
    assert (listing.topLevelItem(0).text(1), psalm.sheet.title) == ("7", "Judg 4:21")


def test_references_in_the_readers_own_numbers(psalm, qtbot):
    references = psalm.findChild(References)
    assert [go(psalm, typed) for typed in ("Isa 40:1", "53:7", "5")] == ["Isa 40:1", "Isa 53:7", "Isa 53:5"]
    assert go(psalm, "Mal 4:5") == "Isa 53:5" and psalm.toolbar.reference.text() == "Mal 3:23"
    assert go(psalm, psalm.toolbar.reference.text()) == "Mal 3:23"
    qtbot.waitUntil(lambda: references.other.text() == "English 4:5", timeout=PATIENCE)
    action(psalm, "English").trigger()
    assert go(psalm, "Ps 51:1") == "Ps 51:3" and go(psalm, "4") == "Ps 51:6"
    assert (psalm.toolbar.reference.text(), references.other.text()) == ("Ps 51:4", "Hebrew 51:6")


def test_tanakh_order_and_coming_back_to_the_bible(psalm, tmp_path):
    action(psalm, "Books in Tanakh order").trigger()
    books = [psalm.navigator.topLevelItem(row).text(0) for row in (7, 11, 38)]
    assert books == ["1 Samuel", "Isaiah", "2 Chronicles"]
    go(psalm, "Ps 23:4")
    (tmp_path / "other.conllu").write_text("1\tYes\tyes\tINTJ\t_\t_\t0\troot\t_\t_\n\n")
    psalm.open(tmp_path / "other.conllu")
    action(psalm, "Open the Hebrew Bible").trigger()
    assert psalm.sheet.title.startswith("Ps 23:4")


def test_help_has_the_manual_and_the_glossary(window):
    manual, glossary = Manual(window), Glossary(window)
    manual.follow(QUrl("corpora.md#downloads"))
    assert manual.contents.currentItem().text() == "Corpora" and "SHA-256" in manual.page.toPlainText()
    glossary.filter.setText("LAS: ")
    assert (
        "right head and the right label" in glossary.page.toPlainText() and "nsubj" not in glossary.page.toPlainText()
    )


def test_occurrences_leave_with_their_document(window, qtbot, tmp_path):
    window.board.select([window.sheet.rows[1].id])
    action(window, "All occurrences").trigger()
    qtbot.waitUntil(lambda: window.findChild(OccurrenceList) is not None, timeout=PATIENCE)
    listing = window.findChild(OccurrenceList)
    window.open(window.document.target)
    assert listing.topLevelItemCount()
    (other := tmp_path / "other.conllu").write_text("1\tGo\tgo\tVERB\t_\t_\t0\troot\t_\t_\n\n")
    window.open(other)
    assert not listing.isVisible() and not listing.topLevelItemCount()


def test_the_copy_key_takes_what_is_selected_in_the_panel_that_has_the_keyboard(window, qtbot):
    window.board.select([window.sheet.rows[1].id])
    action(window, "Table").trigger()
    table = window.findChild(Table)
    qtbot.waitUntil(table.isVisible)
    table.setFocus()
    table.setCurrentIndex(table.model().index(1, 2))
    press(window, "Ctrl+C")
    assert QApplication.clipboard().text() and "Gen 1:1" not in QApplication.clipboard().text()
    window.show_panel(panel := window.findChild(Inspector))
    panel.setFocus()
    panel.setTextCursor(panel.document().find("Lemma"))
    press(window, "Ctrl+C")
    assert QApplication.clipboard().text() == "Lemma"
