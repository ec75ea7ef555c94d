import pytest

from support.etcbc import write_bhsa
from support.searching import analysis_of, approve, arc, correct, gen, sample_treebank
from treeditor.documents.workspace import Workspace
from treeditor.model.errors import TreeditorError
from treeditor.model.overrides import find_group, head_record
from treeditor.model.records import Edit, put
from treeditor.model.reference import Ref
from treeditor.workbench.published import export_overrides, import_overrides, plan_import

ARCS = "#1 - a note\nw2\tw4\t@nmod><_unknown><x:y\n#3\nw34\t_\t@vocative\n"
HEADS = "#1\n0100100100410070\t2\n"


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return write_bhsa(tmp_path_factory.mktemp("data"))


@pytest.fixture
def treebank(tmp_path, data):
    return sample_treebank(tmp_path / "project", data)


@pytest.fixture
def published(tmp_path):
    def write(arcs="", heads="", book="genesis"):
        for name, text in (("manual-arcs", arcs), ("manual-heads", heads)):
            (tmp_path / "in" / name).mkdir(parents=True, exist_ok=True)
            (tmp_path / "in" / name / f"{book}.tsv").write_text(text, encoding="utf-8")
        return tmp_path / "in"

    return write


def test_an_import_changes_the_trees_as_one_undo_step(treebank, published):
    transfer = import_overrides(treebank, published(ARCS, HEADS))
    assert transfer[:3] == (2, 1, ())
    assert (arc(treebank, gen(1, 1, 2)), arc(treebank, gen(3, 2))[1]) == ((gen(1, 3), "nmod"), "vocative")
    assert analysis_of(treebank, gen(1, 1)).heads["0100100100410070"] == 2
    treebank.project.undo()
    assert treebank.project.units() == []


def test_notes_and_unknown_tags_survive_a_round_trip(treebank, published, tmp_path):
    for _ in range(2):
        import_overrides(treebank, published(ARCS, HEADS))
    export_overrides(treebank, tmp_path / "out")
    written = [(tmp_path / "out" / name / "genesis.tsv").read_text() for name in ("manual-arcs", "manual-heads")]
    assert written == [ARCS, HEADS]


def test_corrections_made_here_reach_another_project(treebank, data, tmp_path):
    correct(treebank, gen(5, 4), gen(5, 2), "appos")
    correct(treebank, gen(3, 3), "root")
    export_overrides(treebank, tmp_path / "out")
    other = sample_treebank(tmp_path / "other", data)
    assert import_overrides(other, tmp_path / "out").problems == ()
    assert all(analysis_of(other, gen(v, 1)).sentence == analysis_of(treebank, gen(v, 1)).sentence for v in (3, 5))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("w999999\tw1", "there is no w999999"),
        ("w2p\tw3", "w2p is not a word of Gen 1:1"),
        ("w2\tw2", "its own head"),
        ("w2\t_\t@object", "not a UD relation"),
        ("w2\tw400", "another chapter"),
        ("w2", "should be a word"),
    ],
)
def test_a_line_that_cannot_be_placed_is_reported_with_its_number(treebank, published, line, cause):
    transfer = import_overrides(treebank, published(f"w34\t_\t@obj\n\n{line}\n"))
    [problem] = transfer.problems
    assert "genesis.tsv, line 3: " in problem
    assert cause in problem
    assert (transfer.arcs, treebank.project.units()) == (1, ["GEN/001/003"])


def test_an_arc_between_verses_joins_them(treebank, published):
    import_overrides(treebank, published("w33\tw16\t@parataxis\n"))
    assert analysis_of(treebank, gen(3, 1)).title == "Gen 1:2-3"
    assert arc(treebank, gen(3, 1, 2)) == (gen(2, 3), "parataxis")


def test_the_annotators_own_work_is_kept(treebank, published):
    correct(treebank, gen(3, 2), label="obj")
    approve(treebank, gen(1, 1))
    before = arc(treebank, gen(1, 1, 2))
    problems = import_overrides(treebank, published(ARCS)).problems
    assert (arc(treebank, gen(3, 2))[1], arc(treebank, gen(1, 1, 2))) == ("obj", before)
    assert ["as it was approved" in problems[0], "which is kept" in problems[1]] == [True, True]


def test_what_is_missing_is_named(treebank, published, tmp_path):
    with pytest.raises(TreeditorError, match="should hold manual-arcs"):
        import_overrides(treebank, tmp_path)
    with pytest.raises(TreeditorError, match="download bhsa"):
        import_overrides(sample_treebank(tmp_path / "other", tmp_path), published(ARCS))
    assert "should be a book's" in import_overrides(treebank, published(ARCS, book="mine")).problems[0]


def test_the_published_files_are_placed(corpora, tmp_path):
    data = corpora("macula", "bhsa", "ptnk-hbo")
    _, transfer = plan_import(Workspace(data, tmp_path, "rules").bible(), data / "ptnk-hbo" / "overrides")
    assert transfer.heads == 38
    assert transfer.arcs >= 0.98 * 696


def test_upstreams_ids_above_a_compound_name_spare_a_record_of_the_first_release(corpora, published, tmp_path):
    treebank = Workspace(corpora("macula"), tmp_path / "project", "rules").bible()
    verse = treebank.source.verse(Ref("RUT", 1, 1))
    name, phrase = "0800100101020010", "0800100101020020"  # Bethlehem, and Bethlehem of Judah
    old = head_record(*find_group([verse], name), 1)._replace(key=phrase)
    treebank.project.apply(Edit("Change head", (put(treebank.source.unit(verse.ref), old),)))
    assert import_overrides(treebank, published(heads=f"#1\n{phrase}\t1\n", book="ruth"))[:3] == (0, 1, ())
    export_overrides(treebank, tmp_path / "out")
    assert (tmp_path / "out" / "manual-heads" / "ruth.tsv").read_text().split() == ["#1", name, "1", phrase, "1"]
