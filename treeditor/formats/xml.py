"""Reading XML safely: no entities, no network, and errors that name the place."""

from pathlib import Path

from lxml import etree

from treeditor.model.errors import InputError

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
MAX_BYTES = 64 * 2**20
MAX_DEPTH = 256  # libxml2's own limit, which holds while `huge_tree` is off

Element = etree._Element


def read_xml(path: Path, content: bytes | None = None, blanks: bool = True) -> Element:
    """With `content` already read, the path only names it in errors. Without `blanks`, indentation is dropped."""
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        collect_ids=False,
        remove_comments=True,
        remove_pis=True,
        remove_blank_text=not blanks,
    )
    try:
        if content is None and path.stat().st_size > MAX_BYTES:
            raise InputError(path, f"it is larger than {MAX_BYTES >> 20} MB, the limit for an XML file")
        root = etree.fromstring(path.read_bytes() if content is None else content, parser)
    except OSError as error:
        raise InputError(path, error.strerror or str(error)) from error
    except etree.XMLSyntaxError as error:
        cause = error.msg.split(", line ")[0]
        if "depth" in cause.lower():
            raise InputError(path, f"its elements nest deeper than {MAX_DEPTH}, the limit", error.lineno) from error
        raise InputError(path, f"the XML is damaged or cut short ({cause})", error.lineno) from error
    declarations = root.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        raise InputError(path, "it declares XML entities, which are not read")
    return root
