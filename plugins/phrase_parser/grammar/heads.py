"""Which child heads a group. Lowfat does not say, so it is read off the rule's name and the roles."""

import re
from collections.abc import Sequence

from treeditor.plugin import Constituent

# A function word or fronted element comes before its head: PrepNp, DetNP, ClCl2, ... In QuanNP, kol "all" is a noun in
# construct, and heads the phrase as it does in the gold treebank.
_HEAD_LAST = re.compile(
    r"(Prep|Det|Omp|Ptcl|Advp|rel|cjp|pp)[A-Z].*|NumpNP|AdjpNp|Pp(Pp|Advp|Nump|Relp)|ClCl2|CLandCL2"
)
_HEADING_ROLES = ("v", "p", "s", "o")


def head_of(rule: str, children: Sequence[Constituent]) -> int:
    """The verb or predicate of a clause, the complement of a function word, and otherwise the first member."""
    roles = [child.role for child in children]
    for role in _HEADING_ROLES:
        if role in roles:
            return roles.index(role)
    if _HEAD_LAST.fullmatch(rule):
        return len(children) - 1
    return next((index for index, child in enumerate(children) if child.category not in ("cj", "cjp")), 0)
