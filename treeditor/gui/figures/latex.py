"""LaTeX, for XeLaTeX: dependencies in tikz-dependency, phrases in forest. TeX lays them out, but for a set width."""

import unicodedata
from collections.abc import Iterator
from itertools import zip_longest

from treeditor.gui.figures import tikz
from treeditor.gui.fonts import DEFAULT_FAMILY, Fonts, font_file
from treeditor.layout.direction import direction_of
from treeditor.layout.figure import figure_pages
from treeditor.layout.folding import Folding
from treeditor.layout.frame import numbered
from treeditor.layout.options import Options
from treeditor.layout.pages import Page
from treeditor.layout.theme import Theme
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, Branch, PhraseTree, Row, Sheet

_SCRIPTS = {"HEBREW": ("Hebrew", DEFAULT_FAMILY), "ARABIC": ("Arabic", "Amiri")}
_WORD_SCALE = 1.4
_FEATURE_LETTERS = 200  # so that a word's features stay on one line
_SPECIAL = "\\{}$&#^_%~[]"


def escaped(text: str) -> str:
    """Text that TeX prints and does not obey. `\\symbol` also hides & from matrices and brackets from forest."""
    return "".join(
        rf"\symbol{{{ord(c)}}}" if c in _SPECIAL else " " if unicodedata.category(c) in ("Cc", "Zl", "Zp") else c
        for c in text
    )


def export(sheet: Sheet, options: Options, fonts: Fonts, theme: Theme, page: Page | None = None) -> bytes:
    kinds, packages = ("tikzpicture", "tikz") if page else ("dependency,forest", "tikz-dependency,forest")
    lines = [
        "% Compile with xelatex.",
        rf"\documentclass[multi={{{kinds}}},border={0 if page else 6}pt]{{standalone}}",
        rf"\usepackage{{fontspec,{packages}}}",
        *_font_setup(sheet, options),
        *(tikz.colours(theme) if page else ()),
        r"\begin{document}",
    ]
    if page:
        for scene in figure_pages(sheet, options, fonts.measure, page):
            lines += tikz.picture(scene, page.width, fonts, escaped, _WORD_SCALE)
    else:
        lines += _trees(Folding(numbered(sheet), options.by_word, ()).sheet, options)
    return "\n".join([*lines, r"\end{document}", ""]).encode()


def _trees(sheet: Sheet, options: Options) -> Iterator[str]:
    for tree in sheet.trees:
        yield f"% {escaped(sheet.title)}: {escaped(tree.title)}"
        if isinstance(tree, ArcTree):
            yield from _dependency(sheet, tree, options)
        elif isinstance(tree, PhraseTree):
            yield from _forest(sheet, tree, options)


def _font_setup(sheet: Sheet, options: Options) -> Iterator[str]:
    """Each font from the copy that came with treeditor; on another machine, by name."""
    names = (unicodedata.name(c, "").partition(" ")[0] for row in sheet.rows for c in row.text)
    script, family = next((_SCRIPTS[name] for name in names if name in _SCRIPTS), ("Default", DEFAULT_FAMILY))
    for command, name, settings in (
        (r"\setmainfont", DEFAULT_FAMILY, "ItalicFont=" + font_file(DEFAULT_FAMILY, "Italic").stem),
        (r"\newfontfamily\wordfont", family, f"Script={script},Scale={_WORD_SCALE}"),
    ):
        file = font_file(name)
        installed = "" if command == r"\setmainfont" else settings
        yield rf"\IfFileExists{{{file.as_posix()}}}"
        yield rf"  {{{command}{{{file.stem}}}[Path={file.parent.as_posix()}/,Extension=.ttf,{settings}]}}"
        yield rf"  {{{command}{{{name}}}[{installed}]}}"
    yield r"\TeXXeTstate=1"
    word = direction_of(sheet, options).either("#1", r"\beginR#1\endR")
    yield rf"\newcommand\word[1]{{\mbox{{\wordfont{word}}}}}"


def _word(row: Row, options: Options) -> str:
    return rf"\word{{{escaped(options.word(row))}}}"


def _notes(row: Row, options: Options) -> list[str]:
    notes = [rf"\textit{{\footnotesize {escaped(note)}}}" for note in options.notes(row)]
    return notes + [rf"{{\scriptsize {escaped(tag)}}}" for tag in options.grammar(row, _FEATURE_LETTERS)]


def _dependency(sheet: Sheet, tree: ArcTree, options: Options) -> Iterator[str]:
    rows = direction_of(sheet, options).from_left(sheet.rows)
    column = {row.id: number for number, row in enumerate(rows, 1)}
    cells = [[_word(row, options), *_notes(row, options)] for row in rows]
    yield r"\begin{dependency}[edge slant=2pt,label style={font=\normalsize}]"
    yield r"\begin{deptext}[column sep=16pt,row 1/.style={nodes={text height=15pt,text depth=8pt}}]"
    yield from ("  " + r" \& ".join(line) + r" \\" for line in zip_longest(*cells, fillvalue=""))
    yield r"\end{deptext}"
    # tikz-dependency has no phrases: a bar is a line under its words, and its arcs run below too.
    anchor = {row: rf"\wordref{{{max(map(len, cells))}}}{{{number}}}" for row, number in column.items()}
    bars = sorted(tree.bars, key=lambda bar: bar.last - bar.first)
    depths: list[int] = []
    for number, bar in enumerate(bars):
        inner = [
            d for other, d in zip(bars, depths, strict=False) if other.first <= bar.last and bar.first <= other.last
        ]
        depths.append(max(inner, default=-22) + 36)
        left, right = sorted((sheet.rows[bar.first].id, sheet.rows[bar.last].id), key=column.__getitem__)
        ends = [
            f"([yshift=-{depths[-1]}pt]{anchor[row]}.base {side})" for row, side in ((left, "west"), (right, "east"))
        ]
        yield rf"\draw[very thick] {ends[0]} -- node[below] (bar{number}) {{{escaped(bar.label)}}} {ends[1]};"
        anchor[bar.id] = f"bar{number}"
    spans = {arc: sorted((column[arc.head], column[arc.dependent])) for arc in tree.arcs if {*arc[:2]} <= column.keys()}
    heights = [0] * (len(rows) + 1)
    for arc, (start, end) in sorted(spans.items(), key=lambda item: item[1][1] - item[1][0]):
        level = max(heights[start:end], default=0) + 1
        heights[start:end] = [level] * (end - start)
        style = f"edge height={3.4 * level:.1f}ex" + ",dashed" * arc.overlay
        yield rf"\depedge[{style}]{{{column[arc.head]}}}{{{column[arc.dependent]}}}{{{escaped(options.label(arc))}}}"
    for arc in tree.arcs:
        if arc.head == ROOT and arc.dependent in column:
            height = 3.4 * (max(heights) + 1)
            yield rf"\deproot[edge height={height:.1f}ex]{{{column[arc.dependent]}}}{{{escaped(options.label(arc))}}}"
        elif arc not in spans and {*arc[:2]} <= anchor.keys():
            label = rf"node[fill=white,font=\footnotesize] {{{escaped(options.label(arc))}}}"
            yield rf"\draw[->] ({anchor[arc.head]}.south) to[out=-90,in=-90] {label} ({anchor[arc.dependent]}.south);"
    yield r"\end{dependency}"


def _forest(sheet: Sheet, tree: PhraseTree, options: Options) -> Iterator[str]:
    rows = {row.id: row for row in sheet.rows}

    def bracket(node: Branch, indent: str, head: bool) -> Iterator[str]:
        edge = ",edge={thick}" * head
        role = rf"\textsc{{{escaped(options.role(node).lower())}}}" if node.role else ""
        if not node.children:
            leaf = r"\\".join([_word(rows[node.id], options), *_notes(rows[node.id], options)])
            yield (
                f"{indent}[{{{role}}}{edge} [{{{leaf}}},tier=word]]"
                if role
                else f"{indent}[{{{leaf}}},tier=word{edge}]"
            )
            return
        crossing, name = r"$\times$" * options.marks(node), options.name(node._replace(crossing=False), tree)
        label = " ".join(filter(None, (crossing, role, escaped(name))))
        yield f"{indent}[{{{label}}}{edge}" + ("" if label else ",coordinate")
        for index, child in enumerate(node.children):
            yield from bracket(child, indent + " ", index == node.head)
        yield indent + "]"

    yield r"\begin{forest}"
    yield (
        "for tree={align=center,s sep=4pt,parent anchor=south,child anchor=north"
        + direction_of(sheet, options).either("", ",grow'=south")
        + "}"
    )
    yield "[,phantom"
    for root in tree.roots:
        yield from bracket(root, " ", False)
    yield "]"
    yield r"\end{forest}"
