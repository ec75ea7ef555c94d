"""A Hebrew sentence as a hybrid graph: dependencies, bars for clauses and prepositional phrases, dropped subjects."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from treeditor.plugin import Analysis, Arc, ArcTree, Bar, Morpheme, Row, Sentence, Sheet
from treeditor.plugin.editing import dependency_tree

_BARS = {"cl": "CL", "pp": "PP"}
_FINITE = re.compile("V.[pqiwhjv]([123])([mfc])([sp])")
_PRONOUNS = {  # the gloss, Hebrew and Aramaic
    "1cs": ("I", "אֲנִי", "אֲנָה"),
    "1cp": ("we", "אֲנַחְנוּ", "אֲנַחְנָא"),
    "2ms": ("you", "אַתָּה", "אַנְתְּ"),
    "2fs": ("you", "אַתְּ", "אַנְתִּי"),
    "2mp": ("you", "אַתֶּם", "אַנְתּוּן"),
    "2fp": ("you", "אַתֵּנָה", "אַנְתֵּן"),
    "3ms": ("he", "הוּא", "הוּא"),
    "3fs": ("she", "הִיא", "הִיא"),
    "3mp": ("they", "הֵם", "אִנּוּן"),
    "3fp": ("they", "הֵנָּה", "אִנִּין"),
}


class _Subject(NamedTuple):
    row: Row
    verb: str
    arc: Arc


def hybrid_view(analysis: Analysis, rows: Sequence[Row]) -> Sheet:
    morphemes = {morpheme.id: morpheme for verse in analysis.verses for morpheme in verse.morphemes}
    subjects = list(_dropped_subjects(analysis.sentence, morphemes))
    rows = _with_subjects(rows, subjects)
    arcs = [*dependency_tree(analysis.sentence, ()).arcs, *(subject.arc for subject in subjects)]
    bars = _bars(analysis, rows, subjects)
    return Sheet("", "", rows, (ArcTree("hybrid", "Hybrid graph", _raised(arcs, bars, rows), bars),))


def _dropped_subjects(sentence: Sentence, morphemes: Mapping[str, Morpheme]) -> Iterator[_Subject]:
    """A finite verb without a subject implies one (Gen 1:5, "and the darkness (he) called night")."""
    served = {word.head for word in sentence.words if word.label.startswith(("nsubj", "csubj"))}
    for word in sentence.words:
        verb = morphemes.get(word.morphemes[0]) if word.morphemes else None
        found = _FINITE.match(verb.morph) if verb else None
        predicate = word.head if word.label in ("cop", "aux") else word.id
        if verb and found and predicate not in served:
            served.add(predicate)
            person, gender, number = found.groups()
            gloss, hebrew, aramaic = _PRONOUNS[person + ("c" if person == "1" else gender.replace("c", "m")) + number]
            details = (("Gloss", gloss), ("Morphology", "a subject that only the verb's inflection shows"))
            text = aramaic if verb.language == "A" else hebrew
            row = Row(f"{word.id} subject", text, gloss, implied=True, details=details)
            yield _Subject(row, word.id, Arc(row.id, predicate, "nsubj", rule="dropped subject"))


def _with_subjects(rows: Sequence[Row], subjects: Sequence[_Subject]) -> tuple[Row, ...]:
    """Each follows the written word that its verb is in."""
    by_verb = {subject.verb: subject.row for subject in subjects}
    placed: list[Row] = []
    waiting: list[Row] = []
    for row in rows:
        placed.append(row)
        waiting += [by_verb[row.id]] if row.id in by_verb else []
        if row.after:
            placed += waiting
            waiting = []
    return (*placed, *waiting)


def _bars(analysis: Analysis, rows: Sequence[Row], subjects: Sequence[_Subject]) -> tuple[Bar, ...]:
    """A group with a gap gets none: its bar would claim the words in the gap."""
    index = {row.id: place for place, row in enumerate(rows)}
    opened = {word.morphemes[0]: word.id for word in analysis.sentence.words if word.morphemes and word.id in index}
    bars: dict[tuple[str, int, int], Bar] = {}
    for verse in analysis.verses:
        for group in verse.tree.walk():
            if group.children and group.category in _BARS and len(group.leaves()) == group.last - group.first + 1:
                words = {opened.get(morpheme.id) for morpheme in verse.morphemes[group.first : group.last + 1]}
                words |= {subject.row.id for subject in subjects if subject.verb in words}
                if places := [index[word] for word in words if word in index]:
                    bar = Bar(group.id, _BARS[group.category], min(places), max(places))
                    bars.setdefault(bar[1:], bar)
    return tuple(bars.values())


def _raised(arcs: Sequence[Arc], bars: Sequence[Bar], rows: Sequence[Row]) -> tuple[Arc, ...]:
    """A word that alone ties a bar to the rest hands its arc to the bar. Conjoined bars are joined to each other."""
    topped: dict[str, list[tuple[Bar, set[str]]]] = {}  # the bars that each word is the top of, widest first
    for bar in sorted(bars, key=lambda bar: bar.first - bar.last):
        inside = {row.id for row in rows[bar.first : bar.last + 1]}
        tops = [arc.dependent for arc in arcs if arc.dependent in inside and arc.head not in inside]
        if len(tops) == 1:
            topped.setdefault(tops[0], []).append((bar, inside))
    raised = []
    for arc in arcs:
        if arc.dependent in topped:
            bar = topped[arc.dependent][0][0]
            peers = [other for other, inside in topped.get(arc.head, ()) if arc.dependent not in inside]
            peer = next((other.id for other in peers if other.label == bar.label and arc.label == "conj"), None)
            arc = arc._replace(dependent=bar.id, head=peer or arc.head)
        raised.append(arc._replace(alternatives=()))
    return tuple(raised)
