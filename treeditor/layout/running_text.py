"""The sentence as running text, with its glosses beneath, wrapped to a width."""

from treeditor.layout.direction import direction_of
from treeditor.layout.folding import gloss_of, spelling_of, written_words
from treeditor.layout.frame import elided
from treeditor.layout.options import Options
from treeditor.layout.scene import Colour, Font, Measure, Rect, Scene, Spot, Text
from treeditor.model.hebrew import MAQQEF
from treeditor.model.sheet import Row, Sheet

_MARGIN = 14.0
_SPACE, _TIGHT_SPACE = 13.0, 9.0
_WORD_HEIGHT = 31.0
_NOTE_HEIGHT = 16.0
_NOTE_WIDTH = 130.0


def line_height(sheet: Sheet, options: Options) -> float:
    return sheet.headroom + _WORD_HEIGHT + _NOTE_HEIGHT * (options.glosses + options.transliteration) + 2


def running_text(sheet: Sheet, options: Options, measure: Measure, width: float) -> Scene:
    """The words are set closer if that saves a line."""
    scene = _set(sheet, options, measure, width, _SPACE)
    if scene.spots and scene.spots[-1].rect.top > scene.spots[0].rect.top:
        return min(scene, _set(sheet, options, measure, width, _TIGHT_SPACE), key=lambda each: each.bounds.height)
    return scene


def _set(sheet: Sheet, options: Options, measure: Measure, width: float, space: float) -> Scene:
    scene, offset, top, direction = Scene(), _MARGIN, 3.0 + sheet.headroom, direction_of(sheet, options)

    def rect(start: float, size: float, upper: float, lower: float) -> Rect:
        return direction.in_line(start, size, width, upper, lower)

    def write(text: str, font: Font, colour: Colour, upper: float, lower: float) -> None:
        size = measure(text, font)
        scene.texts.append(Text(rect(offset + (room - size) / 2, size, upper, lower), text, font, colour))

    for unit in _unspaced(sheet.rows):
        rows = [row for row in unit if not row.implied]
        pieces = [options.spelled(spelling_of([row])) + row.after.rstrip() for row in rows]
        word = direction.marked(options.spelled(spelling_of(rows)) + rows[-1].after.rstrip())
        lines = ["".join(row.transliteration + "-" * (row.after == MAQQEF) for row in rows)] * options.transliteration
        lines += [" ".join(filter(None, map(gloss_of, written_words(unit))))] * options.glosses
        notes = [elided(line, "gloss", max(_NOTE_WIDTH, measure(word, "word") * 1.4), measure) for line in lines]
        room = max([measure(word, "word"), *(measure(note, "gloss") for note in notes)])
        verse = next((row.verse for row in unit if row.verse), "")
        lead = measure(verse, "label") + _SPACE / 2 if verse else 0
        if offset + lead + room > width - _MARGIN and offset > _MARGIN:
            offset, top = _MARGIN, top + line_height(sheet, options)
        if verse:
            scene.texts.append(Text(rect(offset, lead - _SPACE / 2, top, top + _WORD_HEIGHT), verse, "label", "role"))
            offset += lead
        write(word, "word", "ink", top, top + _WORD_HEIGHT)
        for number, note in enumerate(notes):
            upper = top + _WORD_HEIGHT + number * _NOTE_HEIGHT
            write(note, "gloss", "muted", upper, upper + _NOTE_HEIGHT)
        start = offset + (room - measure(word, "word")) / 2
        for row, piece in zip(rows, pieces, strict=True):
            size = measure(piece, "word")
            scene.spots.append(Spot(rect(start, size, top + 1, top + _WORD_HEIGHT), "word", row.id))
            start += size
        offset += room + space
    scene.bounds = Rect(0, 0, width, top - sheet.headroom + line_height(sheet, options) + 3)
    return scene


def _unspaced(rows: tuple[Row, ...]) -> list[list[Row]]:
    """What is printed without a space."""
    units: list[list[Row]] = [[]]
    for row in rows:
        if not (row.implied and row.after):  # an elided word stands in no written one
            units[-1].append(row)
            if row.after not in ("", MAQQEF):
                units.append([])
    return [unit for unit in units if any(not row.implied for row in unit)]
