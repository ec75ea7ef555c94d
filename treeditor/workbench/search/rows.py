"""A sentence of verses with all its layers, as rows for the index."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from treeditor.documents.verse.sheets import spaced
from treeditor.formats.conllu.block import NO_SPACE
from treeditor.model.hebrew import nfc
from treeditor.model.kinds import EMPTY
from treeditor.model.overrides import HEAD
from treeditor.model.prosody import Division, Prosody, cross
from treeditor.model.review import REVIEW
from treeditor.model.sentence import Sentence, Word
from treeditor.model.verse import Constituent, Morpheme, Verse
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.search.features import EMPTY_NODE
from treeditor.workbench.search.file_rows import is_projective, rounded, unless_blank, yes_or_no
from treeditor.workbench.search.volume import NONE, PREFIX_END, SUFFIX_START, PhraseRow, Rows, SentenceRow, WordRow

_VERSE_END = ("silluq/disjunctive/0", 0)
_INSIDE_MORPHEME = ("/morpheme/", 2**14)  # where the annotator split one
_UNKNOWN_CUT = ("", 2**14)


def rows_of_analysis(analysis: Analysis, digest: str) -> Rows:
    """A sentence of Hebrew verses. Punctuation is no word here, so that a maqqef does not part two neighbours."""
    words = list(_nodes(analysis))
    position = {word.id: index for index, word in enumerate(words)}
    morphemes = {morpheme.id: morpheme for verse in analysis.verses for morpheme in verse.morphemes}
    accents, cuts = _accents(analysis.verses, analysis.prosodies)
    corrections = _corrections(analysis, words)
    phrases = _Phrases(analysis, words, corrections)
    extras = _extras(analysis, position)
    rows = []
    for written, pieces in enumerate(_written_words(analysis.sentence)):
        sources = [[morphemes[name] for name in word.morphemes if name in morphemes] for word in pieces]
        stem = max((i for i, each in enumerate(sources) if each and not _is_suffix(each[0], i)), default=0)
        for index, (word, source) in enumerate(zip(pieces, sources, strict=True)):
            text, after, accent = "", "", ""
            if index == stem:
                text, after = _written(pieces, sources, stem)
                accent = accents.get(source[-1].id, "") if source else ""
            split = index + 1 < len(pieces) and (not sources[index + 1] or sources[index + 1] == source)
            cut = _INSIDE_MORPHEME if split or not source else cuts.get(source[-1].id, _UNKNOWN_CUT)
            lexical = ("", "", "")
            if source:
                derived = analysis.derived.by_id.get(word.id)
                lemma = source[0].lemma if derived and derived.lemma == word.lemma else ""
                lexical = (lemma, source[0].language + source[0].morph, source[0].strong)
            place = phrases.places.get(position[word.id], ())
            misc, deps, textform = extras[word.id]
            row = WordRow(*_columns(word, position), written, text, after, misc, *lexical, accent, *cut, *place)
            rows.append(row._replace(deps=deps, textform=textform, correction=corrections.get(word.id, "")))
            for node in (node.word for node in analysis.graph.nodes if node.after == word.id):
                rows.append(
                    WordRow(*_columns(node, position), written, "", "", cut=cut[0], cut_depth=cut[1])._replace(
                        head=NONE,
                        deprel="",
                        deps=extras[node.id][1],
                        textform="_",
                        wordform=EMPTY_NODE,
                        correction=EMPTY,
                    )
                )
    first, last = analysis.verses[0].ref, analysis.verses[-1].ref
    sentence = _sentence_row(analysis.units[0], analysis.title, analysis.sentence, rows)._replace(
        phrases=len(phrases.rows),
        status=analysis.status,
        book=first.book,
        chapter=first.chapter,
        first_verse=first.verse,
        last_verse=last.verse,
        digest=digest,
        shape="tree" if len(analysis.parts) == 1 else "forest",
        correction=" ".join(sorted({"stale" if r in analysis.stale else r.kind for r in analysis.records} - {REVIEW})),
    )
    return Rows(sentence, rows, phrases.rows)


def _sentence_row(key: str, title: str, sentence: Sentence, words: Sequence[WordRow]) -> SentenceRow:
    projective = yes_or_no(is_projective(words))
    return SentenceRow(key, title, sentence.id, sentence.text, rounded(sentence.confidence), projective, len(words))


def _columns(word: Word, position: Mapping[str, int]) -> tuple[str, str, str, str, str, str, str, str, str, str, int]:
    return (
        word.id,
        nfc(word.form),
        nfc(unless_blank(word.lemma)),
        unless_blank(word.upos),
        unless_blank(word.xpos),
        unless_blank(word.feats),
        unless_blank(word.label),
        word.gloss,
        rounded(word.probability),
        yes_or_no(word.corrected),
        position.get(word.head, NONE),
    )


def _nodes(analysis: Analysis) -> Iterator[Word]:
    for word in analysis.sentence.words:
        if word.label != "punct":
            yield word
            yield from (node.word for node in analysis.graph.nodes if node.after == word.id)


def _extras(analysis: Analysis, position: Mapping[str, int]) -> dict[str, tuple[str, str, str]]:
    """Each node's MISC, enhanced arcs and `textform`. A word's own id is left out of MISC, which it would swell."""
    deps: defaultdict[str, list[str]] = defaultdict(list)
    for arc in analysis.graph.all_arcs(analysis.sentence) if analysis.graph.arcs else ():
        deps[arc.dependent].append(f"{position.get(arc.head, NONE)}:{arc.label}")
    extras = {node.word.id: ("", "|".join(deps[node.word.id]), "_") for node in analysis.graph.nodes}
    words = iter(analysis.sentence.words)
    for token in analysis.sentence.tokens:
        for index, word in zip(range(token.size), words, strict=False):
            items = [item for item in word.misc.split("|") if item != "_" and not item.startswith("Ref[")]
            items += [NO_SPACE] * (index + 1 == token.size and not token.space_after)
            textform = "" if token.size == 1 else "_" if index else nfc(token.form)
            extras[word.id] = ("|".join(items), "|".join(deps.get(word.id, ())), textform)
    return extras


def _corrections(analysis: Analysis, words: Sequence[Word]) -> dict[str, str]:
    """The kinds of the corrections in force on each word and phrase."""
    kinds: defaultdict[str, set[str]] = defaultdict(set)
    owners = {name: word.id for word in words for name in word.morphemes} if analysis.records else {}
    heads = {record.key: node for node, record in analysis.head_records.items()}
    for record in analysis.records:
        if record not in analysis.stale:
            subject = heads.get(record.key, "") if record.kind == HEAD else analysis.subject_of(record)
            kinds[subject if subject in analysis.sentence.by_id else owners.get(subject, subject)].add(record.kind)
    return {node: " ".join(sorted(its_kinds)) for node, its_kinds in kinds.items()}


def _written_words(sentence: Sentence) -> Iterator[list[Word]]:
    start = 0
    for token in sentence.tokens:
        if pieces := [word for word in sentence.words[start : start + token.size] if word.label != "punct"]:
            yield pieces
        start += token.size


def _is_suffix(morpheme: Morpheme, index: int) -> bool:
    return index > 0 and (morpheme.morph[:1] == "S" or (morpheme.language == "A" and morpheme.morph == "Td"))


def _written(pieces: Sequence[Word], sources: Sequence[Sequence[Morpheme]], stem: int) -> tuple[str, str]:
    """The word as its source spells it, with its affixes marked off, and what follows it."""
    joints: dict[Morpheme, str] = {}
    for index, source in enumerate(sources):
        for morpheme in source:
            joints.setdefault(morpheme, PREFIX_END if index < stem else SUFFIX_START)
    if not joints:
        return "".join([word.form for word in pieces]), " "
    *inner, last = joints
    text = "".join([each.text + (each.after or joints[each]) for each in inner if each.text]) + last.text
    return text, spaced(last.after or " ")


def _accents(
    verses: Sequence[Verse], prosodies: Sequence[Prosody | None]
) -> tuple[dict[str, str], dict[str, tuple[str, int]]]:
    """For each morpheme, its word's accent, and the division after it with that division's depth in the tree."""
    accents, cuts = {}, {}
    for verse, prosody in zip(verses, prosodies, strict=True):
        if prosody is None:
            continue
        cuts[verse.morphemes[-1].id] = _VERSE_END
        waiting = [(prosody.tree, 1)]
        for node, depth in waiting:
            if isinstance(node, Division):
                end = node.before if isinstance(node.before, int) else node.before.span[1]
                rank = "" if node.rank is None else node.rank
                cuts[verse.morphemes[end].id] = (f"{node.accent}/{node.kind}/{rank}", depth)
                waiting += ((node.before, depth + 1), (node.after, depth + 1))
        for word, accented in zip(verse.words, prosody.words, strict=True):
            _, kind, grade = cuts[verse.morphemes[word.last].id][0].split("/")
            for morpheme in verse.morphemes[word.first : word.last + 1]:
                accents[morpheme.id] = f"{accented.accent}/{kind}/{grade}"
    return accents, cuts


class _Phrases:
    """The phrases' rows, and each word's place among them."""

    def __init__(self, analysis: Analysis, words: Sequence[Word], corrections: Mapping[str, str]) -> None:
        self.rows: list[PhraseRow] = []
        self.places: dict[int, list[Any]] = {}  # the last five columns of a word's row
        self._heads = analysis.heads
        self._corrections = corrections
        self._owners = {name: index for index, word in reversed(list(enumerate(words))) for name in word.morphemes}
        for self._verse, self._prosody in zip(analysis.verses, analysis.prosodies, strict=True):
            divisions = self._prosody.divisions() if self._prosody else []
            self._brackets = [division.bracket for division in divisions if division.bracket]
            self._add(self._verse.tree, NONE, "", "")

    def _add(self, node: Constituent, parent: int, within: str, child: str) -> int:
        """Returns the word that heads the node. A group inside one word is no phrase."""
        first, last = (self._owners.get(self._verse.morphemes[end].id, NONE) for end in (node.first, node.last))
        if not node.children or (first == last and len(node.children) > 1) or NONE in (first, last):
            if first != NONE:
                self.places.setdefault(first, [node.role, within, child, parent, parent])
            return first
        index = len(self.rows)
        self.rows.append(None)  # type: ignore[arg-type]  # its place, ahead of those under it
        heads = [self._add(each, index, node.rule, str(number)) for number, each in enumerate(node.children)]
        head_child = self._heads.get(node.id, node.head or 0)
        head = heads[head_child]
        if place := self.places.get(head):
            place[:4] = node.role or place[0], within, child, parent
        self.rows[index] = PhraseRow(
            *(node.id, node.category, node.rule, node.role, within, child, str(len(heads)), str(head_child)),
            *(yes_or_no(self._crosses(node)), yes_or_no(node.id in self._corrections)),
            *(head, first, last, parent, len(self.rows) - index - 1),
        )._replace(correction=self._corrections.get(node.id, ""))
        return head

    def _crosses(self, node: Constituent) -> bool:
        span = self._prosody.raised(node.first, node.last) if self._prosody else (0, 0)
        return span[0] < span[1] and any(cross(span, bracket) for bracket in self._brackets)
