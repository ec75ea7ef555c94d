"""The places where a correction could be repeated, and the one edit that repeats it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.documents.batch import map_chapters
from treeditor.documents.verse import sheets
from treeditor.library.source import Chapter
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit, Step
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, CORRECTED
from treeditor.model.sheet import ArcTree, Sheet
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.everywhere.changes import Change
from treeditor.workbench.everywhere.patterns import Pattern
from treeditor.workbench.everywhere.rule_change import RuleChange, State
from treeditor.workbench.rewriting.rules import parse_rule
from treeditor.workbench.sandbox import Sandbox, over
from treeditor.workbench.search import Hit, Index, QueryError, Results, TreebankIndex, search
from treeditor.workbench.search.index import sentence_digest
from treeditor.workbench.search.volume import WordRow

MAX_MATCHES = 250_000


class Proposal(NamedTuple):
    match: int  # its place in the offer's results
    key: str
    title: str
    ids: Mapping[str, str]  # of the nodes that the query names
    before: State
    after: State
    caution: str  # approved, or corrected if someone has chosen this very arc or head; else empty
    digest: str  # of the sentence as it was offered
    node: str  # the id of what changes
    labels: tuple[str, ...]  # of the query's arcs

    @property
    def place(self) -> tuple[object, ...]:
        """What a tick is kept by."""
        return self.key, self.node, self.after


class Offer(NamedTuple):
    results: Results
    proposals: list[Proposal]
    refusals: Sequence[str] = ()  # why the change cannot be made at other matches


def offer(
    index: Index, pattern: Pattern, query: str, within: VerseRange | None = None, progress: Progress = no_progress
) -> Offer:
    """`query` is one of the pattern's, or any other with the same names. Of two for one node, the closer match wins."""
    return _offered(search(index, query, within, progress), pattern, progress)


def rule_offer(
    index: Index, text: str, within: VerseRange | None = None, progress: Progress = no_progress, loose: bool = False
) -> tuple[Pattern, Offer]:
    """Every match at which a rewriting rule changes something."""
    in_file = not isinstance(index, TreebankIndex)
    if not in_file:
        parse_rule(text)  # a fault is told at once, and not after a long indexing
    scope = index.scope(within, progress)
    feats = (feats for volume, _ in scope.parts for feats in volume.words.vocabulary("feats"))
    rule = parse_rule(text, scope.own, {item.partition("=")[0] for each in feats for item in each.split("|")})
    pattern = Pattern("", "", " ".join(text.split()), RuleChange(rule, in_file, loose and in_file), {})
    return pattern, _offered(Results(text, rule.query, scope, progress), pattern, progress)


def _offered(results: Results, pattern: Pattern, progress: Progress) -> Offer:
    for name, kind in pattern.change.needs.items():
        if name not in results.names or results.kinds[name] != kind:
            raise QueryError(f"The pattern must have a {kind} named {name}, since the change refers to it.")
    if len(results) > MAX_MATCHES:
        raise QueryError(f"There are over {MAX_MATCHES:,} such places. Narrow the pattern or the range.")
    best: dict[object, tuple[int, Proposal]] = {}
    refusals = []
    for number, hit in enumerate(results):
        if number % 500 == 0:
            progress(number, len(results))
        subject, sentence = hit.nodes[pattern.subject], hit.sentence
        try:
            difference = pattern.change.difference(hit)
        except EditError as error:
            refusals.append(f"{sentence.title}, word {subject.id}, is left as it is: {error}")
            continue
        if difference:
            caution = APPROVED if sentence.status == APPROVED else CORRECTED * (subject.corrected == "yes")
            ids = {name: node.id for name, node in hit.nodes.items()}
            found = (number, sentence.key, sentence.title, ids)
            proposal = Proposal(*found, *difference, caution, sentence.digest, subject.id, hit.labels)
            place = (sentence.key, subject.id) if pattern.queries else number
            if place not in best or _spread(hit) < best[place][0]:
                best[place] = (_spread(hit), proposal)
    return Offer(results, [proposal for _, proposal in best.values()], refusals)


def narrowest_offer(
    index: Index, pattern: Pattern, within: VerseRange | None = None, progress: Progress = no_progress
) -> tuple[str, Offer]:
    """The first likeness that has places to offer, or else the last."""
    for likeness, query in pattern.queries.items():
        if (found := offer(index, pattern, query, within, progress)).proposals:
            return likeness, found
    return likeness, found


def plan(
    treebank: Treebank, pattern: Pattern, chosen: Iterable[Proposal], progress: Progress = no_progress
) -> tuple[Edit, int, list[str]]:
    """One edit for all the chosen places, how many it changes, and why each other is left as it is."""
    chapters: defaultdict[Chapter, list[Proposal]] = defaultdict(list)
    for proposal in chosen:
        chapters[_ref(treebank, proposal)[:2]].append(proposal)
    job = partial(_plan_chapter, pattern.change, pattern.note, chapters)
    planned = list(map_chapters(treebank, job, list(chapters), progress))
    refusals = [refusal for _, its_refusals in planned for refusal in its_refusals]
    count = sum(map(len, chapters.values())) - len(refusals)
    steps = tuple(step for its_steps, _ in planned for step in its_steps)
    return Edit(pattern.step_name(count), steps), count, refusals


def preview(treebank: Treebank, pattern: Pattern, proposal: Proposal) -> Sheet:
    """The sentence's dependencies before and after, with only the arcs that change marked as corrected."""
    sandbox, ref = Sandbox(treebank.project), _ref(treebank, proposal)
    trial = over(treebank, sandbox)
    before = trial.analyse(ref)
    sandbox.pretend(pattern.change.edit(before, proposal.ids, "", proposal.labels).steps)
    after = trial.analyse(ref)
    rows, _ = sheets.rows_of(after.sentence, after.verses, [None] * len(after.verses))
    old, new = (sheets.dependency_tree(each.sentence, ()) for each in (before, after))
    return Sheet(proposal.key, proposal.title, rows, before_and_after(old, new))


def before_and_after(old: ArcTree, new: ArcTree) -> tuple[ArcTree, ...]:
    same = {arc[:3] for arc in old.arcs} & {arc[:3] for arc in new.arcs}
    trees = [
        tree._replace(
            name=title.lower(),
            title=title,
            arcs=tuple(arc._replace(corrected=arc[:3] not in same, probability=None) for arc in tree.arcs),
            editable=False,
        )
        for title, tree in (("Before", old), ("After", new))
    ]
    return tuple(trees)


def _plan_chapter(
    change: Change,
    note: str,
    chapters: Mapping[Chapter, Sequence[Proposal]],
    treebank: Treebank,
    book: str,
    chapter: int,
) -> tuple[tuple[Step, ...], list[str]]:
    sandbox, refusals = Sandbox(treebank.project), []
    trial = over(treebank, sandbox)
    for proposal in chapters[book, chapter]:
        try:
            ref = _ref(treebank, proposal)
            if sentence_digest(treebank, treebank.sentence_verses(ref)) != proposal.digest:
                raise EditError("it has changed since it was offered")
            sandbox.pretend(change.edit(trial.analyse(ref), proposal.ids, note, proposal.labels).steps)
        except TreeditorError as error:
            refusals.append(f"{proposal.title} is left as it is: {error}")
    return sandbox.steps(), refusals


def _ref(treebank: Treebank, proposal: Proposal) -> Ref:
    ref = treebank.source.ref_of_unit(proposal.key)
    assert ref is not None
    return ref


def _spread(hit: Hit) -> int:
    places = [node.written for node in hit.nodes.values() if isinstance(node, WordRow)]
    return sum(abs(one - other) for one in places for other in places)
