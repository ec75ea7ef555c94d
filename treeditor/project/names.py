"""Unit names as file names that stay inside the project and mean the same on every system.

Windows and macOS ignore case, so capitals are escaped, but for the codes of books: `GEN/001/003` is kept as it is.
"""

import re
from functools import lru_cache
from urllib.parse import unquote

from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError

SUFFIX = ".json"
MAX_LENGTH = 200  # once escaped, in bytes

_UNSAFE = re.compile("[^a-z0-9_א-ת-]")
_WINDOWS_DEVICE = re.compile("con|prn|aux|nul|com[0-9]|lpt[0-9]")


def file_of_unit(unit: str) -> str:
    """The unit's file, relative to the folder of records, with forward slashes."""
    parts = unit.split("/")
    if not all(parts):
        raise TreeditorError(f"“{unit}” cannot name a part of a project: it has an empty step.")
    name = "/".join([escape(part) for part in parts])
    if len(name.encode()) > MAX_LENGTH:
        raise TreeditorError(f"“{unit[:60]}…” is too long to name a part of a project.")
    return name + SUFFIX


def fits(unit: str) -> bool:
    return len("/".join([escape(part) for part in unit.split("/")]).encode()) <= MAX_LENGTH


@lru_cache(maxsize=4096)
def escape(part: str) -> str:
    if part in BY_CODE:
        return part
    name = _UNSAFE.sub(lambda found: _percent(found[0]), part)
    if name.upper() in BY_CODE or _WINDOWS_DEVICE.fullmatch(name):
        return _percent(name[0]) + name[1:]
    return name


@lru_cache(maxsize=4096)
def unescape(name: str) -> str | None:
    """None for a name that `escape` does not write, such as that of an editor's backup."""
    part = unquote(name)
    return part if part and "/" not in part and escape(part) == name else None


def _percent(character: str) -> str:
    return "".join([f"%{byte:02X}" for byte in character.encode(errors="surrogatepass")])
