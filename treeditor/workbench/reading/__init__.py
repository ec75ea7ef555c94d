"""What a reader wants beside the trees: the passage in lines, its text to copy, and a word's other occurrences."""
