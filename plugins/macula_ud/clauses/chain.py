"""Clause after clause: which earlier one each depends on."""

from dataclasses import dataclass, field

from ..conjugations import IMPERFECT, WAYYIQTOL, WEQATAL
from ..draft import Term
from ..grammar import Part
from ..shapes import shape_of
from .fragments import complete_fragment
from .quotations import ends_quotation, speaker_of
from .run import Run, is_subordinate


@dataclass
class Level:
    """The narrative, or a quotation in it."""

    first: Part
    speaker: Term | None = None
    unjoined: list[Part] = field(default_factory=list)  # its later clauses that have no conjunction
    unit: Part | None = None  # the one of them that the next clause with "and" continues


def chain(parts: list[Part], run: Run) -> Part:
    """Each clause is coordinated with the first of its level. Returns the first of all.

    A verb of saying opens a deeper level, and narrative resumes at the next wayyiqtol (Gen 1:3, "God said, Let there
    be light; and there was light").
    """
    levels, previous = [Level(parts[0])], parts[0]
    for part in parts[1:]:
        clause = part[1]
        if speaker := speaker_of(previous[1], clause, run):
            run.link(part, (previous[0], speaker), "Quotation")
            levels.append(Level(part, speaker))
        elif is_subordinate(clause) and not clause.joiner:
            _subordinate(part, previous, levels[-1], run)
        elif complete_fragment(part, previous, run):
            continue
        elif _is_gapped(part, previous, run):
            run.link(part, previous, "Gapping")
            continue
        elif previous[1].label == "advcl" and _continues_subordinate(part, previous, run):
            run.link(part, previous)
            continue
        else:
            while (speaker := levels[-1].speaker) and ends_quotation(speaker, levels[-1].first[1], clause, run):
                levels.pop()
            _coordinate(part, previous, levels[-1], run)
        previous = part
    return parts[0]


def _subordinate(part: Part, previous: Part, level: Level, run: Run) -> None:
    """It modifies the clause before it, unless it repeats that clause's conjunction (Ps 49:17)."""
    is_coordination = shape_of(run.group.rule) == "coordination"
    repeats = part[1].marker == previous[1].marker and (
        is_coordination or (run.draft.poetic and run.verb(part[1]).form == run.verb(previous[1]).form == IMPERFECT)
    )
    if repeats:
        run.link(part, previous, "Repetition")
    elif run.group.rule and not is_coordination and not run.draft.poetic:
        run.link(part, level.first)  # MACULA has grouped it with all the clauses before it
    else:
        run.link(part, previous, "Subordination" if is_coordination else "")


def _is_gapped(part: Part, previous: Part, run: Run) -> bool:
    """A line that borrows the verb before it (Ps 114:4, "the mountains skipped like rams, the hills like lambs")."""
    clause = part[1]
    if clause.kind != "elliptical" or previous[1].kind not in ("verbal", "verbless") or not run.draft.poetic:
        return False
    return run.draft.child(clause, "orphan") is not None and run.verb(previous[1]).form != ""


def _continues_subordinate(part: Part, previous: Part, run: Run) -> bool:
    """A clause with "and" stays inside the subordinate clause before it (Gen 3:19), unless the main line resumes."""
    clause = part[1]
    if not clause.joiner or any(term.hebrew == "עתה" for term in run.draft.children(clause, "advmod")):
        return False
    verb, earlier = run.verb(clause), run.verb(previous[1])
    same_line = run.first_line(part) == run.first_line(previous)
    main = run.verb(previous[1].head or previous[1])
    if verb.form in (WAYYIQTOL, WEQATAL):
        return same_line and main.form != verb.form and (bool(earlier.form) or run.draft.poetic) and main.key != "היה"
    return same_line


def _coordinate(part: Part, previous: Part, level: Level, run: Run) -> None:
    clause = part[1]
    if not clause.joiner:
        if _describes_simile(clause, previous[1], run):
            run.attach(part, previous[1], "acl:relcl", "a participle describes what something is compared with")
            return
        if _is_further_predicate(clause, previous[1], run):
            if clause.upos == previous[1].upos == "NOUN" and not previous[1].joiner:
                run.attach(part, previous[1], "appos", "a phrase restates the predicate")  # Ps 135:15
            else:
                run.link(part, previous if previous[1].label != "conj" else level.first, "Predicates")
            return
        run.link(part, level.first)
        if clause.label == "parataxis":
            level.unjoined.append(part)
            level.unit = part if _opens_unit(part, previous, run) else level.unit
    elif level.unit and run.is_narrative(clause) and run.is_narrative(level.first[1]):
        run.link(part, level.first)  # the story goes on after a description (Ezek 1:28)
        level.unit, level.unjoined = None, []
    elif level.unit:
        run.link(part, level.unit)
        for earlier in level.unjoined[level.unjoined.index(level.unit) + 1 :]:
            earlier[1].attach(level.unit[1], "conj", "a clause in a series that ends with a conjunction")
    else:
        run.link(part, level.first)
        if clause.label == "conj":  # in "A, B and C", B is a conjunct too (Gen 6:15)
            for earlier in level.unjoined:
                earlier[1].label, earlier[1].rule = "conj", "a clause in a series that ends with a conjunction"
            level.unjoined.clear()


def _describes_simile(clause: Term, noun: Term, run: Run) -> bool:
    """Zech 10:5, "they will be like warriors, trampling the mud"."""
    if not clause.is_participle or noun.upos != "NOUN" or run.draft.preposition(noun) not in ("כ", "כמו"):
        return False
    return clause.agrees_with(noun) and not run.draft.child(clause, "nsubj", "csubj")


def _is_further_predicate(clause: Term, previous: Term, run: Run) -> bool:
    """Ps 22:7, "I am a worm, a reproach of men"."""
    if not run.draft.poetic or previous.kind != "verbless" or (clause.form and not clause.is_participle):
        return False
    if clause.kind == "elliptical" or clause.key in ("אין", "יש"):
        return False
    return (
        not run.draft.child(clause, "nsubj", "csubj", "cop", "mark") and run.draft.child(previous, "nsubj") is not None
    )


def _opens_unit(part: Part, previous: Part, run: Run) -> bool:
    """A clause with no conjunction starts afresh at a new line or tense, and in verse at a new person (Ps 33:9).

    The gold treebank never has it so: in its books every such clause is a member of the series.
    """
    clause, before = part[1], previous[1]
    new_line = run.first_line(part) != run.last_line(previous)
    if clause.aramaic:  # Dan 5:13, "the king answered and said"; 7:14, "his dominion is everlasting"
        return clause.key == "ענה" or (clause.kind != before.kind and new_line)
    verb, earlier = run.verb(clause), run.verb(before)
    if run.draft.poetic:
        return new_line or verb.morph[2:] != earlier.morph[2:] or clause.kind != before.kind
    return run.draft.beyond_gold and (new_line or verb.form != earlier.form)
