"""A CoNLL-U file as a document, edited in place."""
