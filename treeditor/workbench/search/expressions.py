"""Grew's `re"…"` is OCaml's dialect of regular expressions, in which `\\|`, `\\(` and `\\)` are the operators."""

import re

_PIECE = re.compile(r"\[\^?\]?[^]]*\]|\\\\[|()]|\\.|.", re.DOTALL)
_PLAIN_IN_OCAML = "|(){}"


def in_python(expression: str) -> str:
    """The expression in Python's dialect if it is written in OCaml's, and else as it is.

    It is OCaml's if it has such an operator and makes sense so. `\\(` alone, or `\\|` with nothing on one side, looks
    for that very sign.
    """
    pieces = [piece[1:] if len(piece) == 3 and piece[0] == "\\" else piece for piece in _PIECE.findall(expression)]
    shape = "".join(piece[1] if piece in (r"\|", r"\(", r"\)") else "x" for piece in pieces)
    depths = [shape[:end].count("(") - shape[:end].count(")") for end in range(len(shape) + 1)]
    if not shape.strip("x") or min(depths) < 0 or depths[-1] or re.search(r"^\||\|$|\|\||\(\)", shape):
        return expression
    return "".join(
        sign if sign != "x" else "\\" + piece if piece in _PLAIN_IN_OCAML else piece
        for piece, sign in zip(pieces, shape, strict=True)
    )
