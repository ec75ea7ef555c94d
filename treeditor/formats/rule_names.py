"""MACULA's rule names in their usual spelling, for the releases that lower-case them and leave out the class."""

import re

# The commoner rules, by the class of the group that they make.
_RULES = {
    "np": (
        "2Np 2NpaNpaNp 3NpaNp Adj2NP AdjP2NP AdjpNp advp2np AdvpNp aNpaNp cjpNp CL2NP Conj3Np Conj4Np Conj5Np "
        "Conj6Np Conj7Np DetNP NounX Np-Appos NP3NP NpAdjp NpAdvp NpaNp NPaNPNP NPaNPNPaNP NpCL NPDet NpInf "
        "NPNPaNPaNPaNP NpNpNp NpNpNpNp NpNpNpNpNp NpNump NPofNP NpPart NpPp NpRelp Nump2NP NumpNP OmpNP OmpRelp "
        "Pp2Np PpNp2Np QuanNP Relp2Np"
    ),
    "cl": (
        "2CLaCL aCLaCL ADV2CL AdvpCL cjpCLx CLa2CL CLaCL CLandCL2 ClCl ClCl2 ClClCl ClClClCl Conj3CL Conj4CL "
        "Conj5CL Intj2CL Np2CL O2CL P2CL PP2CL ppCL PtclCL Relp2CL S2CL V2CL"
    ),
    "adjp": ("AdjpaAdjp AdjpAdjp AdjpAdvp AdjpDet AdjpofNp AdjpPp AdvpAdjp CL2Adjp Conj3Adjp DetAdjp np2adjp"),
    "pp": (
        "2Pp 2PpaPp AdvpPp cjpPp Conj3Pp Conj4Pp Conj5Pp Conj6Pp Np2Pp PpAdvp PpandAdvp PPandPP PpandPpPp "
        "PpaPpPpaPp PpNump PpPp PPPP4 PpPpPp PpPpPpPp PpRelp PrepCL PrepNp"
    ),
    "cjp": ("CjpCjp Pp2Cjp"),
    "relp": ("relCL relNp RelpandRelp"),
    "nump": ("DetNump NumpAndNump NumpaNumpaNump NumpaNumpaNumpaNump NumpNump NumpNumpaNump NumpNumpNumpaNump NumpPp"),
    "vp": ("VerbX VPandVP"),
    "advp": ("2Advp_h2 AdvpandAdvp AdvpNp2advp AdvpPp2 AdvX CjpAdvp2Advp np2advp"),
    "ijp": ("IjpX"),
}
_KNOWN = {rule.lower(): (category, rule) for category, rules in _RULES.items() for rule in rules.split()}
_ROLE_ORDER = re.compile(r"(?:(?:s|v|o2?|pp?|adv)(?:-|$)){2,}")  # a clause is named for its roles: V-S-O
_PART = re.compile("adjp|advp|nump|relp|conj|cjp|ijp|and|np|pp|cl|vp")


def spelled(category: str, rule: str) -> tuple[str, str]:
    """The class and rule of a group, as most releases write them."""
    category, key = category.lower(), rule.lower()
    if key in _KNOWN:
        return category or _KNOWN[key][0], _KNOWN[key][1] if rule == key else rule
    if _ROLE_ORDER.fullmatch(key):
        return category or "cl", rule.upper()
    # The rest are mostly coordinations, which list their parts: npnpanp is NpNpaNp, a noun phrase.
    phrases = [part for part in _PART.findall(key) if part not in ("conj", "and", "cjp")]
    if rule == key and not (category and "2" in rule):  # conversions such as np2vp are lower-case in every release
        rule = _PART.sub(lambda part: part[0] if part[0] == "and" else part[0].capitalize(), key)
    return category or (phrases[-1] if phrases else ""), rule
