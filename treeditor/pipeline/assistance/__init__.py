"""Help for the annotator: what follows from a correction, and what approved sentences teach about the rest."""
