"""The index is made once, follows every change, and can be lost or damaged."""

import os

import pytest

from support.macula_files import LOWFAT
from support.searching import analysis_of, approve, correct, gen, letters, sample_treebank
from treeditor.documents.verse import edits
from treeditor.documents.verse.word_edits import set_word, split_word
from treeditor.documents.workspace import Workspace
from treeditor.library.macula import MaculaSource
from treeditor.model.errors import Cancelled, TreeditorError
from treeditor.model.reference import Ref, parse_range
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import Project
from treeditor.workbench.search import TreebankIndex, index, index_of, search
from treeditor.workbench.search.composing import query_of_selection

VOCATIVES = "X [deprel=vocative, upos=NOUN]; meta.book = Gen|Ruth"
FIELD = "o080010010022"


@pytest.fixture
def analysed(monkeypatch):
    """The titles of the sentences that get indexed."""
    titles, real = [], index.rows_of_analysis
    monkeypatch.setattr(index, "rows_of_analysis", lambda each, digest: titles.append(each.title) or real(each, digest))
    return titles


@pytest.fixture
def reopen(tmp_path, monkeypatch):
    """Gives a new treebank of two chapters of Ruth each time, as a new run of the program would."""
    monkeypatch.setenv("TREEDITOR_CACHE", str(tmp_path / "cache"))
    (tmp_path / "macula").mkdir()
    for chapter in (1, 2):
        text = LOWFAT.replace("RUT 1:", f"RUT {chapter}:").replace("o08001", f"o0800{chapter}")
        (tmp_path / "macula" / f"08-Rut-00{chapter}-lowfat.xml").write_text(text, encoding="utf-8")
    return lambda name="mine": Treebank(MaculaSource(tmp_path / "macula"), Project(tmp_path / name, "T"), None, "rules")


def count(treebank, query="field"):
    return len(search(TreebankIndex(treebank), query))


def test_a_correction_and_its_undoing_index_only_their_sentence(tmp_path, analysed):
    treebank = sample_treebank(tmp_path)
    kept = TreebankIndex(treebank)
    assert not search(kept, VOCATIVES)
    analysed.clear()
    correct(treebank, gen(3, 2), label="vocative")
    assert letters(search(kept, VOCATIVES)) == letters(search(kept, "corrected=yes")) == [("Gen 1:3", "אלהים")]
    treebank.project.undo()
    assert not search(kept, VOCATIVES)
    assert analysed == ["Gen 1:3", "Gen 1:3"]


def test_every_kind_of_edit_is_reflected(tmp_path):
    treebank = sample_treebank(tmp_path)
    kept, apply = TreebankIndex(treebank), treebank.project.apply
    kept.scope()
    approve(treebank, gen(4, 1))
    apply(edits.join(treebank, Ref("GEN", 1, 3), True))
    apply(edits.set_head(analysis_of(treebank, gen(1, 1)), "0100100100410070", 2))
    apply(set_word(analysis_of(treebank, gen(1, 2)), gen(1, 2), {"lemma": "יצר"}))
    apply(split_word(analysis_of(treebank, gen(1, 3)), gen(1, 3), 2))
    for query, expected in {
        "global { status=approved }": [("Gen 1:4",)],
        "X [gloss=deep]; Y [gloss=said]; cut(X, Y) = silluq": [("Gen 1:2-3", "תהום", "יאמר")],
        "P [corrected=yes, rule]; X heads P": [("Gen 1:1", "אתהשמיםואתהארץ", "ארץ")],
        "lemma=יצר": [("Gen 1:1", "ברא")],
        "lemma=ברא": [],
        "X [form=הים]; W < X; cut(W, X) = morpheme": [("Gen 1:1", "הים", "אל")],
        "X [word=אלהים, accent=atnah]": [("Gen 1:1", "אל")],
    }.items():
        assert letters(search(kept, query)) == letters(search(TreebankIndex(treebank), query)) == expected


def test_another_programs_edit_is_seen(tmp_path):
    kept = TreebankIndex(sample_treebank(tmp_path))
    kept.scope()
    for label, expected in (("vocative", 1), ("obj", 0)):
        correct(sample_treebank(tmp_path), gen(3, 2), label=label)
        assert len(search(kept, VOCATIVES)) == expected


def test_a_damaged_project_file_leaves_out_only_its_sentence(tmp_path):
    treebank = sample_treebank(tmp_path)
    correct(treebank, gen(3, 2), label="vocative")
    next(tmp_path.rglob("003.*")).write_text("<<<<<<< HEAD\n")
    results = search(TreebankIndex(treebank), "* -[root]-> X")
    assert len(results) == 6
    assert results.notes()[0].startswith("Gen 1:3 was not searched")


def test_the_index_is_made_once_and_projects_keep_apart(reopen, analysed):
    assert count(reopen()) == count(reopen()) == count(reopen("theirs")) == 2
    correct(reopen(), FIELD, label="vocative")
    for _ in range(2):
        assert (count(reopen(), VOCATIVES), count(reopen("theirs"), VOCATIVES)) == (1, 0)
    assert analysed == ["Ruth 1:1", "Ruth 2:1", "Ruth 1:1"]


def test_a_range_indexes_only_itself_and_a_cancel_keeps_what_is_done(reopen, analysed):
    def cancel(done, total):
        if done:
            raise Cancelled

    with pytest.raises(Cancelled):
        TreebankIndex(reopen()).scope(None, cancel)
    assert len(search(TreebankIndex(reopen()), "field", parse_range("Ruth 1"))) == 1
    assert (analysed, TreebankIndex(reopen()).backlog()) == (["Ruth 1:1"], 1)


def test_a_changed_source_or_rule_is_indexed_anew(reopen, tmp_path):
    assert count(reopen()) == 2
    path = tmp_path / "macula" / "08-Rut-002-lowfat.xml"
    path.write_text(path.read_text(encoding="utf-8").replace("field", "meadow"), encoding="utf-8")
    assert count(reopen()) == 1
    (tmp_path / "mine" / "converter").mkdir(parents=True)
    (tmp_path / "mine" / "converter" / "labels.txt").write_text(" | role=pp | | vocative | a rule\n")
    assert count(reopen(), VOCATIVES) == 2


def test_an_unreadable_chapter_is_named_and_the_rest_is_searched(reopen, tmp_path):
    (tmp_path / "macula" / "08-Rut-002-lowfat.xml").write_text("<chapter>")
    results = search(TreebankIndex(reopen()), "field")
    assert len(results) == 1
    assert "08-Rut-002-lowfat.xml" in results.notes()[0]


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"field", b"yield")]
)
def test_a_damaged_index_is_made_again(reopen, tmp_path, damage):
    count(reopen())
    [path] = (tmp_path / "cache").rglob("*.index")
    path.write_bytes(damage(path.read_bytes()))
    assert count(reopen()) == 2


def test_a_sentence_that_failed_is_tried_again_by_the_next_run(reopen, monkeypatch):
    def fail(*_):
        raise TreeditorError("A corpus is half downloaded.")

    with monkeypatch.context() as patch:
        patch.setattr(index, "rows_of_analysis", fail)
        assert count(reopen()) == 0
    assert count(reopen()) == 2


def test_search_works_where_no_cache_can_be_written(reopen, monkeypatch):
    monkeypatch.setenv("TREEDITOR_CACHE", os.path.join(__file__, "cache"))  # noqa: PTH118
    assert count(reopen()) == 2


FRENCH = """# sent_id = one
1\tVa\taller\tVERB\t_\tMood=Imp\t0\troot\t_\t_
2-3\tau\t_\t_\t_\t_\t_\t_\t_\t_
2\tà\tà\tADP\t_\t_\t4\tcase\t_\t_
3\tle\tle\tDET\t_\tGender=Fem,Masc|Number[psor]=Sing\t4\tdet\t_\t_
4\tlit\tlit\tNOUN\t_\t_\t1\tobl\t_\tSpaceAfter=No|Note=x
5\t!\t!\tPUNCT\t_\t_\t1\tpunct\t_\t_

# sent_id = broken
1\tNon

"""


def test_a_conllu_file_is_searched_as_it_is_edited(tmp_path):
    (tmp_path / "a.conllu").write_text(FRENCH, encoding="utf-8")
    document = Workspace(project=tmp_path / "project").open(tmp_path / "a.conllu")
    kept = index_of(document)
    [hit] = results = search(kept, "X [Gender=Masc, Number[psor]=Sing]; Y [Note=x]; V -[punct]-> *")
    assert (hit.sentence.key, hit.ids, "".join(text for text, _ in hit.context())) == (
        "#1",
        ["3", "4", "1"],
        "Va au lit! ",
    )
    assert "line 10" in results.notes()[0]
    document.relabel("#1", "dependencies", "4", "obj")
    assert search(kept, "deprel=obj")[0].ids == ["4"]
    assert search(kept, query_of_selection(document, "#1", [], ["1", "4", "5"]))[0].ids == ["1", "4", "5"]


def test_any_selection_becomes_a_query_that_finds_it(tmp_path):
    document = Workspace(project=tmp_path, engine="rules").open("sample")
    kept = index_of(document)
    for key in ("GEN/001/005", "PSA/117/002"):
        sheet = document.sheet(key)
        rows = [row.id for row in sheet.rows]
        phrases = [node.id for node in sheet.tree("constituents").roots[0].walk() if node.children]
        for chosen in (*(rows[at : at + 3] for at in range(0, len(rows), 2)), rows[::4], *([each] for each in phrases)):
            results = search(kept, query_of_selection(document, key, chosen, chosen))
            assert chosen in [hit.ids[: len(chosen)] for hit in results]


def test_the_index_holds_a_books_trees(corpora, tmp_path):
    treebank, ruth = Workspace(corpora("macula"), tmp_path, "rules").bible(), parse_range("Ruth")
    sentences = [each.sentence for chapter in treebank.chapters(ruth) for each in treebank.analyse_chapter(*chapter)]
    arcs = {(w.head, w.id) for each in sentences for w in each.words if w.label not in ("root", "punct")}
    kept = TreebankIndex(treebank)
    assert {tuple(hit.ids) for hit in search(kept, "X -> Y", ruth)} == arcs
    assert len(search(kept, "בעז", ruth)) == 20
    assert "Ruth 4:3" in [hit.sentence.title for hit in search(kept, "V -[obj]-> O; cut(V, O) = atnah", ruth)]
