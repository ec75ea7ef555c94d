"""Each construction, on a made-up sentence."""

import pytest

from support.bracketed import NOTHING_INSTALLED, arcs, convert, verse
from treeditor_plugins.macula_ud.rules_engine import RulesEngine
from treeditor_plugins.macula_ud.shapes import shape_of

ENGINE = RulesEngine(NOTHING_INSTALLED)
WENT, SAT, SAID = "[V2CL v:הלך/Vqw3ms]", "[V2CL v:ישב/Vqw3ms]", "[V2CL v:אמר/Vqw3ms]"
SAYING = "pp:[PrepCL ל/R+ [V2CL v:אמר/Vqc]]"

CONSTRUCTIONS = {
    "copula": ("[V-S-P v:היה/Vqp3ms s:דוד/Np p:מלך/Ncmsa]", "cop(מלך, היה) nsubj(מלך, דוד)"),
    "becoming": (
        "[V-PP-PP v:היה/Vqw3ms pp:[PrepNp ל/R+ ו/Sp3ms] pp:[PrepNp ל/R+ עבד/Ncmsa]]",
        "cop(עבד, היה) obl(עבד, ו)",
    ),
    "it came to pass": ("[V-PP v:היה/Vqw3ms pp:[PrepNp ב/R+ ערב/Ncmsa]]", "root(, היה) obl(היה, ערב)"),
    "ellipsis": ("[S-O s:דוד/Np o:לחם/Ncmsa]", "root(, דוד) orphan(דוד, לחם)"),
    "quantifier": (
        "[QuanNP כל/Ncmsc [NpPp עם/Ncmsa [PrepNp ב/R+ עיר/Ncfsa]]]",
        "compound:smixut(כל, עם) nmod(כל, עיר)",
    ),
    "nested series": ("[NpaNp גד/Np ו/C+ [NpaNp דן/Np או/C לוי/Np]]", "conj(גד, דן) conj(גד, לוי) cc(לוי, או)"),
    "series with its own modifier": (
        "[NpaNp גד/Np ו/C+ [NpPp [NpaNp דן/Np או/C לוי/Np] [PrepNp ב/R+ עיר/Ncfsa]]]",
        "conj(גד, דן) conj(דן, לוי)",
    ),
    "apposition": ("[V-S v:בוא/Vqp3ms s:[Np-Appos דוד/Np מלך/Ncmsa]]", "appos(דוד, מלך)"),
    "parted apposition": ("[V-S v:בוא/Vqp3ms s:[Np-Appos דוד/Np@0 מלך/Ncmsa]]", "dislocated(בוא, מלך)"),
    "fixed conjunction": (
        f"[- {WENT} [cjpCLx [CjpCjp כי/C אם/C] [V2CL v:שוב/Vqi3ms]]]",
        "mark(שוב, כי) fixed(כי, אם) advcl(הלך, שוב)",
    ),
    "saying": (f"[- [V-PP v:דבר/Vpw3ms {SAYING}] [V2CL v:קום/Vqv2ms]]", "mark(קום, ל) fixed(ל, אמר) ccomp(דבר, קום)"),
    "saying at a verse's end": (f"[V-PP v:שלח/Vqw3ms {SAYING}]", "advcl(שלח, ל) fixed(ל, אמר)"),
    "expletive": ("[ADV-ADV-V adv:למה/Ti adv:זה/Pdxms v:בכה/Vqi2ms]", "expl(בכה, זה)"),
    "quotation": (
        f"[- {SAID} [V2CL v:קום/Vqv2ms] ו/C+ [V2CL v:אכל/Vqv2ms] ו/C+ {WENT}]",
        "ccomp(אמר, קום) conj(קום, אכל) conj(אמר, הלך)",
    ),
    "condition": ("[- אם/C [V2CL v:בוא/Vqi2ms] [V2CL v:שמח/Vqi1cs]]", "advcl(שמח, בוא) root(, שמח)"),
    "clauses after one conjunction": (
        "[V-O v:ידע/Vqp1cs o:[cjpCLx כי/C [Np2CL דוד/Np] [S-P s:הוא/Pp3ms p:מלך/Ncmsa]]]",
        "ccomp(ידע, מלך) mark(מלך, כי) dislocated(מלך, דוד)",
    ),
    "cognate infinitive": ("[ADV-V adv:שוב/Vqa v:שוב/Vqi3ms]", "obl:npmod(שוב, שוב)"),
    "other infinitive": ("[ADV-V adv:מהר/Vpa v:שוב/Vqi3ms]", "advcl(שוב, מהר)"),
    "teaching": ("[V-O-O2 v:למד/Vpp3ms o:דוד/Np o2:שיר/Ncmsa]", "iobj(למד, דוד) obj(למד, שיר)"),
    "naming": ("[V-O-O2 v:קרא/Vqp3ms o:בן/Ncmsa o2:דוד/Np]", "obj(קרא, בן) xcomp(קרא, דוד)"),
    "two objects": ("[V-O-O v:קרא/Vqp3ms o:בן/Ncmsa o:דוד/Np]", "obj(קרא, בן) xcomp(קרא, דוד)"),
    "directional ending": ("[V-PP v:בוא/Vqp3ms pp:[NounX ארצ/Ncfsa+ ה/Sd]]", "obl(בוא, ארצה)"),
    "energic nun": ("[V-O v:ישמר/Vqi3ms+ o:נה/Sp3fs]", "obj(ישמרנ, ה)"),
    "implied article": ("[PrepNp ב/Rd+ [DetNP /Td+ עיר/Ncfsa]]", "det(עיר, ה) case(עיר, ב)"),
}


@pytest.mark.parametrize(("text", "expected"), CONSTRUCTIONS.values(), ids=CONSTRUCTIONS)
def test_construction(text, expected):
    sentence = convert(ENGINE, verse(text)).sentence
    assert {arc + ")" for arc in expected.removesuffix(")").split(") ")} <= arcs(sentence)
    assert all(word.rule for word in sentence.words if word.label != "punct")


@pytest.mark.parametrize("rule", ["NpaNp", "NPNPaNPNPaNP", "Conj5Np", "Conj17Pp", "PPandPP", "2npanpanp"])
def test_coordination_is_known_by_its_pattern(rule):
    assert shape_of(rule) == "coordination"


def test_a_list_goes_on_into_the_next_verse_but_not_past_a_gap():
    first = verse("[V-O v:לקח/Vqw3ms o:לחם/Ncmsa]")
    fragment = "[- ו/C+ [O2CL o:[NpaNp יין/Ncmsa ו/C+ שמן/Ncmsa]]]"
    assert ENGINE.continuing([first, verse(fragment, 2), verse(SAT, 3), verse(fragment, 5)]) == {1}
    assert {"conj(לחם, יין)", "conj(לחם, שמן)"} <= arcs(convert(ENGINE, first, verse(fragment, 2)).sentence)


def test_an_endless_list_is_cut_into_sentences():
    chapter = [verse(f"[O2CL o:[NpNpNp {'יין/Ncmsa ' * 30}]]", number) for number in range(1, 15)]
    assert set(range(14)) - ENGINE.continuing(chapter) == {0, 6, 12}
