"""A corrected verse's morphemes and tree, kept in the project so that no later model changes them unasked."""

import json
import zlib

from treeditor.plugin import Record, Ref, System, Verse

from .corrections import Corrections
from .reading import Reading
from .stored import FORMAT, decode_morphemes, decode_tree, encode_morphemes, encode_tree, require_format
from .text import words_of

ANALYSIS = "analysis"  # the record's kind and key


def freeze(reading: Reading) -> Record:
    data = {
        "format": FORMAT,
        "under": _fingerprint(reading.corrections, reading.system),
        "morphemes": encode_morphemes(reading.verse.morphemes),
        "tree": encode_tree(reading.verse.tree),
    }
    return Record(ANALYSIS, ANALYSIS, data)


def thaw(record: Record, ref: Ref, corrections: Corrections, system: System | None) -> Reading | None:
    """The verse as kept. None if the record is damaged, or was made under other corrections, as after a merge."""
    try:
        require_format(record.data)
        if record.data["under"] != _fingerprint(corrections, system):
            return None
        morphemes = decode_morphemes(record.data["morphemes"])
        verse = Verse(ref, morphemes, decode_tree(record.data["tree"], morphemes))
    except (LookupError, TypeError, ValueError):
        return None
    return Reading(verse, corrections, system) if words_of(morphemes) == corrections.words else None


def _fingerprint(corrections: Corrections, system: System | None) -> str:
    chosen = corrections.rank > 1  # a parse that the annotator chose stands whatever the accents say
    said = [sorted(corrections.pieces.items()), sorted(corrections.pins), corrections.rank, None if chosen else system]
    return f"{zlib.crc32(json.dumps(said).encode()):08x}"
