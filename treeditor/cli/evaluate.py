"""Score the converter by book and label, or show what a change to it mends and breaks.

GOLD is a CoNLL-U file, `dev` or `train` of the gold treebank, or the project's `approved` sentences. With none, dev and
approved are scored, if there are any. The converter runs with the project's rules and model, but not its corrections.

  treeditor evaluate --save before.conllu      then change a rule, or train
  treeditor evaluate --against before.conllu
"""

import argparse
import json
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import format_sentence, read_sentences
from treeditor.formats.text import write_text
from treeditor.library.folder import corpus_folder
from treeditor.library.source import SAMPLE
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.reference import VerseRange, parse_range
from treeditor.model.sentence import Sentence
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation import converter as evaluation
from treeditor.workbench.evaluation.scoring import Judged, judge, total

_DEFAULT_GOLD = ("dev", "approved")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", nargs="*", metavar="GOLD", help="a CoNLL-U file, dev, train or approved")
    add_engine(parser)
    parser.add_argument("--range", metavar="RANGE", help="only these verses")
    parser.add_argument("--system", type=Path, metavar="FILE", help="score this CoNLL-U file, not the converter")
    parser.add_argument("--save", type=Path, metavar="FILE", help="keep the converter's trees, for --against")
    parser.add_argument(
        "--against",
        metavar="FILE|ENGINE|builtin",
        help="compare with saved trees, another engine, or this one without the project's rules and model",
    )
    parser.add_argument("--alignment", action="store_true", help="list the verses that do not align with the BHSA")
    parser.add_argument("--json", action="store_true")


def run(arguments: argparse.Namespace) -> None:
    workspace = workspace_of(arguments)
    within = parse_range(arguments.range) if arguments.range else None
    if arguments.alignment:
        return _alignment(_bible(workspace), within, arguments.json)
    golds = {name: _gold(name, workspace, within, bool(arguments.gold)) for name in arguments.gold or _DEFAULT_GOLD}
    everything = [sentence for gold in golds.values() for sentence in gold]
    if not everything:
        raise TreeditorError(
            "There is nothing to score against. Name a gold file, approve some sentences, "
            "or get the gold treebank with `treeditor data download ptnk-hbo`."
        )
    before = _baseline(arguments.against, workspace, everything) if arguments.against else None
    system = _read(arguments.system) if arguments.system else _converted(workspace, everything)
    if arguments.save:
        write_text(arguments.save, "".join(map(format_sentence, system)))
    results = {
        name: (judge(gold, system), judge(gold, before) if before else None) for name, gold in golds.items() if gold
    }
    if arguments.json:
        print(json.dumps({name: _json(*result) for name, result in results.items()}, ensure_ascii=False))
    else:
        print("\n\n".join(_text(name, *result) for name, result in results.items()))


def _gold(name: str, workspace: Workspace, within: VerseRange | None, required: bool) -> list[Sentence]:
    if name == "approved":
        sentences = evaluation.approved_sentences(workspace.bible(), within)
    elif name in ("dev", "train"):
        folder = corpus_folder(workspace.data, "ptnk-hbo")
        sentences = _read(folder / f"{name}.conllu") if folder else []
    else:
        sentences = _read(Path(name))
    if within:
        sentences = [each for each in sentences if (span := verses_of_id(each.id)) and within.covers(span.first)]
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


def _converted(workspace: Workspace, gold: Sequence[Sentence]) -> list[Sentence]:
    with progress_bar("Converting") as progress:
        return evaluation.convert_for(_bible(workspace), gold, progress)


def _baseline(name: str, workspace: Workspace, gold: Sequence[Sentence]) -> list[Sentence]:
    if name in workspace.registry.offers("converters"):
        return _converted(Workspace(workspace.data, workspace.project.folder, name), gold)
    if name == "builtin":
        with tempfile.TemporaryDirectory() as empty:
            return _converted(Workspace(workspace.data, empty, workspace.engine), gold)
    return _read(Path(name))


def _json(judged: Sequence[Judged], before: Sequence[Judged] | None) -> dict[str, Any]:
    result = {
        "sentences": len(judged),
        **total(judged)._asdict(),
        "books": evaluation.by_book(judged).json(),
        "labels": evaluation.by_label(judged).json(),
        "errors": evaluation.commonest_errors(judged).json(),
    }
    if before:
        result |= {"before": total(before)._asdict(), **evaluation.effect(before, judged)._asdict()}
    return result


def _text(name: str, judged: Sequence[Judged], before: Sequence[Judged] | None) -> str:
    scores = evaluation.by_book(judged)._replace(title=f"Scores on {name}").text()
    if not before:
        return "\n\n".join([scores, evaluation.by_label(judged).text(), evaluation.commonest_errors(judged).text()])
    change, then, now = evaluation.effect(before, judged), total(before), total(judged)
    lines = [
        f"LAS {then.las:.2f} -> {now.las:.2f}, exact {then.exact:.2f} -> {now.exact:.2f}",
        f"Arcs: {change.arcs_mended:,} mended, {change.arcs_broken:,} broken",
        f"Sentences: {len(change.mended):,} mended, {len(change.broken):,} broken",
        *(f"  mended  {identifier}" for identifier in change.mended),
        *(f"  broken  {identifier}" for identifier in change.broken),
    ]
    return "\n".join([scores, "", *lines])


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
