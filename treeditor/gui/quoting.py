"""English that quotes Hebrew or Arabic words."""

import re

from treeditor.model.hebrew import without_accents

RIGHT_TO_LEFT = re.compile("[\u0590-\u06ff]+(?:(?:[ |]| … )[\u0590-\u06ff]+)*")


def left_to_right(text: str) -> str:
    """A mark after each quotation keeps arrows, commas and numbers in their places."""
    return "\u200e" + RIGHT_TO_LEFT.sub("\\g<0>\u200e", without_accents(text))
