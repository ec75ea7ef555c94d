"""The grammar induced from MACULA: its rules, and the conditions that the accents put on them."""
