"""Work across many sentences: review, search, validation, comparison and evaluation."""
