"""Grew's commands in files and in verses, and fixing everywhere in a file."""

from argparse import ArgumentParser
from contextlib import suppress

import conllu as reference_library
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import GAPPED, HEBREW, SPANISH, TREEBANK, saved
from support.random_edits import errors_in
from support.searching import analysis_of, approve, arc, correct, gen, sample_treebank
from treeditor.cli import rewrite as command
from treeditor.documents.conllu.document import open_conllu
from treeditor.documents.verse.document import VerseDocument
from treeditor.model.reference import parse_range
from treeditor.workbench.everywhere import narrowest_offer, pattern_of
from treeditor.workbench.everywhere.file_patterns import file_pattern
from treeditor.workbench.everywhere.fixers import fixer_of, spoiled
from treeditor.workbench.everywhere.proposals import rule_offer
from treeditor.workbench.search import QueryError, index_of


@pytest.fixture
def opened(tmp_path):
    return lambda content: open_conllu(saved(tmp_path, content), None)


def rewrite(document, rule, within=None):
    """Returns why matches were left alone."""
    pattern, found = rule_offer(index_of(document), rule, within and parse_range(within))
    plan = fixer_of(document).plan(pattern, found.proposals)
    plan.save()
    return [*found.refusals, *plan.refusals]


@pytest.mark.parametrize(
    ("pattern", "commands", "expected"),
    [
        ("X [form=mar]", "X.Case = Acc; del_feat X.Gender", {"9": {"feats": "Case=Acc|Number=Sing"}}),
        ("X [form=mar]", "X.Seen = Yes; X.Number__psor = Plur", {"9": {"misc": "Seen=Yes|SpaceAfter=No"}}),
        ("X [form=mar]; V -> X", 'X.lemma = V.form[:-1] + "-" + X.lemma', {"9": {"lemma": "dic-mar"}}),
        ("e: V -[obl]-> X", "e.2 = arg", {"9": {"deprel": "obl:arg"}}),
        ("e: V -[obl]-> X; V -[ccomp]-> C", "del_edge e; add_edge C -[nmod]-> X", {"9": {"head": "1"}}),
        ("e: V -[obl]-> X; C [form=Da]", "add_edge f: C -> X; f.label = e.label; del_edge e", {"9": {"head": "1"}}),
        (
            "V -[obl]-> X; C [form=Da]",
            "del_edge V -[obl]-> X; add_edge C -[1=obl, 2=x]-> X",
            {"9": {"deprel": "obl:x"}},
        ),
        ("A [form=Da]; B [form=dice]", "shift_out A =[^punct]=> B", {"2": {"head": "5"}, "4": {"head": "1"}}),
        (
            "e: V -[ccomp]-> C",
            "shift V ==> C; del_edge e; add_edge C -[parataxis]-> V",
            {"1": {"head": "0", "deprel": "root"}, "5": {"head": "1"}, "9": {"head": "1"}},
        ),
        (
            "r: A -[root]-> V; e: V -[ccomp]-> C",
            "del_edge r; del_edge e; add_edge A -[root]-> C; add_edge C -[dep]-> V",
            {"1": {"head": "0"}, "5": {"head": "1"}},
        ),
        ("X [upos=PUNCT]", "del_node X", {"4": {"form": "dice"}, "1": {"head": "4"}}),
        ("V -[ccomp]-> C", "shift V ==> C; del_node V", {"1": {"head": "0"}, "5": {"form": "x=1", "head": "1"}}),
        ("V [form=Da]; S [upos=SYM]", "add_edge V -[E:nsubj]-> S", {"6": {"deps": "1:nsubj|5:nsubj"}}),
    ],
)
def test_a_command_does_as_in_grew(opened, pattern, commands, expected):
    document = opened(SPANISH)
    assert rewrite(document, f"rule r {{ pattern {{ {pattern} }} commands {{ {commands} }} }}") == []
    words = document.block("#1").by_id
    assert {word: {name: getattr(words[word], name) for name in its} for word, its in expected.items()} == expected
    assert errors_in(document.file.path) == {}


@pytest.mark.parametrize(
    ("commands", "reason"),
    [
        ("del_edge e", "would have no head"),
        ("add_edge X -[dep]-> V", "two heads"),
        ("del_edge e; add_edge D -[dep]-> X", "cycle"),
        ("e.label = root", "the root, and no other"),
        ("X.upos = NOM", "not a UD part of speech"),
        ("X.lemma = V.Case", "V has no Case"),
    ],
)
def test_what_would_spoil_a_sentence_is_left_and_named(opened, commands, reason):
    document = opened(SPANISH)
    [refusal] = rewrite(document, f"pattern {{ e: V -[obl]-> X; X -[det]-> D }} commands {{ X.xpos = n; {commands} }}")
    assert reason in refusal and document.history.undo_text() is None


@pytest.mark.parametrize(
    ("commands", "message"),
    [
        ("Z.upos = X", "no word Z"),
        ("del_edge f", "no arc f"),
        ("add_node Z", "not supported"),
        ("X.accent = a", "cannot"),
    ],
)
def test_a_fault_in_a_rule_is_named(opened, commands, message):
    with pytest.raises(QueryError, match=message):
        rewrite(opened(SPANISH), f"pattern {{ X [] }} commands {{ {commands} }}")


_COMMANDS = (
    *("del_edge e", "del_edge f", "add_edge X -[dep]-> Z", "add_edge Z -[dep]-> Y", "add_edge X -[E:dep]-> Z"),
    *("shift X ==> Y", "shift_in Y ==> Z", "shift_out Z ==> X", "del_node X", "del_node Y", "del_node Z"),
    *("e.label = nmod", "Z.form = Y.form + a", "shift_out Y =[E:obj|obj]=> X"),
)


@given(st.sampled_from([SPANISH + HEBREW, GAPPED]), st.lists(st.sampled_from(_COMMANDS), min_size=1, max_size=4))
def test_any_rule_leaves_trees_and_is_one_undo_step(opened, text, commands):
    document = opened(text)
    rewrite(document, f"pattern {{ e: X -> Y; f: Y -> Z }} commands {{ {'; '.join(commands)} }}")
    for sentence in reference_library.parse(document.file.path.read_text(encoding="utf-8")):
        assert nx.is_arborescence(nx.DiGraph([(w["head"], w["id"]) for w in sentence if isinstance(w["id"], int)]))
    assert errors_in(document.file.path) == {}
    document.history.undo()
    assert document.file.path.read_text(encoding="utf-8") == text


@given(st.text('XY.=[]{}->;: "+e1del_', max_size=14), st.sampled_from(["", "add_edge ", "del_edge ", "shift ", "X."]))
def test_any_text_is_a_rule_or_is_refused(opened, text, start):
    with suppress(QueryError):
        assert isinstance(rewrite(opened(HEBREW), f"pattern {{ e: X -> Y }} commands {{ {start}{text} }}"), list)


def test_the_command_writes_another_file_and_changes_only_its_lines(tmp_path, capsys):
    source, parser = saved(tmp_path, TREEBANK.replace("\n", "\r\n").encode("utf-16")), ArgumentParser()
    parser.set_defaults(data=None, project=tmp_path / "project")
    command.add_arguments(parser)
    rule = "pattern { e: V -[obl]-> X } commands { e.label = advmod }"
    assert command.run(parser.parse_args([rule, "--open", str(source), "-o", str(tmp_path / "out.conllu")])) == 0
    assert (tmp_path / "out.conllu").read_bytes().decode("utf-16") == source.read_bytes().decode("utf-16").replace(
        "\tobl\t", "\tadvmod\t"
    )
    assert "not valid UD in 2 of 2 sentences" in capsys.readouterr().err


def test_in_verses_a_rule_makes_corrections_in_one_step(tmp_path):
    document = VerseDocument(treebank := sample_treebank(tmp_path))
    rule = "pattern { e: V -[nsubj]-> S; S [lemma=אלהים] } commands { e.2 = outer; S.gloss = Deity; S.Case = Nom }"
    assert rewrite(document, rule, "Gen 1:1-3") == []
    god = analysis_of(treebank, gen(3, 2)).sentence.by_id[gen(3, 2)]
    assert (god.label, god.gloss, god.feats[:8]) == ("nsubj:outer", "Deity", "Case=Nom")
    treebank.project.undo()
    assert arc(treebank, gen(1, 3))[1] == "nsubj" and treebank.project.undo_text() is None
    assert "Export the verses" in rewrite(document, "pattern { X [lemma=ברא] } commands { del_node X }", "Gen 1")[0]
    rule = "pattern { V [lemma=ברא]; S [lemma=אלהים]; O [lemma=ארץ] } commands { add_edge V -[E:obj]-> O }"
    assert rewrite(document, rule, "Gen 1:1") == [] and analysis_of(treebank, gen(1, 2)).graph.arcs
    assert rewrite(document, "pattern { e: V -[E:obj]-> O; O [lemma=ארץ] } commands { del_edge e }", "Gen 1:1") == []
    assert not analysis_of(treebank, gen(1, 2)).graph.arcs


def test_an_approved_verse_carries_a_caution(tmp_path):
    approve(treebank := sample_treebank(tmp_path), gen(1, 2))
    found = rule_offer(index_of(VerseDocument(treebank)), "pattern { X [lemma=ברא] } commands { X.xpos = v }")[1]
    assert [each.caution for each in found.proposals] == ["approved"]


def test_repeating_an_invalid_arc_is_warned_of(tmp_path):
    document = VerseDocument(treebank := sample_treebank(tmp_path))
    correct(treebank, gen(3, 2), label="advmod")
    pattern = pattern_of(analysis_of(treebank, gen(3, 2)), gen(3, 2))
    proposals = narrowest_offer(index_of(document), pattern)[1].proposals
    found = spoiled(fixer_of(document), pattern, proposals)
    assert found.errors.keys() == {each.key for each in proposals} != set() and "rel-upos-advmod" in found.warning()


@pytest.mark.parametrize("values", [{"head": "1", "deprel": "nmod"}, {"lemma": "océano", "feats": "Gender=Fem"}])
def test_a_correction_of_a_file_is_repeated_in_it(opened, values):
    from treeditor.formats.conllu.columns import set_columns

    document = opened(SPANISH + GAPPED + SPANISH.replace("z9", "z10"))
    document.change("#1", "", lambda block: set_columns(block, "9", values))
    pattern = file_pattern(document, "#1", [])
    proposals = narrowest_offer(index_of(document), pattern)[1].proposals
    fixer_of(document).plan(pattern, proposals).save()
    assert document.block("#3").lines == document.block("#1").lines
    assert document.history.undo_text() == "Fix in 1 place"
