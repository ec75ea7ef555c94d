"""Any record in words: what it is about, before and after. Made from the record alone, so no chapter is loaded."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from treeditor.documents.verse import edits
from treeditor.model.errors import TreeditorError
from treeditor.model.kinds import ACCENT_KINDS, ACCENTUATION, BREAK, DISSOLVE, EMPTY, ENHANCED, GROUP, MOVE
from treeditor.model.overrides import ARC, HEAD, JOIN
from treeditor.model.phrase_names import ROLES
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import UnknownReference
from treeditor.model.review import APPROVED, REVIEW, review_of
from treeditor.model.sentence import ROOT
from treeditor.model.word_edits import FUSE, SPLIT
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import Project
from treeditor.project.units import unit_order

KEPT = "kept"  # a colleague's arc that was looked at and declined
_DERIVED = ("analysis", KEPT)  # the first is a pasted verse's parse
_NOT_CORRECTIONS = ("text", *_DERIVED)
_BOOKKEEPING = ("letters", "version", "format", "order")  # how the names of fields end that say nothing to a reader
_LONGEST_VALUE = 60


class Placed(NamedTuple):
    unit: str
    record: Record


class Description(NamedTuple):
    subject: str  # the consonants of the word or phrase, if it is about one
    before: str
    after: str

    @property
    def change(self) -> str:
        return f"{self.before} → {self.after}" if self.before else self.after


def is_derived(record: Record) -> bool:
    """Whether it only remembers something, and is checked before each use. Two such records never conflict."""
    return record.kind in _DERIVED


def is_listed(record: Record) -> bool:
    return record.kind not in _NOT_CORRECTIONS


def is_correction(record: Record) -> bool:
    return record.kind != REVIEW and is_listed(record)


def signature(record: Record) -> str:
    return ", ".join(part for part in (_short(record.author), record.date[:10]) if part)


def noting(chosen: Iterable[Placed], note: str) -> Edit:
    """Change a note alone. The record stays its author's, and an approval stays in force."""
    return Edit("Change note", tuple(put(unit, record._replace(note=note)) for unit, record in chosen))


def removing(chosen: Iterable[Placed], treebank: Treebank | None = None) -> Edit:
    """Remove records. That withdraws the approval of a sentence whose tree it changes."""
    steps: list[Step] = []
    removals = []
    reviewed = cache(_has_reviews)
    for unit, record in chosen:
        removals.append(remove(unit, record))
        ref = treebank.source.ref_of_unit(unit) if treebank else None
        if treebank and ref and (record.kind == EMPTY or reviewed(treebank.project, unit.rpartition("/")[0])):
            with suppress(UnknownReference):  # a verse that the source no longer has
                analysis = treebank.analyse(ref)
                if record not in analysis.stale:
                    discarding = edits.discard(analysis, record).steps
                    steps += [step for step in discarding if step[1:3] != record[:2] or step.record]
    return Edit("Remove correction" + "s" * (len(removals) > 1), (*steps, *removals))


def reviewing(analysis: Analysis, status: str | None, note: str | None = None) -> Edit:
    """Approve, flag or skip; with None, clear. An earlier note stays unless one is given, and so does an approval."""
    earlier = review_of(analysis.records)
    if earlier and status == analysis.status == APPROVED:
        return noting([Placed(analysis.units[0], earlier)], earlier.note if note is None else note)
    return edits.review(analysis, status, note if note is not None else earlier.note if earlier else "")


def _has_reviews(project: Project, chapter: str) -> bool:
    """Cheap to ask: it spares loading the chapter where nothing is reviewed."""
    found, _ = read_units(project, project.units(f"{chapter}/"), skim=True)
    return any(record.kind == REVIEW for records in found.values() for record in records)


def read_units(
    project: Project, units: Iterable[str], progress: Progress = no_progress, skim: bool = False
) -> tuple[dict[str, tuple[Record, ...]], dict[str, str]]:
    """The units' records in the order of the Bible, and why each damaged unit cannot be read."""
    found, damaged = {}, {}
    ordered = sorted(units, key=unit_order)
    for done, unit in enumerate(ordered):
        if done % 200 == 0:
            progress(done, len(ordered))
        try:
            found[unit] = project.skim(unit) if skim else project.records(unit)
        except TreeditorError as error:
            damaged[unit] = str(error)
    return found, damaged


def describe(record: Record) -> Description:
    data = record.data
    subject = _word(data.get("letters", ""))
    if record.kind == ARC:
        return Description(subject, _arc(data, "was_"), _arc(data, "") or _fields(data, ["tags"]))
    if record.kind == HEAD:
        return Description(subject, _head(data, "was_"), _head(data, ""))
    if record.kind == JOIN:
        return Description("", "", "goes on from the verse before" if data.get("joined") else "starts a sentence")
    if record.kind == REVIEW:
        return Description("", "", _short(data.get("status", "")))
    if record.kind == SPLIT:
        return Description(subject, "one word", _short(data.get("parts", "split")))
    if record.kind == FUSE:
        return Description(subject, "a word", f"part of {_word(data.get('joined_to', ''))}")
    if change := _bracket_or_reading(record):
        return Description(subject, *change)
    names = [name for name in data if not name.startswith("was_") and not name.endswith(_BOOKKEEPING)]
    before = {name: data[f"was_{name}"] for name in names if f"was_{name}" in data}
    if "feats" in before:
        before["feats"], feats = differing_features(str(before["feats"]), str(data["feats"]))
        data = {**data, "feats": feats}
    shown = [name for name in names if not isinstance(data[name], list | dict) and data[name] != before.get(name)]
    return Description(subject, _fields(before, shown), _fields(data, shown) or (record.kind if subject else "edited"))


def _bracket_or_reading(record: Record) -> tuple[str, str] | None:
    """Before and after, for the kinds whose fields do not speak for themselves."""
    text = defaultdict(str, {name: _short(value) for name, value in record.data.items()})
    letters = defaultdict(str, {name: _word(value) for name, value in record.data.items()})
    role, was_role = (f" as {ROLES.get(text[name], text[name])}" * bool(text[name]) for name in ("role", "was_role"))
    if record.kind == MOVE:
        place = "with" if text["makes"] else "in"
        return f"in {letters['was_in_letters']}{was_role}", f"{place} {letters['into_letters']}{role}"
    if record.kind == GROUP:
        return "", f"a new {text['class']} {text['rule']}".strip() + role
    if record.kind == DISSOLVE:
        return f"{text['was_class']} {text['was_rule']}".strip(), "dissolved"
    if record.kind in ACCENT_KINDS:
        return text[f"was_{record.kind}"], text[record.kind] + f" {ACCENTUATION}" * (record.kind == ACCENTUATION)
    if record.kind == BREAK:
        return "", "starts a sentence"
    if record.kind == EMPTY:
        return "", f"followed by the empty node {text['form']}"
    if record.kind == ENHANCED:
        head = record.key.partition("@")[2]
        name = ROOT if head == ROOT else "the empty node after " * (":" in head) + letters["head_letters"]
        own = "its empty node is " * (":" in record.key.partition("@")[0])
        return "", f"enhanced: {own}{arc_text(text['label'], name)}"
    return None


def differing_features(before: str, after: str) -> tuple[str, str]:
    """Each without the features that the two share."""
    old, new = before.split("|"), after.split("|")
    return _features(old, new), _features(new, old)


def _features(some: Sequence[str], others: Sequence[str]) -> str:
    return ", ".join(feature for feature in some if feature not in (*others, "_")) or "none"


def arc_text(label: str, head: str) -> str:
    """An arc as it is read out: “obj of ברא”."""
    return "root" if head == ROOT else " of ".join(part for part in (label, head) if part)


def _arc(data: Mapping[str, Any], tense: str) -> str:
    """Only what the override sets is told: its head, its label, or both."""
    label = _short(data.get(f"{tense}label", ""))
    head = data.get(f"{tense}head") if "head" in data else None
    if head is None:
        return label if "label" in data else ""
    name = ROOT if head == ROOT else _word(data.get(f"{tense}head_letters") or head)
    return arc_text(label or "dependent", name)


def _head(data: Mapping[str, Any], tense: str) -> str:
    if f"{tense}index" not in data:
        return ""
    return "head " + _word(data.get(f"{tense}head_letters") or data[f"{tense}index"])


def _fields(data: Mapping[str, Any], names: Iterable[str]) -> str:
    return ", ".join(f"{name} {_short(data[name])}" for name in names if name in data)


def _word(anchor: object) -> str:
    """A word's own letters, or for an implied word those of the written word that it belongs to."""
    own, _, written = str(anchor).partition("/")
    return _short(abridged((own or written).split(), 2))


def abridged(words: Sequence[str], most: int) -> str:
    """A long phrase is told by its start and its last word."""
    return " ".join(words if len(words) <= most else [*words[: most - 1], "…", words[-1]])


def _short(value: object) -> str:
    if isinstance(value, dict):
        value = ", ".join(f"{name} {item}" for name, item in value.items())
    elif isinstance(value, list):
        value = " ".join(map(str, value[:_LONGEST_VALUE]))
    text = " ".join(str(value)[: 4 * _LONGEST_VALUE].split())
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1] + "…"
