"""Readers of files that are rows of cells: CSV, TSV, edge lists, SIF, NCOL and adjacency lists.

Such a file says little about itself. `rows` finds its delimiter, `header` its header and `columns`
the columns of the tail, the head and the page, and `table` puts those steps together.
"""
