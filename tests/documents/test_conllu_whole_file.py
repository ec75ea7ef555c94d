"""An edit leaves the whole file valid, and what other sentences say of its words true."""

import re
from contextlib import suppress
from random import Random

import conllu as reference_library
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.conllu import GAPPED, HEBREW, SPANISH, conllu, saved
from support.random_edits import EDITS, as_corefud, errors_in
from treeditor.documents.conllu.document import open_conllu
from treeditor.documents.conllu.names import position_of, short_names
from treeditor.formats.conllu import structure
from treeditor.formats.conllu.plus import STANDARD
from treeditor.model.errors import EditError

TREE = "dependencies"


@pytest.fixture
def opened(tmp_path):
    return lambda content: open_conllu(saved(tmp_path, content), None)


def text_of(document):
    return document.file.path.read_text(encoding="utf-8")


def comments(document, name):
    return re.findall(f"# {name} = (.*)", text_of(document))


def words(name, *miscs, more=""):
    lines = [f"{n} w _ X _ _ {int(n > 1)} {'dep' if n > 1 else 'root'} _ {misc}" for n, misc in enumerate(miscs, 1)]
    return conllu("\n".join([f"{more}# sent_id = {name}", f"# text = {' '.join('w' * len(miscs))}", *lines]))


def test_ids_and_parallel_parts_stay_unique_and_in_order(opened):
    document = opened(words("s", "_", "_", "_", more="# parallel_id = bible/a-1\n"))
    document.split_before("#1", "3")
    document.split_before("#1", "2")
    assert comments(document, "sent_id") == ["s", "s-3", "s-2"]
    assert comments(document, "parallel_id") == [f"bible/a-1/part{n}" for n in (1, 2, 3)]
    document.join_with_next("#1")
    document.join_with_next("#1")
    assert comments(document, "parallel_id") == ["bible/a-1"]


def test_the_first_empty_node_gives_every_sentence_a_graph_and_the_last_takes_them_away(opened):
    document, asked = opened(SPANISH + HEBREW), []
    document.confirm = lambda description, cautions: asked.extend(cautions)
    with pytest.raises(EditError, match="Nothing was changed"):
        document.change("#2", "", lambda block: structure.insert_empty_node(block, "5"))
    assert "The other 1 get a copy" in asked[0] and text_of(document) == SPANISH + HEBREW
    document.confirm = lambda description, cautions: True
    document.change("#2", "", lambda block: structure.insert_empty_node(block, "5"))
    assert errors_in(document.file.path) == {} and document.file_problems("#1") == []
    document.change("#2", "", lambda block: structure.delete(block, "5.1"))
    assert text_of(document) == SPANISH + HEBREW


def test_problems_of_the_whole_file_are_listed(opened):
    document = opened(SPANISH + GAPPED + HEBREW + words("m5", "Entity=(e1-place-1"))
    found = [" ".join(problem.message for problem in document.file_problems(f"#{n}")) for n in (1, 2, 3, 4)]
    assert found[0] == "" and "edeps-only-sometimes" in found[1] and "have the sent_id m5" in found[2]
    assert "no closing bracket" in found[3]


def test_references_from_other_sentences_follow(opened):
    original = words("a", "_", "_", "_") + words("b", "Answer=a::3|AttachTo=2@a|Coconstruct=conj::a::1|Overlap=a")
    document = opened(original)
    document.change("#1", "", lambda block: structure.delete(block, "2"))
    assert document.block("#2").words[0].misc == "Answer=a::2|Coconstruct=conj::a::1|Overlap=a"
    document.split_before("#1", "2")
    assert document.block("#3").words[0].item("Answer") == "a-2::1"
    assert (document.history.undo(), document.history.undo(), text_of(document)) == (["#1"], ["#1"], original)


def test_numbers_that_count_a_documents_words_follow(opened):
    marked = "Discourse=cause:2->1:0:dm-so-4+sem-rpt-1-2,5|PDTB=Explicit:Cause:so:4:1-3:5"
    other = words("c", marked, more="# newdoc\n")
    document = opened(words("a", "_", "_", "_") + words("b", marked, "_") + other)
    document.change("#1", "", lambda block: structure.join_words(block, "1"))
    assert document.block("#2").words[0].misc == (
        "Discourse=cause:2->1:0:dm-so-3+sem-rpt-1,4|PDTB=Explicit:Cause:so:3:1-2:4"
    )
    assert text_of(document).endswith(other)


def test_a_link_from_an_entity_that_is_gone_goes_too(opened):
    document = opened(words("a", "_", "Entity=(e1-place-1)") + words("b", "Bridge=e1<e2|Entity=(e2-place-1)"))
    document.change("#1", "", lambda block: structure.delete(block, "2"))
    assert document.block("#2").words[0].misc == "Entity=(e2-place-1)"


def test_differing_comments_are_asked_about(opened):
    document = opened(words("a", "_", more="# who = Ann\n") + words("b", "_", more="# who = Bo\n"))
    with pytest.raises(EditError, match="who is Ann and Bo"):
        document.join_with_next("#1")
    document.choose = lambda differences: {"who": "both"}
    document.join_with_next("#1")
    assert comments(document, "who") == ["both"]


def test_headings_stay_first_when_sentences_come_and_go(opened):
    document = opened("\ufeff" + words("a", "_", more="# newdoc id = d\n# newpar\n") + words("b", "_"))
    document.insert_sentence("#1", "Yes, 1.5 times.", before=True)
    assert [word.form for word in document.block("#1").words] == ["Yes", ",", "1.5", "times", "."]
    assert comments(document, "sent_id") == ["a-2", "a", "b"] and text_of(document).count("\ufeff") == 1
    document.delete_sentence("#1")
    document.delete_sentence("#1")
    assert text_of(document) == "\ufeff" + words("b", "_", more="# newdoc id = d\n# newpar\n")
    with pytest.raises(EditError, match="at least one sentence"):
        document.delete_sentence("#1")


def test_a_correction_withdraws_an_approval_but_not_a_flag(opened):
    document = opened(SPANISH + GAPPED)
    document.mark("#1", "approved", author="Test")
    document.mark("#2", "flagged", "Is it gapped?")
    assert [entry.status for entry in document.outline()] == ["approved", "flagged"]
    document.relabel("#1", TREE, "9", "obj")
    document.relabel("#2", TREE, "3", "obl")
    assert [entry.status for entry in document.outline()] == ["corrected", "flagged"]


@given(st.permutations([*STANDARD, "SEM:ROLE", "MY:NOTE"]))
def test_any_columns_in_any_order_survive_edits(opened, order):
    def plus(text):
        rows = [[*line.split("\t"), "a|b", "_"] if "\t" in line else line for line in text.split("\n")]
        places = [[*STANDARD, "SEM:ROLE", "MY:NOTE"].index(name) for name in order]
        lines = [row if isinstance(row, str) else "\t".join(row[place] for place in places) for row in rows]
        return f"# global.columns = {' '.join(order)}\n" + "\n".join(lines)

    document = opened(plus(GAPPED + HEBREW))
    document.relabel("#1", TREE, "3", "obl")
    assert text_of(document) == plus(GAPPED.replace("obj\t2:obj", "obl\t2:obl") + HEBREW)
    document.change("#2", "", lambda block: structure.join_words(block, "2"))
    with document.file.path.open(encoding="utf-8") as stream:
        assert [word["sem:role"] for word in list(reference_library.parse_incr(stream))[1]] == ["a|b"] * 5


def test_a_value_with_no_column_is_refused(opened):
    document = opened("# global.columns = FORM UPOS\n#\tSYM\nfell\tVERB\n\n")
    assert [word.form for word in document.block("#1").words] == ["#", "fell"]
    with pytest.raises(EditError, match="no HEAD column"):
        document.attach("#1", TREE, "2", "root")


@pytest.mark.parametrize(
    ("typed", "position"),
    [("Ruth-1:8", 1), ("ruth-1:9", 1), ("Ruth_1:10", 2), ("Ruth 1", 0), ("1:1", 0), ("Ruth-1:2", None), ("2:1", None)],
)
def test_a_part_of_an_id_finds_that_very_sentence(typed, position):
    names = [f"Masoretic-Ruth-{verses}-hbo" for verses in ("1:1", "1:8-9", "1:10", "2:11")]
    assert position_of(typed, names) == position


def test_long_ids_are_shown_by_what_differs():
    names = ["news_river-bank-9", "news_river-bank-10", "news_election-1", "news_election-2", "s5"]
    assert short_names(names) == ["…9", "…10", "…1 election", "…2", "s5"]


@pytest.mark.parametrize("name", ["en_gum-ud-dev", "en_ewt-ud-dev", "he_iahltwiki-ud-dev", "Rhap_D0001"])
def test_random_edits_of_a_real_treebank_leave_it_valid(opened, corpora, name):
    text = (corpora("ud-samples") / "ud-samples" / f"{name}.conllu").read_text(encoding="utf-8")
    text, random, gum = "\n\n".join(text.split("\n\n")[:5]) + "\n\n", Random(name), "gum" in name
    document = opened(text := as_corefud(text) if gum else text)
    document.choose = lambda differences: {}
    known = {*errors_in(document.file.path, coreference=gum)}
    known |= {"unknown-udeprel", "unknown-eudeprel", "invalid-edeprel"} if "Rhap" in name else set()  # SUD's labels
    for edit in random.choices(list(EDITS.values()), k=40):
        with suppress(EditError):
            edit(document, f"#{random.randrange(len(document.file)) + 1}", random)
    assert text_of(document) != text and set(errors_in(document.file.path, coreference=gum)) <= known
    assert len(reference_library.parse(text_of(document))) == len(document.file)
    while document.history.undo_text():
        document.history.undo()
    assert text_of(document) == text
