"""Layers, the training loop, tree decoders, scores and model files: once, for every network."""
