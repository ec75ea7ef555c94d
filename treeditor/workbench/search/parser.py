"""Reading a query: the common part of Grew's requests, and clauses for the accents and the phrases.

docs/search.md is the reference.
"""

from collections import Counter
from difflib import get_close_matches
from math import isnan

from treeditor.workbench.search.features import FEATURES, PHRASE_ONLY, find_feature
from treeditor.workbench.search.query import SENTENCE, Block, Node, Query, QueryError, Relation, Test, Value
from treeditor.workbench.search.testing import COMPARISONS, number
from treeditor.workbench.search.tokens import Name, Scanner
from treeditor.workbench.search.values import matcher
from treeditor.workbench.search.volume import Kind

MAX_NAMES = 24

_BLOCK = r"(?:pattern|without|with|global)(?=\s*\{)"
_OPERATORS = (*COMPARISONS, "!=")
_LABEL_FEATURES = {"1": "relation", "2": "subtype", "label": "deprel"}
_ORDER = {"<": "adjoins", "<<": "precedes", ">": "adjoins", ">>": "precedes"}
_BETWEEN_ARCS = {"><": "arcs_cross", "<<": "arc_covered", "<>": "arcs_apart"}
_MEASURES = {"length": "distance", "delta": "distance", "cut": "cut", "rank": "cut"}
# What each side of a relation must be; None is either.
_WORDED: dict[str, tuple[Kind | None, Kind | None]] = {
    "contains": ("phrase", None),
    "child_of": (None, "phrase"),
    "heads": ("word", "phrase"),
    "follows": ("word", "word"),
}
_ROOT_LABEL = Test("deprel", "=", (Value("root"),))


def parse_query(text: str) -> Query:
    return _Parser(text).query()


class _Draft:
    def __init__(self) -> None:
        self.names: list[str] = []
        self.nodes: list[Node] = []
        self.relations: list[Relation] = []

    def block(self) -> Block:
        """In Grew a root hangs from a node that is no word. A name that stands only for that node is left out."""
        uses, relations = Counter(self.names), []
        roots = {node.name for node in self.nodes if node.options == ((_ROOT_LABEL,),)}
        for relation in self.relations:
            if relation.kind == "governs" and relation.names[1] in roots and uses[relation.names[0]] == 1:
                del uses[relation.names[0]]
            else:
                relations.append(relation)
        return Block(tuple(uses), tuple(self.nodes), tuple(relations))


class _Parser:
    def __init__(self, text: str) -> None:
        self._in = Scanner(text)
        self._draft = self._pattern = _Draft()
        self._kinds: dict[str, Kind] = {SENTENCE: "sentence"}
        self._arcs: dict[str, tuple[str, str]] = {}
        self._features: list[tuple[str, Name]] = []  # checked at the end, when each name's kind is known

    def query(self) -> Query:
        filters = []
        while self._next_clause():
            keyword = self._in.take(_BLOCK)
            self._draft = _Draft() if keyword in ("with", "without") else self._pattern
            if keyword:
                self._braces(keyword)
            else:
                self._clause()
                self._end_clause()
            if self._draft is not self._pattern:
                filters.append((keyword == "with", self._draft))
        names = dict.fromkeys(name for draft in (self._pattern, *(each for _, each in filters)) for name in draft.names)
        if not names:
            raise QueryError("Type a word or a pattern to search for.")
        if len(names) > MAX_NAMES:
            raise QueryError(f"A query names at most {MAX_NAMES} words and phrases.")
        kinds: dict[str, Kind] = {name: self._kinds.get(name, "word") for name in (SENTENCE, *names)}
        for owner, feature in self._features:
            self._check_feature(kinds[owner], feature)
        return Query(self._pattern.block(), tuple((wanted, draft.block()) for wanted, draft in filters), kinds)

    def _next_clause(self) -> bool:
        while self._in.sign(";", "\n"):
            pass
        return not self._in.at_end()

    def _end_clause(self) -> None:
        if not (self._in.at_end() or self._in.sees(";", "\n", "}") or self._in.ahead(_BLOCK)):
            self._in.missing("; or a new line after the clause")

    def _braces(self, keyword: str) -> None:
        self._in.skip(lines=True)
        self._in.expect("{", f"after {keyword}")
        while self._next_clause() and not self._in.sees("}"):
            self._global() if keyword == "global" else self._clause()
            self._end_clause()
        self._in.expect("}", f"to close {keyword}")

    def _global(self) -> None:
        if shape := self._in.take(r"is_(?:not_)?projective\b"):
            self._node(SENTENCE, Test("projective", "=", (Value("no" if "not" in shape else "yes"),)))
        else:
            self._in.take(r"meta\.")
            self._node(SENTENCE, self._test(SENTENCE))

    def _clause(self) -> None:
        if self._in.sign("*"):
            return self._arc(None)
        if self._in.ahead(r"(?:length|delta|cut|rank)\s*\("):
            return self._measure()
        if self._in.ahead(r"meta\."):
            return self._global()
        first = self._in.need_name("a clause, such as X [lemma=אמר] or V -[obj]-> O")
        if self._in.sign(":"):
            head = self._in.need_name("the name of the arc's head")
            return self._arc(head, first)
        if self._in.sign("."):
            return self._comparison(first)
        if first.text in self._arcs:
            sign = self._in.sign(*_BETWEEN_ARCS) or self._in.missing("><, << or <> between two arcs")
            if sign == "><":  # it follows, and spares trying every pair of arcs in the other sentences
                self._node(SENTENCE, Test("projective", "=", (Value("no"),)))
            return self._relate(_BETWEEN_ARCS[sign], *self._arcs[first.text], *self._named_arc())
        if self._in.sees("["):
            self._options(first)
            if not self._in.sees("-[", "->", "->>"):
                return None
        if self._in.sees("-[", "->"):
            return self._arc(first)
        return self._relation(first)

    def _relation(self, first: Name) -> None:
        sign = self._in.sign("->>", *_ORDER) or self._in.take(rf"(?:{'|'.join(_WORDED)})\b")
        if sign is None:
            self._in.missing(f"[features], an arrow or a relation after {first.text}")
        second = self._in.need_name(f"a name after {sign}")
        if sign == "<<" and second.text in self._arcs:
            return self._relate("under_arc", self._as("word", first), *self._arcs[second.text])
        sides = ("word", "word") if sign == "->>" else _WORDED.get(sign, (None, None))
        names = [self._as(kind, name) for kind, name in zip(sides, (first, second), strict=True)]
        kind = "dominates" if sign == "->>" else _ORDER.get(sign, sign)
        return self._relate(kind, *(names[::-1] if sign in (">", ">>") else names))

    def _named_arc(self) -> tuple[str, str]:
        name = self._in.need_name("the name of an arc")
        return self._arcs.get(name.text) or self._in.fail(f"Name the arc first: {name.text}: X -> Y.", name.position)

    def _options(self, name: Name) -> None:
        options: list[tuple[Test, ...]] = []
        while not options or self._in.sign("|"):
            self._in.expect("[", "to open the features")
            tests: list[Test] = []
            while self._in.skip(lines=True) and not self._in.sees("]", "]->"):
                tests.append(self._test(name.text))
                self._in.skip(lines=True)
                if not self._in.sign(","):
                    break
            if not self._in.take(r"\]"):
                self._in.missing("a comma or ]")
            options.append(tuple(tests))
        self._as("phrase" if any(test.feature in PHRASE_ONLY for tests in options for test in tests) else None, name)
        self._draft.names.append(name.text)
        self._draft.nodes.append(Node(name.text, tuple(options)))

    def _test(self, owner: str) -> Test:
        absent = self._in.sign("!")
        feature = self._feature(owner)
        if absent or not self._in.sees(*_OPERATORS):
            return Test(feature, "!" if absent else "=")
        return self._values(feature)

    def _feature(self, owner: str) -> str:
        feature = self._in.need_name("a feature, such as lemma or upos")
        if feature.text[0].isupper() and (layer := self._in.take(r"\[[A-Za-z0-9]+\]")):
            feature = feature._replace(text=f"{feature.text}__{layer[1:-1]}")
        self._features.append((owner, feature))
        return feature.text

    def _operator(self) -> str:
        return (self._in.sign(*_OPERATORS) or self._in.missing("=, <> or a comparison")).replace("!=", "<>")

    def _values(self, feature: str, operator: str | None = None, numeric: bool = False) -> Test:
        operator = operator or self._operator()
        values: list[Value] = []
        ordering = operator not in ("=", "<>")
        while not values or (not ordering and self._in.sign("|")):
            position, value = self._in.skip(), self._in.value()
            if (numeric or ordering) and isnan(number(value.text)):
                self._in.fail(f"“{value.text}” is not a number.", position)
            try:
                matcher(value, lenient=False)
            except QueryError as error:
                self._in.fail(str(error), position)
            values.append(value)
        return Test(feature, operator, tuple(values))

    def _arc(self, head: Name | None, arc: Name | None = None) -> None:
        tests = self._labels()
        if head and not arc and self._in.sign("*"):
            return self._relate("governs_some", self._as("word", head), tests=tests)
        dependent = self._in.need_name("the name of the dependent")
        if head:
            self._relate("governs", self._as("word", head), dependent.text)
        elif not any(test.operator == "=" and Value("root") in test.values for test in tests):
            self._relate("attached", dependent.text)
        self._node(self._as("word", dependent), *tests)
        if head and arc:
            if arc.text in (*self._arcs, *self._kinds):
                self._in.fail(f"The name {arc.text} is already in use.", arc.position)
            self._arcs[arc.text] = (head.text, dependent.text)
        return self._options(dependent) if self._in.sees("[") else None

    def _labels(self) -> tuple[Test, ...]:
        if self._in.sign("->"):
            return ()
        self._in.expect("-[", "or -> for an arc")
        tests: list[Test] = []
        while not tests or self._in.sign(","):
            if absent := self._in.take(r"![12]"):
                tests.append(Test(_LABEL_FEATURES[absent[1]], "!"))
            elif part := self._in.take(r"(?:[12]|label)(?=\s*(?:=|<>|!=))"):
                tests.append(self._values(_LABEL_FEATURES[part]))
            else:
                tests.append(self._values("deprel", "<>" if self._in.sign("^") else "="))
        self._in.expect("]->", "after the label")
        return tuple(tests)

    def _measure(self) -> None:
        function = self._in.need_name("a function").text
        self._in.expect("(", f"after {function}")
        first = self._in.need_name("a name")
        self._in.expect(",", "between the two names")
        second = self._in.need_name("a name")
        self._in.expect(")", "after the two names")
        kind: Kind | None = "word" if _MEASURES[function] == "distance" else None
        test = self._values(function, numeric=function != "cut")
        self._relate(_MEASURES[function], self._as(kind, first), self._as(kind, second), tests=(test,))

    def _comparison(self, first: Name) -> None:
        owner, feature = self._member(first)
        operator = self._operator()
        if not self._in.ahead(r"[^\W\d]\w*\$?\.[^\W\d]"):
            if feature == "__id__":
                self._in.missing("another name's __id__")
            return self._node(owner, self._values(feature, operator))
        second = self._in.need_name("a name")
        self._in.sign(".")
        other, its_feature = self._member(second)
        if "__id__" not in (feature, its_feature):
            return self._relate("compare", owner, other, tests=(Test(feature, operator), Test(its_feature)))
        if feature != its_feature or operator not in ("<", ">"):
            self._in.fail("__id__ only orders two names: X.__id__ < Y.__id__.", first.position)
        return self._relate("listed_before", *((owner, other) if operator == "<" else (other, owner)))

    def _member(self, name: Name) -> tuple[str, str]:
        """What follows `name.`: whose feature it is, and which."""
        if name.text in self._arcs:
            return self._arcs[name.text][1], _LABEL_FEATURES[
                self._in.take(r"label\b|[12]") or self._in.missing("label")
            ]
        feature = self._in.take(r"__id__\b") or self._feature(name.text)
        return self._as("phrase" if feature in PHRASE_ONLY else None, name), feature

    def _as(self, kind: Kind | None, name: Name) -> str:
        if name.text in self._arcs:
            self._in.fail(f"{name.text} is an arc, and a word or phrase is needed here.", name.position)
        if kind and self._kinds.setdefault(name.text, kind) != kind:
            advice = f"Link the phrase to a word with W heads {name.text}."
            self._in.fail(f"{name.text} is used both as a word and as a phrase. {advice}", name.position)
        return name.text

    def _node(self, name: str, *tests: Test) -> None:
        self._draft.names.append(name)
        self._draft.nodes.append(Node(name, (tests,)))

    def _relate(self, kind: str, *names: str, tests: tuple[Test, ...] = ()) -> None:
        self._draft.names += names
        self._draft.relations.append(Relation(kind, names, tests))

    def _check_feature(self, kind: Kind, feature: Name) -> None:
        if find_feature(kind, feature.text) is None:
            near = get_close_matches(feature.text, FEATURES[kind], n=1, cutoff=0.7)
            advice = f"Did you mean {near[0]}?" if near else f"It has {', '.join(FEATURES[kind])}."
            if kind == "word" and not near:
                advice += " UD features start with a capital, as in Gender=Fem."
            self._in.fail(f"A {kind} has no feature “{feature.text}”. {advice}", feature.position)
