import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.texts import GOOD, LIGHT, OSIS, SHEPHERD, editor_of, pasted, reopened, row, spans
from treeditor.documents.verse import edits
from treeditor.documents.workspace import Workspace
from treeditor.model.errors import EditError, InputError, TreeditorError
from treeditor.model.hebrew import consonants, without_accents, without_vowels
from treeditor.model.sheet import ArcTree, NoTree, PhraseTree
from treeditor.pipeline import hooks
from treeditor_plugins.plain_text.corrections import Piece
from treeditor_plugins.plain_text.edits import remove_text, set_accent_system
from treeditor_plugins.plain_text.library import pasted_text
from treeditor_plugins.plain_text.text import stored_titles

THE_LIGHT = 3  # the written word הָאוֹר in GOOD


@pytest.fixture
def document(tmp_path):
    return pasted(tmp_path / "project")


def change(document, name, *arguments):
    if name == "step_parse":
        editor_of(document).try_parse(*arguments)
        name, arguments = "keep_parse", ()
    document.project.apply(getattr(editor_of(document), name)(*arguments))
    return editor_of(document)


def word(document, letters, occurrence=0):
    return document.sentence(document.first()).by_id[row(document, letters, occurrence)]


def problems(document):
    return [problem.message for problem in document.sheet(document.first()).problems]


def test_a_pasted_verse_has_three_trees_marked_as_machine_made(document):
    sheet = document.sheet(document.first())
    assert [type(tree) for tree in sheet.trees] == [ArcTree, PhraseTree, PhraseTree]
    assert "machine-made" in sheet.origin
    assert sheet.problems == ()
    assert (word(document, "אלהים").label, word(document, "אור").label) == ("nsubj", "obj")


@pytest.mark.parametrize("text", [without_accents(LIGHT), without_vowels(without_accents(LIGHT))])
def test_without_accents_only_the_cantillation_pane_is_empty(tmp_path, text):
    document = pasted(tmp_path, text)
    *others, cantillation = document.sheet(document.first()).trees
    assert isinstance(cantillation, NoTree)
    assert "no accents" in cantillation.message
    assert [type(tree) for tree in others] == [ArcTree, PhraseTree]
    assert word(document, "אלהים").label == "nsubj"


def test_the_accent_system_is_detected_and_can_be_set(tmp_path):
    def system(document):
        return document.analysis(document.first()).prosodies[0].system

    document = pasted(tmp_path, SHEPHERD)
    assert (system(document), system(pasted(tmp_path, LIGHT))) == ("poetic", "prose")
    change(document, "set_pieces", 1, [Piece("דשא", "Np")])
    document.project.apply(set_accent_system(document.text_source, "prose"))
    assert system(reopened(document)) == "prose"
    assert word(document, "דשא").upos == "PROPN"


@pytest.mark.parametrize(
    ("text", "cause"), [("In the beginning", "not Hebrew"), ("אוֹר " * 401, "400 words"), ("", "empty")]
)
def test_what_cannot_be_analysed_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted_text("", text)


def test_verses_keep_their_numbers(tmp_path):
    document = pasted(tmp_path, f"3 {LIGHT}\n4 {GOOD}")
    assert document.sheet(document.locate("4")).title == "Verse 4"
    with pytest.raises(TreeditorError, match="Verse 3 to Verse 4"):
        document.locate("9")


def test_the_trees_follow_a_boundary_and_a_tag_and_undo_restores_them(document):
    before = document.sheet(document.first())
    change(document, "set_pieces", THE_LIGHT, [Piece("האור", "Np", "הָאוֹר")])
    after = reopened(document).sheet(document.first())
    assert len(after.rows) == len(before.rows) - 1
    assert all(tree.roots[0].row_ids() == [each.id for each in after.rows] for tree in after.trees[1:])
    assert (word(document, "האור").upos, word(document, "האור").lemma) == ("PROPN", "האור")
    change(document, "restore", THE_LIGHT)
    assert document.sheet(document.first()) == before
    document.project.undo()
    document.project.undo()
    assert document.sheet(document.first()) == before


def test_a_boundary_falls_between_letters_whatever_signs_the_word_has(tmp_path):
    document = pasted(tmp_path, "אמר רמב״ם שלום")
    editor = change(document, "set_pieces", 1, [Piece("רמב"), Piece("ם")])
    assert [consonants(each.text) for each in editor.morphemes(1)] == ["רמב", "ם"]
    assert editor_of(reopened(document)).verse == editor.verse


@pytest.mark.parametrize(
    "pieces", [[Piece("ה"), Piece("אר")], [Piece("האור"), Piece("")], [Piece("האור", "Q")], [Piece("האור", "Np", "x")]]
)
def test_impossible_pieces_are_refused(document, pieces):
    with pytest.raises(EditError):
        editor_of(document).set_pieces(THE_LIGHT, pieces)


def test_an_arc_follows_its_words_when_their_ids_shift(document):
    document.attach(document.first(), "dependencies", row(document, "חשך"), row(document, "טוב"), "dep")
    change(document, "reword", f"עַתָּ֞ה {GOOD}")
    change(document, "set_pieces", 1, [Piece("ו"), Piece("י"), Piece("רא")])
    darkness = word(document, "חשך")
    assert (darkness.head, darkness.label, darkness.corrected) == (row(document, "טוב"), "dep", True)
    assert document.analysis(document.first()).stale == ()


def test_an_arc_whose_word_is_gone_is_kept_as_stale(document):
    document.relabel(document.first(), "dependencies", row(document, "אור"), "vocative")
    change(document, "set_pieces", THE_LIGHT, [Piece("הא"), Piece("ור")])
    assert all(each.label != "vocative" for each in document.sentence(document.first()).words)
    assert any("Stale arc" in message for message in problems(document))


def test_a_pin_holds_in_every_parse_until_it_is_removed(document):
    key, selection = document.first(), [row(document, "אלהים"), row(document, "את")]
    _, bracket = document.selected(key, selection)
    assert bracket not in spans(editor_of(document).verse.tree)
    document.project.apply(document.toggle_pin(key, selection))
    assert all(bracket in spans(tree) for tree in editor_of(reopened(document)).parses()[0])
    assert any(node.corrected for node in document.sheet(key).tree("constituents").roots[0].walk())
    with pytest.raises(EditError, match="cross"):
        editor_of(document).pin((bracket[1], bracket[1] + 2))
    document.project.apply(document.toggle_pin(key, selection))
    assert bracket not in spans(editor_of(document).verse.tree)


def test_stepping_through_the_parses(document):
    trees, _ = editor_of(document).parses()
    with pytest.raises(EditError, match="best"):
        editor_of(document).try_parse(-1)
    assert [change(document, "step_parse", 1).verse.tree for _ in trees[1:]] == trees[1:]
    with pytest.raises(EditError, match="last"):
        editor_of(document).try_parse(1)
    assert editor_of(reopened(document)).verse.tree == trees[-1]


@pytest.mark.parametrize("act", ["arc", "approval", "tag"])
def test_a_later_model_leaves_a_verse_as_the_annotator_saw_it(document, monkeypatch, act):
    key = document.first()
    if act == "arc":
        document.relabel(key, "dependencies", row(document, "אור"), "obl")
    elif act == "approval":
        document.project.apply(edits.review(document.analysis(key), "approved"))
    else:
        change(document, "set_pieces", 1, [Piece("אלהים", "Np")])
    seen, parse = editor_of(document).verse, hooks.parse
    monkeypatch.setattr(hooks, "parse", lambda morphemes, prosody, pins, count: parse(morphemes, None, [(1, 3)]))
    later = reopened(document)
    assert editor_of(later).verse == seen
    assert change(later, "analyse_again").verse != seen


def test_osis_keeps_its_morphology_and_enters_the_project_with_a_correction(tmp_path):
    path = tmp_path / "Ruth.xml"
    path.write_text(OSIS, encoding="utf-8")
    workspace = Workspace(project=tmp_path / "project", engine="rules")
    document = workspace.open(path)
    assert document.sheet(document.first()).title == "Ruth 2:1"
    assert editor_of(document).verse.morphemes[-1].morph == "Vqp3ms"  # a tagger would take it for a noun
    assert "לא" in [each.text for each in editor_of(workspace.open(f"ketiv:{path}")).verse.morphemes]
    assert workspace.project.units() == []
    document.relabel(document.first(), "dependencies", row(document, "מלך"), "vocative")
    assert path.read_text(encoding="utf-8") == OSIS
    path.write_text(OSIS.replace("מֶּ֖לֶךְ", "נַּ֖עַר"), encoding="utf-8")
    assert "another version" in problems(workspace.open(path))[0]
    path.unlink()
    assert (
        word(Workspace(project=tmp_path / "project", engine="rules").open("text:Ruth.xml"), "מלך").label == "vocative"
    )


def test_removing_a_text_can_be_undone(document):
    change(document, "step_parse", 1)
    document.project.apply(remove_text(document.text_source))
    assert document.project.units() == []
    document.project.undo()
    assert list(stored_titles(document.project).values()) == ["Light"]


@settings(max_examples=settings.default.max_examples // 5)
@given(st.data())
def test_any_edits_reopen_the_same_and_undo_to_the_start(tmp_path_factory, data):
    document = pasted(tmp_path_factory.mktemp("project"), LIGHT)
    key = document.first()
    start = document.sheet(key)
    for action in data.draw(st.lists(st.sampled_from(["cut", "pin", "parse", "arc", "word"]), max_size=5)):
        editor, rows = editor_of(document), st.sampled_from([each.id for each in document.sheet(key).rows])
        try:
            if action == "cut":
                index = data.draw(st.integers(0, len(editor.verse.words) - 1))
                letters = consonants(editor.verse.words[index].text)
                at = data.draw(st.integers(0, len(letters)))
                change(document, "set_pieces", index, [Piece(part) for part in (letters[:at], letters[at:]) if part])
            elif action == "pin":
                document.project.apply(document.toggle_pin(key, [data.draw(rows), data.draw(rows)]))
            elif action == "parse":
                change(document, "step_parse", 1)
            elif action == "arc":
                document.attach(key, "dependencies", data.draw(rows), data.draw(rows), swap=True)
            else:
                change(document, "reword", " ".join(data.draw(st.lists(st.sampled_from(LIGHT.split()), max_size=5))))
        except (EditError, InputError):
            continue
    assert reopened(document).sheet(key) == document.sheet(key)
    assert isinstance(document.sheet(key).trees[0], ArcTree)
    while document.project.undo_text() != "New text":
        document.project.undo()
    assert document.sheet(key) == start
