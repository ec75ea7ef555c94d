"""A small corpus in the Quranic Treebank's files, of everyday sentences, and graphs drawn at random."""

from hypothesis import strategies as st

from treeditor_plugins.hybrid.graph import Builder, Edge, GraphError, Phrase, Terminal

# Each verse has its words with their morphology, and its graphs; @ stands for its chapter and verse.
_WROTE = (
    [
        ("كَتَبَ", "POS:V PERF LEM:kataba ROOT:ktb 3MS"),
        ("ٱلْوَلَدُ", "Al+ POS:N LEM:walad ROOT:wld M NOM"),
        ("بِٱلْقَلَمِ", "bi+ Al+ POS:N LEM:qalam ROOT:qlm M GEN"),
    ],
    [
        "-- words\nn1 = word(@:1)\nn2 = word(@:2)\nn3, n4 = word(@:3)\n\n-- phrases\nn5 = PP(n3 - n4)\n\n"
        "-- edges\nsubj(n2 - n1)\ngen(n4 - n3)\nlink(n5 - n1)\n\ngo\n"
    ],
)
_DRANK = (
    [
        ("وَشَرِبُوا", "w:CONJ+ POS:V PERF LEM:$ariba ROOT:$rb 3MP"),
        ("ٱلشَّايَ", "Al+ POS:N LEM:$aAy M ACC"),
        ("فِى", "POS:P LEM:fiY"),
        ("مَطْبَخِهِمْ", "POS:N LEM:maTobax ROOT:Tbx M GEN PRON:3MP"),
    ],
    [
        "-- words\nn1, n2, n3 = word(@:1)\nn4 = word(@:2)\n\n-- edges\nsubj(n3 - n2)\nobj(n4 - n2)\n\ngo\n",
        "-- words\nn1, n2, n3 = reference(@:1)\nn4 = word(@:3)\nn5, n6 = word(@:4)\n\n-- phrases\nn7 = PP(n4 - n5)\n\n"
        "-- edges\nsubj(n3 - n2)\ngen(n5 - n4)\nposs(n6 - n5)\nlink(n7 - n2)\n\ngo\n",
    ],
)
_THOUGHT = (
    [
        ("حَسِبَ", "POS:V PERF LEM:Hasiba ROOT:Hsb 3MS"),
        ("ٱلْقِطُّ", "Al+ POS:N LEM:qiT~ ROOT:qTT M NOM"),
        ("فِى", "POS:P LEM:fiY"),
        ("ٱلْمَطْبَخِ", "Al+ POS:N LEM:maTobax ROOT:Tbx M GEN"),
    ],
    [
        "-- words\nn1 = word(@:1)\nn2 = PRON(هُوَ)\nn3 = word(@:2)\nn4 = N(*)\nn5 = word(@:3)\nn6 = word(@:4)\n\n"
        "-- phrases\nn7 = PP(n5 - n6)\nn8 = NS(n3 - n6)\n\n"
        "-- edges\nsubj(n2 - n1)\npred(n4 - n3)\ngen(n6 - n5)\nlink(n7 - n4)\nobj(n8 - n1)\n\ngo\n"
    ],
)
_VERSES = (_WROTE, _DRANK, _THOUGHT)
_CHAPTERS = (_VERSES * 4, _VERSES)  # the treebank has the first, and lacks the second


def write_corpus(data):
    """Puts the corpus in a data folder. Returns its own folder."""
    xml, morphology, graphs = ["<quran>"], [], []
    for chapter, verses in enumerate(_CHAPTERS, 1):
        xml.append(f'<sura index="{chapter}" name="درس">')
        for verse, (words, syntax) in enumerate(verses, 1):
            xml.append(f'<aya index="{verse}" text="{" ".join(text for text, _ in words)}" />')
            morphology += [analysis for _, analysis in words]
            graphs += [graph.replace("@", f"{chapter}:{verse}") for graph in syntax if chapter == 1]
        xml.append("</sura>")
    folder = data / "quran"
    folder.mkdir(parents=True)
    for name, lines in (
        ("quran-uthmani.xml", [*xml, "</quran>"]),
        ("morphology.txt", morphology),
        ("syntax.txt", graphs),
    ):
        (folder / name).write_bytes("\n".join(lines).encode())
    return folder


CONLLX = """\
1\tT\t_\tZan~a\tV\t_\t_\tPERF LEM:Zan~a ROOT:Znn 3MS
2\tE\t_\thuwa\tPRON\t1\tsubj\t_
3\tT\t_\tbayotu\tN\t_\t_\tLEM:bayot M NOM
4\tT\t_\tka\tPRON\t3\tposs\tPRON:2MS SUFFIX
5\tT\t_\tqariybN\tN\t3\tpred\tLEM:qariyb MS INDEF NOM
6\tP\t3-5\t_\tNS\t1\tobj\t_

"""

TOKENS = (
    Terminal("كَتَبَ", "V", ("PERF", "LEM:kataba", "3MS")),
    Terminal("بِ", "P", ("PREFIX", "LEM:bi")),
    Terminal("قَلَمِ", "N", ("LEM:qalam", "M", "GEN")),
    Terminal("هِ", "PRON", ("PRON:3MS", "SUFFIX")),
)
_ELIDED = (Terminal("", "N", elided=True), Terminal("هُوَ", "PRON", elided=True))


@st.composite
def graphs(draw):
    """Any well-formed graph, however unlike Arabic: edges cross, and phrases overlap."""
    builder = Builder()
    for terminal in [*draw(st.lists(st.sampled_from(TOKENS + _ELIDED), max_size=7)), draw(st.sampled_from(TOKENS))]:
        builder.add_terminal(terminal)
    words = st.integers(0, len(builder.terminals) - 1)
    for tag, *ends in draw(st.lists(st.tuples(st.sampled_from(["PP", "VS"]), words, words), max_size=4)):
        builder.add_phrase(Phrase(tag, *sorted(ends)))
    nodes = st.integers(0, builder.size - 1)
    for edge in draw(st.lists(st.builds(Edge, nodes, nodes, st.sampled_from(["subj", "link", "gen"])), max_size=12)):
        try:
            builder.add_edge(edge)
        except GraphError:
            continue
    return builder.graph()


def check(graph):
    """Raises unless the graph is well formed."""
    builder = Builder()
    for add, parts in zip((builder.add_terminal, builder.add_phrase, builder.add_edge), graph, strict=True):
        for part in parts:
            add(part)
    assert builder.graph() == graph
