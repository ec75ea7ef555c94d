"""The commands: `segment`, `train segmenter` and `train tagger`."""
