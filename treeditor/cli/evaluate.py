"""Score the converter by book, genre and label, or show what a change to it mends and breaks.

GOLD is a CoNLL-U file; `dev` or `train` of the gold treebank; the project's `approved` sentences; or `genres` or
`genres-training`, the halves of a model-labelled sample of the other books. With none, dev, genres and approved are
scored, if there are any. The converter runs with the project's rules and model, but not its corrections.

  treeditor evaluate --save before.conllu      then change a rule, or train
  treeditor evaluate --against before.conllu
"""

import argparse
import json
import tempfile
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import format_sentence, read_sentences
from treeditor.formats.text import write_text
from treeditor.library.folder import corpus_folder
from treeditor.library.labelled import Half, labelled_sentences
from treeditor.library.source import SAMPLE
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.genres import TORAH, genre_of
from treeditor.model.reference import Ref, VerseRange, parse_range
from treeditor.model.sentence import Sentence
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation import converter as evaluation
from treeditor.workbench.evaluation import independent
from treeditor.workbench.evaluation.annotator import actions_table, simulate
from treeditor.workbench.evaluation.conventions import conventions_table
from treeditor.workbench.evaluation.exercises import exercises_of
from treeditor.workbench.evaluation.labelled import covered, judge_labelled
from treeditor.workbench.evaluation.scoring import Judged, judge, total

_SCORING = "genres"
_LABELLED: dict[str, Half] = {_SCORING: "scoring", "genres-training": "training"}
_DEFAULT_GOLD = ("dev", _SCORING, "approved")

Golds = dict[str, list[Sentence]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", nargs="*", metavar="GOLD", help="a CoNLL-U file, dev, train, genres or approved")
    add_engine(parser)
    parser.add_argument("--range", metavar="RANGE", help="only these verses")
    parser.add_argument("--system", type=Path, metavar="FILE", help="score this CoNLL-U file, not the converter")
    parser.add_argument("--save", type=Path, metavar="FILE", help="keep the converter's trees, for --against")
    parser.add_argument(
        "--against",
        metavar="FILE|ENGINE|builtin",
        help="compare with saved trees, another engine, or this one without the project's rules and model",
    )
    parser.add_argument("--errors", action="store_true", help="list every wrong arc, or disagreement")
    parser.add_argument("--bhsa", action="store_true", help="agreement with the BHSA, by genre, when run without it")
    parser.add_argument("--sample", type=int, metavar="N", help="with --bhsa, only N chapters of each genre")
    parser.add_argument("--alignment", action="store_true", help="list the verses that do not align with the BHSA")
    parser.add_argument("--annotator", action="store_true", help="count a simulated annotator's actions on the gold")
    parser.add_argument("--json", action="store_true")


def run(arguments: argparse.Namespace) -> None:
    workspace = workspace_of(arguments)
    within = parse_range(arguments.range) if arguments.range else None
    if arguments.alignment:
        return _alignment(_bible(workspace), within, arguments.json)
    if arguments.bhsa:
        return _agreement(workspace, within, arguments)
    if arguments.sample is not None:
        raise TreeditorError("--sample goes with --bhsa.")
    if arguments.annotator:
        return _annotator(workspace, within, arguments)
    golds = {name: _gold(name, workspace, within, bool(arguments.gold)) for name in arguments.gold or _DEFAULT_GOLD}
    if not any(golds.values()):
        raise TreeditorError(
            "There is nothing to score against. Name a gold file, approve some sentences, "
            "or get the gold treebank with `treeditor data download ptnk-hbo`."
        )
    before = _baseline(arguments.against, workspace, golds) if arguments.against else None
    system = _read(arguments.system) if arguments.system else _converted(workspace, golds)
    if arguments.save:
        write_text(arguments.save, "".join(map(format_sentence, system)))
    results = {name: _judged(name, gold, system, before) for name, gold in golds.items() if gold}
    for name in arguments.gold:
        if not results[name][0]:
            raise TreeditorError(f"None of the “{name}” sentences is there with its Ref[MACULA] ids.")
    shown = [(name, judged, earlier, arguments.errors) for name, (judged, earlier) in results.items() if judged]
    if arguments.json:
        print(json.dumps({result[0]: _json(*result) for result in shown}, ensure_ascii=False))
    else:
        print("\n\n".join(_text(*result) for result in shown))


def _judged(
    name: str, gold: Sequence[Sentence], system: Sequence[Sentence], before: Sequence[Sentence] | None
) -> tuple[list[Judged], list[Judged] | None]:
    if name not in _LABELLED:
        return judge(gold, system), judge(gold, before) if before else None
    gold = covered(covered(gold, system), before or system)  # a file seldom holds the whole Bible
    return judge_labelled(gold, system), judge_labelled(gold, before) if before else None


def _gold(name: str, workspace: Workspace, within: VerseRange | None, required: bool) -> list[Sentence]:
    if name == "approved":
        sentences = evaluation.approved_sentences(workspace.bible(), within)
    elif name in _LABELLED:
        source = (_bible(workspace) if required else workspace.bible()).source
        chapters = set() if source.target == SAMPLE else set(source.chapters())
        labelled = labelled_sentences(_LABELLED[name])
        sentences = [each for each in labelled if (span := verses_of_id(each.id)) and span.first[:2] in chapters]
    elif name in ("dev", "train"):
        folder = corpus_folder(workspace.data, "ptnk-hbo")
        sentences = _read(folder / f"{name}.conllu") if folder else []
    else:
        sentences = _read(Path(name))
    sentences = [sentence for sentence in sentences if _is_within(sentence.id, within)]
    if required and not sentences:
        advice = " Get the gold treebank with `treeditor data download ptnk-hbo`." * (name in ("dev", "train"))
        raise TreeditorError(f"There are no “{name}” sentences{' in that range.' if within else '.' + advice}")
    return sentences


def _read(path: Path) -> list[Sentence]:
    sentences = list(read_sentences(path))
    if not sentences:
        raise InputError(path, "it holds no sentences")
    return sentences


def _bible(workspace: Workspace) -> Treebank:
    if workspace.bible().source.target == SAMPLE:
        raise TreeditorError(f"MACULA is not in {workspace.data}; get it with `treeditor data download macula`.")
    return workspace.bible()


def _converted(workspace: Workspace, golds: Golds) -> list[Sentence]:
    treebank = _bible(workspace)
    whole = [sentence for name, gold in golds.items() if name not in _LABELLED for sentence in gold]
    scattered = [sentence for name, gold in golds.items() if name in _LABELLED for sentence in gold]
    with progress_bar("Converting") as progress:
        sentences = evaluation.convert_for(treebank, whole, progress)
        sentences += evaluation.convert_only(treebank, scattered, progress)
    return list({sentence.id: sentence for sentence in sentences}.values())


def _baseline(name: str, workspace: Workspace, golds: Golds) -> list[Sentence]:
    if name in workspace.registry.offers("converters"):
        return _converted(Workspace(workspace.data, workspace.project.folder, name), golds)
    if name == "builtin":
        with tempfile.TemporaryDirectory() as empty:
            return _converted(Workspace(workspace.data, empty, workspace.engine), golds)
    return _read(Path(name))


def _json(name: str, judged: Sequence[Judged], before: Sequence[Judged] | None, errors: bool) -> dict[str, Any]:
    result: dict[str, Any] = {"sentences": len(judged), **_totals(name, judged)}
    result["genres"] = evaluation.by_genre(judged).json()
    if before:
        result["before"] = _totals(name, before)
    if name == _SCORING:
        return result
    if name not in _LABELLED:
        result["books"] = evaluation.by_book(judged).json()
    result |= {"labels": evaluation.by_label(judged).json(), "errors": evaluation.commonest_errors(judged).json()}
    if before:
        result |= evaluation.effect(before, judged)._asdict()
    if errors:
        result["wrong_arcs"] = evaluation.wrong_arcs(judged)
    return result


def _totals(name: str, judged: Sequence[Judged]) -> dict[str, float | None]:
    unlabelled = ("lemmas", "features") if name in _LABELLED else ()
    return {key: figure for key, figure in total(judged)._asdict().items() if key not in unlabelled}


def _text(name: str, judged: Sequence[Judged], before: Sequence[Judged] | None, errors: bool) -> str:
    genres = evaluation.by_genre(judged)
    if name in _LABELLED:
        parts = [genres._replace(title=f"Scores on {name} (model-labelled, the {_LABELLED[name]} half)").text()]
    else:
        parts = [evaluation.by_book(judged)._replace(title=f"Scores on {name}").text()]
        if len(genres.rows) > 2:
            parts.append(genres.text())
    if name == _SCORING:  # totals only, so that nobody mends its sentences one by one
        return "\n\n".join(parts + ([evaluation.by_genre(before)._replace(title="Before").text()] if before else []))
    if before:
        parts.append(_change(before, judged))
    else:
        parts += [evaluation.by_label(judged).text(), evaluation.commonest_errors(judged).text()]
    if errors:
        lines = ("\t".join(map(str, arc.values())) for arc in evaluation.wrong_arcs(judged))
        parts.append("\n".join(["Wrong arcs: sentence, word, form, gold, system", *lines]))
    return "\n\n".join(parts)


def _change(before: Sequence[Judged], judged: Sequence[Judged]) -> str:
    change, then, now = evaluation.effect(before, judged), total(before), total(judged)
    lines = [
        f"LAS {then.las:.2f} -> {now.las:.2f}, exact {then.exact:.2f} -> {now.exact:.2f}",
        f"Arcs: {change.arcs_mended:,} mended, {change.arcs_broken:,} broken",
        f"Sentences: {len(change.mended):,} mended, {len(change.broken):,} broken",
        *(f"  mended  {identifier}" for identifier in change.mended),
        *(f"  broken  {identifier}" for identifier in change.broken),
    ]
    return "\n".join(lines)


def _agreement(workspace: Workspace, within: VerseRange | None, arguments: argparse.Namespace) -> None:
    if arguments.gold or arguments.against or arguments.save:
        raise TreeditorError("--bhsa takes no GOLD, --against or --save.")
    if arguments.sample is not None and arguments.sample < 1:
        raise TreeditorError("--sample needs at least one chapter.")
    treebank = _bible(workspace)
    chapters = independent.chapters_to_check(treebank, within, arguments.sample)
    folder = corpus_folder(workspace.data, "ptnk-hbo")
    files = [path for name in ("train", "dev") if folder and (path := folder / f"{name}.conllu").is_file()]
    gold = [] if not any(genre_of(Ref(*chapter, 1)) == TORAH for chapter in chapters) else map(_read, files)
    with progress_bar("Comparing") as progress:
        if arguments.system:
            checks = independent.check_trees(treebank, _read(arguments.system), chapters, progress)
        else:
            checks = independent.check_converter(treebank, chapters, progress)
        ceiling = independent.check_trees(treebank, chain.from_iterable(gold), chapters, progress)
    checks, ceiling = ([check for check in each if _is_within(check.sentence, within)] for each in (checks, ceiling))
    if not checks:
        raise TreeditorError(
            "No sentence has an id, such as Masoretic-Genesis-1:1-hbo, that names one of those verses."
        )
    table = independent.agreement(checks, ceiling)
    listed = [check for check in checks if arguments.errors and not check.agrees]
    if arguments.json:
        result = {"genres": table.json(), "disagreements": [check._asdict() for check in listed]}
        return print(json.dumps(result, ensure_ascii=False))
    for check in listed:
        print(f"{check.sentence}\t{check.kind}\t{check.word}\tBHSA: {check.bhsa}\ttree: {check.tree}")
    print(table.text())


def _annotator(workspace: Workspace, within: VerseRange | None, arguments: argparse.Namespace) -> None:
    if arguments.gold[1:] or arguments.against or arguments.save or arguments.system:
        raise TreeditorError("--annotator takes one GOLD at most, and no --against, --save or --system.")
    name, treebank = arguments.gold[0] if arguments.gold else "dev", _bible(workspace)
    gold = _gold(name, workspace, within, required=True)
    with progress_bar("Converting") as progress:
        exercises = list(exercises_of(treebank, gold, progress))
    if not exercises:
        raise TreeditorError(f"No sentence of “{name}” names its verses and has the converter's words.")
    with progress_bar("Correcting") as progress:
        tallies = simulate(treebank, exercises, progress)
    actions = actions_table(f"Actions to correct {len(exercises):,} of {len(gold):,} sentences of {name}", tallies)
    conventions = conventions_table("Conventions changed in five sentences", exercises)
    if arguments.json:
        print(json.dumps({"sentences": len(exercises), "actions": actions.json(), "conventions": conventions.json()}))
    else:
        print(actions.text(), conventions.text(), sep="\n\n")


def _is_within(identifier: str, within: VerseRange | None) -> bool:
    return within is None or bool((span := verses_of_id(identifier)) and within.covers(span.first))


def _alignment(treebank: Treebank, within: VerseRange | None, as_json: bool) -> None:
    with progress_bar("Aligning") as progress:
        count, problems = evaluation.unaligned(treebank, within, progress)
    aligned = count - len(problems)
    if as_json:
        listed = {str(ref): found for ref, found in problems.items()}
        print(json.dumps({"verses": count, "aligned": aligned, "review": listed}, ensure_ascii=False))
        return
    for ref, found in problems.items():
        print(f"{ref.label}: {'; '.join(found)}")
    print(f"{aligned:,} of {count:,} verses align with the BHSA ({aligned / count:.2%}).")
