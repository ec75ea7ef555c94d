"""Reading what a grammar made of a sentence, and which of its rules did."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from treeditor.model.attachment import ancestors, check_label
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.overrides import arcs_of
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.word_edits import UNIVERSAL_TAGS, tidy
from treeditor.pipeline.grammar.cohorts import base_form, features_of, word_form
from treeditor.pipeline.grammar.source import Grammar
from treeditor.pipeline.stages import GRAMMAR_RULE

_READING = re.compile(r'\t"(.*?)"(?: (.*))?')
_DEPENDENCY = re.compile(r"#([0-9]+)->([0-9]+)")
_TRACE = re.compile(r"([A-Z][A-Z-]+)(?:\([^)]*\))?:([0-9]+)(?:,[0-9]+)*(?::(.*))?")
_FEATURE = re.compile(r"[A-Z][A-Za-z0-9\[\]]*=.+")
_LABELLING = ("SUBSTITUTE", "MAP", "ADD", "REPLACE", "APPEND", "COPY")


class Trace(NamedTuple):
    """A rule that applied to a word."""

    kind: str
    line: int
    name: str

    def __str__(self) -> str:
        return f"{self.kind}{':' * bool(self.name)}{self.name[:80]} on line {self.line}"


class Cohort(NamedTuple):
    form: str
    readings: list[tuple[str, list[str]]]  # each one's base form and tags

    @property
    def tags(self) -> list[str]:
        return [tag for _, tags in self.readings for tag in tags]

    @property
    def traces(self) -> list[Trace]:
        found = (_TRACE.fullmatch(tag) for tag in dict.fromkeys(self.tags))
        return [Trace(each[1], int(each[2]), each[3] or "") for each in found if each and each[1] != "ID"]


def revised(sentence: Sentence, output: str, grammar: Grammar) -> Sentence:
    """Raises an `EditError` that says why, if the output is no UD tree over the same words."""
    words, cohorts = [word for word in sentence.words if word.label != "punct"], _cohorts(output)
    if [cohort.form for cohort in cohorts] != [word_form(word) for word in words]:
        raise EditError("it adds, removes, moves or respells words, and may change only their tags and arcs")
    names, changed = [ROOT, *(word.id for word in words)], []
    for number, (word, cohort) in enumerate(zip(words, cohorts, strict=True), 1):
        try:
            new = _retagged(word, cohort)._replace(head=_head(cohort, number, names), label=_label(word, cohort))
        except EditError as error:
            rules = f", after {_listed(cohort.traces)}" if cohort.traces else ""
            raise EditError(f"{_named(word)}{rules}: {error}") from None
        if new.head == ROOT:
            new = new._replace(label="root")
        if (new.head, new.label) != (word.head, word.label):
            parent = cohorts[names.index(new.head) - 1] if new.head != ROOT else cohort
            reason = _listed(_causes(word, new, cohort, parent, grammar)) or "a rule"
            new = new._replace(rule=f"{GRAMMAR_RULE}: {reason}", probability=None, alternatives=())
        if new != word:
            changed.append(new)
    result = sentence.with_words(changed)
    _check_tree(result)
    return result


def _cohorts(output: str) -> list[Cohort]:
    cohorts: list[Cohort] = []
    for line in output.split("\n"):
        if line.startswith('"<'):
            cohorts.append(Cohort(line[: line.rfind('>"') + 2], []))
        elif cohorts and (reading := _READING.fullmatch(line.rstrip())):
            cohorts[-1].readings.append((reading[1], (reading[2] or "").split()))
    return cohorts


def _head(cohort: Cohort, number: int, names: Sequence[str]) -> str:
    found = next((found for tag in cohort.tags if (found := _DEPENDENCY.fullmatch(tag))), None)
    if found is None or int(found[2]) == int(found[1]):
        raise EditError("it has no head")
    if int(found[1]) != number or int(found[2]) >= len(names):
        raise EditError("the sentence is cut or reordered here")
    return names[int(found[2])]


def _label(word: Word, cohort: Cohort) -> str:
    label = _one([tag[1:] for tag in cohort.tags if tag.startswith("@")], word.label, "label")
    if label != word.label:
        check_label(label)
        if label == "punct":
            raise EditError("only punctuation has the label punct")
    return label


def _retagged(word: Word, cohort: Cohort) -> Word:
    lemma = _one([base for base, _ in cohort.readings], base_form(word), "base form")
    upos = _one([tag for tag in cohort.tags if tag in UNIVERSAL_TAGS and tag != "PUNCT"], word.upos, "UPOS")
    features = {tag for tag in cohort.tags if _FEATURE.fullmatch(tag) and not _TRACE.fullmatch(tag)}
    return word._replace(
        lemma=word.lemma if lemma == base_form(word) else tidy("lemma", lemma),
        upos=upos,
        feats=word.feats if features == set(features_of(word)) else tidy("feats", "|".join(features)),
    )


def _one(values: Sequence[str], former: str, what: str) -> str:
    """One that was added beside the converter's takes its place."""
    new = [value for value in dict.fromkeys(values) if value != former]
    if not values or new[1:]:
        raise EditError(f"it has more than one {what}: {', '.join(new[:5])}" if new else f"it has no {what}")
    return new[0] if new else former


def _causes(old: Word, new: Word, cohort: Cohort, parent: Cohort, grammar: Grammar) -> list[Trace]:
    causes = []
    if new.head != old.head:
        own = [trace for trace in cohort.traces if trace.kind in ("SETPARENT", "SETCHILD", "SWITCHPARENT")]
        causes += own[-1:] or [trace for trace in parent.traces if trace.kind in ("SETCHILD", "SWITCHPARENT")]
    if new.label != old.label:
        labelling = [trace for trace in cohort.traces if trace.kind in _LABELLING]
        causes += [trace for trace in labelling if f"@{new.label}" in grammar.rule_at(trace.line)][-1:] or labelling
    return causes or cohort.traces


def _check_tree(sentence: Sentence) -> None:
    arcs = arcs_of(sentence)
    roots = [word for word, (head, _) in arcs.items() if head == ROOT]
    tops = {word: [word, *ancestors(arcs, word)][-1] for word in arcs}
    faults = {
        "its result is no tree, since it has a cycle": [word for word in arcs if tops[word] not in roots],
        f"its result is no tree, since it has {len(roots)} roots": roots * (len(roots) > 1),
        "a word with a head has the label root": [w for w in arcs if arcs[w][1] == "root" and w not in roots],
    }
    for fault, names in faults.items():
        if words := [sentence.by_id[name] for name in names]:
            word = next((word for word in words if word.rule.startswith(GRAMMAR_RULE)), words[0])
            rules = word.rule.removeprefix(f"{GRAMMAR_RULE}: ") if word.rule.startswith(GRAMMAR_RULE) else ""
            raise EditError(f"{fault}. See {_named(word)}{f', after {rules}' * bool(rules)}")


def _named(word: Word) -> str:
    return f"the word \u2068{consonants(word.form) or word.form}\u2069 ({word.id})"


def _listed(traces: Sequence[Trace]) -> str:
    return " and ".join(map(str, traces[-3:]))
