"""A sheet of the query syntax, to keep open beside the search."""

from html import escape

from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from treeditor.workbench.search.features import FEATURES

_SECTIONS = {
    "Words and phrases": {
        "X [upos=NOUN|PROPN, Gender=Fem]": "a word with all these features; | gives alternatives",
        "X [upos<>VERB, Person, !Aspect]": "another value; any value; no such feature",
        'X [morph=Vq*, gloss=re"k.ng"]': "wildcards; a regular expression",
        "P [rule=NpAdjp]": "a MACULA phrase",
        "X.lemma = Y.lemma": "the same value; also <>",
        "X [correction=arc|accent]": "a word that someone corrected in that way",
    },
    "Dependencies and order": {
        "V -[obj|obl]-> O": "an arc; V -> O has any label, and -[^obj]-> any other",
        "V -[1=obl]-> *": "some dependent, with or without a subtype",
        "V -[E:nsubj]-> S": "an enhanced arc; X [wordform=__EMPTY__] is an empty node",
        "V ->> X": "X is anywhere under V",
        "X < Y; X << Y": "just before; anywhere before",
        "length(X, Y) > 5": "how many words apart",
    },
    "Accents and constituents": {
        "cut(X, Y) = atnah": "the strongest accent between the two",
        "rank(X, Y) <= 1": "its rank, from 0 (strongest) to 3",
        "P contains X; X child_of P; X heads P": "anywhere inside; a child; the head word",
    },
    "Blocks": {
        "pattern { … }": "what to find; the braces may be left out",
        "without { … }   with { … }": "drop or keep the matches that can be extended so",
        "global { status=approved }": "a test of the sentence, or in a file of any of its comments",
    },
}


def syntax_sheet(parent: QWidget) -> QDialog:
    rows = []
    for title, lines in _SECTIONS.items():
        rows.append(f"<tr><td colspan=2><br><b>{title}</b></td></tr>")
        rows += [
            f"<tr><td><nobr><code>{escape(a)}</code></nobr></td><td>{escape(b)}</td></tr>" for a, b in lines.items()
        ]
    features = [
        f"<p><b>Features of a {kind}</b><br>{', '.join(names)}</p>" for kind, names in FEATURES.items() if kind != "arc"
    ]
    dialog, page = QDialog(parent), QTextBrowser()
    dialog.setWindowTitle("Search syntax")
    page.setAccessibleName("Search syntax")
    page.document().setDocumentMargin(14)
    page.setHtml(
        "<p>Type Hebrew words, a gloss, grammatical terms such as <i>hiphil wayyiqtol</i>, or "
        " a pattern. A vowel or accent that you type must be there; "
        "one that you leave out is free. Clauses end at a semicolon or a new line (Shift+Enter).</p>"
        f"<table cellpadding=3>{''.join(rows)}</table>{''.join(features)}"
    )
    layout = QVBoxLayout(dialog)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(page)
    dialog.resize(720, 680)
    return dialog
