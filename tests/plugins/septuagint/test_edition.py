"""The whole Septuagint: Brenton's files, plain Greek, tags, renderings, search and export."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.documents.workspace import Workspace
from treeditor.model.errors import EditError
from treeditor.model.reference import Ref, UnknownReference
from treeditor_plugins.septuagint.corpus import Corpus
from treeditor_plugins.septuagint.renderings import Renderings
from treeditor_plugins.septuagint.tagging.lexicon import Reading
from treeditor_plugins.septuagint.text.spelling import standard
from treeditor_plugins.septuagint.text.words import untagged
from treeditor_plugins.septuagint.training.silver import read_glaux
from treeditor_plugins.septuagint.training.tagging import Verse, train_tagger

BOOKS = {
    "GEN": r"""{\MT ΓΕΝΕΣΙΣ
\par }\ChapOne{1}{\PP \VerseOne{3}ΚΑΙ εἶπεν ὁ Θεὸς, γενηθήτω φῶς.
\VS{4}Καὶ εἶδεν ὁ Θεὸς τὸ φῶς, ὅτι καλόν· καὶ διεχώρισεν ὁ Θεὸς ἀναμέσον τοῦ φωτὸς καὶ τοῦ σκότους.
\VS{4a}Οἱ δὲ ναῦται ἔπλευσαν ταχέως.
\VS{5}
\VS{6}Καὶ ὁ Θεὸς τὸ φῶς ἐκάλεσεν ἡμέραν μεγάλην, καὶ τὸ σκότος ἐκάλεσε νύκτα.
\par }""",
    "SIR": r"\ChapOne{1}{\PP \VerseOne{1}ΠΑΣΑ σοφία παρὰ Κυρίου.\par }{\SH ΣΟΦΙΑ\par }{\PP \VS{2}ʼΑλλʼ ἐγὼ μένω.}",
    "TOB": "no verses",
}


@pytest.fixture
def document(data, tmp_path):
    (data / "brenton").mkdir()
    for book, text in BOOKS.items():
        (data / "brenton" / f"{book}_src.tex").write_text(text, encoding="utf-8-sig")
    return Workspace(data, tmp_path / "project", "rules").open("septuagint")


def analysis_of(document, reference):
    return document.analysis(document.locate(reference))


def test_the_treebank_is_preferred_where_it_has_the_verse(document):
    assert analysis_of(document, "Gen 1:3").checked
    made = analysis_of(document, "Gen 1:4")
    assert (made.checked, made.hebrew.refs) == (False, (("GEN", 1, 4),))
    assert [made.reading(word)[:2] for word in "24"] == [("ὁράω", "VERB"), ("θεός", "NOUN")]
    assert (made.sentence.by_id["4"].label, made.linked["4"][:10]) == ("nsubj", "o010010040")


def test_verses_are_matched_by_their_words(document):
    assert document.counterpart(document.locate("Gen 1:4a")) == []
    assert document.keys_for([Ref("GEN", 1, 5)]) == [document.locate("Gen 1:6")]


def test_added_omitted_and_moved_words_are_found(document):
    analysis = analysis_of(document, "Gen 1:6")
    added, omitted, moved = analysis.differences
    assert "μεγάλην" in [analysis.sentence.by_id[word].form for word in added]
    assert "ἐκάλεσεν" in [analysis.sentence.by_id[word].form for word in moved]
    assert len(omitted) > 4  # evening and morning


def test_a_book_with_no_hebrew_opens_and_headings_are_not_text(document):
    assert analysis_of(document, "Sirach 1:1").sentence.text == "ΠΑΣΑ σοφία παρὰ Κυρίου."
    assert analysis_of(document, "Sir 1:1").reading("1").lemma == "πᾶς"
    assert analysis_of(document, "Sir 1:2").reading("1").lemma == "ἀλλά"
    with pytest.raises(UnknownReference, match="Sir 1:1 to Sir 1:2"):
        document.locate("Sir 1:9")


def test_export_names_what_it_cannot_read_or_match_and_goes_on(document, cli, data, tmp_path):
    options = ("--open", "septuagint", "--data", data, "--project", tmp_path / "project", "--engine", "rules")
    status, output, notes = cli("convert", "all", *options)
    assert status == 0
    assert (output.count("# annotation = checked"), output.count("# annotation = machine-made")) == (5, 5)
    assert "Gen 1:5 is left out" in notes and "TOB_src.tex" in notes and "Gen 1:4a" in notes
    assert cli("convert", "Gen 1:4-4", *options)[1].count("# sent_id") == 2
    document.retag(document.locate("Sir 1:1"), "2", Reading("Σοφία", "PROPN", "Case=Nom"))
    corrected = cli("convert", "all", "--corrected", *options)[1]
    assert corrected.count("# sent_id") == 1 and "Σοφία\tPROPN" in corrected


def test_the_tree_follows_a_corrected_tag(document):
    key = document.locate("Sir 1:2")
    assert document.analysis(key).sentence.by_id["2"].label == "nsubj"
    document.retag(key, "2", Reading("ἐγώ", "ADV", "_"))
    assert document.analysis(key).sentence.by_id["2"].label == "advmod"
    document.history.undo()
    assert document.analysis(key).sentence.by_id["2"].label == "nsubj"
    with pytest.raises(EditError, match="Features"):
        document.retag(key, "2", Reading("ἐγώ", "PRON", "nominative\t"))


def test_renderings_both_ways_follow_corrections_whatever_the_cache_holds(document, tmp_path, monkeypatch):
    monkeypatch.setenv("TREEDITOR_CACHE", str(tmp_path / "cache"))

    def counts(lemma):
        found = Renderings(document, document.keys_in("Gen 1:4")).of(lemma)
        return {rendering.lemma: len(rendering.pairs) for rendering in found}

    assert counts("אלהים") == {"θεός": 2}
    assert list(counts("θεος").values()) == [2]
    document.link(document.locate("Gen 1:4"), "4", None)
    assert counts("אלהים") == {"θεός": 1, "—": 1}
    for path in (tmp_path / "cache").rglob("*.gz"):
        path.write_bytes(path.read_bytes()[:20])
    assert counts("אלהים") == {"θεός": 1, "—": 1}


def test_search_across_both_languages(document, cli, data, tmp_path):
    options = ("--open", "septuagint", "--data", data, "--project", tmp_path / "project", "--engine", "rules")
    output = cli("search", 'pattern { X [lemma="θεός", HebrewDeprel=nsubj] }', *options)[1]
    assert "Gen 1:4" in output and "Sir" not in output


@pytest.mark.parametrize("normal", ["NFC", "NFD"])
def test_plain_greek_in_any_normalisation(tmp_path, cli, data, normal):
    text = "Gen 1:3 καὶ εἶπεν ὁ θε\u1f79ς· γενηθήτω φῶς. 4 καὶ εἶδεν ὁ θεὸς τὸ φῶς.\n\nκἀγὼ μετ’ αὐτοῦ. τίς εἶ\u037e\n"
    (tmp_path / "text.txt").write_text(text if normal == "NFC" else unicodedata.normalize(normal, text), "utf-16")
    assert [place.title for place in Corpus(tmp_path / "text.txt").places] == ["Gen 1:3", "Gen 1:4", "Line 3", "Line 3"]
    output = cli("greek", tmp_path / "text.txt", "--data", data, "--engine", "rules")[1]
    assert all(part in output for part in ("# hebrew = GEN 1:4", "\tθεός\tNOUN", "1-2\tκἀγὼ", "\tμετά\tADP"))


@given(st.text("καὶγὼσςΑ’ʼ.,·(1 \u0301\u00a0\t", max_size=30))
def test_cutting_into_words_loses_nothing(text):
    assert untagged("1", text).text == " ".join(unicodedata.normalize("NFC", text).split())


def test_one_spelling_for_a_word():
    assert {standard(form) for form in ("Πρόσωπόν", "πρ\u1f79σωπον")} == {"πρόσωπον"}
    assert {standard(f"ἐπ{mark}") for mark in "ʼ’'᾽᾿"} == {"ἐπ᾿"}


def test_glaux_s_trees_are_turned_into_ud_and_a_tagger_learns(tmp_path):
    words = (
        ("ἦλθε", "v3saia---", 2, "PRED_CO"),
        ("καί", "c--------", 0, "COORD"),
        ("ἔμεινεν", "v3saia---", 2, "PRED_CO"),
        ("ἐν", "r--------", 3, "AuxP"),
        ("οἴκῳ", "n-s---md-", 4, "ADV"),
        ("<", "u--------", 0, "AuxG"),
    )
    line = '<word id="{0}" form="{1}" div_section="1.1" lemma="{1}" postag="{2}" head="{3}" relation="{4}"/>\n'
    (tmp_path / "book.xml").write_text("".join(line.format(n, *word) for n, word in enumerate(words, 1)), "utf-8")
    [verse] = read_glaux(tmp_path / "book.xml")
    assert verse.tree == ([-1, 2, 0, 4, 2], ["root", "cc", "conj", "case", "obl"])
    tagger = train_tagger([Verse(verse.words, "treebank", n) for n in range(3)], [Verse(verse.words, "glaux")], 60)
    assert tagger.tag(["ἐν", "οἴκῳ"])[1] == verse.words[4].reading


def test_famous_verses_of_the_real_text(corpora, tmp_path):
    document = Workspace(corpora("macula", "brenton", "versification"), tmp_path / "project", "rules").open("brenton")
    for hebrew, title in {("PSA", 23, 1): "Ps 22:1", ("JER", 31, 31): "Jer 38:31", ("NEH", 1, 1): "Ezra 11:1"}.items():
        assert document.places[document.keys_for([Ref(*hebrew)])[0]].title == title
    assert document.keys_for([Ref("JER", 33, 15)]) == []
    assert not any(document.counterpart(key) for key in document.keys_in("Ps 151"))
