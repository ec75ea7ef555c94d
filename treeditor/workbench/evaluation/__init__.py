"""Measuring the converter."""
