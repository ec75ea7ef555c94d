"""Parsing the chunks, and merging them two at a time in the order of their accents (Lee, sections 3.2 and 3.3).

Two phrases that belong to the same verb have no arc between them in UD. So a merge may leave several roots, which
wait for a later merge to bring their head.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..greek import Token, Tree
from ..hebrew import Pause
from . import clause_rules, phrase_rules
from .chunks import Chunk
from .subtree import Node

Rule = Callable[[Node, Node], bool]

_RULES: tuple[Rule, ...] = (
    *(
        phrase_rules.function_word,
        phrase_rules.genitive_before,
        phrase_rules.number,
        phrase_rules.modifier_before,
        phrase_rules.modifier_after,
    ),
    *(phrase_rules.attributive, phrase_rules.apposition, phrase_rules.genitive, phrase_rules.coordination),
    *(clause_rules.relative_clause, clause_rules.dependent_after, clause_rules.dependent_before),
    *(clause_rules.subordinate_first, clause_rules.clause_after),
)


class Stage(NamedTuple):
    """The subtrees after a step. A word that has no head yet has -1 and no label."""

    description: str
    parts: Sequence[Sequence[int]]  # the words of each subtree
    joined: Sequence[int]  # those that the step brought together
    tree: Tree


class Derivation(NamedTuple):
    chunks: Sequence[Chunk]
    stages: Sequence[Stage]  # the parsed chunks, each merge, and the finished tree
    rules: Sequence[str]  # what made each word's arc

    @property
    def tree(self) -> Tree:
        return self.stages[-1].tree


def derive(tokens: Sequence[Token], chunks: Sequence[Chunk]) -> Derivation:
    places = {index: place for place, index in enumerate(index for chunk in chunks for index in chunk.words)}
    nodes = [Node(index, places[index], token) for index, token in enumerate(tokens)]

    if not nodes:
        return Derivation(chunks, [Stage("there are no words", [], [], Tree([], []))], [])

    def stage(description: str, joined: Sequence[int] = ()) -> Stage:
        tree = Tree([node.head.index if node.head else -1 for node in nodes], [node.label for node in nodes])
        return Stage(description, [words for words, _ in parts.values()], joined, tree)

    def join(left: Node, right: Node, rules: Sequence[Rule]) -> bool:
        rule = next((rule for rule in rules if rule(left, right)), None)
        if rule:
            _credit(nodes, rule)
        return rule is not None

    def reduce(roots: Sequence[Node], rules: Sequence[Rule] = _RULES) -> list[Node]:
        done: list[Node] = []  # from the right, as the accents nest
        for root in reversed(roots):
            while done and not phrase_rules.is_function_word(done[-1]) and join(root, done[-1], rules):
                other = done.pop()
                root = other if root.head else root
            done.append(root)
        return done[::-1]

    parts = {place: (chunk.words, reduce([nodes[i] for i in chunk.words])) for place, chunk in enumerate(chunks)}
    stages = [stage("each chunk is parsed")]
    pauses = [chunk.pause or Pause(0, "") for chunk in chunks]
    # The tightest bond first, which is maqqef; the weakest pause next; and of equals the last, as the first cuts first.
    for place in sorted(range(len(chunks) - 1), key=lambda place: (-pauses[place].tier, -place)):
        following = min(other for other in parts if other > place)
        (words, roots), (more_words, more_roots) = parts.pop(place), parts[following]
        parts[following] = words + more_words, reduce(roots + more_roots)
        accent = ("predicted " * chunks[place].predicted + pauses[place].accent) or "an unaccented word"
        stages.append(stage(f"merged at {accent}", parts[following][0]))

    [(_, roots)] = parts.values()
    roots = reduce(reduce(roots, (clause_rules.verbless_clause,)))
    root = roots[0]
    for other in roots[1:]:
        join(root, other, (_left_over,) if phrase_rules.is_function_word(other) else (*_RULES, _left_over))
        root = other if root.head else root
    for node in nodes:
        if node.token.upos == "AUX":
            clause_rules.promote_predicate(node)
            _credit(nodes, clause_rules.promote_predicate)
    root = next(node for node in nodes if not node.head)
    root.label, root.rule = "root", "It is left without a head."
    for node in nodes:  # moving a postpositive must not turn an arc that UD lets run only forward
        if node.head and node.label in ("conj", "appos") and node.head.index > node.index:
            node.label = "dep"
    stages.append(stage("verbless clauses and copulas are settled"))
    return Derivation(chunks, stages, [node.rule for node in nodes])


def _left_over(left: Node, right: Node) -> bool:
    """What no other rule attaches is joined to the clause before it."""
    if phrase_rules.is_function_word(left):
        return left.attach(
            right, {"CCONJ": "cc", "SCONJ": "mark", "ADP": "case", "ADV": "advmod"}.get(left.token.upos, "det")
        )
    return clause_rules.join_clauses(left, right)


def _credit(nodes: Sequence[Node], rule: Callable[..., object]) -> None:
    for node in nodes:
        if node.head and not node.rule:
            node.rule = rule.__doc__ or ""
