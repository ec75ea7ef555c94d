import errno
import os
import subprocess
import sys
import time
from contextlib import suppress
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import GAPPED, HEBREW, MALFORMED, SAVED_FORMS, SPANISH, TREEBANK, saved
from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import format_sentence, read_sentences, structure
from treeditor.model.errors import EditError, InputError, TreeditorError
from treeditor.model.reference import Ref
from treeditor.model.sheet import NoTree

TREE = "dependencies"


@pytest.fixture
def opened(tmp_path):
    return lambda content=TREEBANK: Workspace(engine="rules").open(saved(tmp_path, content))


def text_of(document):
    return document.file.path.read_bytes().decode()


def shape(branch):
    return [shape(child) for child in branch.children] or branch.id


def test_an_edit_is_on_disk_at_once_and_changes_only_its_line(opened):
    document = opened(SPANISH + MALFORMED + GAPPED)
    document.attach("#1", TREE, "4", "5")
    document.sheet("#3")
    assert text_of(document) == SPANISH.replace("\t1\tpunct", "\t5\tpunct") + MALFORMED + GAPPED
    assert [arc.dependent for arc in document.sheet("#1").tree(TREE).arcs if arc.corrected] == ["4"]
    assert [entry.status for entry in document.outline()] == ["corrected", "damaged", ""]


def test_direction_tokens_empty_nodes_and_enhanced_arcs(opened):
    spanish, gapped, hebrew = map(opened().sheet, ("#1", "#2", "#3"))
    assert [sheet.right_to_left for sheet in (spanish, gapped, hebrew)] == [False, False, True]
    assert "".join((row.written or row.text) + row.after for row in spanish.rows) == "Dámelo, dice x=1 del mar. "
    assert [row.id for row in gapped.rows if row.implied] == ["5.1"]
    enhanced = [arc[:3] for arc in gapped.tree(TREE).arcs if arc.overlay]
    assert enhanced == [("4", "5.1", "cc"), ("5", "5.1", "nsubj"), ("5.1", "2", "conj"), ("6", "5.1", "obj")]


@pytest.mark.parametrize(
    "head, message", [("1-4", "“1-4”"), ("_", "no head yet"), ("0", "second root"), ("2", "cycle")]
)
def test_a_broken_tree_is_shown_and_can_be_mended(opened, head, message):
    document = opened(HEBREW.replace("\t5\tobl", f"\t{head}\tobl"))
    assert message in document.sheet("#1").problems[0].message
    document.attach("#1", TREE, "3", "5")
    assert text_of(document) == HEBREW


def test_a_malformed_sentence_is_mended_as_text(opened):
    document = opened(MALFORMED + GAPPED)
    assert isinstance(document.sheet("#1").tree(TREE), NoTree)
    with pytest.raises(EditError, match="Line 11: a word has 10 columns"):
        document.set_source("#1", HEBREW + MALFORMED)
    document.set_source("#1", HEBREW + SPANISH)
    assert text_of(document) == HEBREW + SPANISH + GAPPED
    document.history.undo()
    assert text_of(document) == MALFORMED + GAPPED


@pytest.mark.parametrize("content", ["", "\n\n", "# only a comment\n", "Dear reader,\n\nhello\n", b"\x89PNG\r\n\x1a\n"])
def test_what_is_not_conllu_is_refused(opened, content):
    with pytest.raises(InputError, match=r"empty|not CoNLL-U"):
        opened(content)


def test_sentences_are_found_by_id_number_or_verse(opened):
    document = opened(TREEBANK.replace("m5", "Masoretic-Ruth-2:3-4-hbo").replace("a1", "1"))
    typed = ["z9", "1", "#1", "3", "Sentence 2", "ruth 2.4", "masoretic"]
    assert [document.locate(text) for text in typed] == ["#1", "#2", "#1", "#3", "#2", "#3", "#3"]
    with pytest.raises(TreeditorError, match="from 1 to 3"):
        document.locate("4")


def test_the_navigator_leads_to_every_sentence_of_a_large_file(opened):
    document = opened("1\ta\t_\t_\t_\t_\t0\troot\t_\t_\n\n" * 10_101)
    for key in ("#1", "#100", "#101", "#10000", "#10101"):
        path = [None, *document.folders_of(key), key]
        for folder, inner in pairwise(path):
            keys = [entry.key for entry in document.outline(folder)]
            assert inner in keys and len(keys) <= 100


def test_another_programs_change_elsewhere_is_kept(opened, tmp_path):
    document = opened()
    document.sheet("#1")
    saved(tmp_path, theirs := TREEBANK.replace("barley", "flax"))
    assert document.changed_on_disk()
    document.relabel("#1", TREE, "9", "obj")
    assert text_of(document) == theirs.replace("\t5\tobl\t_\tSpace", "\t5\tobj\t_\tSpace")


def test_an_edit_of_what_is_no_longer_there_is_refused(opened, tmp_path):
    document = opened()
    document.sheet("#1")
    saved(tmp_path, GAPPED + SPANISH)
    with pytest.raises(EditError, match="Another program"):
        document.relabel("#1", TREE, "3", "obl")
    assert text_of(document) == GAPPED + SPANISH


def test_undo_follows_a_sentence_that_moved_and_spares_one_that_changed(opened, tmp_path):
    document = opened(SPANISH + GAPPED)
    document.relabel("#1", TREE, "9", "obj")
    document.relabel("#2", TREE, "3", "obl")
    saved(tmp_path, HEBREW + text_of(document).replace("barley", "flax"))
    with pytest.raises(EditError, match="Another program"):
        document.history.undo()
    assert document.history.undo() == ["#2"]
    assert text_of(document).startswith(HEBREW + SPANISH) and "flax" in text_of(document)


def test_a_full_disk_changes_nothing(opened, monkeypatch, tmp_path):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    document = opened()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(TreeditorError, match="No space left"):
        document.relabel("#1", TREE, "9", "obj")
    assert (text_of(document), document.history.undo_text()) == (TREEBANK, None)
    assert [path.name for path in tmp_path.iterdir()] == ["test.conllu"]


def test_a_read_only_file_is_not_replaced(opened):
    document = opened()
    document.file.path.chmod(0o444)
    with pytest.raises(TreeditorError, match="read-only"):
        document.relabel("#1", TREE, "9", "obj")
    assert text_of(document) == TREEBANK


_EDITOR = """
import itertools, sys
from treeditor.documents.workspace import Workspace
document = Workspace().open(sys.argv[1])
for number in itertools.count():
    document.relabel("#1", "dependencies", "9", f"obl:{number}")
    print(number, flush=True)
"""


@pytest.mark.parametrize("delay", [0.003, 0.02, 0.05])
def test_a_killed_editor_leaves_a_whole_file_with_every_acknowledged_edit(tmp_path, delay):
    path = saved(tmp_path, TREEBANK * 200)
    with subprocess.Popen([sys.executable, "-c", _EDITOR, path], stdout=subprocess.PIPE) as editor:
        first = editor.stdout.readline()
        time.sleep(delay)
        editor.kill()
        acknowledged = int((first + editor.stdout.read()).split()[-1])
    sentences = list(read_sentences(path))
    assert len(sentences) == 600 and int(sentences[0].by_id["9"].label[4:]) - acknowledged in (0, 1)


_ACTIONS = [
    lambda document, key, word: document.attach(key, TREE, word, "2", swap=True),
    lambda document, key, word: document.change(key, "", lambda block: structure.split_word(block, word, ["a", "b"])),
    lambda document, key, word: document.change(key, "", lambda block: structure.delete(block, word)),
    lambda document, key, word: document.split_before(key, word),
    lambda document, key, word: document.join_with_next(key),
    lambda document, key, word: document.history.undo(),
    lambda document, key, word: document.history.redo(),
]


@given(
    st.sampled_from(list(SAVED_FORMS)),
    st.lists(st.tuples(st.sampled_from(_ACTIONS), st.integers(0, 5), st.integers(1, 6)), max_size=8),
)
def test_undoing_any_edits_restores_the_bytes(opened, form, steps):
    document = opened(original := SAVED_FORMS[form](TREEBANK))
    for action, sentence, word in steps:
        key = document.sheet(f"#{sentence % len(document.file) + 1}").key
        with suppress(EditError):
            action(document, key, str(word))
    assert len(list(read_sentences(document.file.path))) == len(document.file)
    while document.history.undo_text() is not None:
        document.history.undo()
    assert document.file.path.read_bytes() == original


@pytest.fixture(scope="module")
def genesis():
    """Genesis 1:2 of the sample, with a maqqef or two."""
    return format_sentence(Workspace(engine="rules").bible().analyse(Ref("GEN", 1, 2)).sentence)


def test_a_ptnk_id_brings_maculas_tree_over_the_files_words(opened, genesis):
    document = opened(genesis)
    sheet, words = document.sheet("#1"), [word.id for word in document.block("#1").words if word.upos != "PUNCT"]
    assert sorted(sheet.tree("constituents").roots[0].row_ids(), key=int) == words
    assert not sheet.tree("constituents").editable and "model-labelled" in sheet.origin


def test_accents_alone_give_the_same_cantillation_tree(opened, genesis):
    named = opened(genesis).sheet("#1")
    unnamed = opened(genesis.replace("Masoretic", "Mine")).sheet("#1")
    assert [tree.name for tree in unnamed.trees] == [TREE, "cantillation"]
    assert shape(unnamed.tree("cantillation").roots[0]) == shape(named.tree("cantillation").roots[0])


@pytest.mark.parametrize("verse, message", [("Genesis-1:3", "not the text of Gen 1:3"), ("Ruth-1:1", "Download it")])
def test_a_macula_tree_that_cannot_be_had_says_why(opened, genesis, verse, message):
    sheet = opened(genesis.replace("Genesis-1:2", verse)).sheet("#1")
    assert message in sheet.tree("constituents").message and sheet.tree("cantillation").roots


def test_nearly_every_gold_word_finds_its_place_in_maculas_tree(corpora):
    data = corpora("macula", "ptnk-hbo")
    document, words, placed = Workspace(data).open(data / "ptnk-hbo" / "dev.conllu"), 0, 0
    for number in range(1, 120):
        words += sum(word.upos != "PUNCT" for word in document.block(f"#{number}").words)
        placed += sum(len(root.row_ids()) for root in document.sheet(f"#{number}").tree("constituents").roots)
    assert placed / words > 0.995
