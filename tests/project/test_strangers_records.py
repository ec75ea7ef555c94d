"""A colleague's project may hold anything that is JSON. Whatever reads records must survive it."""

import json
from contextlib import suppress
from functools import cache

from hypothesis import given
from hypothesis import strategies as st

from support.review import BEGINNING, CLAUSE, EARTH, GOD, HEAVENS, V1, V2, Annotator
from treeditor.documents.export import export_conllu
from treeditor.documents.verse import edits, word_edits
from treeditor.model.attachment import is_tree
from treeditor.model.errors import TreeditorError
from treeditor.model.overrides import arcs_of
from treeditor.workbench.merging.compare import compare_one, open_opinion
from treeditor.workbench.merging.merge import merge_projects, side_text
from treeditor.workbench.review import outdated, queues
from treeditor.workbench.review.catalogue import Catalogue
from treeditor.workbench.review.corrections import describe, removing
from treeditor.workbench.review.report import paper_tables, progress_table

junk = st.recursive(
    st.sampled_from(
        [None, True, -1, 0, 2, 10**30, 1.5, "", "root", "punct", "approved", "\ud800", "a\tb\n", GOD, EARTH]
    ),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("ab"), inner, max_size=2),
    max_leaves=4,
)


@cache
def sound_project(folder):
    ann = Annotator(folder)
    ann.project.apply(edits.set_head(ann.analysis(), CLAUSE, 2))
    ann.project.apply(word_edits.split_word(ann.analysis(), HEAVENS, 2))
    ann.project.apply(word_edits.join_words(ann.analysis(), "o010010010011"))
    ann.project.apply(word_edits.set_word(ann.analysis(), GOD, {"upos": "PROPN"}))
    return ann.attach(EARTH, GOD, "nmod").review()


@cache
def stranger(folder):
    return Annotator(folder).attach(BEGINNING, label="obj")


@given(st.data())
def test_any_record_is_applied_or_stale_and_can_be_listed_compared_and_merged(tmp_path_factory, data):
    base = tmp_path_factory.getbasetemp()
    ann, ben = sound_project(base / "sound"), stranger(base / "stranger")
    records = json.loads((ann.folder / f"records/{V1}.json").read_bytes())
    for _ in range(data.draw(st.integers(1, 2))):
        record = data.draw(st.sampled_from([*records, records[3], records[3]]))
        holder, name = record["data"], data.draw(st.sampled_from([*sorted(record["data"]), "tags", "kept_against"]))
        while isinstance(holder, dict | list) and isinstance(inner := _at(holder, name), list) and inner:
            if data.draw(st.integers(0, 4)) == 4:
                break
            holder, name = inner, data.draw(st.integers(0, len(inner) - 1))
        holder[name] = data.draw(junk)
    (ben.folder / f"records/{V1}.json").write_text(json.dumps(records))
    ben.project.refresh()

    assert is_tree(arcs_of(ben.analysis().sentence))
    ben.document.sheet(V1)
    export_conllu(ben.treebank, None, base / "out.conllu", "corrected")
    assert all(len(line.split("\t")) == 10 for line in _word_lines(base / "out.conllu"))
    catalogue = Catalogue(ben.project)
    catalogue.read()
    assert all(describe(placed.record).after is not None for placed in catalogue.matching("gen"))
    removing(catalogue.matching(), ben.treebank)
    progress_table(ben.treebank, [("GEN", 1)])
    paper_tables(ben.treebank, [("GEN", 1)])
    queues.next_undecided(ben.document, V2)
    for keep in (True, False):
        outdated.settle(ben.treebank, outdated.find_outdated(ben.treebank), keep)
    with suppress(TreeditorError):
        edits.attach(ben.analysis(), EARTH, label="obj")
    if comparison := compare_one(ann.document, V1, open_opinion(ben.folder, ann.document)):
        list(map(comparison.in_words, comparison.differences))
    for conflict in merge_projects(ann.project, ben.folder).conflicts:
        assert side_text(conflict.theirs)


def _at(holder, name):
    return holder.get(name) if isinstance(holder, dict) else holder[name]


def _word_lines(path):
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line and not line.startswith("#")]
