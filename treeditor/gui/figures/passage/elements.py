"""Making the page's elements."""

import re

from lxml import etree

from treeditor.gui.figures.svg import number

Element = etree._Element

_NOT_IN_HTML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def add(parent: Element, tag: str, text: str = "", /, **attributes: str | float | None) -> Element:
    """`kind` stands for the attribute `class`, and an underscore for a hyphen. None leaves an attribute out."""
    element = etree.SubElement(parent, tag)
    element.text = _NOT_IN_HTML.sub("", text)
    for name, value in attributes.items():
        if value is not None:
            written = _NOT_IN_HTML.sub("", value) if isinstance(value, str) else number(value)
            element.set("class" if name == "kind" else name.replace("_", "-"), written)
    return element
