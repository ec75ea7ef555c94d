"""A finished draft as a sentence: tokens, punctuation, features and references."""

from collections.abc import Sequence
from unicodedata import normalize

from treeditor.plugin import ROOT, Alternative, Sentence, Token, Word
from treeditor.plugin.bible import BY_CODE, Link

from .aramaic.stems import aramaic_stem
from .dictionary import Dictionary
from .draft import Draft, Term
from .morphology import features
from .words import morph_of, plain_facts

IMPLIED_ARTICLE = "ה"

Doubt = tuple[float | None, tuple[Alternative, ...]]  # an arc's probability, and its runners-up


def sentence_of(
    identifier: str,
    draft: Draft,
    canonical: bool,
    doubts: Sequence[Doubt] = (),
    confidence: float | None = None,
    links: Sequence[Link | None] = (),
    dictionary: Dictionary | None = None,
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
        morph, facts = morph_of(term, draft), _facts(term, draft, dictionary)
        if links and (link := links[term.index]) and link.part in ("word", "rest"):
            misc += f"|Ref[BHSA]={link.word.number}"
        if canonical and reference:
            misc += f"|Ref[MACULA]={first.id}"
        if term.aramaic:
            misc = "|".join(filter(None, ["Lang=arc", misc, aramaic_stem(morph)]))
        probability, alternatives = doubts[term.index] if doubts else (None, ())
        words.append(
            Word(
                first.id,
                normalize("NFC", form) or _unwritten(term),
                facts["lemma"] or "_",
                term.upos,
                facts["xpos"],
                features(
                    morph, term.upos, facts["xpos"], facts["Gender"], facts["Number"], term.aramaic, term in fixed
                ),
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


def _facts(term: Term, draft: Draft, dictionary: Dictionary | None) -> dict[str, str]:
    facts = plain_facts(term, draft)
    if dictionary and term.upos != "AUX":
        known = dictionary.facts(term)
        if known:
            is_nominal = term.upos in ("NOUN", "PROPN", "NUM")
            facts |= {name: value for name, value in known.items() if is_nominal or name in ("lemma", "xpos")}
    return facts


def _unwritten(term: Term) -> str:
    return IMPLIED_ARTICLE if term.morph.startswith("Td") else "_"
