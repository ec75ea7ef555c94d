"""Trees to geometry, free of Qt. The window and every picture draw from it."""
