"""`format-1` is a project as the first release wrote it. It must open in every later one: never regenerate it."""

import json
import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.texts import editor_of, row
from treeditor.documents.workspace import Workspace
from treeditor.library.sample import SampleSource
from treeditor.model.errors import InputError, TreeditorError
from treeditor.pipeline import hooks
from treeditor_plugins.phrase_parser.parser import parse
from treeditor_plugins.plain_text.stored import decode_morphemes, decode_tree, encode_morphemes, encode_tree

FIXTURE = Path(__file__).with_name("format-1")


def opened(folder):
    return Workspace(project=folder, engine="rules").open("text:Light")


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(FIXTURE, tmp_path / "project")


def test_format_1_opens_as_it_was_stored_without_any_model(project, monkeypatch):
    document = opened(project)
    with monkeypatch.context() as patch:
        patch.setattr(hooks, "parse", None)
        editor = editor_of(document)
    assert [each.morph for each in editor.verse.morphemes][:5] == ["C", "Vqw3ms", "Np", "Vqj3ms", "Ncbsa"]
    assert [node.rule for node in editor.verse.tree.children] == ["", "V-S", "V-O", "", "V-O"]
    assert (list(editor.pins().values()), editor.corrections.rank, editor.reading.system) == ([(3, 4)], 2, "prose")
    assert document.sentence(document.first()).by_id[row(document, "המלך")].label == "vocative"
    assert document.sheet(document.first()).problems == ()
    assert len(document.sheet(document.locate("4")).rows) > 12


def test_the_corrections_alone_rebuild_a_verse(project):
    shutil.rmtree(next(project.rglob("analyses")))
    document = opened(project)
    king = document.sentence(document.first()).by_id[row(document, "המלך")]
    assert (king.upos, king.label) == ("PROPN", "vocative")


def test_a_later_format_is_refused_by_name(project):
    path = next(project.rglob("text.json"))
    path.write_text(path.read_text(encoding="utf-8").replace('"format": 1', '"format": 2'), encoding="utf-8")
    with pytest.raises(InputError, match="later release"):
        opened(project)


def test_trees_and_morphemes_survive_json():
    for verse in SampleSource().chapter("GEN", 1):
        tree = parse(verse.morphemes)[0].tree
        morphemes, rows = json.loads(json.dumps([encode_morphemes(verse.morphemes), encode_tree(tree)]))
        assert decode_tree(rows, decode_morphemes(morphemes)) == tree


def slots(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(item, dict | list):
            yield from slots(item)


JUNK = st.sampled_from(
    [None, True, -1, 0, 2, 10**30, 1.5, "", "_", "|", "x", "אב", "א_ ", "א\tב", [], [[]], {}, [0, 0, 0]]
)


@given(st.data())
def test_a_damaged_record_gives_a_sheet_or_a_clear_error(tmp_path_factory, data):
    folder = shutil.copytree(FIXTURE, tmp_path_factory.getbasetemp() / "damaged-text", dirs_exist_ok=True)
    path = data.draw(st.sampled_from(sorted((folder / "records").rglob("*.json"))))
    records = json.loads(path.read_text(encoding="utf-8"))
    places = [slot for record in records for slot in ((record, "key"), *slots(record["data"]))]
    holder, key = data.draw(st.sampled_from(places))
    holder[key] = data.draw(JUNK)
    path.write_text(json.dumps(records), encoding="utf-8")
    try:
        document = opened(folder)
        sheet = document.sheet(document.first())
    except TreeditorError as error:
        assert "Light" in str(error) or "light" in str(error)
    else:
        assert sheet.rows
        assert not any("plugin failed" in problem.message for problem in sheet.problems)
