"""What “the same construction” is: queries that describe a corrected place as the converter had it."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from treeditor.model.attachment import Arcs, ancestors, is_tree
from treeditor.model.errors import EditError
from treeditor.model.hebrew import without_accents
from treeditor.model.overrides import ARC, HEAD, arcs_of
from treeditor.model.records import Record
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.word_edits import FIELDS, WORD, apply_word_edits
from treeditor.pipeline.analysis import Analysis
from treeditor.workbench.everywhere.changes import (
    NEW_HEAD,
    OLD_HEAD,
    SUBJECT,
    ArcChange,
    Change,
    HeadChange,
    Move,
    WordChange,
)
from treeditor.workbench.everywhere.rule_change import RuleChange
from treeditor.workbench.search.composing import arc_clause, block, node_clause
from treeditor.workbench.search.rows import rows_of_analysis

# From the narrowest likeness to the widest.
LIKENESSES = {
    "words": "the same words",
    "head": "the same head, any dependent",
    "word": "the same word, any head",
    "shape": "any words",
}
_MARKERS = ("case", "mark", "cc")
_NOMINALS = ("NOUN", "PROPN", "PRON")


class Pattern(NamedTuple):
    title: str  # of the corrected sentence
    node: str  # the corrected word or phrase
    summary: str
    change: Change
    queries: Mapping[str, str]  # by likeness; none for a rule, which has its own pattern

    @property
    def subject(self) -> str:
        """The name of what changes."""
        return self.change.rule.subject if isinstance(self.change, RuleChange) else SUBJECT

    @property
    def note(self) -> str:
        """For each correction that it makes."""
        return f"As in {self.title}" if self.queries else f"Rewritten by {self.summary[:300]}"

    def step_name(self, count: int) -> str:
        return f"{'Fix in' if self.queries else 'Rewrite'} {count:,} place{'s' * (count != 1)}"


def corrected_nodes(analysis: Analysis) -> list[str]:
    """The words and phrases whose corrections could be repeated, the latest first."""
    records = sorted(_repeatable(analysis), key=lambda record: record.date, reverse=True)
    return list(dict.fromkeys(record.key for record in records))


def pattern_of(analysis: Analysis, node: str, kind: str | None = None) -> Pattern:
    """Of a word's arc and its tags, the correction of the given `kind` is taken, or else the later one."""
    records = [record for record in _repeatable(analysis) if record.key == node and kind in (None, record.kind)]
    makers: dict[str, Callable[[Analysis, Record], Pattern | None]] = {ARC: _of_arc, HEAD: _of_head, WORD: _of_word}
    for record in sorted(records, key=lambda record: record.date, reverse=True):
        if pattern := makers[record.kind](analysis, record):
            return pattern
    if records:
        raise EditError("The converter already gives what this correction says, so there is nothing to repeat.")
    raise EditError(f"{node} has no correction of its arc, head or tags in {analysis.title}. Correct it first.")


def _repeatable(analysis: Analysis) -> list[Record]:
    """A head record's key may be an older id of its group, so it is given the group's."""
    heads = [record._replace(key=node) for node, record in analysis.head_records.items()]
    return heads + [
        record for record in analysis.records if record.kind in (ARC, WORD) and record not in analysis.stale
    ]


def _of_arc(analysis: Analysis, record: Record) -> Pattern | None:
    boundaries = [each for each in analysis.records if each.kind != WORD]
    sentence = apply_word_edits(analysis.derived, boundaries)[0]
    row = next(row for row in rows_of_analysis(analysis, "").words if row.id == record.key)
    place = {"role": row.role} if row.role else {"within": row.within}
    after = arcs_of(analysis.current)
    if (
        len(analysis.parts) > 1
    ):  # the converter's tree is of the whole verse, and has the heads that the split took away
        roots = [word for word, (head, _) in after.items() if head == ROOT and word != record.key]
        after = {**after, **{word: arcs_of(sentence)[word] for word in roots}}
        if not is_tree(after):
            raise EditError("This verse was split into sentences, and this arc cannot be told from that.")
    return arc_pattern(analysis.title, sentence, after, record.key, place)


def arc_pattern(title: str, sentence: Sentence, after: Arcs, subject: str, place: Mapping[str, str]) -> Pattern | None:
    """`sentence` is as it was before the correction, and `place` has further features of the subject."""
    before = {word.id: (word.head, word.label) for word in sentence.words if word.id in after}
    if subject not in before or subject not in after or before[subject] == after[subject]:
        return None
    moved = _moved_with(subject, before, after)
    involved = {word for each in moved for word in (before[each][0], *_path(before, each, after[each][0]))} - {ROOT}
    spare = (f"W{number}" for number in count(1))
    roles = {after[subject][0]: NEW_HEAD, before[subject][0]: OLD_HEAD, subject: SUBJECT}
    names = {word: roles.get(word) or next(spare) for word in before if word in involved}
    moves = [Move(names[word], names.get(after[word][0], ROOT), after[word][1]) for word in moved]
    if before[subject][0] == after[subject][0]:
        moves = [moves[0]._replace(head=None)]
    heads = {**names, ROOT: "*"}
    links = [
        arc_clause(heads[head], label, names[word])
        for word, (head, label) in before.items()
        if word in names and head in heads and (head != ROOT or word in moved)
    ]
    order = "; ".join(f"{one} << {other}" for one, other in pairwise(names.values()))

    def query(lexical: Sequence[str]) -> str:
        features = {name: _features(sentence.by_id[word], name in lexical) for word, name in names.items()}
        features[SUBJECT] |= place
        if "role" in place and SUBJECT not in lexical and features[SUBJECT]["upos"] in _NOMINALS:
            features[SUBJECT]["upos"] = _NOMINALS  # "said to the woman", "to Moses" and "to him" are one construction
        nodes = [node_clause(*each) for each in features.items()]
        return "\n".join([block("pattern", [*nodes, "; ".join(links), order]), *_markers(sentence, subject, names)])

    lexical = {"words": roles.values(), "head": (OLD_HEAD, NEW_HEAD), "word": (SUBJECT,), "shape": ()}
    queries = {likeness: query(list(its_names)) for likeness, its_names in lexical.items()}
    summary = f"{_arc_text(sentence, before[subject])} → {_arc_text(sentence, after[subject])}"
    return named_pattern(title, subject, sentence.by_id[subject].form, summary, ArcChange(tuple(moves)), queries)


def _moved_with(subject: str, before: Arcs, after: Arcs) -> list[str]:
    """The subject, and the corrected words that must move with it. Other corrections of the sentence stay apart."""
    changed = [word for word in before if before[word][0] != after[word][0]]
    moved = [subject]
    if (old_head := before[subject][0]) in changed and after[old_head][0] == subject:  # the two changed places
        moved.append(old_head)
    while not is_tree(trial := {**before, **{word: after[word] for word in moved}}):
        above = [word for each in moved for word in ancestors(trial, each)]
        roots = [word for word in changed if ROOT in (before[word][0], after[word][0])]
        suspects = [*roots, *above] if sum(head == ROOT for head, _ in trial.values()) != 1 else above
        moved.append(next(word for word in (*suspects, *changed) if word in changed and word not in moved))
    return moved


def _path(arcs: Arcs, one: str, other: str) -> list[str]:
    """The words on the way from one to the other through the tree, both included."""
    up, down = [one, *ancestors(arcs, one)], [other, *ancestors(arcs, other)]
    shared = [word for word in up if word in down]
    return [word for word in (*up, *down) if word not in shared[1:]]


def _features(word: Word, lexical: bool) -> dict[str, str | tuple[str, ...]]:
    form = next((item[9:] for item in word.feats.split("|") if item.startswith("VerbForm=")), "")
    return {"lemma": word.lemma if lexical else "", "upos": word.upos, "VerbForm": form}


def _markers(sentence: Sentence, subject: str, named: Mapping[str, str]) -> list[str]:
    """A word's prepositions and conjunctions are part of its construction, and so is having none."""
    markers = [word for word in sentence.words if word.head == subject and word.label in _MARKERS]
    absent = "|".join(label for label in _MARKERS if all(word.label != label for word in markers))
    present = [
        f"with {{ {arc_clause(SUBJECT, word.label, 'M')}; {node_clause('M', {'lemma': word.lemma})} }}"
        for word in markers
        if word.id not in named
    ]
    return [*present, *([f"without {{ {SUBJECT} -[{absent}]-> * }}"] if absent else [])]


def _arc_text(sentence: Sentence, arc: tuple[str, str]) -> str:
    return "root" if arc[0] == ROOT else f"{arc[1]} of {isolated(without_accents(sentence.by_id[arc[0]].form))}"


def _of_head(analysis: Analysis, record: Record) -> Pattern | None:
    rows, was, now = rows_of_analysis(analysis, ""), record.data.get("was_index"), record.data["index"]
    index = next((index for index, phrase in enumerate(rows.phrases) if phrase.id == record.key), None)
    old = next((word for word in rows.words if word.upper == index and word.child == str(was)), None)
    if index is None or old is None:
        return None
    phrase = rows.phrases[index]
    new, shape = rows.words[phrase.head], {"rule": phrase.rule, "children": phrase.children, "head_child": str(was)}

    def query(*lexical: str) -> str:
        """A word's UPOS may follow from the choice of head, so its XPOS is asked for."""
        words = [
            node_clause(name, {"lemma": word.lemma * (name in lexical), "xpos": word.xpos, **more})
            for name, word, more in ((OLD_HEAD, old, {}), (NEW_HEAD, new, {"child": str(now)}))
        ]
        links = f"{OLD_HEAD} heads {SUBJECT}; {NEW_HEAD} child_of {SUBJECT}"
        return block("pattern", [node_clause(SUBJECT, shape), *words, links])

    queries = {"words": query(OLD_HEAD, NEW_HEAD), "head": query(NEW_HEAD), "word": query(OLD_HEAD), "shape": query()}
    summary = " → ".join(f"head {isolated(without_accents(word.form))}" for word in (old, new))
    return named_pattern(analysis.title, record.key, phrase.rule or phrase.phrase, summary, HeadChange(now), queries)


def _of_word(analysis: Analysis, record: Record) -> Pattern | None:
    word, now = analysis.derived.by_id.get(record.key), analysis.current.by_id[record.key]
    if word is None or word.form != now.form:
        raise EditError("This word was split or joined here, so no other verse has it.")
    values = {field: getattr(now, field) for field in FIELDS if getattr(now, field) != getattr(word, field)}
    if not values:
        return None
    morph = next(row.morph[1:] for row in rows_of_analysis(analysis, "").words if row.id == word.id)
    kept = {field: getattr(word, field) for field in ("lemma", "upos", *values) if field != "feats"}
    queries = {
        "words": block("pattern", [node_clause(SUBJECT, {"form": without_accents(word.form), **kept, "morph": morph})]),
        "word": block("pattern", [node_clause(SUBJECT, {**kept, "morph": morph * ("feats" in values)})]),
    }
    summary = ", ".join(f"{name} {isolated(getattr(word, name))} → {isolated(value)}" for name, value in values.items())
    return named_pattern(analysis.title, word.id, word.form, summary, WordChange(values), queries)


def named_pattern(title: str, node: str, name: str, summary: str, change: Change, queries: dict[str, str]) -> Pattern:
    distinct = {query: likeness for likeness, query in reversed(queries.items())}
    kept = {likeness: query for likeness, query in queries.items() if distinct[query] == likeness}
    return Pattern(title, node, f"{isolated(without_accents(name))}: {summary}", change, kept)


def isolated(text: str) -> str:
    """Hebrew that leaves the English and the arrows around it in their order."""
    return text if text.isascii() else f"\u2067{text}\u2069"
