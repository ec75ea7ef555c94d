import re
from pathlib import Path

import conllu
import networkx
import pytest
from lxml import etree

import treeditor


@pytest.fixture
def bible(tmp_path):
    return treeditor.Corpus(project=tmp_path / "project", engine="rules")


def test_a_verse_has_three_trees_over_the_same_words(bible):
    verse = bible["gen 1.1"]
    words = [word.id for word in verse.words if word.label != "punct"]
    assert verse.constituents[0].row_ids() == verse.cantillation[0].row_ids() == words
    assert verse.cantillation[0].label == "atnah"
    assert conllu.parse(verse.conllu())[0].to_tree().token["lemma"] == "ברא"


@pytest.mark.parametrize("name", ["dependencies", "constituents", "cantillation"])
def test_each_tree_is_a_graph_over_the_same_words(bible, name):
    for verse in bible:
        graph = verse.graph(name)
        assert networkx.is_branching(graph)
        words = {word.id for word in verse.words if name == "dependencies" or word.label != "punct"}
        assert {node for node, form in graph.nodes(data="form") if form is not None} == words


def test_the_graph_and_the_token_list_agree_and_follow_edits(bible):
    verse = bible["Gen 1:1"]
    verse.attach(verse.words[3].id, verse.words[1].id, "appos")
    graph = verse.graph()
    place = dict(graph.nodes(data="position", default=0))
    arcs = {(place[head], place[word], label) for head, word, label in graph.edges(data="label")}
    words = [token for token in verse.token_list() if isinstance(token["id"], int)]
    assert arcs == {(word["head"], word["id"], word["deprel"]) for word in words} and (2, 4, "appos") in arcs
    assert graph.nodes[verse.words[3].id]["feats"] == words[3]["feats"]
    with pytest.raises(treeditor.TreeditorError, match="It has dependencies, constituents, cantillation"):
        verse.graph("syntax")


def test_the_manuals_examples_run(capsys):
    page = (Path(__file__).parents[1] / "docs/python.md").read_text(encoding="utf-8")
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, {})
    assert capsys.readouterr().out.splitlines()[-3:-1] == ["['אלהים']", "tifha"]


def test_changes_are_saved_exported_and_undone(bible, tmp_path):
    verse = bible["Gen 1:1"]
    beginning, god = verse.words[1], verse.words[3]
    verse.attach(god.id, beginning.id, "appos")
    verse.review("approved")
    again = treeditor.Corpus(project=tmp_path / "project")
    assert again["Gen 1:1"].words[3].label == "appos"
    assert again.export("Gen 1", tmp_path / "out.conllu", only="approved") == 1
    bible.undo()
    bible.undo()
    assert verse.words[3] == god
    verse.set_head(next(n.id for n in verse.constituents[0].walk() if n.label == "pp"), 0)
    assert verse.words[1].head == verse.words[0].id


def test_sentences_are_listed_by_range_or_whole(bible):
    assert [each.title for each in bible.sentences("Gen 1:2-3")] == ["Gen 1:2", "Gen 1:3"]
    assert [each.title for each in bible][-2:] == ["Ps 117:1", "Ps 117:2"]


def test_a_notebook_gets_svg(bible, qapp, tmp_path):
    verse = bible["Ps 117:1"]
    assert {"Dependencies", "Cantillation"} <= set(etree.fromstring(verse._repr_svg_()).itertext())
    verse.figure("cantillation", glosses=False).save(tmp_path / "figure.svg")
    texts = set(etree.parse(tmp_path / "figure.svg").getroot().itertext())
    assert "atnah" in texts and "root" not in texts


def test_mistakes_raise_the_one_public_error(bible):
    with pytest.raises(treeditor.TreeditorError, match="chapters 1-50"):
        bible["Gen 51:1"]
    with pytest.raises(treeditor.TreeditorError, match="approved, flagged or skipped"):
        bible["Gen 1:1"].review("fine")
