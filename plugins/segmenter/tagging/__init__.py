"""Giving each morpheme its morphology, class and lemma."""
