"""Wrapping, folding and fitting, by coordinates."""

from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.trees import sheets
from treeditor.layout.figure import figure_pages, figure_scene
from treeditor.layout.folding import Folding, rows_under, written_words
from treeditor.layout.frame import Frame
from treeditor.layout.legend import legend
from treeditor.layout.options import Options
from treeditor.layout.pages import Page, page_of
from treeditor.layout.scene import FONT_SIZES, around
from treeditor.layout.trees import tree_scene
from treeditor.model.attachment import is_tree
from treeditor.model.errors import TreeditorError
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Arc, ArcTree, Row, Sheet

LIMITS = st.integers(250, 600)


def measure(text, font):
    return len(text.strip("\u200f")) * FONT_SIZES[font] * 0.5


@st.composite
def joined_sheets(draw):
    """Some rows are written as one word with the next."""
    sheet = draw(sheets())
    rows = [row._replace(text=row.text[:4], after=draw(st.sampled_from(["", " ", " "]))) for row in sheet.rows]
    return replace(sheet, rows=tuple(rows), trees=(sheet.trees[0]._replace(bars=()), *sheet.trees[1:]))


@given(sheets(), st.booleans(), LIMITS)
def test_every_word_is_on_one_line_at_the_same_place_in_every_tree(sheet, stacked, limit):
    frame = Frame(sheet, Options(stacked), measure, limit=limit)
    assert frame.length <= limit
    places = set()
    for tree in sheet.trees:
        scene = tree_scene(frame, tree, with_notes=True)
        spots = [spot for spot in scene.spots if spot.kind == "word"]
        assert [spot.id for spot in spots] == [row.id for row in sheet.rows]
        assert [scene.row_at(*spot.rect.centre) for spot in spots] == list(range(len(spots)))
        assert len(scene.strips) == len(frame.line_starts)
        places.add(tuple(round(frame.direction.place(*spot.rect.centre)[0], 6) for spot in spots))
    assert len(places) == 1


@given(joined_sheets(), LIMITS)
def test_an_arc_runs_from_its_head_through_every_line_between_to_its_dependent(sheet, limit):
    frame = Frame(sheet, Options(stacked=True), measure, limit=limit)
    scene = tree_scene(frame, sheet.trees[0], with_notes=False)
    for arc in (arc for arc in sheet.trees[0].arcs if arc.head != ROOT):
        head, dependent = frame.index[arc.head], frame.index[arc.dependent]
        pieces = [line.points for line in scene.lines if line.owner == arc.dependent]
        pieces = pieces if head < dependent else pieces[::-1]
        assert len(pieces) == abs(frame.line_of(head) - frame.line_of(dependent)) + 1
        assert (scene.row_at(*pieces[0][0]), scene.row_at(*pieces[-1][-1])) == (head, dependent)


@settings(max_examples=40)
@given(joined_sheets(), st.booleans(), st.booleans(), st.integers(110, 200))
def test_in_a_wrapped_figure_no_line_or_text_runs_through_a_label(sheet, stacked, by_word, width):
    page = Page(width)
    scene = figure_scene(sheet, Options(stacked, by_word=by_word, numbers=True), measure, page)
    assert sheet.title in [text.text for text in scene.texts]
    assert not stacked or scene.bounds.width == pytest.approx(page.pixels(width))
    for one, other in combinations(scene.texts, 2):
        assert not one.rect.grown(-0.01).meets(other.rect), (one, other)
    strokes = [(around(ends).grown(0.01), line.owner) for line in scene.lines for ends in pairwise(line.points)]
    for text in scene.texts:
        assert scene.bounds.holds(*text.rect[:2]) and scene.bounds.holds(*text.rect[2:])
        # A chip is set on its own bracket, and hides it.
        own = {spot.id for spot in scene.spots if spot.kind == "phrase" and spot.rect.holds(*text.rect.centre)}
        own = own if any(box.rect.holds(*text.rect.centre) for box in scene.boxes) else set()
        assert [owner for rect, owner in strokes if rect.meets(text.rect.grown(-1.5)) and owner not in own] == [], text


@settings(max_examples=20)
@given(sheets())
def test_pages_hold_every_word_and_are_no_taller_than_asked(sheet):
    sheet, page = replace(sheet, trees=(sheet.trees[0]._replace(bars=()),)), Page(80, 90)
    pages = figure_pages(sheet, Options(stacked=True), measure, page)
    assert [spot.id for each in pages for spot in each.spots if spot.kind == "word"] == [row.id for row in sheet.rows]
    assert all(each.bounds.height <= page.pixels(page.height) for each in pages)


@given(joined_sheets(), st.booleans(), st.data())
def test_folded_trees_are_trees_over_the_folded_rows(sheet, by_word, data):
    nodes = [node.id for node in sheet.trees[1].roots[0].walk()]
    folded = data.draw(st.sets(st.sampled_from(nodes), max_size=2))
    folding = Folding(sheet, by_word, folded)
    rows, (arcs, *phrases) = [row.id for row in folding.sheet.rows], folding.sheet.trees
    assert [arc.dependent for arc in arcs.arcs] == rows and is_tree({a.dependent: a[1:3] for a in arcs.arcs})
    assert all(tree.roots[0].row_ids() == rows for tree in phrases)
    assert {(arc.dependent, arc.label) for arc in arcs.arcs} <= {(a.dependent, a.label) for a in sheet.trees[0].arcs}
    for phrase in folded - {row.id for row in sheet.rows}:
        assert len({folding.index[row] for row in rows_under(sheet, phrase)}) == 1
    if by_word and not folded:
        assert len(rows) == len(written_words(sheet.rows))


@given(st.sets(st.integers(1, 4), min_size=1), st.sampled_from(["probability", "corrected", "invalid"]))
def test_a_marked_arc_leaves_the_shared_trunk_plain(marked, how):
    mark = {"probability": 0.3, "corrected": True, "invalid": "no"}[how]
    arcs = [Arc(str(n), "0", "conj", **({how: mark} if n in marked else {})) for n in range(1, 5)]
    tree = ArcTree("arcs", "", (Arc("0", ROOT, "root"), *arcs))
    frame = Frame(Sheet("", "", tuple(Row(str(n), "ש") for n in range(5)), (tree,)), Options(), measure)
    coloured = [line for line in tree_scene(frame, tree, False).lines if line.colour != "line"]
    assert {int(line.owner) for line in coloured} == marked
    for line in coloured:
        row = int(line.owner)
        assert min(y for _, y in line.points) >= (frame.centres[3] if row == 4 else frame.edges[row])


def test_tags_features_and_numbers_are_shown_on_request():
    row = Row("a", "ש", details=(("UPOS", "NOUN"), ("Features", "Gender=Masc, Poss=Yes")), number="7")
    sheet = Sheet("", "", (row, Row("b", "ש")), (ArcTree("arcs", "", ()),))
    shown = [
        {text.text for text in figure_scene(sheet, Options(tags=on, features=on, numbers=on), measure).texts}
        for on in (False, True)
    ]
    assert shown[1] - shown[0] == {"7", "2", "NOUN", "Masc Poss"}


@given(sheets())
def test_the_legend_has_only_signs_that_the_sheet_can_show(sheet):
    assert {"◆", "×"} <= {each.sign for each in legend(sheet, Options())}
    arcs_alone = {each.sign for each in legend(replace(sheet, trees=sheet.trees[:1]), Options())}
    assert arcs_alone == ({"━"} if sheet.trees[0].bars else set())


@pytest.mark.parametrize("width", ["160mm", "16 cm", "6.2992in", "453.54pt", "160MM"])
def test_a_width_is_read_in_any_unit(width):
    assert page_of(width).width == pytest.approx(160, abs=0.01)


@pytest.mark.parametrize("width", ["", "160", "wide", "-5mm", "1mm", "9000cm", "nanmm", "16km"])
def test_a_width_that_is_none_is_refused(width):
    with pytest.raises(TreeditorError, match=r"160mm|40mm"):
        page_of(width)
