"""A Hebrew sentence's three trees, put over the same rows."""

from collections import deque
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

from treeditor.model.crossings import Crossings, crossings_of
from treeditor.model.glosses import plain_gloss, with_names, word_gloss
from treeditor.model.hebrew import PASEQ, consonants
from treeditor.model.morphology import describe
from treeditor.model.phrase_names import ROLES
from treeditor.model.prosody import Division, Prosody
from treeditor.model.sentence import Sentence, Word
from treeditor.model.sheet import Arc, ArcTree, Branch, NoTree, PhraseTree, Row, Tree
from treeditor.model.transliteration import transliterated
from treeditor.model.verse import Constituent, Morpheme, Verse

DEPENDENCIES = ("dependencies", "Dependencies")  # each tree's name and title
CONSTITUENTS = ("constituents", "Constituents")
CANTILLATION = ("cantillation", "Cantillation")

_KEPT = 6

Given = ParamSpec("Given")
Made = TypeVar("Made")
Rows = Mapping[str, str]  # the id of the row that each morpheme opens


def _kept(make: Callable[Given, Made]) -> Callable[Given, Made]:
    """Gives the same result again for equal arguments, so that a sheet prepared ahead is not made twice."""
    known: deque[tuple[object, Made]] = deque(maxlen=_KEPT)

    @wraps(make)
    def made(*given: Given.args, **named: Given.kwargs) -> Made:
        result = next((result for arguments, result in known.copy() if arguments == (given, named)), None)
        if result is None:
            known.appendleft(((given, named), result := make(*given, **named)))
        return result

    return made


def rows_of(
    sentence: Sentence | None, verses: Sequence[Verse], prosodies: Sequence[Prosody | None]
) -> tuple[tuple[Row, ...], Rows]:
    """A row for each word but punctuation, or with no sentence for each morpheme."""
    if sentence:  # without their arcs, so that the rows are still known after an arc is changed
        words = [Word(*w[:6], gloss=w.gloss, morphemes=w.morphemes) for w in sentence.words if w.label != "punct"]
    else:
        words = [Word(m.id, m.text, upos="_", gloss=m.gloss, morphemes=(m.id,)) for v in verses for m in v.morphemes]
    return _rows(words, verses, prosodies)


@_kept
def _rows(
    words: Sequence[Word], verses: Sequence[Verse], prosodies: Sequence[Prosody | None]
) -> tuple[tuple[Row, ...], Rows]:
    morphemes = {morpheme.id: morpheme for verse in verses for morpheme in _for_reading(verse)}
    accents = {
        morpheme.id: f"{accented.accent}, {'disjunctive' if accented.disjunctive else 'conjunctive'}"
        for verse, prosody in zip(verses, prosodies, strict=True)
        if prosody
        for written, accented in zip(verse.words, prosody.words, strict=True)
        if accented.accent not in ("", "maqqef")
        for morpheme in verse.morphemes[written.first : written.last + 1]
    }
    given = {morpheme.id: morpheme.gloss for verse in verses for morpheme in verse.morphemes}
    for word in words:
        names = [name for name in word.morphemes if name in given]
        if names and word.gloss != (given[names[0]] or given[names[-1]]):  # the annotator's own
            morphemes |= {name: morphemes[name]._replace(gloss=word.gloss * (name == names[0])) for name in names}
    runs = (verse.morphemes[word.first : word.last + 1] for verse in verses for word in verse.words)
    glosses = {run[0].id: word_gloss([morphemes[each.id] for each in run]) for run in runs}
    numbers = {verse.morphemes[0].id: str(verse.ref.verse) for verse in verses if verses[1:] and verse.morphemes}
    rows: list[Row] = []
    for word in words:
        pieces = [morphemes[name] for name in word.morphemes if name in morphemes]
        row = _row(word, pieces, accents.get(pieces[0].id, "") if pieces else "")
        if pieces:
            row = row._replace(word_gloss=glosses.get(pieces[0].id, ""), verse=numbers.get(pieces[0].id, ""))
        if rows and not pieces:  # the rest of a word that the annotator split
            rows[-1], row = rows[-1]._replace(after=""), row._replace(after=rows[-1].after)
        rows.append(row)
    return tuple(rows), {word.morphemes[0]: word.id for word in reversed(words) if word.morphemes}


@lru_cache(32)
def _for_reading(verse: Verse) -> tuple[Morpheme, ...]:
    """Its morphemes, with compound names glossed and everything transliterated."""
    latin = transliterated(verse.morphemes)
    return tuple(each._replace(transliteration=latin[each.id]) for each in with_names(verse.morphemes))


def _row(word: Word, pieces: Sequence[Morpheme], accent: str) -> Row:
    written = "".join(piece.text + spaced(piece.after) for piece in pieces[:-1]) + (pieces[-1].text if pieces else "")
    implied = bool(pieces) and not written
    text = written if written and consonants(written) == consonants(word.form) else word.form
    gloss = plain_gloss(pieces[0].gloss or pieces[-1].gloss, pieces[0].morph) if pieces else word.gloss
    details = (
        ("Lemma", pieces[0].lemma if pieces and consonants(pieces[0].lemma) == consonants(word.lemma) else word.lemma),
        ("Gloss", gloss),
        ("Morphology", " + ".join(describe(piece.morph, piece.language) for piece in pieces)),
        ("Language", "Aramaic" if pieces and pieces[0].language == "A" else ""),
        ("Accent", accent),
        ("UPOS", word.upos),
        ("Features", word.feats.replace("|", ", ")),
        ("Septuagint", " ".join(piece.greek for piece in pieces if piece.greek)),
        ("Strong’s", pieces[0].strong if pieces else ""),
        ("Id", word.id),
    )
    return Row(
        word.id,
        "ה" if implied else text,
        gloss,
        "".join(piece.transliteration for piece in pieces),
        spaced(pieces[-1].after) if pieces else "",
        implied,
        tuple((name, value) for name, value in details if value not in ("", "_")),
    )


def spaced(after: str) -> str:
    """A morpheme's `after` as it is printed: a paseq and a paragraph sign stand between spaces."""
    if after in ("", " ", "\u05be"):
        return after
    return "".join(f"\u00a0{mark}" if mark in PASEQ + "ספ" else mark for mark in after.strip()) + " "


def dependency_tree(sentence: Sentence, labels: tuple[str, ...]) -> ArcTree:
    arcs = tuple(
        Arc(word.id, word.head, word.label, word.corrected, word.rule, word.probability, word.alternatives)
        for word in sentence.words
        if word.label != "punct"
    )
    return ArcTree(*DEPENDENCIES, arcs, labels=tuple(label for label in labels if label != "punct"), editable=True)


@_kept
def constituency_tree(
    verses: Sequence[Verse],
    prosodies: Sequence[Prosody | None],
    rows: Rows,
    heads: Mapping[str, int] | None = None,
    corrected: Collection[str] = (),
) -> PhraseTree:
    """With `heads`, the head children are marked and can be moved."""

    def branch(node: Constituent, crossings: Crossings) -> Branch | None:
        if not node.children:
            return Branch(rows[node.id], role=node.role) if node.id in rows else None
        children = [branch(child, crossings) for child in node.children]
        kept = tuple(child for child in children if child)
        if len(kept) < 2 and len(children) > 1:  # its morphemes are one word, as with a directional ending
            return kept[0]._replace(role=node.role) if kept else None
        head = (heads or {}).get(node.id, node.head)
        chosen = children[head] if head is not None and len(kept) > 1 else None
        details = (("Rule", node.rule), ("Role", ROLES.get(node.role, node.role)), ("Node id", node.id))
        return (
            Branch(
                node.id,
                node.category,
                node.role,
                kept,
                kept.index(chosen) if chosen else None,
                corrected=node.id in corrected,
                **crossings.of_group(node)._asdict(),
                details=tuple((name, value) for name, value in details if value),
            )
            if kept
            else None
        )

    roots = (branch(verse.tree, crossings_of(verse, prosody)) for verse, prosody in zip(verses, prosodies, strict=True))
    return PhraseTree(*CONSTITUENTS, tuple(root for root in roots if root), editable=heads is not None)


def source_index(group: Constituent, rows: Rows, shown: int) -> int:
    """Which child of a group is the `shown`th on a sheet, where morphemes without a row are left out."""
    return [i for i, child in enumerate(group.children) if any(node.id in rows for node in child.walk())][shown]


@_kept
def cantillation_tree(verses: Sequence[Verse], prosodies: Sequence[Prosody | None], rows: Rows) -> Tree:
    roots = []
    for verse, prosody in zip(verses, prosodies, strict=True):
        if prosody:
            roots.append(_division(prosody.tree, verse, rows, crossings_of(verse, prosody)))
    if not any(roots):
        return NoTree(*CANTILLATION, "This text has no accents, so it has no cantillation tree.")
    return PhraseTree(*CANTILLATION, tuple(root for root in roots if root), cuts=True)


def _division(node: Division | int, verse: Verse, rows: Rows, crossings: Crossings) -> Branch | None:
    if isinstance(node, int):
        row = rows.get(verse.morphemes[node].id)
        return Branch(row) if row else None
    before, after = (_division(half, verse, rows, crossings) for half in (node.before, node.after))
    if not before or not after:
        return before or after
    details = [("Accent", node.accent), ("Kind", node.kind), ("Rank", "" if node.rank is None else str(node.rank))]
    return Branch(
        f"cut {verse.ref} {node.span[0]}-{node.span[1]}",
        "" if node.kind in ("morpheme", "maqqef") else node.accent,
        children=(before, after),
        **crossings.of_division(node)._asdict(),
        strength=0 if node.rank is None else 2 if node.rank <= 1 else 1,
        details=tuple((name, value) for name, value in details if value),
    )
