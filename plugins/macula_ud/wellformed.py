"""What UD demands of every tree, whichever engine made it."""

from .draft import Draft, Term

_LEAVES = ("case", "cc", "mark", "cop", "fixed")


def conform(draft: Draft) -> None:
    for term in draft.terms:
        head = term.head
        if head is not None and head.label in _LEAVES and term.label != "fixed":
            free_function_word(term, head)


def free_function_word(term: Term, head: Term) -> None:
    """Function words take no dependents: both prepositions of מֵעַל "from upon" go to the noun (Gen 1:7)."""
    while head.label in _LEAVES and head.head is not None:
        head = head.head
    term.head = head
