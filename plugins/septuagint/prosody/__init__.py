"""Lee's method (2010): Greek chunks, merged in the order of the Hebrew accents."""
