"""A manuscript as sentences with formulas in them, and their definitions. Nothing here knows of a model."""
