"""The learned engine: a small network that weighs the rules' tree against the other evidence."""
