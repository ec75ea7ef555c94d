"""The neural scorer: how likely each span is to be a phrase, and what kind. It needs numpy alone."""
