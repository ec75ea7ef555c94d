"""Numerical parts that the learned plugins share."""
