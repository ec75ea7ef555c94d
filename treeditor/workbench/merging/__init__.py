"""Comparing two people's work, and joining it."""
