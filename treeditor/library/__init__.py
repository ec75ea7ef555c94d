"""The data folder: finding, downloading and reading corpora."""
