"""What the window shows and edits, and the workspace that opens it."""
