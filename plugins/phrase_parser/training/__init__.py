"""Learning the parser from MACULA, and measuring it."""
