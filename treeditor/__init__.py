"""A Hebrew Bible verse's cantillation, constituency and dependency trees."""

__version__ = "0.1.0"
