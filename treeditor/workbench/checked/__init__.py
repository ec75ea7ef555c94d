"""Taking in trees that someone else has checked, as corrections and approvals."""
