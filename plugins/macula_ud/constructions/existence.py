"""יֵשׁ "there is" and אֵין "there is not", which the gold treebank makes verbs."""

from ..draft import Draft, Term


def return_to_participle(argument: Term, verb: Term, draft: Draft) -> None:
    """In "you are not seeing a form" the object is the participle's (Deut 4:12), as in "there is none to help him"."""
    participle = next((term for term in draft.children(verb, "xcomp") if term.form), None)
    if participle and (argument.label == "obj" or argument.aramaic):
        argument.head = participle
        if argument.aramaic and argument.marker == "ל" and participle.key == "פלח":
            argument.settle(participle, "obj", "ל marks the object")
