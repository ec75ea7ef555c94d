"""A project's own rules."""

import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.bracketed import NOTHING_INSTALLED, arcs, convert, verse
from support.placed import listed, placed
from treeditor.model.attachment import is_tree
from treeditor.model.errors import InputError
from treeditor.model.overrides import arcs_of
from treeditor_plugins.macula_ud.learned.engine import LearnedEngine
from treeditor_plugins.macula_ud.rules_engine import RulesEngine

VERSE = verse("[V-S-PP v:ישב/Vqp3ms s:[QuanNP כל/Ncmsc עם/Ncmsa] pp:[PrepNp ב/R+ עיר/Ncfsa]]")
both_engines = pytest.mark.parametrize("engine", [RulesEngine, LearnedEngine])


def with_rules(engine, project, encoding="utf-8", **tables):
    (project / "converter").mkdir(exist_ok=True)
    for name, text in tables.items():
        (project / "converter" / f"{name}.txt").write_bytes(text.encode(encoding))
    return engine(NOTHING_INSTALLED._replace(project=project))


@both_engines
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_label_rule_changes_its_arc_and_no_other(engine, encoding, tmp_path):
    own = with_rules(engine, tmp_path, encoding, labels="# mine\r\n | marker=בְּ | lemma=ישב | obl:loc | a place\r\n")
    sentence = convert(own, VERSE).sentence
    assert arcs(sentence) ^ arcs(convert(engine(NOTHING_INSTALLED), VERSE).sentence) == {
        "obl(ישב, עיר)",
        "obl:loc(ישב, עיר)",
    }
    assert [word.rule for word in sentence.words if word.label == "obl:loc"] == ["project rule: a place"]
    assert "obl:loc" in own.labels


@both_engines
def test_a_head_rule_is_obeyed(engine, tmp_path):
    own = with_rules(engine, tmp_path, heads="rule=QuanNP | place=last |", labels="rule=QuanNP | | | nmod |")
    assert {"nsubj(ישב, עם)", "nmod(עם, כל)"} <= arcs(convert(own, VERSE).sentence)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("| | obl", "5 columns"),
        ("| rol=s | | obl |", "no property “rol”"),
        ("| role | | obl |", "not a test"),
        ("| role=s, | | obl |", "not a test"),
        ("| | | nsbj |", "did you mean nsubj"),
        ("| | | root |", "not a relation"),
        ("| | | obl |\n" * 2001, "the limit"),
    ],
    ids=range(7),
)
def test_a_wrong_rule_is_named_with_its_line(line, cause, tmp_path):
    with pytest.raises(InputError, match=rf"labels\.txt.*[0-9].*{cause}"):
        with_rules(RulesEngine, tmp_path, labels=f"\n{line}")


_tests = st.builds(
    "{}{}{}".format,
    st.sampled_from(["role", "rule", "class", "lemma", "place", "upos", "verb"]),
    st.sampled_from(["=", "!="]),
    st.sampled_from(["s,pp", "*", "last", "ADP", "ישב", "-"]) | st.text("*?[]!-,a\\א", max_size=6),
)
_cells = st.just("") | _tests | st.text(max_size=3)
_heads = st.builds("{}|{}|".format, _cells, _cells)
_labels = st.builds("{}|{}|{}|{}|".format, _cells, _cells, _cells, st.sampled_from(["conj", "fixed", "cop", "obj"]))


@both_engines
@given(heads=st.lists(_heads, max_size=2), labels=st.lists(_labels, max_size=2))
def test_any_rules_are_refused_or_give_a_tree(engine, heads, labels):
    with tempfile.TemporaryDirectory() as folder, suppress(InputError):
        own = with_rules(engine, Path(folder), heads="\n".join(heads), labels="\n".join(labels))
        assert is_tree(arcs_of(convert(own, VERSE).sentence))


RELEASED = Path(__file__).with_name("tables_7df0325")
AS_RELEASED = {
    "[V-S-O v:היה/Vqp3ms s:דוד/Np o:מלך/Ncmsa]": "root(, היה) nsubj(היה, דוד) obj(היה, מלך)",
    "[V-S v:בוא/Vqp3ms s:[QuanNP כל/Ncmsc עם/Ncmsa]]": "nsubj(בוא, עם) nmod(עם, כל)",
    "[V-ADV v:בוא/Vqp3ms adv:לילה/Ncmsa]": "obl:tmod(בוא, לילה)",
    "[V-ADV v:מלא/Vqp3ms adv:חמס/Ncmsa]": "obl(מלא, חמס)",
    "[ClCl2 [Np2CL ישראל/Np] [V2CL v:שמע/Vqv2ms]]": "dislocated(שמע, ישראל)",
    "[ClCl [V2CL v:קום/Vqp3ms] [V2CL v:הלך/Vqp3ms]]": "root(, הלך) advcl(הלך, קום)",
    "[- [V2CL v:אמר/Vqw3ms] [V2CL v:קום/Vqv2ms]]": "parataxis(אמר, קום)",
}
AS_RELEASED_IN_ARAMAIC = {
    "[V-S-O v:הוה/Vqp3ms s:דניאל/Np o:מלך/Ncmsa]": "root(, הוה) obj(הוה, מלך)",
    "[NpRelp צלם/Ncmsa [relCL די/Tr [V2CL v:הקים/Vhp3ms]]]": "acl(צלם, הקים)",
}


@both_engines
def test_tables_written_for_the_release_do_what_they_did(engine):
    own = engine(NOTHING_INSTALLED._replace(project=RELEASED))
    for cases, language in ((AS_RELEASED, "H"), (AS_RELEASED_IN_ARAMAIC, "A")):
        for text, expected in cases.items():
            assert listed(expected) <= arcs(convert(own, placed(text, language=language)).sentence), text
