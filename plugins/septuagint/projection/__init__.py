"""The learned parser, which reads the Hebrew tree through the alignment."""
