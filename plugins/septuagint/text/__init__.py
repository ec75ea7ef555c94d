"""Greek without tags: its spelling, its words, and the editions and files that it comes in."""
