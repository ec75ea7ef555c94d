"""The files that hybrid graphs are kept in."""
