"""The annotator's work on disk."""
