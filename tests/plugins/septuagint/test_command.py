import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import greek
from treeditor.model.attachment import is_tree
from treeditor_plugins.septuagint.sheets import TREE, stage_sheet

METHODS = pytest.mark.parametrize("method", ["prosody", "projection"])


@pytest.fixture
def parse(cli, data, tmp_path):
    def run(text, *options):
        path = greek.install(data, text)
        return cli("greek", path, "--data", data, "--project", tmp_path / "project", "--engine", "rules", *options)

    return run


def validate(path):
    command = [sys.executable, "-c", "from udtools.cli import main; raise SystemExit(main())"]
    result = subprocess.run([*command, "--lang", "grc", "--level", "2", path], capture_output=True, encoding="utf-8")
    assert "PASSED" in result.stderr, result.stderr


@METHODS
def test_the_inputs_heads_are_never_used(parse, method):
    blank, wrong = (re.sub(r"\t[0-9]+\t[a-z:]+\t_\t", new, greek.VERSES) for new in ("\t_\t_\t_\t", "\t99\tx\t1:x\t"))
    outputs = {parse(text, "--method", method)[1] for text in (greek.VERSES, blank, wrong)}
    assert len(outputs) == 1
    assert greek.arcs(outputs.pop())[:11] == greek.arcs(greek.BEGINNING)


def test_the_output_is_valid_with_its_links_and_corrections(parse, open_greek, tmp_path):
    open_greek().attach("3", TREE, "8", "5")
    nameless = re.sub("#.*\n", "", greek.FORMLESS).replace("1\tἡ", "1-2\tἡδὲ" + "\t_" * 8 + "\n1\tἡ")
    status, _, notes = parse(greek.VERSES + nameless, "-o", tmp_path / "out.conllu")
    sentences = (tmp_path / "out.conllu").read_text(encoding="utf-8").split("\n\n")
    assert status == 0
    assert "parsed on their own: 2" in notes
    assert "ἐγένετο\tγίνομαι" in sentences[2] and greek.arcs(sentences[2])[7] == ("5", "conj")
    assert "# hebrew = PSA 117:1" in sentences[3] and "Hebrew=o191170010011" in sentences[3]
    assert "# hebrew = none" in sentences[4]
    validate(tmp_path / "out.conllu")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (greek.conllu("1", "kai kai CCONJ; eipen lego VERB I3s; theos theos NOUN Nms"), "not in Greek letters"),
        (greek.conllu("1", ";".join(["καὶ καί CCONJ"] * 401)), "more than 400 words"),
        ("καὶ εἶπεν ὁ θεός\n", "line 1: .*10 columns"),
        ("", "no CoNLL-U sentences"),
    ],
)
def test_bad_input_is_explained_and_writes_nothing(parse, tmp_path, text, message):
    status, _, error = parse(text, "-o", tmp_path / "out.conllu")
    assert status == 1
    assert re.search(f"verses.conllu.*{message}", error)
    assert not (tmp_path / "out.conllu").exists()


def test_the_input_is_not_overwritten(parse, data):
    assert "is the input" in parse(greek.LIGHT, "-o", data / "ptnk-grc" / "verses.conllu")[2]


LEMMAS = st.sampled_from(
    [
        "ὁ",
        "ὅς",
        "δέ",
        "γάρ",
        "τε",
        "καί",
        "ὅτι",
        "εἰ",
        "ὡς",
        "ἕως",
        "ἐπάνω",
        "λέγω",
        "εἰμί",
        "κύριος",
        "θεός",
        "πᾶς",
        "ἡμέρα",
        "φῶς",
        ".",
        ",",
        "(",
    ]
)
TAGS = st.sampled_from(
    [
        "NOUN",
        "PROPN",
        "VERB",
        "AUX",
        "DET",
        "PRON",
        "ADJ",
        "NUM",
        "ADP",
        "ADV",
        "CCONJ",
        "SCONJ",
        "INTJ",
        "PART",
        "X",
        "PUNCT",
    ]
)
WORDS = st.builds("{0} {0} {1} s{2}".format, LEMMAS, TAGS, st.text(greek.CODES, max_size=3))


@METHODS
@given(st.lists(WORDS, min_size=1, max_size=12), st.sampled_from(["Genesis-1:3", "Psalms-117:1", "none"]))
def test_any_tagged_words_get_a_tree(open_greek, method, words, identifier):
    text = greek.conllu(identifier, ";".join(words))
    if re.search("[α-ωὁ]", "".join(word for word in words if "PUNCT" not in word)) or len(words) < 3:
        analysis = open_greek(text, method).analysis("1")
        assert is_tree({word.id: (word.head, word.label) for word in analysis.sentence.words})
        assert all(word.label and (word.label == "root") == (word.head == "root") for word in analysis.sentence.words)
        assert len(stage_sheet("1", analysis, 0).rows) == len(analysis.greek.tokens)


@pytest.mark.parametrize(("method", "floors"), [("prosody", (87.0, 83.5)), ("projection", (93.6, 91.0))])
def test_accuracy_on_the_development_split(cli, corpora, tmp_path, method, floors):
    gold, output = corpora("macula", "ptnk-grc") / "ptnk-grc" / "dev.conllu", tmp_path / "out.conllu"
    assert cli("greek", gold, "-o", output, "--method", method, "--data", corpora("macula"))[0] == 0
    pairs = list(zip(*(greek.arcs(path.read_text(encoding="utf-8")) for path in (gold, output)), strict=True))
    attached = [(ours, theirs) for ours, theirs in pairs if ours[0] == theirs[0]]
    labelled = sum(ours[1].partition(":")[0] == theirs[1].partition(":")[0] for ours, theirs in attached)
    assert 100 * len(attached) / len(pairs) >= floors[0]
    assert 100 * labelled / len(pairs) >= floors[1]
    validate(output)
