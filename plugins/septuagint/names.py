"""Names that the command line and the menus need before anything heavy is imported."""

PROJECTION, PROSODY = METHODS = "projection", "prosody"
TARGET = "septuagint"  # what opens the Greek as a document
PREFIX = "septuagint/"  # of its units in a project
