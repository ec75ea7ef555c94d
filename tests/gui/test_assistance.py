"""Suggestions, learning and importing in the window."""

from PySide6.QtWidgets import QFileDialog

from support.review import Annotator, said
from support.window import action, press
from treeditor.documents.export import export_conllu

ARCS = "dependencies"
DARKNESS = "o010010020071"


def suggested(window):
    return {arc.dependent: arc[1:3] for arc in window.sheet.tree(ARCS).arcs if arc.suggested}


def labels(window):
    return {arc.label for arc in window.sheet.tree(ARCS).arcs}


def relabelled(qtbot, window):
    window.go("GEN/001/002")
    window.board.relabel_requested.emit(ARCS, DARKNESS, "parataxis")
    qtbot.waitUntil(lambda: bool(suggested(window)), timeout=30_000)
    return suggested(window)


def test_suggestions_are_drawn_taken_with_one_key_and_undone_as_one(qtbot, window):
    offered = relabelled(qtbot, window)
    before = window.document.sentence(window.key)
    assert "press I" in said(window)
    assert all(before.by_id[word][6:8] != arc for word, arc in offered.items())
    press(window, "I")
    assert all(window.document.sentence(window.key).by_id[word][6:8] == arc for word, arc in offered.items())
    press(window, "Ctrl+Z")
    assert window.document.sentence(window.key) == before


def test_dismissed_or_switched_off_they_are_gone(qtbot, window):
    relabelled(qtbot, window)
    key, before = window.key, window.document.sentence(window.key)
    action(window, "Suggest arcs after").trigger()
    assert not suggested(window)
    action(window, "Suggest arcs after").trigger()
    qtbot.waitUntil(lambda: bool(suggested(window)), timeout=30_000)
    press(window, "Ctrl+I")
    assert (suggested(window), action(window, "Take the suggested").isEnabled()) == ({}, False)
    assert window.document.sentence(key) == before


def test_an_import_teaches_the_sentence_on_show_in_the_background(qtbot, window, tmp_path, monkeypatch):
    ann = Annotator(tmp_path / "ann")
    for verse in range(1, 5):
        for word in ann.analysis(verse).sentence.words:
            if word.label == "cc":
                ann.attach(word.id, label="cc:waw")
        ann.review(verse)
    export_conllu(ann.treebank, None, tmp_path / "ann.conllu", "approved")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "ann.conllu"), ""))
    window.go("GEN/001/005")
    action(window, "Import checked trees").trigger()
    qtbot.waitUntil(lambda: "cc:waw" in labels(window), timeout=60_000)
    assert "approved sentences teach" in said(window)
    action(window, "Learn from approved").trigger()
    qtbot.waitUntil(lambda: "cc:waw" not in labels(window), timeout=30_000)
    assert not action(window, "Learn from approved").isChecked()
