"""The plugin interfaces, their discovery, and running them on a verse."""
