import json
import os
from contextlib import suppress
from pathlib import PureWindowsPath

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from support.project import edit, git, note
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.records import Record
from treeditor.project import codec, names
from treeditor.project.disk import NotSaved
from treeditor.project.store import Project

A = "GEN/001/001"
CLEAN = codec.format_records([Record("mark", "a", {"value": [["ב", 1], ["ג", 2]]}, "a note", "Ann", "2026")]).decode()

json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=8,
)
records = st.builds(Record, st.text(), st.text(), st.dictionaries(st.text(), json_values), *[st.text()] * 3)
unit_names = st.lists(
    st.text(min_size=1, max_size=5) | st.sampled_from(["..", ".", "GEN", "gen", "Gen", "con", "NUL", "C:", "a.json"]),
    min_size=1,
    max_size=3,
).map("/".join)


def project_holding(folder, data, name="records/GEN/001/001.json"):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(data)
    return Project(folder, "Ann")


@given(st.lists(records, min_size=1, max_size=2, unique_by=lambda record: record[:2]))
def test_records_come_back_sorted(some):
    data = codec.format_records(some)
    assert list(codec.parse_records(data.decode(), "file")) == sorted(some, key=lambda record: record[:2])
    assert data == codec.format_records(reversed(some))


versions = st.dictionaries(st.sampled_from("abcd"), st.none() | st.integers(0, 2), max_size=3)


@given(versions, versions, versions, st.sampled_from(["--stdout", "--diff3", "--zdiff3"]))
def test_git_never_splices_records_or_loses_a_change(tmp_path_factory, start, mine, theirs, style):
    def side(name, changes):
        signed = {key: ("base", value) for key, value in {"b": 0, "c": 0, **start}.items()}
        signed |= {key: (name, value) for key, value in changes.items()}
        return {Record("mark", key, value, author=who) for key, (who, value) in signed.items() if value is not None}

    folder = tmp_path_factory.getbasetemp()
    sides = {name: side(name, changes) for name, changes in (("mine", mine), ("base", {}), ("theirs", theirs))}
    for name, some in sides.items():
        stored = [record._replace(data={"value": record.data, "rows": [[1], [record.data]]}) for record in some]
        (folder / name).write_bytes(codec.format_records(stored))
    assume(all(sides.values()))  # an empty unit has no file
    merged = git(folder, "merge-file", "--stdout", style, *sides, check=False)
    assume(merged.returncode != 129)  # an old git has no zdiff3
    found = codec.parse_sides(merged.stdout.decode(), "file")
    for name, some in (("mine", found.mine), ("theirs", found.theirs)):
        read = {record._replace(data=record.data["rows"][1][0]) for record in some}
        assert sides[name] - sides["base"] <= read <= sides["mine"] | sides["theirs"]


@given(unit_names, unit_names)
@example("GEN/1", "gen/1")
@example("Text", "text")
def test_unit_names_are_safe_and_distinct_on_windows(one, other):
    try:
        name, other_name = names.file_of_unit(one), names.file_of_unit(other)
    except TreeditorError:
        assert "" in f"{one}/{other}".split("/") or not (names.fits(one) and names.fits(other))
        return
    parts = name.removesuffix(".json").split("/")
    assert PureWindowsPath(name).parts == tuple(name.split("/"))
    assert not any(set(part) & set('.<>:"\\|?* ') or part.lower() in ("con", "nul") for part in parts)
    assert "/".join(map(names.unescape, parts)) == one
    assert (name.casefold() == other_name.casefold()) == (one == other)


def test_odd_unit_names_stay_in_the_folder(tmp_path):
    project = Project(tmp_path / "project", "Ann")
    units = ["../../out", "C:\\out", "texts/שיר א"]
    project.apply(edit(*[note(unit, 1) for unit in units]))
    assert (Project(project.folder).units(), list(tmp_path.iterdir())) == (units, [project.folder])


@pytest.mark.skipif(os.name == "nt", reason="links need privileges")
@pytest.mark.parametrize("link", ["records", ".treeditor"])
def test_a_link_does_not_lead_edits_out_of_the_folder(tmp_path, link):
    for name in ("project", "outside"):
        (tmp_path / name).mkdir()
    (tmp_path / "project" / link).symlink_to(tmp_path / "outside")
    with pytest.raises(NotSaved, match="leads out"):
        Project(tmp_path / "project", "Ann").apply(edit(note(A, 1)))
    assert not list((tmp_path / "outside").iterdir())


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n").encode(),
        json.dumps(json.loads(CLEAN), indent="\t").encode(),
        json.dumps(json.loads(CLEAN) * 2).encode(),
    ],
)
def test_files_as_people_save_them(tmp_path, data):
    assert project_holding(tmp_path, data).records(A) == codec.parse_records(CLEAN, "file")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "it is empty"),
        (CLEAN[:60], "line 2: the JSON is damaged"),
        ("{}", "a list of records"),
        (CLEAN.replace('"note"', '"nose"'), "unknown field “nose”"),
        (CLEAN.replace('"note"', '"author"'), "“author” is given twice"),
        (CLEAN.replace('"Ann"', "1"), "text as its author"),
        (CLEAN.replace("2]", "1e999]"), "not a finite number"),
        (CLEAN[:-3] + "," + CLEAN[1:].replace("Ann", "Ben"), "two different mark records"),
        pytest.param("[" * 100_000, "nests deeper", id="deep"),
        pytest.param(" " * (codec.MAX_BYTES + 1), "larger than 16 MB", id="large"),
    ],
)
def test_damage_is_named(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"001.json.*{cause}"):
        project_holding(tmp_path, text.encode()).records(A)


SAMPLES = {
    "records/GEN/001/001.json": CLEAN,
    "treeditor-project.json": '{"version": 1}',
    ".treeditor/journal.json": json.dumps({A: [None, "[]"], "b": ["[]", None]}),
}
pieces = st.binary(max_size=6) | json_values.map(lambda value: json.dumps(value).encode())


@given(st.sampled_from(sorted(SAMPLES)), st.integers(0, len(CLEAN)), st.integers(0, 30), pieces)
def test_any_damage_is_a_clear_error(tmp_path_factory, name, start, length, piece):
    data = SAMPLES[name].encode()
    start %= len(data)
    folder = tmp_path_factory.getbasetemp() / "damaged" / name.replace("/", "-")
    with suppress(TreeditorError):
        project = project_holding(folder, data[:start] + piece + data[start + length :], name)
        for unit in project.units():
            assert all(isinstance(record.data, dict) for record in project.records(unit))
        project.refresh()
