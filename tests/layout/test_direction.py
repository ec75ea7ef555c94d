"""Direction and layout are known in one place."""

import ast
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from treeditor.layout.direction import Direction
from treeditor.layout.scene import around

ROOT = Path(__file__).parents[2]
DIRECTIONS = st.builds(Direction, st.booleans(), st.booleans())
PLACES = st.integers(-500, 500)


def test_no_other_module_asks_which_layout_or_direction_it_is():
    asking = {
        (path.relative_to(ROOT).as_posix(), node.attr)
        for folder in ("treeditor", "plugins")
        for path in (ROOT / folder).rglob("*.py")
        if "stacked" in (source := path.read_text(encoding="utf-8")) or "right_to_left" in source
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Attribute) and node.attr in Direction._fields
    }
    assert asking == {
        ("treeditor/layout/direction.py", "stacked"),
        ("treeditor/layout/direction.py", "right_to_left"),
        ("treeditor/gui/features/view.py", "stacked"),  # the menu, to tick the layout that is chosen
    }


@given(DIRECTIONS, PLACES, PLACES, st.integers(0, 99), st.integers(0, 99))
def test_its_ways_of_turning_agree(direction, along, depth, breadth, room):
    assert direction.place(*direction.point(along, depth)) == (along, depth)
    rect = direction.rect(along, along + breadth, depth, depth + room)
    assert rect == around((direction.point(along, depth), direction.point(along + breadth, depth + room)))
    assert direction.along.ends(rect) == (along, along + breadth)
    assert direction.depth.ends(rect) == (depth, depth + room)
    assert direction.turned(rect.width, rect.height) == (breadth, room)


@given(st.booleans(), PLACES, PLACES)
def test_right_to_left_is_a_mirror(stacked, along, depth):
    x, y = Direction(stacked, False).point(along, depth)
    assert Direction(stacked, True).point(along, depth) == (-x, y)
