"""Whatever names or spans words follows each edit of a sentence."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import GAPPED, conllu
from treeditor.formats.conllu import boundaries, columns, structure
from treeditor.formats.conllu.block import parse_block
from treeditor.formats.conllu.mentions import mentions_of
from treeditor.formats.conllu.plus import schema_of
from treeditor.model.errors import EditError


def sentence(*miscs, comments=""):
    """Words a, b, c and so on, all depending on the last."""
    arcs = [f"{len(miscs)}\tdep"] * (len(miscs) - 1) + ["0\troot"]
    lines = [f"{n}\t{chr(96 + n)}\t_\tX\t_\t_\t{arcs[n - 1]}\t_\t{misc}" for n, misc in enumerate(miscs, 1)]
    return parse_block(comments + "\n".join(lines), "")


def miscs(block):
    return [line.misc for line in block.lines if not line.is_range]


NESTED = sentence("Entity=(e1-animal-3(e2-place-2", "Entity=e2)", "Entity=e1)", "_")


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda b: structure.join_words(b, "1"), ["Entity=(e1-animal-2(e2-place-1)", "Entity=e1)", "_"]),
        (lambda b: structure.delete(b, "1"), ["Entity=(e1-animal-2(e2-place-1)", "Entity=e1)", "_"]),
        (
            lambda b: structure.split_word(b, "3", ["x", "y"]),
            ["Entity=(e1-animal-3(e2-place-2", "Entity=e2)", "_", "Entity=e1)", "_"],
        ),
        (
            lambda b: structure.insert_word(b, "1", "x"),
            ["Entity=(e1-animal-4(e2-place-3", "_", "Entity=e2)", "Entity=e1)", "_"],
        ),
    ],
)
def test_mentions_keep_their_words_and_their_heads(edit, expected):
    assert miscs(edit(NESTED)) == expected and edit(NESTED).cautions == ()


def test_a_mention_that_cannot_stay_is_named():
    for edited in (structure.delete(NESTED, "3"), structure.join_words(NESTED, "2")):
        assert [mention.entity for mention in mentions_of(edited.lines)] == ["e1"]
        assert "“a b” (entity e2) is removed" in edited.cautions[0]
    first, second = structure.split_sentence(NESTED, "3")
    assert (miscs(first), miscs(second)) == (["Entity=(e2-place-2", "Entity=e2)"], ["Entity=(e1-animal-1)", "_"])
    assert "cut short" in second.cautions[0]


def test_the_parts_of_a_mention_and_its_links_follow():
    block = sentence("Bridge=e9<e1|Entity=(e1[1/2]-event-2)", "_", "Entity=(e1[2/2]-event-2)", "_")
    assert miscs(structure.delete(block, "1")) == ["_", "Bridge=e9<e1|Entity=(e1-event-1)", "_"]


@given(
    st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), max_size=4, unique_by=lambda span: tuple(sorted(span))),
    st.lists(st.tuples(st.booleans(), st.integers(1, 6)), max_size=4),
)
def test_a_mention_spells_the_same_letters_after_splits_and_joins_inside_it(spans, steps):
    opening, closing = [""] * 6, [""] * 6
    for number, (first, last) in enumerate(map(sorted, spans)):
        opening[first] += f"(e{number}-event-1" + ")" * (first == last)
        closing[last] += f"e{number})" * (first != last)
    block = sentence(*(f"Entity={b}{a}" if a + b else "_" for a, b in zip(opening, closing, strict=True)))

    def spelled():
        return {m.entity: set("".join(block.by_id[n].form for n in m.nodes)) for m in mentions_of(block.lines)}

    before = spelled()
    for join, word in steps:
        with suppress(EditError):
            form = columns.word_of(block, str(word)).form
            split = [form, form]
            block = structure.join_words(block, str(word)) if join else structure.split_word(block, str(word), split)
    assert all(mention.opened and mention.closed for mention in mentions_of(block.lines))
    assert all(before[entity] <= letters for entity, letters in spelled().items())
    assert len(before) - len(spelled()) == len(block.cautions)


def test_pointers_follow_or_are_removed_with_a_word():
    block = sentence("_", "CxnElt=3:One.Part,2:Other.Part", "Cxn=One")
    assert miscs(structure.delete(block, "1"))[0] == "CxnElt=2:One.Part,1:Other.Part"
    edited = structure.delete(block, "3")
    assert miscs(edited)[1] == "CxnElt=2:Other.Part" and "CxnElt=3:One.Part is removed" in edited.cautions[0]


def test_an_unknown_item_that_may_be_a_pointer_is_pointed_out():
    block = sentence("_", "Antecedent=3", "Weight=70")
    assert [text.split()[0] for text in structure.delete(block, "1").cautions] == ["Antecedent"]
    assert structure.insert_word(block, "3", "x").cautions == ()


def test_times_markup_and_spans_of_tags_follow():
    block = sentence("AlignBegin=10|AlignEnd=30|NE=B-PER|XML=<q>", "AlignBegin=30|AlignEnd=70|NE=I-PER|XML=</q>")
    assert miscs(structure.join_words(block, "1")) == ["AlignBegin=10|AlignEnd=70|NE=B-PER|XML=<q></q>"]
    assert miscs(structure.delete(block, "1")) == ["AlignBegin=30|AlignEnd=70|NE=B-PER|XML=<q></q>"]
    assert miscs(structure.split_word(block, "2", ["x", "yyy"]))[1:] == [
        "AlignBegin=30|AlignEnd=40|NE=I-PER",
        "AlignBegin=40|AlignEnd=70|NE=I-PER|XML=</q>",
    ]


def test_the_text_keeps_its_spaces():
    block = sentence("SpacesAfter=\\u00A0", "SpacesAfter=\\s\\s", "_", "_", comments="# text = a\u00a0b  c\u2009d\n")
    assert columns.set_columns(block, "2", {"form": "x"}).comment("text") == "a\u00a0x  c\u2009d"
    assert [half.comment("text") for half in structure.split_sentence(block, "3")] == ["a\u00a0b", "c\u2009d"]
    assert structure.delete(sentence("SpaceAfter=No", "_", "_"), "2").text == "a c"


FISHING = parse_block(
    conllu("""
    1 caught catch VERB _ _ 0 root 0:root _
    2 fish fish NOUN _ _ 1 obj 1:obj _
    3 nets net NOUN _ _ 1 obl 1:obl:in _
    4 traps trap NOUN _ _ 3 conj 1:obl:in|3:conj:and _
    """),
    "",
)


def test_an_enhanced_label_keeps_its_ending_and_conjuncts_follow():
    assert [word.deps for word in columns.attach(FISHING, "3", "2", "nmod").words[2:]] == [
        "2:nmod:in",
        "2:nmod:in|3:conj:and",
    ]
    assert columns.relabel(FISHING, "3", "iobj").by_id["3"].deps == "1:iobj"
    assert columns.attach(FISHING, "3", "root").by_id["3"].deps == "0:root"


def test_an_empty_node_that_loses_its_head_roots_the_graph():
    _, second = structure.split_sentence(parse_block(GAPPED, ""), "4")
    assert second.by_id["2.1"][8:] == ("0:root", "_") and "CopyOf=2 is removed" in second.cautions[0]


def test_only_texts_are_concatenated():
    first = sentence("_", comments="# sent_id = 1\n# who = Ann\n# text = a\n# text_de = eins\n")
    second = sentence("_", comments="# newpar\n# sent_id = 2\n# who = Bo\n# text = a\n# text_de = zwei\n")
    assert boundaries.differences(first, second) == [("who", "Ann", "Bo")]
    joined = structure.join_sentences(first, second, {"who": "Bo"})
    assert joined.comments == ("# sent_id = 1", "# who = Bo", "# text = a a", "# text_de = eins zwei")
    halves = structure.split_sentence(joined, "2")
    assert halves[1].comments == ("# newpar", "# sent_id = 1-2", "# who = Bo", "# text = a")
    assert "text_de cannot be divided" in halves[0].cautions[0]


def test_multiword_expressions_follow():
    head = "# global.columns = ID FORM PARSEME:MWE\n"
    block = parse_block(head + "1\tgave\t1:VPC\n2\tit\t*\n3\tup\t1", "", schema=schema_of(head, ""))

    def column(edited):
        return [line.split("\t")[2] for line in edited.written()[1:]]

    assert column(structure.split_word(block, "1", ["ga", "ve"], multiword=False)) == ["1:VPC", "1", "*", "1"]
    assert column(structure.insert_word(block, "2", "all")) == ["1:VPC", "*", "*", "1"]
    assert column(structure.delete(block, "1")) == ["*", "1:VPC"]
    assert column(structure.join_sentences(block, block)) == ["1:VPC", "*", "1", "2:VPC", "*", "2"]
