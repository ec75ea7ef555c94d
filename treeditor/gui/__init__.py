"""The window. Nothing outside a gui module imports Qt."""
