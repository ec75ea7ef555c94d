"""A project's Constraint Grammar, which revises the converter's trees through the real `vislcg3`."""
