"""Importing checked trees."""

import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.review import BEGINNING, CREATED, EARTH, GOD, SAID, Annotator
from treeditor.documents.export import write_conllu
from treeditor.documents.verse import edits, ellipsis, word_edits
from treeditor.formats.conllu import read_sentences
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants, nfc
from treeditor.model.overrides import arcs_of
from treeditor.model.reference import parse_reference
from treeditor.workbench.checked.importing import import_checked


def exported(annotator):
    file = io.BytesIO()
    write_conllu(annotator.treebank, None, file)
    return file.getvalue().decode()


def trees(text):
    """All but MISC and confidence."""
    return [line.split("\t")[:8] for line in text.split("\n") if not line.startswith("# confidence")]


def take(annotator, text, **options):
    path = annotator.folder.parent / "checked.conllu"
    path.write_text(text, encoding="utf-8")
    result = import_checked(annotator.treebank, path, **options)
    annotator.project.apply(result.edit)
    return result


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "ann")


@pytest.fixture
def ben(tmp_path):
    return Annotator(tmp_path / "ben", "Ben")


def test_every_kind_of_difference_arrives_as_credited_corrections_without_ids(ann, ben):
    ann.attach(EARTH, CREATED, "obl").do(word_edits.set_word, 1, GOD, {"upos": "PROPN", "lemma": "אל", "feats": "_"})
    ann.do(word_edits.split_word, 1, BEGINNING, 3).do(word_edits.join_words, 3, "o010010030011")
    ann.project.apply(edits.join(ann.treebank, parse_reference("Gen 1:5"), True))
    ann.project.apply(edits.split_before(ann.treebank, ann.analysis(3), "o010010030051"))
    text = re.sub(r"\|Ref\[MACULA\]=o[0-9]+", "", exported(ann))
    result = take(ben, text, source="The Torah team")
    assert (result.refusals, result.notes, trees(exported(ben))) == ([], [], trees(text))
    analyses = ben.treebank.analyse_chapter("GEN", 1)
    assert {(each.status, each.drift, each.stale) for each in analyses} == {("approved", (), ())}
    assert {record.author for each in analyses for record in each.records} == {"The Torah team"}
    again = take(ben, text)
    assert (again.edit.steps, again.known) == ((), len(result.approved))
    ben.project.undo()
    assert ben.project.units() == []


@settings(max_examples=12)
@given(st.lists(st.tuples(st.integers(1, 5), st.integers(0, 40), st.integers(0, 40), st.integers(0, 2)), max_size=6))
def test_whatever_was_exported_comes_back(tmp_path_factory, actions):
    folder = tmp_path_factory.mktemp("round")
    ann, ben = Annotator(folder / "ann"), Annotator(folder / "ben")
    for verse, first, second, kind in actions:
        words = list(arcs_of(ann.analysis(verse).sentence))
        word, head = words[first % len(words)], words[second % len(words)]
        edit = [(edits.attach, word, head), (word_edits.split_word, word, 1), (word_edits.join_words, word)][kind]
        try:
            ann.do(edit[0], verse, *edit[1:])
        except EditError:
            continue
    text = exported(ann)
    assert (take(ben, text).refusals, trees(exported(ben))) == ([], trees(text))


def test_the_teams_own_work_stays_unless_it_is_to_be_replaced(ann, ben):
    text = exported(ann.attach(GOD, label="vocative"))
    ben.attach(GOD, label="dislocated")
    assert "other work on it, by Ben" in take(ben, text).refusals[0]
    assert (ben.arc(GOD)[1], ben.analysis(2).status) == ("dislocated", "approved")
    assert (take(ben, text, overwrite=True).refusals, ben.arc(GOD)[1]) == ([], "vocative")
    assert (take(ben, exported(ann.attach(GOD, label="obl"))).refusals, ben.arc(GOD)[1]) == ([], "obl")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Genesis-1:1-", "Genesis-1:2-", "its text differs"),
        ("Genesis-1:1-", "Genesis-77:1-", "Genesis-77:1"),
        ("Genesis-1:1-", "Genesis-1:1-2:3-", "within one chapter"),
        ("\t0\troot", "\t4\tdep", "not a tree"),
        ("\tnsubj", "\tsubject", "not a UD relation"),
        ("\tNOUN", "\tNN", "not a UD part of speech"),
        ("\t3\tnsubj", "\t99\tnsubj", "line"),
    ],
)
def test_what_cannot_be_imported_is_named_and_the_rest_comes_in(ann, ben, old, new, said):
    result = take(ben, exported(ann).replace(old, new, 1))
    assert len(result.refusals) == 1
    assert said in result.refusals[0]
    assert (ben.analysis(1).records, ben.analysis(2).status) == ((), "approved")


def test_ids_of_words_serve_where_the_sentence_has_no_verse_in_its_own(ann, ben):
    text = exported(ann.attach(SAID, label="root")).replace("Masoretic-", "mine-")
    assert take(ben, text).refusals == []
    assert "neither" in take(ben, re.sub(r"Ref\[MACULA\]", "Id", text)).refusals[0]


def test_an_enhanced_graph_comes_in_or_is_named_as_left_out(ann, ben):
    ann.do(ellipsis.add_arc, 1, EARTH, CREATED, "obj").do(ellipsis.add_empty_node, 1, EARTH)
    text = exported(ann)
    assert take(ben, text).notes == []
    assert ben.analysis().graph == ann.analysis().graph
    assert ben.analysis().graph.nodes
    notes = take(ben, text.replace("3:obj", "77:obj").replace("\tnsubj\t3:nsubj", "\tobl\t3:obl", 1)).notes
    assert notes[0].startswith("Masoretic-Genesis-1:1-hbo: its empty nodes and enhanced arcs were left out")


@pytest.mark.parametrize(("part", "verses"), [("dev", "Gen 4"), ("train", "Exod 15")])
def test_the_published_treebank_is_exported_as_it_came(tmp_path, cli, corpora, part, verses):
    def annotation(sentence):
        place = {word.id: index for index, word in enumerate(sentence.words)}
        return [(consonants(w.form) or "ה", nfc(w.lemma), *w[3:6], place.get(w.head), w.label) for w in sentence.words]

    data = corpora("macula", "ptnk-hbo")
    gold, options = data / "ptnk-hbo" / f"{part}.conllu", ("--project", tmp_path, "--data", data, "--engine", "rules")
    assert cli("review", "import", gold, "--range", verses, *options)[0] == 0
    cli("convert", verses, "--approved", "-o", tmp_path / "out.conllu", *options)
    ours = {sentence.id: annotation(sentence) for sentence in read_sentences(tmp_path / "out.conllu")}
    assert len(ours) > 20
    assert ours == {sentence.id: annotation(sentence) for sentence in read_sentences(gold) if sentence.id in ours}
