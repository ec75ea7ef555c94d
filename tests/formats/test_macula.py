import gc
import re
import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from support.macula_files import LOWFAT, NODES
from treeditor.formats.rule_names import spelled
from treeditor.library.macula import read_macula
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref

BOTH = pytest.mark.parametrize("text", [LOWFAT, NODES], ids=["lowfat", "nodes"])


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("macula") / "chapter.xml"

    def read(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_macula(path)[0]

    return read


def shape(verse):
    return [node._replace(children=len(node.children), head=None) for node in verse.tree.walk()]


@BOTH
def test_reading_leaves_no_cycle_that_holds_the_document(read, text):
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        read(text)
        gc.collect()
        assert [each for each in gc.garbage if etree.iselement(each)] == []
    finally:
        gc.set_debug(0)
        gc.garbage.clear()


@BOTH
def test_words(read, text):
    verse = read(text)
    assert verse.ref == Ref("RUT", 1, 1)  # whatever the chapter's id says
    assert [m.id[9:] for m in verse.morphemes] == ["0011", "0012", "0021", "0021ה", "0022", "0031", "0041", "0051"]
    assert [word.after for word in verse.words] == [" ", " ", " ", " ", "׃"]  # the first is empty in the file
    assert [m.greek for m in verse.morphemes if m.greek] == ["ἐξῆλθεν", "χώραν"]
    assert [m.gloss for m in verse.morphemes if m.gloss] == ["he went", "field"]


def test_both_formats_give_one_tree_with_upstreams_ids(read):
    lowfat, nodes = read(LOWFAT), read(NODES)
    assert nodes.morphemes == lowfat.morphemes
    assert nodes.tree == lowfat.tree
    assert {node.head for node in lowfat.tree.walk()} == {None}
    assert [(node.id, node.rule) for node in nodes.tree.walk() if len(node.children) > 1] == [
        ("0800100100110070", ""),
        ("0800100100120060", "CLaCL"),
        ("0800100100120040", "V-PP"),
        ("0800100100210030", "PrepNp"),
        ("0800100100210020", "DetNP"),
        ("0800100100310010", "Compound"),  # its two words count as one morpheme
    ]


@BOTH
def test_a_release_that_spells_chi_rightly_is_left_alone(read, text):
    assert read(text.replace("ξώραν", "χρυσίον").replace("ἐχῆλθεν", "ἐξῆλθεν")).morphemes[1].greek == "ἐξῆλθεν"


@pytest.mark.parametrize(
    "other_release",
    [
        lambda text: re.sub(r'(<w [^>]*) class="\w+"', r"\1", text),
        lambda text: re.sub(r'class="\w+" rule="([^"]+)"', lambda found: f'rule="{found[1].lower()}"', text),
        lambda text: text.replace('class="cl" rule="CLaCL"', 'Cat="CL" Rule="CLaCL"'),
        lambda text: text.replace("<wg>", '<wg><wg type="conjuncted-wg" class="cjp" rule="cj2cjp">').replace(
            "</sentence>", "</wg></sentence>"
        ),
        lambda text: text.replace("<w ", "<m ").replace("</w>", "</m>"),
        lambda text: unicodedata.normalize("NFC", text),
        lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    ],
)
def test_other_releases_give_the_same_tree(read, other_release):
    assert shape(read(other_release(LOWFAT))) == shape(read(LOWFAT))


@pytest.mark.parametrize(
    ("rule", "expected"),
    [("adv-v-o2", ("cl", "ADV-V-O2")), ("np-appos", ("np", "Np-Appos")), ("ppppappapp", ("pp", "PpPpaPpaPp"))],
)
def test_rule_names_get_their_case_back(rule, expected):
    assert spelled("", rule) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LOWFAT[:600], "line .*damaged or cut short"),
        ("", "damaged or cut short"),
        ("<html><p/></html>", "not MACULA .*<html>"),
        ('<!DOCTYPE a [<!ENTITY e "x">]><chapter>&e;</chapter>', "entities"),
        ("<wg>" * 300 + "</wg>" * 300, "nest deeper"),
        (LOWFAT.replace("o080010010041", "o080010010031"), "line .*xml:id of its own"),
        (LOWFAT.replace("RUT", "MAT"), "MAT 1:1.* is not a Hebrew Bible verse"),
        (LOWFAT.replace("<wg>", "<wg><wg/>"), "line 3: a <wg> in RUT 1:1 has no words"),
        (LOWFAT.replace("<c role", "<x role").replace("</c>", "</x>"), "has no words"),
        (re.sub("(?s)<sentence.*</sentence>", r"\g<0>\g<0>", LOWFAT), "RUT 1:1 twice"),
        *[(NODES.replace('Head="1"', f'Head="{head}"', 1), "line 2: .*out of range.*0-1") for head in ("2", "-1", "x")],
        (NODES.replace("<Tree>", '<Tree><Node Cat="S"/>', 1), "no Trees/Tree/Node with words"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_names_the_file_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=f"chapter.xml.*{message}"):
        read(text)


@BOTH
def test_too_many_morphemes(read, text):
    word = re.search("<([wm]) .*?</[wm]>", text)[0]
    with pytest.raises(InputError, match="more than 999"):
        read(text.replace(word, word * 1000))


@BOTH
@given(st.data())
def test_mutated_files_are_read_whole_or_refused(read, text, data):
    pieces = re.split(r'(<(?:[wm]) [^>]*>[^<]*</[wm]>)|(?<=")([^"<>= ]*)(?=")', text)
    pieces = [piece for piece in pieces if piece is not None]
    others = st.sampled_from([*pieces[1::2], "", "٣", "S", "CL", "ClCl", "<Node/>", "<c/>", "<w/>", "<m/>", "<wg/>"])
    for _ in range(data.draw(st.integers(1, 4))):
        pieces[data.draw(st.sampled_from(range(1, len(pieces), 2)))] = data.draw(others | st.text(max_size=4))
    with suppress(InputError):
        verse = read("".join(pieces))
        assert verse.tree.leaves() == list(range(len(verse.morphemes)))


@pytest.mark.parametrize(
    ("morph_id", "identifier"),
    [("0012", "0012"), ("0022", "0021ה"), ("0023", "0022"), ("0031", "0031"), ("0041", "0051")],
    ids=["unmoved", "implied article", "after it", "compound", "after that"],
)
def test_roles_and_referents_name_words_by_their_own_ids(read, morph_id, identifier):
    attributes = f'frame="A0:08001001{morph_id};" subjref="08001001{morph_id}" participantref="080020010023" sdbh="7"'
    first = read(LOWFAT.replace("<w ", f"<w {attributes} ", 1)).morphemes[0]
    assert (first.frame, first.subject) == (f"A0:08001001{identifier};", f"08001001{identifier}")
    assert (first.referent, first.sense) == ("080020010023", "7")
