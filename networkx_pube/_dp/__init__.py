"""The dynamic program that finds a good embedding of a two-page digraph.

It works upward through the folders: `descriptors` says what a part of a block shows the rest,
`series_parallel` and `rigid` put parts together, `blocks` does so over a whole SPQR tree, and
`cut_vertices` hangs the blocks on each other.
"""
