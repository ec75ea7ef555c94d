"""Hebrew to paste, and finding one's way in the text that comes of it."""

from treeditor.documents.workspace import Workspace
from treeditor.model.hebrew import consonants
from treeditor_plugins.plain_text.library import adding, pasted_text

LIGHT = "וַיֹּ֥אמֶר אֱלֹהִ֖ים יְהִ֣י א֑וֹר וַֽיְהִי־אֽוֹר׃"
GOOD = "וַיַּ֧רְא אֱלֹהִ֛ים אֶת־הָא֖וֹר כִּי־ט֑וֹב וַיַּבְדֵּ֣ל אֱלֹהִ֔ים בֵּ֥ין הָא֖וֹר וּבֵ֥ין הַחֹֽשֶׁךְ׃"
SHEPHERD = "בִּנְא֣וֹת דֶּ֭שֶׁא יַרְבִּיצֵ֑נִי עַל־מֵ֖י מְנֻח֣וֹת יְנַהֲלֵֽנִי׃"

OSIS = """<?xml version="1.0" encoding="utf-8"?>
<osis xmlns="http://www.bibletechnologies.net/2003/OSIS/namespace"><osisText><div><chapter osisID="Ruth.2">
<verse osisID="Ruth.2.1">
<w lemma="c/559" morph="HC/Vqw3ms">וַ/יֹּ֥אמֶר</w> <w lemma="d/4428" morph="HTd/Ncmsa">הַ/מֶּ֖לֶךְ</w>
<w type="x-ketiv" lemma="3808" morph="HTn">לא</w><note type="variant"><catchWord>לא</catchWord>
<rdg type="x-qere"><w lemma="l" morph="HR/Sp3ms">ל֑/וֹ</w></rdg></note>
<w lemma="1696" morph="HVqp3ms">דָּבָֽר</w><seg type="x-sof-pasuq">׃</seg>
</verse></chapter></div></osisText></osis>
"""


def pasted(folder, content=GOOD, title="Light"):
    """A new text in the project in this folder, opened."""
    workspace, text = Workspace(project=folder, engine="rules"), pasted_text(title, content)
    workspace.project.apply(adding(text))
    return workspace.open(f"text:{text.id}")


def reopened(document):
    return Workspace(project=document.project.folder, engine="rules").open(document.target)


def editor_of(document):
    return document.editor(document.ref(document.first()))


def row(document, letters, occurrence=0):
    """The id of a word of the first sentence, by its consonants."""
    rows = document.sheet(document.first()).rows
    return [each.id for each in rows if consonants(each.text) == letters][occurrence]


def spans(tree):
    return {(node.first, node.last) for node in tree.walk()}
