"""The comments that spell a sentence out, `# text` and `# translit`, kept true to its tokens."""

from collections.abc import Sequence

from treeditor.formats.conllu.block import Block, Line

_TEXTS = ("text", "translit", "translation", "english", "macrosyntax", "gloss")
_ABOUT_TEXTS = ("id", "type", "title", "name", "genre", "url", "lang", "language", "author", "date")


def with_text(before: Block, after: Block) -> Block:
    """Rewrite them if the edit changed what the tokens spell."""
    return _with_translit([before], after) if before.text == after.text else respelled([before], after)


def respelled(before: Sequence[Block], after: Block) -> Block:
    """`after` was made from these sentences. Between tokens that stay, the text keeps the very spaces that it had."""
    old = [pair for block in before for pair in _gaps(block)]
    tokens = [token for token, _ in after.tokens()]
    gaps = [token.gap for token in tokens]
    for places in (range(min(len(old), len(tokens))), range(-1, -min(len(old), len(tokens)) - 1, -1)):
        for place in places:
            (was, gap), token = old[place], tokens[place]
            if was.gap == token.gap and gap is not None:
                gaps[place] = gap
            if was.form != token.form:
                break
    text = "".join([token.form + gap for token, gap in zip(tokens, gaps, strict=True)]).rstrip()
    return _with_translit(before, after.with_comment("text", text))


def is_running_text(name: str) -> bool:
    """Whether a comment gives the whole sentence in some form: its text, a translation, a transliteration."""
    parts = name.lower().replace("[", "_").replace("-", "_").replace(".", "_").split("_")
    return any(part in _TEXTS for part in parts) and not any(part in _ABOUT_TEXTS for part in parts)


def _gaps(block: Block) -> list[tuple[Line, str | None]]:
    """Each token, and the spaces after it in `# text`; None after the last, and where the text is another."""
    tokens, rest = [token for token, _ in block.tokens()], block.comment("text") or ""
    gaps: list[str | None] = []
    for token in tokens[:-1]:
        if not rest.startswith(token.form):
            return [(token, None) for token in tokens]
        spaced = rest[len(token.form) :]
        rest = spaced.lstrip()
        gap = spaced[: len(spaced) - len(rest)]
        gaps.append(gap if bool(gap) == token.space_after or "MISC" not in block.schema.columns else None)
    return list(zip(tokens, [*gaps, None], strict=True))


def _translit(block: Block) -> str:
    return " ".join(filter(None, (token.item("Translit") for token, _ in block.tokens())))


def _with_translit(before: Sequence[Block], after: Block) -> Block:
    """Where it is the tokens' own transliterations in a row, it stays so."""
    if after.comment("translit") in (None, _translit(after)):
        return after
    in_step = all(block.comment("translit") == _translit(block) for block in before)
    return after.with_comment("translit", _translit(after)) if in_step and _translit(after) else after
