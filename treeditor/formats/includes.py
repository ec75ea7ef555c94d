"""Index files that list others with XInclude, as upstream's macula-hebrew-lowfat.xml does."""

from pathlib import Path
from urllib.parse import unquote, urlsplit

from treeditor.formats.xml import Element, read_xml
from treeditor.model.errors import InputError

_INCLUDE = ("{http://www.w3.org/2001/XInclude}include", "{http://www.w3.org/2003/XInclude}include")
_SNIFFED = 4096  # bytes, in which an index declares the namespace


def is_index(path: Path) -> bool:
    """Whether a file includes others. Only one that mentions XInclude at its start is read through."""
    try:
        with path.open("rb") as file:
            mentions = b"/XInclude" in file.read(_SNIFFED).replace(b"\0", b"")
    except OSError:
        return False
    return mentions and next(read_xml(path).iter(*_INCLUDE), None) is not None


def included_files(index: Path) -> list[Path]:
    """The files that an index includes, each once. Those in or below its own folder are all that it may name."""
    root = read_xml(index)
    if (own := next(root.iter("sentence", "Sentence"), None)) is not None:
        raise InputError(
            index, "it has both verses and includes; put its verses in a file of their own", own.sourceline
        )
    return list(dict.fromkeys(_included(element, index) for element in root.iter(*_INCLUDE)))


def _included(element: Element, index: Path) -> Path:
    href, folder = element.get("href", ""), index.resolve().parent

    def refusal(cause: str) -> InputError:
        return InputError(index, f"it includes “{href[:100]}”, {cause}", element.sourceline)

    if element.get("parse", "xml") != "xml" or element.get("xpointer") is not None:
        raise refusal("but only whole XML files can be included")
    try:
        address = urlsplit(href)
        name = unquote(address.path).replace("\\", "/")
        # An absolute name is refused unresolved, since on Windows it may be another machine's.
        is_relative = not (address.scheme or address.netloc or name.startswith("/") or ":" in name)
        path = (folder / name).resolve() if is_relative else None
        if path is None or not path.is_relative_to(folder):
            raise refusal("which is outside its folder")
        if not path.is_file():
            raise refusal("which is not there")
    except (OSError, ValueError, RuntimeError) as error:
        raise refusal("which is no file's name") from error
    return path
