"""How blocks hang on each other."""
