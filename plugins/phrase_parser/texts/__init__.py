"""Users' own texts: analysed by machine, kept in the project, and corrected by hand."""
