"""The kinds of record that came with version 2 of the project format."""

MOVE, GROUP, DISSOLVE, PHRASE = BRACKET_KINDS = "move", "group", "dissolve", "phrase"
ACCENT, ACCENTUATION = ACCENT_KINDS = "accent", "accentuation"  # these leave the dependencies as they are
EMPTY, ENHANCED = GRAPH_KINDS = "empty", "enhanced"
BREAK = "break"

SINCE_VERSION_2 = frozenset((*BRACKET_KINDS, *ACCENT_KINDS, *GRAPH_KINDS, BREAK))
