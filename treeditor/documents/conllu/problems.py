"""What is wrong with a sentence only in view of its whole file, or in annotation that UD's validator passes over."""

import re
from collections import Counter
from typing import NamedTuple

from treeditor.formats.conllu.block import Block
from treeditor.formats.conllu.enhanced import has_graph, says_more
from treeditor.formats.conllu.file import ConlluFile, identifier_of
from treeditor.formats.conllu.mentions import mentions_of
from treeditor.formats.conllu.plus import STANDARD
from treeditor.model.sheet import Problem

_PARALLEL_ID = re.compile(rb"# *parallel_id *= *(\S+)")
_FIRST_DEPS = re.compile(rb"^1(?:\t[^\t\n]*+){7}\t([^\t\n]*)", re.MULTILINE)  # a graph reaches every word
_ENHANCEMENT = re.compile(rb"^[0-9.]+(?:\t[^\t\n]*+){5}\t([^\t\n]*+)\t([^\t\n]*+)\t(?!_\t|\1:\2\t)", re.MULTILINE)


class Survey(NamedTuple):
    """One pass over a file."""

    sentences: int
    names: Counter[tuple[str, str]]  # how often each sent_id and parallel_id occurs
    graphs: int  # how many sentences have an enhanced graph
    enhanced: bool  # whether any says more than its tree


def survey(file: ConlluFile) -> Survey:
    names: Counter[tuple[str, str]] = Counter()
    graphs, enhanced, standard = 0, False, file.schema.columns[:10] == STANDARD
    for raw in file.raws():
        names["sent_id", identifier_of(raw)] += 1
        names.update(("parallel_id", name.decode(errors="replace")) for name in _PARALLEL_ID.findall(raw))
        if standard and (deps := _FIRST_DEPS.search(raw)) and deps[1] != b"_":
            graphs, enhanced = graphs + 1, enhanced or bool(_ENHANCEMENT.search(raw))
    return Survey(len(file), names, graphs, enhanced)


def file_problems(block: Block, whole: Survey) -> list[Problem]:
    problems = [
        Problem(f"UD error: {whole.names[name, value]:,} sentences of this file have the {name} {value[:80]}.")
        for name in ("sent_id", "parallel_id")
        if (value := block.comment(name)) and whole.names[name, value] > 1
    ]
    most = whole.graphs * 2 > whole.sentences
    if 0 < whole.graphs < whole.sentences and has_graph(block) != most:
        has = f"this sentence has {'no' if most else 'an'} enhanced graph"
        rule = f"{whole.graphs:,} of {whole.sentences:,} have one, and UD asks for all or none"
        problems.append(Problem(f"UD error: {has}; {rule} (edeps-only-sometimes)."))
    elif whole.graphs and not whole.enhanced and not says_more(block):
        problems.append(Problem("UD error: every enhanced graph of this file only repeats its tree; leave DEPS empty."))
    for mention in mentions_of(block.lines):
        if not (mention.opened and mention.closed):
            lacks, row = ("opening", mention.nodes[-1]) if mention.closed else ("closing", mention.nodes[0])
            problems.append(Problem(f"The mention of entity {mention.entity[:40]} has no {lacks} bracket here.", row))
    return problems
