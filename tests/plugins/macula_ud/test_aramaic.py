"""What the second pass over an Aramaic sentence mends, on made-up sentences and on the Bible's own."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.bracketed import NOTHING_INSTALLED, arcs, convert
from support.placed import listed, placed
from treeditor.documents.workspace import Workspace
from treeditor.model.attachment import is_tree
from treeditor.model.hebrew import consonants
from treeditor.model.overrides import arcs_of
from treeditor.model.reference import parse_reference
from treeditor_plugins.macula_ud.rules_engine import RulesEngine

ENGINE = RulesEngine(NOTHING_INSTALLED)
KING, HOUSE = "[NPDet מלך/Ncmsd+ א/Td]", "[NPDet בית/Ncmsd+ א/Td]"
WROTE, ATE = "[V2CL v:כתב/Vqp3ms]", "[V2CL v:אכל/Vqp3ms]"
UNTIL = "[ppCL עד/R [Relp2CL [relCL די/Tr [V2CL v:נפל/Vqp3ms]]]]"
TO_DESTROY = "[PrepCL ל/R+ [V2CL v:אבד/Vhc]]"

MADE_UP = {
    "predicate of material": (f"[S-P s:{HOUSE} p:[relNp די/Tr אע/Ncmsa]]", "case(אע, די) nsubj(אע, בית)"),
    "without": (
        "[NpRelp חמר/Ncmsa [relCL די/Tr [P-S p:לא/Tn s:כסף/Ncmsa]]]",
        "acl:relcl(חמר, כסף) advmod(כסף, לא) mark(כסף, די)",
    ),
    "happening": (
        "[NpRelp מה/Pi [relCL די/Tr [V-PP v:הוה/Vqi3ms pp:[PrepNp ב/R+ ירח/Ncmsa]]]]",
        "acl:relcl(מה, הוה) obl(הוה, ירח)",
    ),
    "pronoun is no predicate": (f"[S-P s:{HOUSE} p:הוא/Pp3ms]", "root(, בית) nsubj(בית, הוא)"),
    "anticipated subject": (f"[P-S p:רב/Aamsa s:[Np-Appos הוא/Pp3ms {HOUSE}]]", "nsubj(רב, הוא) dislocated(רב, בית)"),
    "object before the order": (
        f"[PP-V-PP pp:[PrepNp ל/R+ {HOUSE}] v:אמר/Vqp3ms pp:{TO_DESTROY}]",
        "xcomp(אמר, אבד) obj(אבד, בית)",
    ),
    "who is ordered": (
        f"[V-PP-PP v:אמר/Vqp3ms pp:[PrepNp ל/R+ {KING}] pp:{TO_DESTROY}]",
        "xcomp(אמר, אבד) obl(אמר, מלך)",
    ),
    "lawful": (f"[S-P-PP s:קריה/Ncfsa p:שליט/Aamsa pp:{TO_DESTROY}]", "csubj(שליט, אבד) obj(אבד, קריה)"),
    "until": (f"[- [ClCl {WROTE} [CLaCL ו/C+ {ATE}]] {UNTIL}]", "obl(אכל, עד)"),
    "then he said": (f"[- {WROTE} [ADV-V-O adv:אדין/D v:אמר/Vqp3ms o:{ATE}]]", "parataxis(כתב, אמר) ccomp(אמר, אכל)"),
    "serial verbs": ("[- [V2CL v:אזל/Vqv2mp] [V2CL v:בנה/Vqv2mp]]", "conj(אזל, בנה)"),
    "plural title": ("[NpaNp חגי/Np ו/C+ [Np-Appos עזרא/Np ספר/Ncmpd]]", "appos(חגי, ספר)"),
    "adjective": (f"[Np-Appos {HOUSE} [NPDet חדת/Aamsd+ א/Td]]", "amod(בית, חדת)"),
    "O king": (f"[V-PP v:יהב/Vqp1cs pp:[PrepNp ל/R+ [Np-Appos ך/Sp2ms {KING}]]]", "vocative(יהב, מלך)"),
}


def aramaic(text, number=1):
    return placed(text, "DAN", number, language="A")


@pytest.mark.parametrize(("text", "expected"), MADE_UP.values(), ids=MADE_UP)
def test_construction(text, expected):
    assert listed(expected) <= arcs(convert(ENGINE, aramaic(text)).sentence)


def test_a_verse_that_only_says_until_when_goes_on_with_the_one_before():
    assert ENGINE.continuing([aramaic(WROTE), aramaic(UNTIL, 2), aramaic(ATE, 3)]) == {1}


_WORDS = (
    "די/Tr עד/R הן/C להן/C אדין/D לא/Tn הוא/Pp3ms דנה/Pdxms מה/Pi הוה/Vqi3ms אמר/Vqp3ms ענה/Vqrmsa אבד/Vhc קום/Vqp3ms "
    "שליט/Aamsa מלך/Ncmsd בר/Ncmsc קדמה/Ncfsc עזרא/Np ך/Sp2ms א/Td ל/R ב/R ו/C"
)
_RULES = "- V-S-O S-P P-S V-PP ClCl ClCl2 CLaCL cjpCLx ppCL relCL relNp NpaNp NPofNP Np-Appos PrepCL NpRelp Np2CL"
_ROLES = st.sampled_from(["", "", "s:", "v:", "o:", "p:", "pp:"])


def _groups(children):
    inside = st.lists(children, min_size=1, max_size=3).map(" ".join)
    return st.builds("{}[{} {}]".format, _ROLES, st.sampled_from(_RULES.split()), inside)


_leaves = st.builds("{}{}".format, _ROLES, st.sampled_from(_WORDS.split()))
any_aramaic = _groups(st.recursive(_leaves, _groups, max_leaves=8))


@given(any_aramaic)
def test_any_aramaic_gives_a_tree(text):
    assert is_tree(arcs_of(convert(ENGINE, aramaic(text)).sentence))


IN_THE_BIBLE = {
    "Dan 2:9": "xcomp(הזדמנתון, מאמר) obj(מאמר, מלה) parataxis(חדה, אמרו) conj(אמרו, אנדע)",
    "Dan 2:45": "acl:relcl(מה, להוא)",
    "Dan 3:24": "obl(קם, התבהלה)",
    "Dan 4:21": "nsubj(גזרת, היא) acl:relcl(גזרת, מטת)",
    "Dan 4:23": "mark(תנדע, די)",
    "Dan 4:24": "mark(שלות, הן) advcl(פרק, שלות)",
    "Dan 4:30": "obl(יצטבע, עד)",
    "Dan 4:34": "mark(מהלכין, די) ccomp(השפלה, מהלכין)",
    "Dan 5:13": "nmod(גלות, יהוד)",
    "Dan 5:27": "dislocated(תקילתה, תקל)",
    "Dan 6:9": "advcl(תרשם, השניה)",
    "Dan 6:14": "conj(שם, בעא)",
    "Dan 6:21": "vocative(יכל, דניאל) dislocated(יכל, אלה)",
    "Dan 6:24": "obj(הנסקה, דניאל)",
    "Dan 7:22": "obl(יכלה, עד)",
    "Dan 7:23": "conj(תשנא, תאכל)",
    "Ezra 5:11": "compound:smixut(קדמת, דנה)",
}


@pytest.mark.parametrize("engine", ["rules", "learned"])
def test_both_engines_on_the_verses_that_the_rules_cite(engine, corpora, tmp_path):
    treebank = Workspace(corpora("macula"), tmp_path, engine).bible()
    for reference, expected in IN_THE_BIBLE.items():
        sentence = treebank.analyse(parse_reference(reference)).sentence
        bare = sentence.with_words(word._replace(form=consonants(word.form)) for word in sentence.words)
        assert listed(expected) <= arcs(bare), reference
    province = treebank.analyse(parse_reference("Ezra 4:20")).sentence.words
    assert {word.upos for word in province if consonants(word.form) in ("עבר", "נהר")} == {"NOUN"}
