"""The constructions of poetry, prophecy and Aramaic, on made-up sentences and on the Bible's own."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.bracketed import NOTHING_INSTALLED, any_text, arcs, convert
from support.placed import listed, placed
from treeditor.documents.workspace import Workspace
from treeditor.model.attachment import is_tree
from treeditor.model.hebrew import consonants
from treeditor.model.overrides import arcs_of
from treeditor.model.reference import parse_reference
from treeditor_plugins.macula_ud.rules_engine import RulesEngine

ENGINE = RulesEngine(NOTHING_INSTALLED)
KEEP, HEAR, COME = "[V2CL v:שמר/Vqi1cs]", "[V2CL v:שמע/Vqv2ms]", "[V2CL v:בוא/Vqi3ms]"
ORACLE = "[P2CL p:[NPofNP נאם/Ncmsc יהוה/Np]]"
KING = "[NPDet מלכ/Ncmsd+ א/Td]"

IN_VERSE = {
    "oracle": (f"[- {KEEP} {ORACLE} ו/C+ {COME}]", "parataxis(שמר, נאם) conj(שמר, בוא)"),
    "reason after an oracle": (f"[- {HEAR} {ORACLE} כי/C {COME}]", "advcl(שמע, בוא)"),
    "says the LORD": (
        f"[- {KEEP} [V-S v:אמר/Vqp3ms s:יהוה/Np] ו/C+ {COME}]",
        "parataxis(שמר, אמר) conj(שמר, בוא)",
    ),
    "cry": (f"[- [S-V s:קול/Ncmsa v:קרא/Vqrmsa] {HEAR}]", "ccomp(קרא, שמע)"),
    "concession": (f"[- גם/D כי/C {COME} {KEEP}]", "advcl(שמר, בוא) root(, שמר)"),
    "gapping": (
        "[ClCl [S-V-O s:שור/Ncmsa v:אכל/Vqp3ms o:עשב/Ncmsa] [S-O s:ארי/Ncmsa o:בשר/Ncmsa]]",
        "conj(אכל, ארי) orphan(ארי, בשר)",
    ),
    "title": (
        f"[- [S-P s:מזמור/Ncmsa p:[PrepNp ל/R+ אסף/Np]] {HEAR}]",
        "root(, שמע) parataxis(שמע, מזמור) nmod(מזמור, אסף)",
    ),
    "unmarked relative": (f"[V-O v:ראה/Vqp1cs o:[NpCL גוי/Ncmsa {COME}]]", "acl:relcl(גוי, בוא)"),
    "vocative": (f"[ClCl2 [Np2CL עם/Ncmsa] {HEAR}]", "vocative(שמע, עם)"),
    "topic": ("[ClCl2 [Np2CL עם/Ncmsa] [V-O v:שמר/Vqi2ms+ o:ו/Sp3ms]]", "dislocated(שמר, עם)"),
    "new line": (f"[- {KEEP} {HEAR} ו/C+ [V2CL v:שוב/Vqv2ms]]", "parataxis(שמר, שמע) conj(שמע, שוב)"),
    "participle as subject": ("[S-V s:[CL2NP [V-O v:שמר/Vqrmsa o:חק/Ncmsa]] v:חיה/Vqi3ms]", "csubj(חיה, שמר)"),
    "towns": (
        "[V-O v:נתן/Vqp3cp o:[Conj3Np גת/Np ו/C+ עזה/Np ו/C+ [NPofNP מגרש/Ncmpc+ ה/Sp3fs]]]",
        "conj(גת, עזה) conj(עזה, מגרש)",
    ),
    "person after thing": ("[V-O-O2 v:ידע/Vhp3ms o:דרך/Ncmsa o2:דוד/Np]", "iobj(ידע, דוד) obj(ידע, דרך)"),
}
IN_ARAMAIC = {
    "genitive": (f"[NpRelp בית/Ncmsa [relNp די/T {KING}]]", "nmod(בית, מלכ) case(מלכ, די) det(מלכ, א)"),
    "relative": (f"[NpRelp {KING} [relCL די/Tr [V2CL v:אזל/Vqp3ms]]]", "acl:relcl(מלכ, אזל) mark(אזל, די)"),
    "copula": ("[V-O v:הוה/Vqp3ms o:שליט/Aamsa]", "cop(שליט, הוה)"),
    "periphrasis": (f"[V-S v:[- הוה/Vqp3ms שתה/Vqrmsa] s:{KING}]", "cop(שתה, הוה) nsubj(שתה, מלכ)"),
    "existence": (f"[ADV-S-V adv:איתי/Tm s:{KING} v:שתה/Vqrmsa]", "nsubj(איתי, מלכ) xcomp(איתי, שתה)"),
    "object": (f"[V-PP v:אתה/Vhp3mp pp:[PrepNp ל/R+ {KING}]]", "obj(אתה, מלכ)"),
    "recipient": (f"[V-PP v:אמר/Vqp3mp pp:[PrepNp ל/R+ {KING}]]", "obl(אמר, מלכ)"),
    "because": (
        "[V-PP v:נפל/Vqp3ms pp:[PrepNp [PpPp כ/C+ ל/C] [NpRelp קבל/C [relCL די/C [V2CL v:דחל/Vqp3ms]]]]]",
        "advcl(נפל, דחל) mark(דחל, כ) fixed(כ, ל) fixed(כ, קבל) fixed(כ, די)",
    ),
}


@pytest.mark.parametrize(("text", "expected"), IN_VERSE.values(), ids=IN_VERSE)
def test_construction_of_verse(text, expected):
    assert listed(expected) <= arcs(convert(ENGINE, placed(text, "PSA")).sentence)


@pytest.mark.parametrize(("text", "expected"), IN_ARAMAIC.values(), ids=IN_ARAMAIC)
def test_construction_of_aramaic(text, expected):
    assert listed(expected) <= arcs(convert(ENGINE, placed(text, "DAN", language="A")).sentence)


@pytest.mark.parametrize(
    ("code", "stem", "feature"),
    [("q", "Peal", "HebBinyan=PAAL"), ("Q", "Peil", "Voice=Pass"), ("a", "Aphel", "HebBinyan=HIFIL")],
)
def test_an_aramaic_verb_names_its_language_and_stem(code, stem, feature):
    verb = convert(ENGINE, placed(f"[V2CL v:כתב/V{code}p3ms]", "DAN", language="A")).sentence.words[0]
    assert {"Lang=arc", f"Stem={stem}"} <= set(verb.misc.split("|"))
    assert feature in verb.feats


@given(texts=st.lists(any_text, min_size=1, max_size=2), language=st.sampled_from("HA"))
def test_any_verses_of_a_psalm_give_a_tree(texts, language):
    verses = [placed(text, "PSA", number, language) for number, text in enumerate(texts, 1)]
    assert is_tree(arcs_of(convert(ENGINE, *verses).sentence))


IN_THE_BIBLE = {
    "Dan 2:5": "det(כשדא, י)",
    "Dan 2:20": "cop(מברך, להוא)",
    "Dan 3:17": "nsubj(איתי, אלה)",
    "Dan 5:5": "case(כתל, די) nmod(גיר, כתל)",
    "Dan 6:17": "obj(היתיו, דניאל) nmod(גב, אריות)",
    "Dan 7:13": "cop(חזה, הוית) cop(אתה, הוה)",
    "Mal 1:2": "parataxis(אהבתי, אמר) parataxis(אח, נאם)",
    "Isa 40:3": "ccomp(קורא, פנו)",
    "Ps 23:4": "root(, אירא) advcl(אירא, אלך)",
    "Ps 114:4": "conj(רקדו, גבעות) orphan(גבעות, בני)",
    "Ps 121:1": "root(, אשא) parataxis(אשא, שיר)",
    "Lam 1:1": "cop(אלמנה, היתה) cop(מס, היתה)",
    "Josh 21:14": "conj(יתר, מגרש) conj(אשתמע, מגרש)",
}


@pytest.mark.parametrize("engine", ["rules", "learned"])
def test_both_engines_on_the_verses_that_the_rules_cite(engine, corpora, tmp_path):
    treebank = Workspace(corpora("macula"), tmp_path, engine).bible()
    for reference, expected in IN_THE_BIBLE.items():
        sentence = treebank.analyse(parse_reference(reference)).sentence
        bare = sentence.with_words(word._replace(form=consonants(word.form)) for word in sentence.words)
        assert listed(expected) <= arcs(bare), reference
    assert len(treebank.analyse(parse_reference("Ps 23:4")).verses) == 1
