"""Names that the command line and the menus need before anything heavy is imported."""

PROJECTION, PROSODY = METHODS = "projection", "prosody"
CHECKED = "checked"  # the treebank's own tree where it has one, and elsewhere projection
TARGET = "septuagint"  # what opens the Greek as a document
BRENTON = "brenton"  # a corpus, and what opens its text alone
PREFIX = "septuagint/"  # of its units in a project
