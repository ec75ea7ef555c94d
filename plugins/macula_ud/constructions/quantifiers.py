"""כֹּל "all", which the gold treebank makes the head of its noun."""

from ..draft import Term


def modify_quantifier(modifier: Term, head: Term) -> None:
    """What modifies a quantified noun depends on the quantifier (Gen 1:21, "every bird after its kind")."""
    if head.head and head.label == "compound:smixut" and head.group_rule == "quannp":
        modifier.attach(head.head, modifier.label, "a modifier of a quantified noun goes to the quantifier")
