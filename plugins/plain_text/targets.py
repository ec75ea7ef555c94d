"""The prefixes of the targets that open a text."""

IN_PROJECT = "text:"  # followed by a text's id
KETIV = "ketiv:"  # followed by a file's path
BY_LINE = "analyse:"  # how the workers of `treeditor analyse` open their input
