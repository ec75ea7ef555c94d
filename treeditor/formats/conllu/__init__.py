"""CoNLL-U. `sentences` turns it into the model's sentences and back; `block` and `file` edit it without loss."""

from treeditor.formats.conllu.sentences import format_sentence, parse_sentences, read_sentences

__all__ = ["format_sentence", "parse_sentences", "read_sentences"]
