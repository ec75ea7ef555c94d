"""Giving corrected constituents back to MACULA: as lowfat files, and as a list of changes."""
