"""Training the learned engine."""
