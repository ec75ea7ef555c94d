"""The statistical parsers, their training and their scores."""
