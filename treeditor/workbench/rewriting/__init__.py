"""Grew's rewriting rules: reading one, and what it does to a sentence. docs/rewrite.md describes them."""
