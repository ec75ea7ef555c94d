"""What learning and the BHSA add to the converter's accuracy on dev."""

from collections.abc import Iterator
from pathlib import Path

from treeditor.documents.workspace import Workspace
from treeditor.formats.conllu import read_sentences
from treeditor.library.folder import corpus_folder
from treeditor.model.errors import TreeditorError
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation.scoring import judge, total


def measure(data: Path) -> Iterator[tuple[str, str]]:
    folders = {name: corpus_folder(data, name) for name in ("macula", "bhsa", "ctt", "ptnk-hbo")}
    if missing := [name for name, folder in folders.items() if folder is None]:
        raise TreeditorError(f"{data} lacks {', '.join(missing)}.")
    gold = list(read_sentences(folders["ptnk-hbo"] / "dev.conllu"))
    chapters = dict.fromkeys(verses_of_id(sentence.id).first[:2] for sentence in gold)
    workspace = Workspace(data)
    for name, engine, further_corpora in (
        ("rules, MACULA", "rules", None),
        ("learned, MACULA", "learned", None),
        ("learned, MACULA and BHSA", "learned", data),
    ):
        treebank = Treebank(workspace.bible().source, workspace.project, further_corpora, engine)
        system = [analysis.sentence for chapter in chapters for analysis in treebank.analyse_chapter(*chapter)]
        scores = total(judge(gold, system))._asdict()
        yield name, ", ".join(f"{what} {score:.2f}" for what, score in scores.items() if score is not None)
