"""Reviewing a book: what to look at next, what was corrected, and how far it has come."""
