"""Reading a query: Grew's requests, and clauses for the accents and the phrases.

docs/search.md is the reference.
"""

from collections.abc import Callable
from math import isnan

from treeditor.workbench.search.features import NO_NAMES, PHRASE_ONLY, OwnNames, resolved, unknown_feature
from treeditor.workbench.search.labels import (
    LABEL_FEATURES,
    LABEL_PART,
    admits,
    asks_for_enhanced,
    read_labels,
    root_values,
)
from treeditor.workbench.search.query import SENTENCE, Arc, Node, Query, QueryError, Test, Value
from treeditor.workbench.search.query_draft import Draft, anchorable, anchors_of
from treeditor.workbench.search.testing import COMPARISONS, number
from treeditor.workbench.search.tokens import Name, Scanner
from treeditor.workbench.search.values import matcher
from treeditor.workbench.search.volume import ENHANCED, Kind

MAX_NAMES = 24

_BLOCK = r"(?:pattern|without|with|global|commands)(?=\s*\{)"
_RULE = r"rule\s+[^\s{}]+\s*\{"
_OPERATORS = (*COMPARISONS, "!=")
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


def parse_query(text: str, own: OwnNames = NO_NAMES, commands: Callable[[Scanner], None] | None = None) -> Query:
    """`own` has the names that a file brings. `commands` reads a rule's block of that name, from its brace on."""
    return _Parser(text, own, commands).query()


class _Parser:
    def __init__(self, text: str, own: OwnNames, commands: Callable[[Scanner], None] | None) -> None:
        self._in, self._own, self._commands = Scanner(text), own, commands
        self._draft = self._pattern = Draft()
        self._kinds: dict[str, Kind] = {SENTENCE: "sentence"}
        self._features: list[tuple[str, Name]] = []  # checked at the end, when each name's kind is known
        self._compared: list[Name] = []

    def query(self) -> Query:
        wanted, filters, braces = [], [], False
        self._in.skip(lines=True)
        in_rule = self._in.take(_RULE)
        while self._next_clause() and not (in_rule and self._in.sees("}")):
            keyword = self._in.take(_BLOCK)
            self._draft = Draft() if keyword in ("with", "without") else self._pattern
            braces = braces or bool(keyword)
            if keyword == "commands" and self._commands:
                self._commands(self._in)
            elif keyword == "commands":
                self._in.fail("A search changes nothing. A rule with commands goes to Rewrite.")
            elif keyword:
                self._braces(keyword)
            else:
                self._clause()
                self._end_clause()
            if self._draft is not self._pattern:
                wanted.append(keyword == "with")
                filters.append(self._draft)
        if in_rule and (not self._in.sign("}") or self._next_clause()):
            self._in.missing("one rule, closed by }")
        names = dict.fromkeys(name for draft in (self._pattern, *filters) for name in draft.names)
        if not names and not braces:
            raise QueryError("Type a word or a pattern to search for.")
        if sum(self._kinds.get(name) != "arc" for name in names) > MAX_NAMES:
            raise QueryError(f"A query names at most {MAX_NAMES} words and phrases.")
        kinds: dict[str, Kind] = {name: self._kinds.get(name, "word") for name in (SENTENCE, *names)}
        for name in self._compared:
            if sum(draft.names.count(name.text) for draft in (self._pattern, *filters)) == 1 and name.text.islower():
                self._in.fail(f"{name.text} is no node of this query, and lexicons are not supported.", name.position)
        for owner, feature in self._features:
            if fault := unknown_feature(kinds[owner], feature.text, self._own):
                self._in.fail(fault, feature.position)
        anchors, *others = anchors_of(self._pattern, filters, self._in, self._in.remarks)
        blocks = tuple(zip(wanted, map(Draft.block, filters, others), strict=True))
        loose = tuple(name for name in anchorable(self._pattern) if name not in anchors and kinds[name] == "word")
        arcs = tuple(self._pattern.arcs)
        return Query(self._pattern.block(anchors), blocks, kinds, arcs, tuple(anchors), loose, tuple(self._in.remarks))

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
        if shape := self._in.take(r"is_(?:not_)?(?:projective|tree|forest|cyclic)\b"):
            value = Value("no" if "_not_" in shape else "yes")
            return self._draft.node(SENTENCE, Test(shape.rpartition("_")[2], "=", (value,)))
        absent = self._in.sign("!")
        self._in.take(r"meta\.")
        return self._draft.node(SENTENCE, Test(self._feature(SENTENCE), "!") if absent else self._test(SENTENCE))

    def _clause(self) -> None:
        if self._in.sign("*"):
            return self._arc(None)
        if self._in.ahead(r"(?:length|delta|cut|rank)\s*\("):
            return self._measure()
        if self._in.ahead(r"!?\s*meta\."):
            return self._global()
        absent = self._in.sign("!")
        first = self._in.need_name("a clause, such as X [lemma=אמר] or V -[obj]-> O")
        if absent:
            self._in.expect(".", "and a feature, as in !X.Gender")
            owner, feature = self._member(first)
            return self._draft.node(owner, Test(feature, "!"))
        if self._in.sign(":"):
            head = self._in.need_name("the name of the arc's head")
            return self._arc(head, first)
        if self._in.sign("."):
            return self._comparison(first)
        if arc := self._arc_named(first.text):
            sign = self._in.sign(*_BETWEEN_ARCS) or self._in.missing("><, << or <> between two arcs")
            name = self._in.need_name("the name of an arc")
            other = self._arc_named(name.text) or self._in.fail(
                f"Name the arc first: {name.text}: X -> Y.", name.position
            )
            if sign == "><" and not (arc.enhanced or other.enhanced):  # it spares trying the other sentences' arcs
                self._draft.node(SENTENCE, Test("projective", "=", (Value("no"),)))
            return self._draft.relate(_BETWEEN_ARCS[sign], arc.head, arc.dependent, other.head, other.dependent)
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
        if sign == "<<" and (arc := self._arc_named(second.text)):
            return self._draft.relate("under_arc", self._as("word", first), arc.head, arc.dependent)
        sides = ("word", "word") if sign == "->>" else _WORDED.get(sign, (None, None))
        names = [self._as(kind, name) for kind, name in zip(sides, (first, second), strict=True)]
        kind = "dominates" if sign == "->>" else _ORDER.get(sign, sign)
        return self._draft.relate(kind, *(names[::-1] if sign in (">", ">>") else names))

    def _arc_named(self, name: str) -> Arc | None:
        return next((arc for arc in (*self._pattern.arcs, *self._draft.arcs) if arc.name == name), None)

    def _options(self, name: Name) -> None:
        options: list[tuple[Test, ...]] = []
        while not options or self._in.take(r"\s*\|"):
            self._in.skip(lines=True)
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
        feature = self._in.feature(of_sentence=owner == SENTENCE)
        feature = feature._replace(text=resolved("sentence" if owner == SENTENCE else "word", feature.text, self._own))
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

    def _arc(self, head: Name | None, name: Name | None = None) -> None:
        """A word has one basic arc, so that arc's label is the word's own feature. Enhanced arcs are bound apart."""
        tests, draft = read_labels(self._in, self._values), self._draft
        enhanced, roots = asks_for_enhanced(tests), root_values(tests)
        if head and not name and self._in.sign("*"):
            return draft.relate("starts_some" if enhanced else "governs_some", self._as("word", head), tests=tests)
        target = self._in.need_name("the name of the dependent")
        dependent, may_be_root = self._as("word", target), admits(tests, ENHANCED * enhanced + "root")
        if head is None:
            draft.relate("ends_some", dependent, tests=tests) if enhanced else draft.node(dependent, *tests)
            if not enhanced and not (roots and may_be_root):
                draft.relate("attached", dependent)
        else:
            if name and (self._arc_named(name.text) or name.text in self._kinds):
                self._in.fail(f"The name {name.text} is already in use.", name.position)
            holder = f"arc {len(self._kinds)}$" if enhanced else dependent
            arc = Arc(name.text if name else "", self._as("word", head), dependent, holder, tests, may_be_root)
            if enhanced:
                self._kinds[holder] = "arc"
                draft.relate("starts", arc.head, holder)
                draft.relate("ends", dependent, holder)
            else:
                draft.relate("governs", arc.head, dependent)
            draft.node(holder, *tests)
            draft.arcs.append(arc)
            draft.rooted += [(head, arc, all(roots))] * any(roots)
        return self._options(target) if self._in.sees("[") else None

    def _measure(self) -> None:
        function = self._in.need_name("a function").text
        self._in.expect("(", f"after {function}")
        first = self._in.need_name("a name")
        self._in.expect(",", "between the two names")
        second = self._in.need_name("a name")
        self._in.expect(")", "after the two names")
        kind: Kind | None = "word" if _MEASURES[function] == "distance" else None
        test = self._values(function, numeric=function != "cut")
        self._draft.relate(_MEASURES[function], self._as(kind, first), self._as(kind, second), tests=(test,))

    def _comparison(self, first: Name) -> None:
        if (arc := self._arc_named(first.text)) and (measure := self._in.take(r"(?:length|delta)\b")):
            return self._draft.relate("distance", arc.head, arc.dependent, tests=(self._values(measure, numeric=True),))
        owner, feature = self._member(first)
        if feature != "__id__" and not self._in.sees(*_OPERATORS):
            return self._draft.node(owner, Test(feature))
        operator = self._operator()
        if not self._in.ahead(r"[^\W\d]\w*\$?\.(?:[^\W\d]|[12]\b)"):
            if feature == "__id__":
                self._in.missing("another name's __id__")
            test = self._values(feature, operator)
            if arc and not arc.enhanced and asks_for_enhanced([test]):
                self._in.fail(
                    f"{first.text} is a basic arc. Ask for an enhanced one in its own clause.", first.position
                )
            if arc and any(root_values([test])) and self._draft is self._pattern:
                self._in.remarks.append(f"A root has no arc to name. Find it with * -[root]-> {arc.dependent}.")
            return self._draft.node(owner, test)
        second = self._in.need_name("a name")
        self._in.sign(".")
        self._compared += [] if self._arc_named(second.text) else [second]
        other, its_feature = self._member(second)
        if "__id__" not in (feature, its_feature):
            return self._draft.relate("compare", owner, other, tests=(Test(feature, operator), Test(its_feature)))
        if feature != its_feature or operator not in ("<", ">"):
            self._in.fail("__id__ only orders two names: X.__id__ < Y.__id__.", first.position)
        return self._draft.relate("listed_before", *((owner, other) if operator == "<" else (other, owner)))

    def _member(self, name: Name) -> tuple[str, str]:
        """What follows `name.`: whose feature it is, and which."""
        if arc := self._arc_named(name.text):
            return arc.holder, LABEL_FEATURES[self._in.take(LABEL_PART) or self._in.missing("label, 1, 2 or deep")]
        feature = self._in.take(r"__id__\b") or self._feature(name.text)
        return self._as("phrase" if feature in PHRASE_ONLY else None, name), feature

    def _as(self, kind: Kind | None, name: Name) -> str:
        if self._arc_named(name.text):
            self._in.fail(f"{name.text} is an arc, and a word or phrase is needed here.", name.position)
        if kind and self._kinds.setdefault(name.text, kind) != kind:
            advice = f"Link the phrase to a word with W heads {name.text}."
            self._in.fail(f"{name.text} is used both as a word and as a phrase. {advice}", name.position)
        return name.text
