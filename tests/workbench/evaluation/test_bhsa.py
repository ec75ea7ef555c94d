import json

import pytest

from treeditor.documents.workspace import Workspace
from treeditor.library.etcbc import Etcbc
from treeditor.model.hebrew import consonants
from treeditor.model.reference import Ref
from treeditor.workbench.evaluation.bhsa import check_sentence


@pytest.mark.parametrize(
    ("letters", "label", "kind"),
    [("אלהים", "obj", "subjects"), ("שמים", "obl", "objects")],
)
def test_a_wrong_arc_is_a_disagreement(corpora, tmp_path, letters, label, kind):
    data = corpora("macula", "bhsa", "ctt")
    analysis = Workspace(data, tmp_path, "rules").bible().analyse(Ref("GEN", 1, 1))
    word = next(word for word in analysis.sentence.words if consonants(word.form) == letters)

    def disagreements(sentence):
        return [check.kind for check in check_sentence(sentence, analysis.verses, Etcbc(data)) if not check.agrees]

    changed = analysis.sentence.with_words([word._replace(label=label)])
    assert disagreements(changed) == [kind, *disagreements(analysis.sentence)]


def test_the_command_has_the_golds_ceiling_and_skips_the_held_out_chapters(cli, corpora):
    options = ("--bhsa", "--data", corpora("macula", "bhsa", "ctt", "ptnk-hbo"), "--engine", "rules", "--errors")
    results = json.loads(cli("evaluate", *options, "--range", "Gen 18-19", "--json")[1])
    assert [row["genre"] for row in results["genres"]] == ["Torah", "All", "Gold trees"]
    assert all(row["subjects"] > 80 and row["clause_links"] > 80 for row in results["genres"])
    assert {each["sentence"].partition(":")[0] for each in results["disagreements"]} == {"Masoretic-Genesis-18"}
    assert "held out" in cli("evaluate", *options, "--range", "Gen 20")[2]
