"""Geometry, by coordinates."""

from itertools import combinations, pairwise

from hypothesis import given
from hypothesis import strategies as st

from support.trees import sheets
from treeditor.layout.figure import excerpt, figure_scene
from treeditor.layout.frame import Frame
from treeditor.layout.options import Options
from treeditor.layout.running_text import running_text
from treeditor.layout.scene import FONT_SIZES
from treeditor.layout.trees import tree_scene
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Row, Sheet

OPTIONS = st.builds(Options, stacked=st.booleans(), glosses=st.booleans())


def measure(text, font):
    return len(text.strip("\u200f")) * FONT_SIZES[font] * 0.5


@given(sheets())
def test_stacked_words_run_in_the_direction_of_writing(sheet):
    frame = Frame(sheet, Options(stacked=True), measure)
    for tree in sheet.trees:
        scene = tree_scene(frame, tree, with_notes=True)
        xs = [scene.spot("word", row.id).rect.centre[0] for row in sheet.rows]
        assert all((earlier > later) == sheet.right_to_left for earlier, later in pairwise(xs))


@given(sheets(), OPTIONS)
def test_an_arrow_starts_at_the_head_and_points_to_the_dependent(sheet, options):
    frame, tree = Frame(sheet, options, measure), sheet.trees[0]
    scene = tree_scene(frame, tree, with_notes=False)
    for arc in tree.arcs:
        (arrowhead,) = [polygon for polygon in scene.polygons if polygon.owner == arc.dependent]
        (line,) = [line for line in scene.lines if line.owner == arc.dependent]
        word = scene.spot("word", arc.dependent).rect
        tip, base = (abs(x - word.centre[0]) + abs(y - word.centre[1]) for x, y in arrowhead.points[:2])
        assert frame.rows[frame.row_at(*arrowhead.points[0])].id == arc.dependent and tip < base
        assert arc.head == ROOT or frame.rows[frame.row_at(*line.points[0])].id == arc.head


@given(sheets(), OPTIONS)
def test_no_text_lies_on_another_or_outside_the_figure(sheet, options):
    scene = figure_scene(sheet, options, measure)
    for one, other in combinations(scene.texts, 2):
        assert not one.rect.grown(-0.01).meets(other.rect), (one, other)
    for text in scene.texts:
        assert scene.bounds.holds(*text.rect[:2]) and scene.bounds.holds(*text.rect[2:])


@given(sheets(), st.data())
def test_an_excerpt_has_only_the_chosen_words(sheet, data):
    chosen = data.draw(st.sets(st.sampled_from([row.id for row in sheet.rows]), min_size=1))
    part = excerpt(sheet, rows=chosen)
    assert {row.id for row in part.rows} == chosen
    assert {row for root in part.trees[1].roots for row in root.row_ids()} == chosen
    assert all(arc.dependent in chosen and arc.head in {*chosen, ROOT} for arc in part.trees[0].arcs)
    assert figure_scene(part, Options(), measure).texts


def test_running_text_joins_words_at_a_maqqef_and_wraps_between_them():
    rows = (Row("a", "עַל", "on", after="־"), Row("b", "פְּנֵי", "face"), Row("c", "תְהוֹם", "deep"))
    scene = running_text(Sheet("", "", rows, ()), Options(), measure, 150)
    assert [text.text.strip("\u200f") for text in scene.texts] == ["עַל־פְּנֵי", "on face", "תְהוֹם", "deep"]
    on, face, deep = (spot.rect for spot in scene.spots)
    assert on.left == face.right and deep.top > face.bottom


def test_vowels_and_accents_are_switched_apart():
    word = "בָּרָ\u05a3א"
    assert Options(accents=False).spelled(word) == "בָּרָא"
    assert Options(vowels=False).spelled(word) == "בר\u05a3א"
    assert Options(vowels=False).spelled("كَتَبَ") == "كتب"
