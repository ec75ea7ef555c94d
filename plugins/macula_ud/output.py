"""A finished draft as a sentence: tokens, punctuation, features and references."""

from collections.abc import Sequence
from unicodedata import normalize

from treeditor.plugin import ROOT, Alternative, Sentence, Token, Word
from treeditor.plugin.bible import BY_CODE, Link

from .aramaic.stems import aramaic_stem
from .draft import Draft, Term
from .morphology import features

IMPLIED_ARTICLE = "ה"

Doubt = tuple[float | None, tuple[Alternative, ...]]  # an arc's probability, and its runners-up


def sentence_of(
    identifier: str,
    draft: Draft,
    canonical: bool,
    doubts: Sequence[Doubt] = (),
    confidence: float | None = None,
    links: Sequence[Link | None] = (),
) -> Sentence:
    """`canonical` says that the ids are MACULA's own. `doubts` and `links` are empty, or have an item for each word."""
    references = [
        f"Ref={verse.ref.book}_{verse.ref.chapter}.{verse.ref.verse}" if verse.ref.book in BY_CODE else ""
        for verse in draft.verses
    ]
    fixed = {term.head for term in draft.terms if term.label == "fixed"}
    root = next(term for term in draft.terms if term.head is None).pieces[0].id
    words: list[Word] = []
    tokens: list[Token] = []
    text, size = "", 0
    for term in draft.terms:
        first, last = term.pieces[0], term.pieces[-1]
        form = first.text if first is last else "".join([piece.text for piece in term.pieces])
        misc = reference = references[term.verse]
        lemma, xpos, morph = term.lemma, term.xpos, term.morph
        if links and (link := links[term.index]) and link.part in ("word", "rest"):
            misc += f"|Ref[BHSA]={link.word.number}"
            lemma, xpos, morph = _as_in_bhsa(term, link)
        if canonical and reference:
            misc += f"|Ref[MACULA]={first.id}"
        if term.aramaic:
            misc = "|".join(filter(None, ["Lang=arc", misc, aramaic_stem(morph)]))
        probability, alternatives = doubts[term.index] if doubts else (None, ())
        words.append(
            Word(
                first.id,
                normalize("NFC", form) or _unwritten(term),
                lemma or "_",
                term.upos,
                xpos,
                features(morph, term.upos, xpos, first.language == "A", term in fixed),
                term.head.pieces[0].id if term.head else ROOT,
                term.label,
                misc or "_",
                first.gloss or last.gloss,
                (first.id,) if first is last else tuple([piece.id for piece in term.pieces]),
                term.rule,
                probability,
                alternatives,
            )
        )
        text, size = text + form, size + 1
        if last.after or term is draft.terms[-1] or draft.terms[term.index + 1].verse != term.verse:
            marks = last.after.replace(" ", "")
            written = normalize("NFC", text) if size > 1 and text else words[-1].form
            tokens.append(Token(written, size, not marks or marks[0] in "ספ"))
            for number, mark in enumerate(marks, 1):
                name = f"{last.id}.{number}"
                words.append(Word(name, mark, mark, "PUNCT", "punct", "_", root, "punct", reference or "_"))
                tokens.append(Token(mark, 1, mark != "־"))
            text, size = "", 0
    return Sentence(identifier, tuple(words), tuple(tokens), confidence)


def _as_in_bhsa(term: Term, link: Link) -> tuple[str, str, str]:
    """The gold treebank has the BHSA's lemmas and word classes, and its genders of names and numerals."""
    word, morph = link.word, term.morph
    if link.part != "word" or link.others or " " in word.lex_utf8 or not word.lex_utf8:
        return term.lemma, term.xpos, morph  # the two divide this word differently
    if term.upos in ("NOUN", "PROPN", "NUM") and word.sp != "verb" and (word.gn in ("m", "f") or term.upos == "NUM"):
        morph = f"Nc{word.gn[:1]}{word.nu[:1]}"
    return term.lemma if term.upos == "AUX" else normalize("NFC", word.lex_utf8), word.sp, morph


def _unwritten(term: Term) -> str:
    return IMPLIED_ARTICLE if term.morph.startswith("Td") else "_"
