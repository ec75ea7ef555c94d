"""Writing verses as MACULA lowfat."""

from collections.abc import Iterable, Mapping, Sequence

from lxml import etree

from treeditor.formats.macula import COMPOUND_RULE
from treeditor.formats.xml import XML_ID, Element
from treeditor.model.verse import Constituent, Morpheme, Verse

_WORDS = ("w", "m")
# Lowfat's attributes, and the fields of a morpheme that they hold.
_ATTRIBUTES = {
    **{XML_ID: "id", "after": "after", "morph": "morph", "lemma": "lemma", "class": "category", "english": "gloss"},
    **{"lang": "language", "strongnumberx": "strong", "transliteration": "transliteration", "greek": "greek"},
    **{"greekstrong": "greek_strong", "lexdomain": "domain", "sdbh": "sense"},
}
_AS_MACULA_SPELLS_GREEK = str.maketrans("χξΧΞ", "ξχΞΧ")


def new_chapter(verses: Sequence[Verse]) -> Element:
    """For verses from another format. It has what treeditor reads of each word."""
    chapter = etree.Element("chapter", lang="he", id=f"{verses[0].ref.book} {verses[0].ref.chapter}")
    for verse in verses:
        name = f"{verse.ref.book} {verse.ref.chapter}:{verse.ref.verse}"
        sentence = etree.SubElement(chapter, "sentence", id=name)
        milestone = etree.SubElement(etree.SubElement(sentence, "p"), "milestone", unit="verse", id=name)
        milestone.text, milestone.tail = name, " " + "".join([each.text + each.after for each in verse.morphemes])
        sentence.extend([_word(morpheme, name) for morpheme in verse.morphemes])
    set_brackets(chapter, verses)
    etree.indent(chapter, "   ")
    return chapter


def set_brackets(chapter: Element, verses: Iterable[Verse]) -> None:
    """Give these verses' sentences their trees. Words, and the groups that are unchanged, keep every attribute."""
    words = {word.get(XML_ID, ""): word for word in chapter.iter(*_WORDS)}
    for verse in verses:
        sentence = next(words[verse.morphemes[0].id].iterancestors("sentence"))
        groups = {_identity(each): dict(each.items()) for each in sentence.iter("wg", "c")}
        former = [child for child in sentence if child.tag in ("wg", "c", *_WORDS)]
        top = _element(verse.tree, words, groups)
        for child in former:
            if child.getparent() is sentence:
                sentence.remove(child)
        sentence.append(top)
        etree.indent(top, "   ", level=2)
        top.tail = "\n   "


def serialised(chapter: Element) -> bytes:
    return etree.tostring(chapter, encoding="UTF-8", xml_declaration=True) + b"\n"


def _element(node: Constituent, words: Mapping[str, Element], groups: Mapping[object, dict[str, str]]) -> Element:
    if node.children:
        element = etree.Element("c" if node.rule == COMPOUND_RULE else "wg")
        if element.tag == "wg":
            element.attrib.update({name: v for name, v in (("class", node.category), ("rule", node.rule)) if v})
        element.extend([_element(child, words, groups) for child in node.children])
        element.attrib.update(groups.get(_identity(element), {}))
    else:
        element = words[node.id]
    if node.role:
        element.set("role", node.role)
    else:
        element.attrib.pop("role", "")
    return element


def _identity(group: Element) -> object:
    return group.tag, group.get("class"), group.get("rule"), frozenset(w.get(XML_ID) for w in group.iter(*_WORDS))


def _word(morpheme: Morpheme, verse: str) -> Element:
    spelled = morpheme._replace(greek=morpheme.greek.translate(_AS_MACULA_SPELLS_GREEK))
    word = etree.Element("w", {name: v for name, field in _ATTRIBUTES.items() if (v := getattr(spelled, field))})
    word.set("ref", f"{verse}!{morpheme.word}")
    word.text = morpheme.text
    return word
