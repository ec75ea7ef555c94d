"""The labels in an arc's clause: `-[obj|iobj]->`, `-[^obj]->`, `-[1=comp, !deep]->`, `-[E:nsubj]->`."""

from collections.abc import Callable, Sequence

from treeditor.workbench.search.features import FEATURES
from treeditor.workbench.search.query import Test
from treeditor.workbench.search.tokens import Scanner
from treeditor.workbench.search.values import matcher
from treeditor.workbench.search.volume import ENHANCED

# Grew's names for the parts of a label.
LABEL_FEATURES = {"1": "relation", "2": "subtype", "deep": "deep", "enhanced": "enhanced", "label": "deprel"}
LABEL_PART = r"(?:[12]|deep|enhanced|label)\b"

ReadValues = Callable[[str, str | None], Test]  # takes a feature, and an operator unless one is to be read


def read_labels(scanner: Scanner, values: ReadValues, shaft: str = "-") -> tuple[Test, ...]:
    """A shift has its labels in `=[obj]=>`, whose shaft is `=`."""
    if scanner.sign("->"):
        return ()
    if not scanner.take(rf"{shaft}\["):
        scanner.missing("-[ or -> for an arc" if shaft == "-" else "==> or =[labels]=>")
    tests: list[Test] = []
    while not tests or scanner.sign(","):
        if scanner.sign("!"):
            part = scanner.take(LABEL_PART) or scanner.missing("1, 2, deep or enhanced after !")
            tests.append(Test(LABEL_FEATURES[part], "!"))
        elif part := scanner.take(rf"{LABEL_PART}(?=\s*(?:=|<>|!=))") or "":
            tests.append(values(LABEL_FEATURES[part], None))
        elif scanner.ahead(r"\w+\s*(?:=|<>)") or (tests and scanner.ahead(rf"{LABEL_PART}\s*[],]")):
            scanner.fail("The parts of a label are 1, 2, deep and enhanced, each with a value or *, as in 2=*.")
        else:
            tests.append(values("deprel", "<>" if scanner.sign("^") else "="))
    if not scanner.take(rf"\]{shaft}>"):
        scanner.missing(f"]{shaft}> after the label")
    return tuple(tests)


def asks_for_enhanced(tests: Sequence[Test]) -> bool:
    return any(
        (test.feature == "enhanced" and test.operator != "!")
        or (test.feature == "deprel" and any(ENHANCED in value.text for value in test.values))
        for test in tests
    )


def admits(tests: Sequence[Test], label: str) -> bool:
    for test in tests:
        read = FEATURES["word"][test.feature].read
        values = [value for value in (read(label) if read else [label]) if value]
        equal = any(matcher(wanted, lenient=False)(value) for wanted in test.values for value in values)
        if not {"!": not values, "<>": bool(values) and not equal}.get(test.operator, equal):
            return False
    return True


def root_values(tests: Sequence[Test]) -> list[bool]:
    """For each label that the clause names, whether it is the root's."""
    named = [test for test in tests if test.operator == "=" and test.feature in ("deprel", "relation")]
    return [value.text.removeprefix(ENHANCED) == "root" for test in named for value in test.values]
