"""override, review, report, compare and merge, on the built-in sample."""

import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.project import files, pull, two_clones
from support.review import BEGINNING, CLAUSE, CREATED, EARTH, GOD, HEAVENS, LIGHT, V1, V3, Annotator
from treeditor.cli import main
from treeditor.model.attachment import is_tree
from treeditor.model.overrides import arcs_of


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "ann")


@pytest.fixture
def run(cli, ann, monkeypatch):
    """A command on Ann's project, which then reads what it wrote."""
    monkeypatch.setenv("TREEDITOR_AUTHOR", "Ann")

    def command(*arguments):
        converts = arguments[0] != "merge" and arguments[:2] != ("override", "list")
        result = cli(*arguments, "--project", ann.folder, *["--engine", "rules", "--open", "sample"] * converts)
        ann.project.refresh()
        return result

    return command


def test_overrides_are_added_listed_noted_and_removed(run, ann):
    assert run("override", "arc", GOD[1:], "--head", BEGINNING, "--label", "nmod", "--note", "two\nlines\x1b")[0] == 0
    assert run("override", "head", CLAUSE, 1)[0] == run("override", "word", EARTH, "--gloss", "land")[0] == 0
    assert run("override", "split", HEAVENS, 2)[0] == run("override", "note", CLAUSE, "why")[0] == 0
    rows = [line.split("\t") for line in run("override", "list", "Gen 1")[1].splitlines()]
    assert rows[0][:7] == ["Gen 1:1", "arc", GOD, "אלהים", "nsubj of ברא", "nmod of ראשית", "Ann"]
    assert [(row[1], row[-1]) for row in rows] == [("arc", "two lines "), ("head", "why"), ("split", ""), ("word", "")]
    assert json.loads(run("override", "list", "--json")[1].splitlines()[0])["data"]["head"] == BEGINNING
    assert run("override", "list", "Ruth")[1] == ""
    assert "no longer approved" in (run("review", "approve", "Gen 1:1") and run("override", "remove", GOD))[1]
    assert run("override", "join", HEAVENS)[1].startswith("Removed")
    assert (ann.arc(GOD), len(ann.project.records(V1))) == ((CREATED, "nsubj"), 2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("arc", GOD), "--head, a --label or both"),
        (("arc", "nonsense", "--label", "obj"), "not a MACULA id"),
        (("arc", GOD, "--head", LIGHT), "not a word of Gen 1:1"),
        (("arc", GOD, "--label", "object"), "not a UD relation"),
        (("arc", CREATED, "--head", GOD), "cycle"),
        (("head", CLAUSE, 9), "children 0-3; there is no child 9"),
        (("head", "0100100100110990", 0), "has no node"),
        (("remove", GOD), "no such correction"),
    ],
)
def test_a_bad_override_is_explained_and_saves_nothing(run, ann, arguments, cause):
    status, _, error = run("override", *arguments)
    assert (status, cause in error, ann.folder.exists()) == (1, True, False)


ids = st.sampled_from([BEGINNING, CREATED, GOD, EARTH, CLAUSE, f"{GOD}+2", f"{GOD}~", LIGHT, "root", "0"])
values = ids | ids | st.sampled_from(["obj", "punct", "-1", "1", "2", "NOUN"]) | st.text(max_size=5)
options = st.sampled_from(["--head", "--label", "--note", "--upos", "--lemma", "--feats", "--gloss", "--kind"])
commands = st.one_of(
    st.tuples(st.just("arc"), ids, st.sampled_from(["--head", "--label"]), values, st.just("--swap")),
    st.tuples(st.sampled_from(["head", "split", "note"]), ids, values),
    st.tuples(st.sampled_from(["join", "remove"]), values),
    st.tuples(st.sampled_from(["arc", "word", "remove"]), ids, options, values),
)


@given(st.lists(commands, max_size=3))
def test_any_override_commands_leave_a_tree(tmp_path_factory, some):
    folder = tmp_path_factory.mktemp("project")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TREEDITOR_AUTHOR", "Ann")
        for command in some:
            with suppress(SystemExit):  # argparse's own refusal
                assert main(["override", *command, "--project", str(folder), "--engine", "rules"]) in (0, 1)
    assert is_tree(arcs_of(Annotator(folder).analysis().sentence))


def test_reviewing_and_reporting(run, ann):
    assert "Nothing" in run("report")[1]
    assert run("review", "join", "Gen 1:4-5")[1] == "Sentences: Gen 1:4-5\n"
    assert run("review", "approve", "Gen 1")[1] == "Approved 4 sentences.\n"
    run("review", "flag", "Gen 1:2", "--note", "look")
    run("review", "clear", "Gen 1:3")
    assert [line.split("\t")[1::3] for line in run("review", "list", "Gen 1:2-3")[1].splitlines()] == [
        ["flagged", "look"]
    ]
    report = json.loads(run("report", "--json")[1])
    assert [report["progress"][0][name] for name in ("verses", "approved", "flagged", "unseen")] == [5, 3, 1, 1]
    assert [report["first_pass"][0][name] for name in ("total", "examined", "first_pass")] == [4, 3, 1]
    assert "Genesis 1 " in run("report", "--progress", "--chapters")[1]


def test_drift_is_listed_and_kept(run, ann):
    ann.drift()
    assert run("review", "outdated")[1].startswith("Gen 1:1\tdrift")
    assert run("review", "accept", "all", "--only", "stale")[1] == ""
    assert "kept" in run("review", "keep", "all")[1]
    assert (run("review", "outdated")[1], ann.arc(GOD)[1]) == ("", "vocative")


def test_comparing_and_taking_theirs(run, ann, tmp_path):
    ben = Annotator(tmp_path / "ben", "Ben").attach(GOD, label="obj")
    result = json.loads(run("compare", ben.folder, "--differences", "--json")[1])
    assert ([each["id"] for each in result["differences"]], result["scores"][0]["uas"]) == ([GOD], 100)
    assert run("compare", ben.folder, "--take-theirs")[0] == 0 and ann.arc(GOD)[1] == "obj"
    assert "no sentence to compare" in run("compare", ben.folder, "Ps 117")[2]
    assert "No such file" in run("compare", tmp_path / "missing.conllu")[2]


def test_merging_lists_conflicts_and_never_changes_theirs(run, cli, ann, tmp_path):
    ann.attach(GOD, label="obl")
    ben = Annotator(tmp_path / "ben", "Ben").attach(GOD, label="obj").attach(LIGHT, label="obj")
    mine, theirs = files(ann.folder), files(ben.folder)
    status, listing, _ = run("merge", ben.folder, "--dry-run")
    assert status == 1 and "Conflict in Gen 1:1" in listing and "obj (Ben, " in listing
    assert cli("merge", ann.folder, ben.folder, "-o", tmp_path / "new", "--take", "theirs")[0] == 0
    assert (files(ann.folder), files(tmp_path / "new")) == (mine, theirs)
    assert "already holds" in cli("merge", ann.folder, ben.folder, "-o", tmp_path / "new")[2]
    assert run("merge", ben.folder)[0] == 1
    assert (ann.project.units(), ann.arc(GOD)[1], files(ben.folder)) == ([V1, V3], "obl", theirs)


def test_merge_alone_settles_gits_markers(cli, tmp_path):
    mine, theirs = two_clones(tmp_path)
    Annotator(mine).attach(GOD, label="obl")
    Annotator(theirs, "Ben").attach(GOD, label="obj")
    pull(mine, theirs)
    status, _, error = cli("override", "list", "--project", mine)
    assert status == 1 and "conflict markers" in error
    assert cli("merge", "--project", mine)[0] == 1
    assert cli("merge", "--project", mine, "--take", "theirs")[0] == 0
    assert Annotator(mine).arc(GOD)[1] == "obj"
