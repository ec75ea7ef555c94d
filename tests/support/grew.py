"""Each form of Grew's requests, with its count worked out from the conllu library's tokens and networkx's graphs."""

import re
from itertools import combinations, permutations

import conllu
import networkx as nx

_RAW = {name: lambda line, index: line[index] for name in ("feats", "misc", "deps")}


def graphs_of(text):
    """Nodes are numbered in order, empty ones too. The basic tree is the graph, and `enhanced` a list beside it."""
    graphs = []
    for sentence in conllu.parse(text, field_parsers=_RAW):
        graph = nx.DiGraph(meta=sentence.metadata, enhanced=[], roots=[])
        tokens = [token for token in sentence if "-" not in str(token["id"])]
        names = ["".join(map(str, t["id"])) if isinstance(t["id"], tuple) else str(t["id"]) for t in tokens]
        place = {name: index for index, name in enumerate(names)}
        for index, token in enumerate(tokens):
            items = [item.partition("=")[::2] for item in f"{token['misc']}|{token['feats']}".split("|")]
            columns = {name: token[name] for name in ("lemma", "upos", "xpos") if token[name] not in ("_", None)}
            empty = "." in names[index]
            forms = {"form": token["form"], "textform": "_" if empty else token["form"]}
            graph.add_node(index, **{**forms, "wordform": "__EMPTY__" if empty else token["form"], **dict(items)})
            graph.nodes[index].update(columns)
            if token["head"]:
                graph.add_edge(place[str(token["head"])], index, label=token["deprel"])
            graph.graph["roots"] += [index] * (token["head"] == 0)
            for head, _, label in (pair.partition(":") for pair in token["deps"].split("|") if pair != "_"):
                graph.graph["enhanced"].append((place.get(head), index, label))
        for token in (token for token in sentence if "-" in str(token["id"])):
            inside = [graph.nodes[place[str(number)]] for number in range(token["id"][0], token["id"][2] + 1)]
            for node in inside:
                node["textform"] = token["form"] if node is inside[0] else "_"
            inside[-1].update({"SpaceAfter": "No"} if "SpaceAfter=No" in token["misc"] else {})
        graphs.append(graph)
    return graphs


def nodes(test):
    return lambda g: sum(bool(test(g.nodes[n])) for n in g)


def labels(test):
    return lambda g: sum(bool(test(label)) for *_, label in g.edges(data="label"))


def arcs(test):
    return lambda g: sum(bool(test(g.nodes[x], g.nodes[y], y - x)) for x, y in g.edges)


def enhanced(test):
    return lambda g: sum(head is not None and bool(test(label)) for head, _, label in g.graph["enhanced"])


def pairs(first, second, test):
    return lambda g: sum(bool(test(g, x, y)) for x in tagged(g, first) for y in tagged(g, second) if x != y)


def arc_pairs(test):
    """Of a determiner's arc and a subject's, with four words between them."""

    def count(g):
        ours, theirs = ([sorted(e[:2]) for e in g.edges(data="label") if e[2] in names] for names in _TWO_KINDS)
        return sum(test(*e, *f) for e in ours for f in theirs if len({*e, *f}) == 4)

    return count


def tagged(g, upos):
    return [n for n in g if g.nodes[n].get("upos") == upos]


def below(g, n):
    return [g.edges[n, child]["label"] for child in g[n]]


def part(label, index):
    return [*label.partition("@")[0].split(":", 1), None][index]


def projective(g):
    spans = [sorted(edge) for edge in g.edges] + [[-1, root] for root in g.graph["roots"]]
    return not any(a < c < b < d for (a, b), (c, d) in permutations(spans, 2))


def words(g):
    return g.subgraph(n for n in g if g.nodes[n]["wordform"] != "__EMPTY__")


def meta(name, test):
    return lambda g: name in g.graph["meta"] and bool(test(g.graph["meta"][name]))


_TWO_KINDS = (("det", "punct"), ("nsubj", "subj", "obl"))
_TWO_ARCS = "e: A -[det|punct]-> B; f: C -[nsubj|subj|obl]-> D; "
FORMS = {
    "X [upos=VERB]": nodes(lambda n: n.get("upos") == "VERB"),
    "X [Mood=Ind|Imp]": nodes(lambda n: n.get("Mood") in ("Ind", "Imp")),
    "X [Tense<>Past|Fut]": nodes(lambda n: n.get("Tense", "Past") not in ("Past", "Fut")),
    "X [Number, !Person]": nodes(lambda n: "Number" in n and "Person" not in n),
    "X [Number=*]": nodes(lambda n: "Number" in n),
    'X [lemma="être"|"be"]': nodes(lambda n: n.get("lemma") in ("être", "be")),
    'X [form="“"|","]': nodes(lambda n: n["form"] in "“,"),
    'X [lemma=re"s.*"]': nodes(lambda n: n.get("lemma", "").startswith("s")),
    r'X [upos=re"NOUN\|VERB"]': nodes(lambda n: n.get("upos") in ("NOUN", "VERB")),
    r'X [upos=re"\(AD\|NU\)."]': nodes(lambda n: n.get("upos") in ("ADJ", "ADP", "ADV", "NUM")),
    'X [Gender=re"Masc"]': nodes(lambda n: n.get("Gender") == "Masc"),
    "X [form=/.*TH.*/i]": nodes(lambda n: "th" in n["form"].lower()),
    "X [upos=VERB, VerbForm=Part]|[upos=ADJ]": nodes(
        lambda n: n.get("upos") == "ADJ" or (n.get("upos"), n.get("VerbForm")) == ("VERB", "Part")
    ),
    "X [Number__lex=Sing]": nodes(lambda n: n.get("Number[lex]") == "Sing"),
    "X [SpaceAfter=No]": nodes(lambda n: n.get("SpaceAfter") == "No"),
    "X [__MISC__SpaceAfter]": nodes(lambda n: "SpaceAfter" in n),
    'X [Gloss="in"]': nodes(lambda n: n.get("Gloss") == "in"),
    "X [AlignBegin > 5000]": nodes(lambda n: float(n.get("AlignBegin", 0)) > 5000),
    "X [wordform=__EMPTY__]": nodes(lambda n: n["wordform"] == "__EMPTY__"),
    'X [textform="_"]': nodes(lambda n: n["textform"] == "_"),
    "X []; X.form <> X.textform": nodes(lambda n: n["form"] != n["textform"]),
    "X [upos=PRON]; !X.Person": nodes(lambda n: n.get("upos") == "PRON" and "Person" not in n),
    "X [upos=PRON]; X.Person": nodes(lambda n: n.get("upos") == "PRON" and "Person" in n),
    'X.lemma = re".*ing"': nodes(lambda n: n.get("lemma", "").endswith("ing")),
    'X.lemma = "the"': nodes(lambda n: n.get("lemma") == "the"),
    "X -> Y": labels(bool),
    "X -[nsubj|obj|comp:obj]-> Y": labels(lambda label: label in ("nsubj", "obj", "comp:obj")),
    "X -[^nsubj|det]-> Y": labels(lambda label: label not in ("nsubj", "det")),
    'X -[re".*subj"]-> Y': labels(lambda label: label.endswith("subj")),
    "X -[subj@expl]-> Y": labels(lambda label: label == "subj@expl"),
    "X -[1=subj|nsubj]-> Y": labels(lambda label: part(label, 0) in ("subj", "nsubj")),
    "X -[1=comp, 2=obl|aux]-> Y": labels(lambda label: re.match("comp:(obl|aux)(@|$)", label)),
    "X -[2<>obl|aux]-> Y": labels(lambda label: part(label, 1) not in (None, "obl", "aux")),
    "X -[1=comp, !deep]-> Y": labels(lambda label: part(label, 0) == "comp" and "@" not in label),
    "X -[2=*]-> Y": labels(lambda label: part(label, 1)),
    "X -[deep=expl]-> Y": labels(lambda label: label.endswith("@expl")),
    "e: X -> Y; e.label = det": labels(lambda label: label == "det"),
    "X -[1=root]-> Y": lambda g: len(g.graph["roots"]),
    "X -[root|det]-> Y": lambda g: len(g.graph["roots"]) + labels(lambda label: label == "det")(g),
    "X -[E:nsubj]-> Y": enhanced(lambda label: label == "nsubj"),
    "X -[1=obl, enhanced=yes]-> Y": enhanced(lambda label: part(label, 0) == "obl"),
    "X -[obj|E:obj]-> Y": lambda g: enhanced("obj".__eq__)(g) + labels("obj".__eq__)(g),
    "* -[E:root]-> Y": lambda g: sum(label == "root" for *_, label in g.graph["enhanced"]),
    "X -[E:obj]-> *": lambda g: len({head for head, _, label in g.graph["enhanced"] if label == "obj"}),
    "X -> Y; X.upos = Y.upos": arcs(lambda x, y, _: x["upos"] == y["upos"]),
    "X -> Y; X.Number <> Y.Number": arcs(lambda x, y, _: len({x.get("Number"), y.get("Number")} - {None}) == 2),
    "X -> Y; length(X,Y) = 4": arcs(lambda x, y, delta: abs(delta) == 4),
    "X -> Y; delta(X,Y) <= -2": arcs(lambda x, y, delta: delta <= -2),
    "e: X -> Y; e.length > 3": arcs(lambda x, y, delta: abs(delta) > 3),
    "X [upos=DET]; Y [upos=NOUN]; X < Y": pairs("DET", "NOUN", lambda g, x, y: x + 1 == y),
    "X [upos=DET]; Y [upos=NOUN]; X << Y": pairs("DET", "NOUN", lambda g, x, y: x < y),
    "X [upos=VERB]; Y [upos=PRON]; X ->> Y": pairs("VERB", "PRON", nx.has_path),
    "X [upos=VERB]; Y [upos=VERB]": pairs("VERB", "VERB", lambda g, x, y: True),
    "X [upos=VERB]; Y$ [upos=VERB]": lambda g: len(tagged(g, "VERB")) ** 2,
    "X [upos=VERB]; Y [upos=VERB]; X.__id__ < Y.__id__": lambda g: len([*combinations(tagged(g, "VERB"), 2)]),
    "Y []; * -[det]-> Y": labels(lambda label: label == "det"),
    "Y []; Y -[punct]-> *": lambda g: sum("punct" in below(g, n) for n in g),
    "e: X -> Y; f: X -> Z; e.label = f.label": lambda g: sum(
        a == b for n in g for a, b in permutations(below(g, n), 2)
    ),
    "e: X -> Y; f: X -> Z; e.label <> f.label": lambda g: sum(
        a != b for n in g for a, b in permutations(below(g, n), 2)
    ),
    _TWO_ARCS + "e >< f": arc_pairs(lambda a, b, c, d: a < c < b < d or c < a < d < b),
    _TWO_ARCS + "e << f": arc_pairs(lambda a, b, c, d: c < a and b < d),
    _TWO_ARCS + "e <> f": arc_pairs(lambda a, b, c, d: b < c or d < a),
    "e: X -[det]-> Y; Z << e": lambda g: sum(abs(y - x) - 1 for x, y, label in g.edges(data="label") if label == "det"),
    "pattern { X [upos=NOUN] } with { X -[det]-> Y } without { X -[case]-> Z }": lambda g: sum(
        "det" in below(g, n) and "case" not in below(g, n) for n in tagged(g, "NOUN")
    ),
    "pattern { X [upos=NOUN] } pattern { X [Number] }": nodes(lambda n: n.get("upos") == "NOUN" and "Number" in n),
    "pattern { }": lambda g: 1,
    "without { X [upos=VERB] }": lambda g: not tagged(g, "VERB"),
    "global { is_projective }": projective,
    "global { is_not_projective }": lambda g: not projective(g),
    "global { is_tree }": lambda g: nx.is_arborescence(words(g)),
    "global { is_not_tree }": lambda g: not nx.is_arborescence(words(g)),
    "global { is_forest }": lambda g: nx.is_branching(words(g)),
    "global { is_cyclic }": lambda g: not nx.is_directed_acyclic_graph(g),
    "global { is_not_cyclic }": nx.is_directed_acyclic_graph,
    'global { sent_id = "a1" | "Rhap_D0001-3" }': meta("sent_id", lambda value: value in ("a1", "Rhap_D0001-3")),
    'global { sent_id <> "a1" | "z9" }': meta("sent_id", lambda value: value not in ("a1", "z9")),
    r'global { text = re".*\bthe\b.*" }': meta("text", lambda value: re.search(r"\bthe\b", value)),
    "global { speaker = L1 }": meta("speaker", "L1".__eq__),
    'global { meta::genre = "academic" }': meta("meta::genre", "academic".__eq__),
}
