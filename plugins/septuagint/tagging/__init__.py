"""The tagger and lemmatiser, which write the conventions of UD Ancient Greek PTNK."""
