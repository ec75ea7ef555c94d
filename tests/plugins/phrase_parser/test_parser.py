from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.texts import spans
from treeditor.documents.workspace import Workspace
from treeditor.library.sample import SampleSource
from treeditor.library.training import macula_verses
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.prosody import cross
from treeditor.model.reference import Ref
from treeditor.model.verse import Morpheme
from treeditor.pipeline.conversion import Passage, Setting
from treeditor_plugins.cantillation.parser import parse as prosody_of
from treeditor_plugins.phrase_parser import model as models
from treeditor_plugins.phrase_parser.accents import accent_classes, crossings_of
from treeditor_plugins.phrase_parser.grammar.conditions import bracket_kinds
from treeditor_plugins.phrase_parser.parser import parse
from treeditor_plugins.phrase_parser.training.scoring import score
from treeditor_plugins.plain_text.comparison import new_groups

VERSES = [verse for chapter in SampleSource().chapters() for verse in SampleSource().chapter(*chapter)]
FIRST, SECOND = VERSES[:2]


def numbered(morphemes):
    return [each._replace(id=f"o00001001{at:03}1", word=at) for at, each in enumerate(morphemes, 1)]


def test_a_verse_gets_maculas_rules_roles_and_heads():
    [clause] = [n for n in parse(FIRST.morphemes, prosody_of(FIRST))[0].tree.walk() if n.rule == "PP-V-S-O"]
    assert [child.role for child in clause.children] == ["pp", "v", "s", "o"]
    assert clause.head == 1
    assert (clause.children[0].rule, clause.children[0].head) == ("PrepNp", 1)
    assert (clause.children[3].rule, clause.children[3].head) == ("NpaNp", 0)


def test_the_parsers_heads_do_not_mislead_the_converter(corpora):
    def unmarked(node):
        return node._replace(head=None, children=tuple(map(unmarked, node.children)))

    treebank = Workspace(corpora("macula"), engine="rules").bible()
    engine = treebank.registry.offers("converters")["rules"].load()(Setting(None, None, prosody_of))
    same = []
    for verse in treebank.source.chapter("DEU", 4)[:20]:
        tree = parse(verse.morphemes, prosody_of(verse))[0].tree
        one, other = engine.convert([Passage("", (replace(verse, tree=t),), {}) for t in (tree, unmarked(tree))])
        same += [a.head == b.head for a, b in zip(one.sentence.words, other.sentence.words, strict=True)]
    assert sum(same) / len(same) > 0.99


def test_the_best_few_parses_look_different_and_start_with_the_best():
    parses = parse(SECOND.morphemes, prosody_of(SECOND), count=8)
    assert len({look_of(each.tree) for each in parses}) == 8
    assert parses[0] == parse(SECOND.morphemes, prosody_of(SECOND))[0]
    assert [each.score for each in parses[1:]] == sorted((each.score for each in parses[1:]), reverse=True)
    assert all(new_groups(each.tree, parses[0].tree) for each in parses[1:])
    assert new_groups(parses[0].tree, parses[0].tree) == []


@given(st.data())
def test_any_morphemes_get_whole_trees_that_hold_every_pin(data):
    odd = Morpheme("", "קק", " ", 0, "Zz9", "", "unheard")
    pool = [odd, *(morpheme for verse in VERSES for morpheme in verse.morphemes)]
    morphemes = numbered(data.draw(st.lists(st.sampled_from(pool), min_size=1, max_size=12)))
    ends, pins = st.integers(0, len(morphemes) - 1), []
    for pin in data.draw(st.lists(st.tuples(ends, ends).map(sorted).map(tuple), max_size=4)):
        pins += [pin] * (not any(cross(pin, other) for other in pins))
    prosody = prosody_of(replace(FIRST, morphemes=tuple(morphemes)))
    for each in parse(morphemes, prosody, pins, data.draw(st.sampled_from([1, 1, 3]))):
        nodes = list(each.tree.walk())
        assert [node.first for node in nodes if not node.children] == list(range(len(morphemes)))
        assert set(pins) <= spans(each.tree)
        assert len({node.id for node in nodes}) == len(nodes)
        assert all(0 <= node.head < len(node.children) for node in nodes if node.children)


def test_impossible_requests_are_refused():
    with pytest.raises(EditError, match="cross"):
        parse(FIRST.morphemes, pins=[(0, 2), (1, 3)])
    with pytest.raises(EditError, match="outside"):
        parse(FIRST.morphemes, pins=[(0, 99)])
    for morphemes in ((), FIRST.morphemes * 100):
        with pytest.raises(TreeditorError, match="1 to 999"):
            parse(morphemes)


def with_conditions(**conditions):
    model = models.PARSER.load()
    return model._replace(grammar=replace(model.grammar, **conditions))


def test_a_reliable_bracket_forces_a_phrase_unless_a_pin_crosses_it():
    prosody = prosody_of(FIRST)
    free = spans(parse(FIRST.morphemes, prosody)[0].tree)
    kinds = bracket_kinds(FIRST.morphemes, accent_classes(FIRST.morphemes, prosody))
    (first, last), kind = next(((s, e - 1), kind) for (s, e), kind in kinds if (s, e - 1) not in free)
    model = with_conditions(forcing=frozenset([kind]))
    assert (first, last) in spans(parse(FIRST.morphemes, prosody, model=model)[0].tree)
    assert (first, last) not in spans(parse(FIRST.morphemes, prosody, model=model, conditions=False)[0].tree)
    assert (last, last + 1) in spans(parse(FIRST.morphemes, prosody, [(last, last + 1)], model=model)[0].tree)


def test_brackets_block_a_rule_that_may_not_cross_them():
    prosody, grammar = prosody_of(FIRST), models.PARSER.load().grammar
    pin = (3, 6)  # "God, the heavens", across the atnah
    assert crossings_of(accent_classes(FIRST.morphemes, prosody)[3, 7]) > 0

    def rule_at_pin(blocked):
        model = with_conditions(most_crossings={rule: 0 if rule == blocked else 9 for rule in grammar.rules})
        nodes = parse(FIRST.morphemes, prosody, [pin], model=model)[0].tree.walk()
        return next(grammar.rule_of(node) for node in nodes if (node.first, node.last) == pin and node.children[1:])

    assert rule_at_pin(rule_at_pin(None)) != rule_at_pin(None)


def test_a_sentence_at_the_limit_is_parsed():
    morphemes = numbered((SECOND.morphemes * 20)[:400])
    assert parse(morphemes)[0].tree.leaves() == list(range(400))


def test_the_second_opinion_marks_where_it_differs():
    document = Workspace(engine="rules").open("sample")
    document.wanted_trees = frozenset(["second_opinion"])
    sheet = document.sheet(document.locate("Gen 1:2"))
    opinion, own = sheet.tree("second_opinion"), sheet.tree("constituents")
    assert "machine-made" in opinion.title
    assert opinion.roots[0].row_ids() == [row.id for row in sheet.rows]
    known = {tuple(node.row_ids()) for node in own.roots[0].walk()}
    groups = [node for node in opinion.roots[0].walk() if node.children]
    assert all(node.strength == 2 for node in groups if tuple(node.row_ids()) not in known)
    assert any(node.strength < 2 for node in groups)
    assert Ref("GEN", 1, 2) == document.ref(sheet.key)


def test_accuracy_on_dev_and_the_gain_from_the_accents(corpora):
    verses = macula_verses(corpora("macula"), "dev")[::3]
    accented = score((verse.tree, parse(verse.morphemes, prosody_of(verse))[0].tree) for verse in verses)
    bare = score((verse.tree, parse(verse.morphemes)[0].tree) for verse in verses)
    assert accented.labelled >= 90
    assert 87 <= bare.labelled <= accented.labelled - 2


def look_of(tree):
    return frozenset(node.look for node in tree.walk())
