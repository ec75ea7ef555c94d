"""יֵשׁ "there is" and אֵין "there is not", which the gold treebank makes verbs."""

from ..aramaic.arguments import mark_object
from ..draft import Draft, Term
from .complements import mark_infinitive


def return_to_participle(argument: Term, verb: Term, draft: Draft) -> None:
    """In "you are not seeing a form" the object is the participle's (Deut 4:12)."""
    participle = next((term for term in draft.children(verb, "xcomp") if term.form), None)
    if participle and (argument.label == "obj" or (argument.aramaic and argument.role == "pp")):
        argument.head = participle
        if argument.aramaic and argument.label == "obl":
            mark_object(argument, participle, draft)
        elif argument.label == "advcl":
            mark_infinitive(argument, participle, draft)
