"""The features of single words, and the neighbours whose states each word reads.

A feature whose name has a prefix, such as `accents.`, comes from a source that may be missing.
"""

from functools import lru_cache

import numpy as np

from treeditor.plugin import Constituent, Ref
from treeditor.plugin.bible import BY_CODE, genre_of
from treeditor.plugin.learning import Array

from ..shapes import shape_of
from .accents import WITHIN_WORD
from .columns import Columns, among, code, codes, joint
from .rows import Rows

_NO_GROUP = Constituent("", "", "", "", (), 0, 0)
_CORE = ("nsubj", "obj", "ccomp", "xcomp", "cop")
_NOMINAL = ("conj", "appos", "det", "nmod:poss", "compound:smixut", "nummod")
_LOOSE = ("advcl", "parataxis", "obl", "dislocated")


def word_features(rows: Rows) -> Columns:
    features = _form(rows) | _constituent(rows)
    return features | _tree(rows, features) | _clause(rows) | _senses(rows) | _accents(rows)


def neighbours(rows: Rows) -> Columns:
    """For each row, the rows of related words."""
    order = np.argsort(np.where(rows.is_root, -1, rows.head), kind="stable")
    are_siblings = (rows.head[order[1:]] == rows.head[order[:-1]]) & ~rows.is_root[order[:-1]]
    earlier, later = order[:-1][are_siblings], order[1:][are_siblings]
    previous_sibling, next_sibling = rows.root.copy(), rows.root.copy()
    previous_sibling[later], next_sibling[earlier] = earlier, later
    content = ~among(rows.label, "cc", "det", "case")
    return {
        "previous_word": rows.within(rows.numbers - 1),
        "next_word": rows.within(rows.numbers + 1),
        "before_subtree": rows.within(rows.first - 1),
        "head": rows.head,
        "first_dependent": rows.dependent(content),
        "last_dependent": rows.dependent(content, last=True),
        "subject": rows.subject,
        "previous_sibling": previous_sibling,
        "next_sibling": next_sibling,
        "previous_clause": rows.previous(rows.clausal),
        "next_clause": rows.following(rows.clausal),
    }


def _form(rows: Rows) -> Columns:
    morphs = [term.morph for term in rows.terms]
    styles = [_style(each.draft.verses[0].ref) for each in rows.sentences]
    return {
        "lemma": rows.lemma,
        "word_class": codes([morph[:2] for morph in morphs]),
        "conjugation_or_state": codes([morph[2:3] if morph[:1] == "V" else morph[-1:] for morph in morphs]),
        "inflection": codes([morph[3:] if morph[:1] == "V" else morph[2:] for morph in morphs]),
        "lemma_and_stem": codes([(term.hebrew, term.morph[1:2]) if term.upos == "VERB" else "" for term in rows.terms]),
        "upos": rows.upos,
        "xpos": rows.column("xpos"),
        "ending": codes([term.pieces[-1].morph if len(term.pieces) > 1 else "" for term in rows.terms]),
        "after": codes([term.pieces[-1].after[:1] for term in rows.terms]),
        "style": codes(styles).repeat(rows.sizes),
    }


def _style(ref: Ref) -> str:
    """The genre; or the book where there are gold trees, since each book's are of another revision."""
    if ref.book not in BY_CODE:
        return ""
    genre = genre_of(ref)
    return ref.book if genre == "torah" else genre


def _constituent(rows: Rows) -> Columns:
    """The largest constituent that the word heads, and the group that holds that one."""
    phrases = [term.phrase or _NO_GROUP for term in rows.terms]
    groups = [term.group or _NO_GROUP for term in rows.terms]
    rule, shape = np.array([rule_codes(phrase.rule) for phrase in phrases]).T
    group_rule, group_shape = np.array([rule_codes(group.rule) for group in groups]).T
    return {
        "role": codes([phrase.role for phrase in phrases]),
        "category": codes([phrase.category for phrase in phrases]),
        "phrase_rule": rule,
        "phrase_shape": shape,
        "group_rule": group_rule,
        "group_shape": joint(group_shape, codes([group.category for group in groups])),
    }


@lru_cache(4096)
def rule_codes(rule: str) -> tuple[int, int]:
    """Of a rule's name, in any case, and of its shape."""
    return code(rule.lower()), code(shape_of(rule))


def _tree(rows: Rows, known: Columns) -> Columns:
    """The word's place in the rules' tree."""
    head, label, marker, role = rows.head, rows.label, rows.marker, known["role"]
    is_unmarked = marker == code("")
    return {
        "label": label,
        "reason": rows.column("rule"),
        "kind": rows.kind,
        "marker": marker,
        "joiner": rows.joiner,
        "head_lemma": rows.lemma[head],
        "head_label": label[head],
        "head_class": joint(rows.upos[head], rows.kind[head]),
        "head_place": joint(head < rows.numbers, rows.verse[head] == rows.verse),
        "label_and_marker": joint(label, marker),
        "label_and_style": joint(label, known["style"]),
        "label_and_head_lemma": joint(label, rows.lemma[head]),
        "role_and_upos": joint(role, rows.upos, is_unmarked),
        "frame": joint(rows.lemma[head], marker, role),
        "core_dependents": _which_dependents(rows, _CORE),
        "nominal_dependents": _which_dependents(rows, _NOMINAL),
        "loose_dependents": _which_dependents(rows, _LOOSE),
        "depth": np.minimum(rows.tree.depths, 6),
        "width": np.frexp(rows.last - rows.first)[1],
        "edges": joint(rows.first == rows.root + 1, rows.last == rows.end - 1),
        "agrees_with_head": joint(agreement(rows, rows.numbers, head), label),
    }


def agreement(rows: Rows, one: Array, other: Array) -> Array:
    """In person, gender and number: whether each is unknown, the same or different."""
    found = np.zeros(len(one), np.int64)
    for values in (rows.own_person, rows.gender, rows.number):
        ours, theirs = values[one], values[other]
        found = found * 3 + (ours * theirs > 0) * (1 + (ours != theirs))
    return found


def _which_dependents(rows: Rows, labels: tuple[str, ...]) -> Array:
    found = np.zeros(len(rows.terms), np.int64)
    for bit, label in enumerate(labels):
        found[rows.head[rows.label == code(label)]] |= 1 << bit
    return found


def _clause(rows: Rows) -> Columns:
    """How the word's phrase or clause opens, and whom it speaks of."""
    opening = rows.within(rows.first + (rows.label[rows.first] == code("cc")))
    particle = rows.dependent(among(rows.label, "advmod", "discourse"))
    fronted = rows.dependent((rows.numbers < rows.head) & ~among(rows.label, "cc", "mark", "case", "det"))
    oblique = rows.label == code("obl")
    pronouns = np.flatnonzero(rows.upos == code("PRON"))
    persons = np.zeros(len(rows.terms), np.int64)
    np.bitwise_or.at(persons, rows.clause[pronouns], 1 << rows.own_person[pronouns])
    previous = rows.previous(rows.clausal)
    is_joined = rows.joiner != code("")
    return {
        "opening_lemma": rows.lemma[opening],
        "particle": rows.lemma[particle],
        "fronted": joint(rows.label[fronted], rows.conjugation, is_joined),
        "clause_form": joint(rows.kind, rows.conjugation, is_joined),
        "person": rows.agreement,
        "persons_in_clause": joint(persons[rows.clause], rows.person[rows.clause], rows.clausal),
        "obliques": joint(rows.marker[rows.dependent(oblique)], rows.marker[rows.dependent(oblique, last=True)]),
        "after_clause": rows.clausal
        * joint(
            rows.conjugation == rows.conjugation[previous],
            rows.agreement == rows.agreement[previous],
            rows.person == rows.person[previous],
            is_joined,
        ),
    }


def _senses(rows: Rows) -> Columns:
    """MACULA's English and Greek say how its editors and the Septuagint read a word, as כי "when" or ו "so that"."""
    glosses = codes([piece.gloss for piece in rows.pieces])
    greek = codes([piece.greek for piece in rows.pieces])
    marker = rows.dependent(among(rows.label, "case", "mark"))
    joiner = rows.dependent(rows.label == code("cc"))
    is_function_word = among(rows.upos, "ADP", "ADV", "CCONJ", "DET", "INTJ", "PART", "PRON", "SCONJ")
    return {
        "senses.domain": codes([piece.domain[:6] for piece in rows.pieces]),
        "senses.subdomain": codes([piece.domain[:9] for piece in rows.pieces]),
        "senses.gloss": glosses,
        "senses.gloss_ending": joint(codes([piece.gloss[-2:] for piece in rows.pieces]), rows.upos),
        "senses.marker_gloss": glosses[marker],
        "senses.joiner_gloss": glosses[joiner],
        "senses.greek": greek * is_function_word,
        "senses.greek_ending": joint(codes([piece.greek[-2:] for piece in rows.pieces]), rows.upos == code("VERB")),
        "senses.marker_greek": greek[marker],
        "senses.joiner_greek": greek[joiner],
    }


def _accents(rows: Rows) -> Columns:
    before, after = rows.pause[rows.within(rows.first - 1)], rows.pause[rows.last]
    inner = np.where(rows.last > rows.first, strongest_pause(rows, rows.first, rows.last), WITHIN_WORD)
    return {
        "accents.pause": rows.pause,
        "accents.before": joint(before, rows.clausal),
        "accents.after": joint(after, rows.clausal),
        "accents.unity": joint(np.sign(inner - before), np.sign(inner - after), np.sign(before - after)),
    }


def strongest_pause(rows: Rows, low: Array, high: Array) -> Array:
    """After any of the words from `low` up to, but not including, `high`."""
    stronger = np.cumsum(rows.pause[:, None] <= np.arange(WITHIN_WORD + 1), axis=0, dtype=np.int32)
    passed = np.vstack([np.zeros_like(stronger[:1]), stronger])
    found: Array = (passed.take(high, axis=0) == passed.take(low, axis=0)).sum(axis=1)
    return found
