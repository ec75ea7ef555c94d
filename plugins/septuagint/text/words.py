"""Cutting Greek text into words and punctuation, as the treebank does."""

import re
import unicodedata

from treeditor.plugin.files import Block, Line

from .spelling import APOSTROPHES, plain

_TOKEN = re.compile(rf"[{APOSTROPHES}]?[^\W_][\w\u0300-\u036f]*[{APOSTROPHES}]?|\.\.\.|\S")
# Words that crasis, or an older printer, has run together.
_JOINED = {
    "καγω": "καί ἐγώ",
    "καμε": "καί ἐμέ",
    "καμοι": "καί ἐμοί",
    "καμου": "καί ἐμοῦ",
    "κακει": "καί ἐκεῖ",
    "κακειθεν": "καί ἐκεῖθεν",
    "κακεινοσ": "καί ἐκεῖνος",
    "κακεινου": "καί ἐκείνου",
    "κακεινον": "καί ἐκεῖνον",
    "κακεινη": "καί ἐκείνη",
    "κακεινην": "καί ἐκείνην",
    "κακεινοι": "καί ἐκεῖνοι",
    "κακεινων": "καί ἐκείνων",
    "κακεινοισ": "καί ἐκείνοις",
    "κακεινουσ": "καί ἐκείνους",
    "κακεινα": "καί ἐκεῖνα",
    "διατουτο": "διὰ τοῦτο",
    "διατι": "διὰ τί",
    "διαπαντοσ": "διὰ παντός",
    "διακενησ": "διὰ κενῆς",
    "ινατι": "ἵνα τί",
    "αναμεσον": "ἀνὰ μέσον",
    "επιτοαυτο": "ἐπὶ τὸ αὐτό",
    "κατατοαυτο": "κατὰ τὸ αὐτό",
    "επιπολυ": "ἐπὶ πολύ",
    "επιπλειον": "ἐπὶ πλεῖον",
    "εξαρχησ": "ἐξ ἀρχῆς",
    "καταμονασ": "κατὰ μόνας",
    "τοπρωι": "τὸ πρωΐ",
    "τοπροτερον": "τὸ πρότερον",
    "τοπριν": "τὸ πρίν",
    "τοδειλινον": "τὸ δειλινόν",
    "τοπαραπαν": "τὸ παράπαν",
    "πρινη": "πρὶν ἤ",
    "τουτεστιν": "τοῦτ᾿ ἔστιν",
}


def untagged(identifier: str, text: str, ref: str = "") -> Block:
    """A sentence with its forms alone. `ref` is its verse as the treebank writes it in MISC, GEN_1.1."""
    visible = "".join(c for c in text if c.isspace() or unicodedata.category(c) not in ("Cf", "Cc"))
    text = " ".join(unicodedata.normalize("NFC", visible).split())
    lines, number = [], 1
    for token in _TOKEN.finditer(text):
        parts = _JOINED.get(plain(token[0]), token[0]).split()
        words = [Line(str(number + n), part, misc=f"Ref={ref}" if ref else "_") for n, part in enumerate(parts)]
        if len(parts) > 1:
            words.insert(0, Line(f"{number}-{number + len(parts) - 1}", token[0]))
        lines += [words[0].with_space(text[token.end() : token.end() + 1] in ("", " ")), *words[1:]]
        number += len(parts)
    return Block((f"# sent_id = {identifier}", f"# text = {text}"), tuple(lines))
