"""Running the models that the first release trained, which users may still have in their projects.

A model knows its features by their columns and values, so nothing here may change. Nothing new is trained with it.
"""
