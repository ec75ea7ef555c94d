"""The multi-step baseline's conversion of a hybrid graph to pure dependencies between tokens, and back.

An edge from a phrase goes from its root instead and is labelled `+r`; an edge to a phrase is `r+`. A dropped subject
is left out. A path through an elided word becomes one edge, `r1|TAG|r2`. Whatever else is elided is lost.
"""

from ..draft import Draft
from ..grammar import SUBJECTS, dropped_subject, subject_relation
from ..graph import SUFFIX, Graph, Terminal
from .subgraphs import NEAR, Reach, Subgraphs, phrase_roots

_PHRASE_OF_ROOT = {"P": "PP", "V": "VS", "SUB": "SC", "PRP": "SC", "COND": "CS", "T": "CS"}
_VERBS_PARTICLES = ("neg", "pro", "impv", "intg", "cert", "eq")  # these govern their verb, and are its sentence's root


def to_pure(graph: Graph) -> Graph:
    roots, draft = phrase_roots(graph), Draft(Graph(graph.terminals))

    def word(node: int) -> int:
        return word(roots[node]) if node in roots else node

    for dependent, head, label in graph.edges:
        start, end = word(dependent), word(head)
        if start not in draft.edges and start not in (end, *draft.graph().ancestors(end)):
            draft.attach(start, end, "+" * (dependent in roots) + label + "+" * (head in roots))
    for node, terminal in enumerate(graph.terminals):
        if terminal.elided:
            if (above := draft.edges.get(node)) and "|" not in above.label:
                for below in [edge for edge in draft.edges.values() if edge.head == node and "|" not in edge.label]:
                    draft.attach(below.dependent, above.head, f"{below.label}|{terminal.tag}|{above.label}")
            draft.remove(node)
    return draft.graph()


def to_hybrid(pure: Graph) -> Graph:
    draft = Draft(pure)
    _restore_subjects(draft)
    _restore_elided(draft)
    _restore_phrases(draft)
    return draft.graph()


def _restore_subjects(draft: Draft) -> None:
    served = {edge.head for edge in draft.edges.values() if edge.label.split("|")[-1].strip("+") in SUBJECTS}
    for node, verb in list(draft.words.items()):
        if node not in served and not verb.reference and (pronoun := dropped_subject(verb)):
            place = draft.order.index(node) + 1
            while place < len(draft.order) and SUFFIX in draft.words[draft.order[place]].features:
                place += 1
            draft.attach(draft.add_word(place, pronoun), node, subject_relation(verb))


def _restore_elided(draft: Draft) -> None:
    made: dict[tuple[int, str, str], int] = {}
    for dependent, head, label in sorted(draft.edges.values()):
        if label.count("|") == 2:
            below, tag, above = label.split("|")
            if (head, tag, above) not in made:
                verb = draft.words[head]
                word = above in SUBJECTS and tag == "PRON" and dropped_subject(verb)
                place = draft.order.index(head) + 1 if word else _start(draft, dependent)
                if not word and dependent < head:  # a fronted predicate's elided word stands before its subject
                    place = _start(draft, head)
                made[head, tag, above] = draft.add_word(place, word or Terminal("", tag, elided=True))
                draft.attach(made[head, tag, above], head, above)
            draft.attach(dependent, made[head, tag, above], below)


def _start(draft: Draft, node: int) -> int:
    """The place of the written word that a segment is in."""
    place, location = draft.order.index(node), draft.words[node].location
    while place and location and draft.words[draft.order[place - 1]].location == location:
        place -= 1
    return place


def _restore_phrases(draft: Draft) -> None:
    edges = list(draft.edges.values())
    roots = {edge.dependent for edge in edges if edge.label[0] == "+"}
    roots |= {edge.head for edge in edges if edge.label[-1] == "+"}
    phrases = {}
    for root in sorted(roots, reverse=True):
        inside = [edge for edge in edges if not (edge.head == root and edge.label[-1] == "+")]
        tag = _tag(draft, root)
        reach = Reach(end=NEAR) if tag == "PP" else Reach()
        subgraphs = Subgraphs(draft.span, inside, {})
        whole_object = any(edge.head == root and edge.label[0] == "+" for edge in inside)
        phrases[root] = draft.add_phrase(tag, *subgraphs.extent(root, Reach() if whole_object else reach, 0))
    draft.edges.clear()
    for dependent, head, label in edges:
        start = phrases[dependent] if label[0] == "+" else dependent
        draft.attach(start, phrases[head] if label[-1] == "+" else head, label.strip("+"))


def _tag(draft: Draft, root: int) -> str:
    word = draft.words[root]
    below = [edge for edge in draft.edges.values() if edge.head == root and edge.label[-1] != "+"]
    if any(edge.label in _VERBS_PARTICLES and draft.words[edge.dependent].tag == "V" for edge in below):
        return "VS"
    if word.tag == "V" and subject_relation(word) == "subjx":
        return "NS"
    return _PHRASE_OF_ROOT.get(word.tag, "NS")
