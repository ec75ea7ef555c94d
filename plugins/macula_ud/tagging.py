"""The parts of speech that depend on how a word is used."""

from .draft import Draft

_MODIFYING = ("amod", "xcomp")


def tag(draft: Draft) -> None:
    """Participles and adjectives are nouns where they head a noun phrase (Gen 4:2, רֹעֵה צֹאן "a keeper of sheep")."""
    for term in draft.terms:
        upos = term.upos
        if upos == "VERB" and term.morph[2:3] in ("r", "s"):
            if term.kind == "phrase" or (term.kind == "participle" and term.label not in ("acl:relcl", "acl")):
                term.upos = "NOUN"
        elif upos == "ADJ":
            if term.morph[-1:] == "c":
                term.upos = "NOUN"
        elif upos == "NOUN" and term.label == "amod" and term.xpos == "adjv":
            term.upos = "ADJ"
        elif term.label == "mark" and (upos == "DET" or term.key == "למען"):
            term.upos = "SCONJ"
