"""A project's Constraint Grammar, through the real vislcg3."""

import os
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.review import BEGINNING, CREATED, EARTH, GOD, HEAVENS, Annotator
from treeditor.model.errors import InputError
from treeditor.pipeline.grammar import program
from treeditor.pipeline.grammar.source import Grammar, restored

needs_cg3 = pytest.mark.skipif(not shutil.which("vislcg3") and not os.environ.get("CI"), reason="cg3 is not installed")
TEMPORAL = 'SUBSTITUTE:temporal (@obl) (@obl:tmod) TARGET ("ראשית") OR ("ראשׁית") ;'


def with_grammar(folder, text):
    path = folder / "converter" / "grammar.cg3"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return Annotator(folder)


def failure(folder, text):
    with pytest.raises(InputError) as caught:
        with_grammar(folder, text).analysis()
    assert "grammar.cg3" in str(caught.value)
    return str(caught.value)


@needs_cg3
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_rule_changes_an_arc_and_is_named_and_a_correction_still_wins(tmp_path, encoding):
    ann = with_grammar(tmp_path, f"# Times\r\nSECTION\r\n{TEMPORAL}\r\n".encode(encoding))
    word = ann.analysis().sentence.by_id[BEGINNING]
    assert (word.label, word.rule) == ("obl:tmod", "grammar.cg3: SUBSTITUTE:temporal on line 3")
    assert ann.attach(BEGINNING, label="obl").arc(BEGINNING) == (CREATED, "obl")


@needs_cg3
@pytest.mark.parametrize("rule", ["SETPARENT (@conj) TO (-1* (VERB))", "SETCHILD (@root) TO (1* (@conj))"])
def test_heads_and_tags_change_too(tmp_path, rule):
    ann = with_grammar(tmp_path, f"{rule};\nSUBSTITUTE (NOUN Number=Plur) (PROPN Number=Sing) (role:s) ;")
    words = ann.analysis().sentence.by_id
    assert (words[EARTH].head, words[EARTH].rule) == (CREATED, f"grammar.cg3: {rule.split()[0]} on line 1")
    assert (words[GOD].upos, "Number=Sing" in words[GOD].feats, words[HEAVENS].upos) == ("PROPN", True, "NOUN")


@needs_cg3
def test_a_sentence_is_the_same_alone_and_in_its_chapter(tmp_path):
    text = """DELIMITERS = "<אֱלֹהִים>" ;
        SUBSTITUTE (@nsubj) (@vocative) (@nsubj) IF (0 (VAR:seen)) ; SETVARIABLE (seen) (*) (@root) ;
        SUBSTITUTE (@root) (@dep) (@root) IF (-1*W (@root)) ;"""
    together = [each.sentence for each in with_grammar(tmp_path, text).treebank.analyse_chapter("GEN", 1)]
    assert together == [Annotator(tmp_path).analysis(verse).sentence for verse in range(1, len(together) + 1)]


@needs_cg3
@pytest.mark.parametrize("text", ["", "# nothing yet", 'LIST A = "include" ; # an EXTERNAL is not allowed'])
def test_a_grammar_without_rules_changes_nothing(tmp_path, text):
    plain = Annotator(tmp_path).analysis().sentence
    assert with_grammar(tmp_path, text).analysis().sentence == plain


@needs_cg3
@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("SECTION\n\nSELECT (NOUN) IF (sideways (VERB)) ;", "line 3: vislcg3 says"),
        ("SELECT Undefined ;", "Undefined"),
        ("SETPARENT:ring ALLOWLOOP (@root) TO (1 (@nsubj)) ;", "cycle. See the word .* after SETPARENT:ring on line 1"),
        ("SETPARENT (@nsubj) TO (@0 (*)) ;", "in Gen 1:1, its result is no tree, since it has 2 roots"),
        ("SUBSTITUTE (@obj) (@root) (@obj) ;", "has the label root"),
        ("SUBSTITUTE (@obj) (@object) (@obj) ;", "line 1: “object” is not a UD relation"),
        ("UNMAP (@obj) ;", "no label"),
        ("SUBSTITUTE (NOUN) (noun) (NOUN) ;", "no UPOS"),
        ("REMCOHORT (@det) ;", "adds, removes"),
        ("DELIMIT (@nsubj) ;", "cut or reordered"),
    ],
)
def test_each_failure_says_what_and_where(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        with_grammar(tmp_path, text).analysis()


@needs_cg3
def test_a_hang_is_stopped_and_not_waited_for_twice(tmp_path, monkeypatch):
    monkeypatch.setattr(program, "SECONDS", 0.5)
    ann = with_grammar(tmp_path, "SECTION\nSETPARENT REPEAT (@nsubj) TO (-1 (*)) ;")
    with pytest.raises(InputError, match="did not finish"):
        ann.analysis()
    monkeypatch.setattr(program.subprocess, "Popen", None)
    assert "did not finish" in ann.document.sheet("GEN/001/002").problems[0].message


def test_a_missing_program_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path / "nothing"))
    assert "apt install cg3" in failure(tmp_path, TEMPORAL)


@pytest.mark.parametrize(
    "text",
    [
        "EXTERNAL ONCE ./mark (*) ;",
        'SECTION\n"<x>" eXtErNaL:name ALWAYS ./mark (*) ;',
        "LIST A = a;include other.cg3 ;",
        "LIST A = a ; # a comment\u2028INCLUDE other.cg3 ;",
        "CMDARGS += --stdout mark ;",
        "cmdargs-override += --stdout mark ;",
    ],
)
def test_what_reaches_outside_the_grammar_is_refused(tmp_path, text):
    assert "is not allowed" in failure(tmp_path, text)
    assert "is not allowed" in failure(tmp_path, text.encode("utf-16"))


@needs_cg3
@pytest.mark.parametrize(
    "text", ["INCLUDE{other} ;", "SECTION\nxEXTERNAL ONCE {script} (*) ;", "EXTERNALONCE {script} (*) ;"]
)
def test_nor_does_it_work_where_it_is_not_recognised(tmp_path, text):
    script, other, mark = tmp_path / "script", tmp_path / "other.cg3", tmp_path / "mark"
    script.write_text(f"#!/bin/sh\ntouch {mark}\n")
    script.chmod(0o755)
    other.write_text(TEMPORAL, encoding="utf-8")
    failure(tmp_path, text.format(script=script, other=other))
    assert not mark.exists()


@given(st.lists(st.sampled_from(["in", "CLUDE", "include", "External", "cmd", "ARGS", "#", '"', "\\", "\n", " ", ";"])))
def test_vislcg3_never_sees_those_words(pieces):
    text = "".join(pieces)
    given = Grammar(None, text).harmless_text
    assert not any(word in given.lower() for word in ("include", "external", "cmdargs"))
    assert restored(given).strip() == text.strip()


def test_a_compiled_grammar_and_a_link_out_of_the_project_are_refused(tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    assert "compiled" in failure(project, b"CG3B\x00\x00\x36\x44")
    (tmp_path / "private.txt").write_text("private words")
    (project / "converter" / "grammar.cg3").unlink()
    try:
        (project / "converter" / "grammar.cg3").symlink_to(tmp_path / "private.txt")
    except OSError:
        pytest.skip("links cannot be made here")
    with pytest.raises(InputError, match="outside the project"):
        Annotator(project).analysis()


@needs_cg3
def test_evaluate_shows_the_effect_of_a_rule_on_bhsa_tags(tmp_path, cli, corpora):
    with_grammar(tmp_path, "SUBSTITUTE (@nsubj) (@obj) (@nsubj bhsa:function:Su bhsa:sp:subs) ;")
    data = corpora("macula", "bhsa", "ctt", "ptnk-hbo")
    options = ("--range", "Gen 1:1", "--engine", "rules", "--project", tmp_path, "--data", data)
    status, out, _ = cli("evaluate", "dev", "--against", "builtin", *options)
    assert (status, "Arcs: 0 mended, 1 broken" in out) == (0, True)
