"""`--numbering`: a command's references are put into the Hebrew numbering before it runs."""

import argparse
from pathlib import Path

from treeditor.cli.options import open_document
from treeditor.library.folder import data_folder
from treeditor.library.numbering import as_text, in_hebrew
from treeditor.library.source import BIBLE
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import UnknownReference

_HOLDERS = ("range", "ref", "first", "target")  # the arguments that commands keep references in


def renumber_arguments(arguments: argparse.Namespace) -> None:
    for name, text in _references(arguments).items():
        if name == "target" and (Path(text).exists() or not any(map(str.isdecimal, text)) or text.startswith("text:")):
            continue
        is_positional = isinstance(getattr(arguments, name), list)
        if is_positional and getattr(arguments, "open", BIBLE) != BIBLE and open_document(arguments).numbering:
            continue  # the document reads it
        hebrew = as_text(in_hebrew(text, arguments.numbering, data_folder(arguments.data)))
        setattr(arguments, name, [hebrew] if is_positional else hebrew)


def with_offer(refusal: UnknownReference, arguments: argparse.Namespace) -> TreeditorError:
    """The same refusal, with the Hebrew number of the verse if it exists in another numbering."""
    for text in _references(arguments).values():
        try:
            in_hebrew(text, "hebrew", data_folder(arguments.data))
        except TreeditorError as error:
            if str(error).startswith(str(refusal)):
                return error
    return refusal


def _references(arguments: argparse.Namespace) -> dict[str, str]:
    values = {name: getattr(arguments, name, None) for name in _HOLDERS}
    texts = {name: " ".join(value) if isinstance(value, list) else value for name, value in values.items()}
    return {name: text for name, text in texts.items() if text and isinstance(text, str)}
