"""Verses from a short notation: [V-S v:ברא/Vqp3ms s:אלהים/Ncmpa]. A word is its own lemma; [- ...] has no rule."""

import re

from hypothesis import strategies as st

from treeditor.formats.macula import category_of, group
from treeditor.model.reference import Ref
from treeditor.model.verse import Morpheme, Verse, leaf
from treeditor.pipeline.conversion import Passage, Setting

NOTHING_INSTALLED = Setting(None, None, lambda verse: None)

_PIECE = re.compile(r"(?:(\w+):)?(?:\[(\S+)|([^\s\]/]*)/(\w+)(\+?)(?:@([0-9]+))?)|\]")
_CLAUSES = re.compile(r".*(cl|cl2|clx)|\w+(-(s|v|o|o2|p|pp|adv))+", re.IGNORECASE)


def verse(text, number=1):
    """A word ending in + is written together with the next. `@N` gives a word's place in the text."""
    pieces = list(_PIECE.finditer(text))
    words = [piece for piece in pieces if piece[4]]
    for piece in [piece for piece in words if piece[6]]:
        words.remove(piece)
        words.insert(int(piece[6]), piece)
    morphemes, written = [], 1
    for index, piece in enumerate(words):
        after = "׃" if piece is words[-1] else "" if piece[5] else " "
        name = f"o08001{number:03}{index + 1:03}1"
        morphemes.append(Morpheme(name, piece[3], after, written, piece[4], piece[3], category_of(piece[4])))
        written += bool(after)
    stack = [("", "", [])]
    for piece in pieces:
        if piece[2]:
            stack.append((piece[1] or "", piece[2].strip("-"), []))
        elif piece[4]:
            stack[-1][2].append(leaf(morphemes[words.index(piece)], words.index(piece), piece[1] or ""))
        else:
            role, rule, children = stack.pop()
            category = "" if not rule else "cl" if _CLAUSES.fullmatch(rule) and rule != "PrepCL" else "np"
            stack[-1][2].append(group(category, rule, role, tuple(children), morphemes))
    return Verse(Ref("RUT", 1, number), tuple(morphemes), stack[0][2][0])


def convert(engine, *verses, heads=()):
    return engine.convert([Passage("test", verses, dict(heads))])[0]


def arcs(sentence):
    """As `label(head, dependent)`."""
    forms = {word.id: word.form for word in sentence.words}
    return {f"{w.label}({forms.get(w.head, '')}, {w.form})" for w in sentence.words if w.label != "punct"}


_ROLES = st.sampled_from(["", "", "s:", "v:", "o:", "o2:", "p:", "pp:", "adv:"])
_RULES = (
    "- V-S-O S-P P-S V-O-O2 O2CL PP2CL ClCl ClCl2 CLaCL cjpCLx ppCL relCL NpaNp NPofNP QuanNP Np-Appos PrepNp PrepCL "
    "DetNP NpAdjp NpRelp NpPp PpPpPp NumpNump Np2CL CL2NP Compound Unheard"
)
_WORDS = (
    "ו/C כי/C אם/C עד/R ל/R את/To ה/Td ה/Ti אשר/Tr לא/Tn אין/Tn הנה/Tm נא/Te מה/Ti זה/Pdxms בלתי/C היה/Vqw3ms אמר/Vqc "
    "אמר/Vqw3ms הלך/Vqrmsa הלך/Vqa איש/Ncmsa כל/Ncmsc דוד/Np טוב/Aamsa שלש/Acfsa ו/Sp3ms נה/Sp3fs ה/Sd /Td שם/D מה/Q"
)
_leaves = st.builds("{}{}{}".format, _ROLES, st.sampled_from(_WORDS.split()), st.sampled_from(["", "+"]))


def _groups(children):
    inside = st.lists(children, min_size=1, max_size=4).map(" ".join)
    return st.builds("{}[{} {}]".format, _ROLES, st.sampled_from(_RULES.split()), inside)


any_text = _groups(st.recursive(_leaves, _groups, max_leaves=12))  # grammatical or not
