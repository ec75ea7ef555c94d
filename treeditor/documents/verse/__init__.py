"""Hebrew verses as a document: their sheets, and the edits that a project stores."""
