"""The dynamic program that finds a good embedding of a two-page digraph."""
