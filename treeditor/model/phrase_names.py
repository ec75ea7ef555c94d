"""MACULA's names for a phrase that an annotator has made or changed: its class, its rule and its role."""

from collections.abc import Sequence
from typing import NamedTuple

CLASSES = {
    "cl": "clause",
    "np": "noun phrase",
    "pp": "prepositional phrase",
    "vp": "verb phrase",
    "adjp": "adjective phrase",
    "advp": "adverb phrase",
    "nump": "numeral phrase",
    "relp": "relative phrase",
    "cjp": "conjunction phrase",
    "ijp": "interjection phrase",
}
ROLES = {
    "s": "subject",
    "v": "verb",
    "o": "object",
    "o2": "second object",
    "p": "predicate",
    "adv": "adverbial",
    "pp": "prepositional phrase",
}

# What a rule's name calls a word or phrase of each class.
_KINDS = {
    **{"noun": "Np", "pron": "Np", "np": "Np", "verb": "Vp", "vp": "Vp", "adj": "Adjp", "adjp": "Adjp"},
    **{"adv": "Advp", "advp": "Advp", "num": "Nump", "nump": "Nump", "prep": "Prep", "pp": "Pp", "om": "Omp"},
    **{"art": "Det", "rel": "rel", "relp": "Relp", "cj": "a", "cjp": "a", "ij": "Ijp", "ijp": "Ijp", "ptcl": "Ptcl"},
    **{"x": "X", "cl": "CL", "": "CL"},
}
# The class and rule that MACULA gives to two parts.
_PAIRS = {
    ("Prep", "Np"): ("pp", "PrepNp"),
    ("Prep", "CL"): ("pp", "PrepCL"),
    ("Prep", "Pp"): ("pp", "PpPp"),
    ("Prep", "Relp"): ("pp", "PpRelp"),
    ("Prep", "Advp"): ("pp", "PpAdvp"),
    ("Prep", "Nump"): ("pp", "PpNump"),
    ("Pp", "Pp"): ("pp", "2Pp"),
    ("Advp", "Pp"): ("pp", "AdvpPp"),
    ("Omp", "Np"): ("np", "OmpNP"),
    ("Omp", "Relp"): ("np", "OmpRelp"),
    ("Det", "Np"): ("np", "DetNP"),
    ("Det", "Adjp"): ("adjp", "DetAdjp"),
    ("Det", "Nump"): ("nump", "DetNump"),
    ("Np", "Np"): ("np", "Np-Appos"),
    ("Np", "Adjp"): ("np", "NpAdjp"),
    ("Np", "Advp"): ("np", "NpAdvp"),
    ("Np", "Nump"): ("np", "NpNump"),
    ("Np", "Pp"): ("np", "NpPp"),
    ("Np", "Relp"): ("np", "NpRelp"),
    ("Np", "CL"): ("np", "NpCL"),
    ("Nump", "Np"): ("np", "NumpNP"),
    ("Advp", "Np"): ("np", "AdvpNp"),
    ("Adjp", "Np"): ("np", "AdjpNp"),
    ("Adjp", "Pp"): ("adjp", "AdjpPp"),
    ("Adjp", "Advp"): ("adjp", "AdjpAdvp"),
    ("Nump", "Nump"): ("nump", "NumpNump"),
    ("rel", "CL"): ("relp", "relCL"),
    ("a", "CL"): ("cl", "cjpCLx"),
    ("Advp", "CL"): ("cl", "AdvpCL"),
    ("Ptcl", "CL"): ("cl", "PtclCL"),
    ("CL", "CL"): ("cl", "ClCl"),
}

USUAL_RULES = sorted(
    {rule for _, rule in _PAIRS.values()} | {"NPofNP", "QuanNP", "NpaNp", "PPandPP", "CLaCL", "Np2CL", "CL2NP"}
)


class Part(NamedTuple):
    """A phrase's child, as far as names depend on it."""

    category: str
    role: str
    opening: str  # the morphology of its first morpheme
    closing: str  # and of its last

    @property
    def kind(self) -> str:
        return _KINDS.get(self.category, "X")

    @property
    def is_conjunction(self) -> bool:
        return self.kind == "a"


def is_clause(parts: Sequence[Part]) -> bool:
    """Whether the parts have roles, as those of a clause do. A conjunction never has one."""
    roles = [part.role for part in parts if part.role or not part.is_conjunction]
    return bool(roles) and all(roles)


def pair_names(first: Part, second: Part) -> tuple[str, str] | None:
    """The class and rule of two parts, if MACULA has a usual way to join them."""
    in_construct = first.closing[:1] in "NAV" and first.closing.endswith("c")
    if second.kind == "Np" and first.kind in ("Np", "Vp") and (in_construct or second.opening.startswith("Sp")):
        return "np", "NPofNP"
    return _PAIRS.get((first.kind, second.kind))


def names_for(parts: Sequence[Part]) -> tuple[str, str]:
    """A class and a rule. Like MACULA's, a rule lists a clause's roles (V-S-O) or a phrase's parts (NpaNp)."""
    if is_clause(parts):
        roles = [part.role.upper() for part in parts if part.role]
        return "cl", "-".join(roles) if roles[1:] else f"{roles[0]}2CL"
    if len(parts) == 2 and (names := pair_names(*parts)):
        return names
    kinds = [part.kind for part in parts]
    main = next((kind.lower() for kind in kinds if kind.lower() in CLASSES), "np")
    return "pp" if kinds[0] == "Prep" else main, "".join(kinds)


def likely_role(part: Part, others: Sequence[Part]) -> str:
    """The role that a newcomer to a clause most often has, given the roles that are taken."""
    taken = {other.role for other in others}
    if part.is_conjunction or part.role:
        return part.role
    if part.kind == "Vp":
        return "v"
    if part.kind in ("Advp", "Ptcl", "Ijp"):
        return "adv"
    if not taken & {"v", "p"}:
        return "p"
    if part.kind in ("Pp", "Prep"):
        return "pp"
    free = ("o",) if part.kind == "CL" or part.opening == "To" else ("s", "o") if "v" in taken else ("s",)
    return next((role for role in free if role not in taken), "adv")
