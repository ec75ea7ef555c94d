"""Hybrid graphs as documents of the window, with edits kept in the project."""
