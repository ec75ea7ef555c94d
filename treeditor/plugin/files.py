"""Finding, reading and writing users' files, with errors that name the file and the place. Provisional."""

from treeditor.formats.conllu import format_sentence, read_sentences
from treeditor.formats.conllu.block import Block, Line, split_comment
from treeditor.formats.conllu.file import ConlluFile, identifier_of
from treeditor.formats.conllu.sentences import sentence_of
from treeditor.formats.hebrew_text import read_hebrew_file, read_hebrew_stream, repaired_hebrew
from treeditor.formats.osis import OsisVerse, is_osis, read_osis
from treeditor.formats.text import read_bytes, read_text, replacing, sniff_encoding, write_text
from treeditor.formats.xml import read_xml
from treeditor.library.folder import cache_folder, corpus_folder, data_folder, user_folder

__all__ = [
    "Block",
    "ConlluFile",
    "Line",
    "OsisVerse",
    "cache_folder",
    "corpus_folder",
    "data_folder",
    "format_sentence",
    "identifier_of",
    "is_osis",
    "read_bytes",
    "read_hebrew_file",
    "read_hebrew_stream",
    "read_osis",
    "read_sentences",
    "read_text",
    "read_xml",
    "repaired_hebrew",
    "replacing",
    "sentence_of",
    "sniff_encoding",
    "split_comment",
    "user_folder",
    "write_text",
]
