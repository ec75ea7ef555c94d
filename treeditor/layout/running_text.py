"""The sentence as running text, with its glosses beneath, wrapped to a width."""

from treeditor.layout.frame import elided
from treeditor.layout.options import Options
from treeditor.layout.scene import Colour, Font, Measure, Rect, Scene, Spot, Text
from treeditor.model.hebrew import MAQQEF
from treeditor.model.sheet import Row, Sheet

_MARGIN = 14.0
_SPACE = 13.0
_WORD_HEIGHT = 31.0
_NOTE_HEIGHT = 16.0
_NOTE_WIDTH = 130.0
_JOINERS = "\u200d\u200d"  # they shape Arabic segments that stand apart, and would break a ligature within a word


def line_height(sheet: Sheet, options: Options) -> float:
    return sheet.headroom + _WORD_HEIGHT + _NOTE_HEIGHT * (options.glosses + options.transliteration) + 2


def running_text(sheet: Sheet, options: Options, measure: Measure, width: float) -> Scene:
    scene, offset, top = Scene(), _MARGIN, 3.0 + sheet.headroom

    def rect(start: float, size: float, upper: float, lower: float) -> Rect:
        left = width - start - size if sheet.right_to_left else start
        return Rect(left, upper, left + size, lower)

    def write(text: str, font: Font, colour: Colour, upper: float, lower: float) -> None:
        size = measure(text, font)
        scene.texts.append(Text(rect(offset + (room - size) / 2, size, upper, lower), text, font, colour))

    for rows in _written_words(sheet.rows):
        pieces = [
            options.spelled(row.text if row.written is None else row.written) + row.after.rstrip() for row in rows
        ]
        word = "\u200f" * sheet.right_to_left + "".join(pieces).replace(_JOINERS, "")
        lines = ["".join(row.transliteration + "-" * (row.after == MAQQEF) for row in rows)] * options.transliteration
        lines += [" ".join(row.gloss for row in rows)] * options.glosses
        notes = [elided(line, "gloss", max(_NOTE_WIDTH, measure(word, "word") * 1.4), measure) for line in lines]
        room = max([measure(word, "word"), *(measure(note, "gloss") for note in notes)])
        if offset + room > width - _MARGIN and offset > _MARGIN:
            offset, top = _MARGIN, top + line_height(sheet, options)
        write(word, "word", "ink", top, top + _WORD_HEIGHT)
        for number, note in enumerate(notes):
            upper = top + _WORD_HEIGHT + number * _NOTE_HEIGHT
            write(note, "gloss", "muted", upper, upper + _NOTE_HEIGHT)
        start = offset + (room - measure(word, "word")) / 2
        for row, piece in zip(rows, pieces, strict=True):
            size = measure(piece, "word")
            scene.spots.append(Spot(rect(start, size, top + 1, top + _WORD_HEIGHT), "word", row.id))
            start += size
        offset += room + _SPACE
    scene.bounds = Rect(0, 0, width, top - sheet.headroom + line_height(sheet, options) + 3)
    return scene


def _written_words(rows: tuple[Row, ...]) -> list[list[Row]]:
    """What is printed without a space."""
    words: list[list[Row]] = [[]]
    for row in rows:
        if not row.implied:
            words[-1].append(row)
            if row.after not in ("", MAQQEF):
                words.append([])
    return [word for word in words if word]
